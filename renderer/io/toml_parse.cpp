#include <toml++/toml.h>

#include <algorithm>

#include "core/color.hpp"
#include "core/text.hpp"
#include "io/toml.hpp"

namespace inkpass {
namespace {

/// toml++ recurses once for each dot of a key, without a limit. No real key has a hundredth of this many.
void refuseDeepKeys(std::string_view text, const std::string& file) {
    constexpr int kMostDots = 1000;
    int line = 1;
    int dots = 0;
    char quote = 0;
    for (size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == '\n') {
            ++line;
            dots = 0;
            quote = 0;
        } else if (quote != 0) {
            if (letter == quote) quote = 0;
            if (letter == '\\' && quote == '"') ++i;
        } else if (letter == '"' || letter == '\'') {
            quote = letter;
        } else if (letter == ',') {
            dots = 0;
        } else if (letter == '.' && ++dots > kMostDots) {
            fail({file, line}, "a key has more than {} parts", kMostDots);
        }
    }
}

TomlValue convert(const toml::node& node, const std::string& key, const std::string& file, int depth) {
    constexpr int kDeepest = 32;
    TomlValue value{.key = key, .where = {file, static_cast<int>(node.source().begin.line)}};
    if (depth > kDeepest) fail(value.where, "'{}' is nested more than {} deep", key, kDeepest);
    if (const auto* table = node.as_table()) {
        for (const auto& [name, item] : *table) {
            value.items.push_back(convert(item, std::string(name.str()), file, depth + 1));
        }
        std::ranges::stable_sort(value.items, {}, [](const TomlValue& item) { return item.where.line; });
    } else if (const auto* array = node.as_array()) {
        value.kind = TomlValue::Kind::List;
        for (const toml::node& item : *array) value.items.push_back(convert(item, key, file, depth + 1));
    } else if (const auto* text = node.as_string()) {
        value.kind = TomlValue::Kind::Text;
        value.text = text->get();
    } else if (const auto* flag = node.as_boolean()) {
        value.kind = TomlValue::Kind::Bool;
        value.number = flag->get() ? 1 : 0;
    } else if (node.is_number()) {
        value.kind = TomlValue::Kind::Number;
        value.number = node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.value_or(0.0);
    } else {
        fail(value.where, "'{}' is a date or a time, which nothing here takes", key);
    }
    return value;
}

}  // namespace

TomlValue parseToml(std::string_view text, const std::string& file) {
    refuseDeepKeys(text, file);
    try {
        return convert(toml::parse(withoutCodeFence(std::string(text))), "the file", file, 0);
    } catch (const toml::parse_error& error) {
        // Text that was pasted from a page. A file that parses as it is keeps such characters in its strings.
        if (const std::string plain = plainTyping(text); plain != text) return parseToml(plain, file);
        fail({file, static_cast<int>(error.source().begin.line)}, "not valid TOML: {}", error.description());
    }
}

TomlValue parseTyped(std::string_view text, const std::string& key, const Location& where) {
    TomlValue value{.kind = TomlValue::Kind::Text, .key = key, .where = where, .text = std::string(text)};
    const std::string_view given = trim(text);
    const std::string plain = plainTyping(text);
    text = trim(plain);
    if (given.size() >= 2 && given.front() == '"' && given.back() == '"') {
        value.text = given.substr(1, given.size() - 2);
    } else if (text == "true" || text == "false") {
        value.kind = TomlValue::Kind::Bool;
        value.number = text == "true" ? 1 : 0;
    } else if (const auto number = parseNumber(text)) {
        value.kind = TomlValue::Kind::Number;
        value.number = *number;
    } else if (text.find(',') != std::string_view::npos) {
        if ((text.front() == '[' && text.back() == ']') || (text.front() == '(' && text.back() == ')'))
            text = text.substr(1, text.size() - 2);
        for (const std::string_view part : split(text, ',')) value.items.push_back(parseTyped(part, key, where));
        const auto isNumber = [](const TomlValue& item) { return item.kind == TomlValue::Kind::Number; };
        if (std::ranges::all_of(value.items, isNumber)) value.kind = TomlValue::Kind::List;
    }
    value.color = parseColor(value.text);
    return value;
}

}  // namespace inkpass
