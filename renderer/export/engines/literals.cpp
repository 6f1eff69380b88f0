#include "export/engines/literals.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace inkpass::exporting {
namespace {

std::string spelled(const Json& value, std::string_view indent, const std::string& margin) {
    constexpr size_t kLongestLine = 90;
    if (!value.is_structured()) return value.dump(-1, ' ', true, Json::error_handler_t::replace);
    const std::string inner = margin + std::string(indent);
    std::vector<std::string> members;
    for (const auto& member : value.items())
        members.push_back((value.is_object() ? literalOf(member.key()) + ": " : "") +
                          spelled(member.value(), indent, inner));
    std::string inside = join(members);
    if (!indent.empty() && inside.size() > kLongestLine)
        inside = fmt::format("\n{}{}\n{}", inner, join(members, ",\n" + inner), margin);
    return value.is_object() ? '{' + inside + '}' : '[' + inside + ']';
}

}  // namespace

std::string literalOf(const Json& value, std::string_view indent) {
    return spelled(value, indent, "");
}

std::string oneLine(const std::string& text) {
    std::string line = Json::parse(literalOf(text)).get<std::string>();
    std::ranges::replace_if(
        line, [](unsigned char byte) { return byte < ' '; }, ' ');
    // U+2028 to U+202E, and U+2066 to U+2069.
    for (int last = 0xa8; last <= 0xae; ++last)
        replaceAll(line, std::string("\xe2\x80") + static_cast<char>(last), " ");
    for (int last = 0xa6; last <= 0xa9; ++last)
        replaceAll(line, std::string("\xe2\x81") + static_cast<char>(last), " ");
    return line;
}

std::string Identifiers::take(std::string_view wanted) {
    constexpr size_t kLongest = 60;
    std::string stem;
    for (const char letter : lowerCase(wanted.substr(0, kLongest))) {
        const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
        if (plain || (!stem.empty() && stem.back() != '_')) stem += plain ? letter : '_';
    }
    if (stem.empty() || stem.front() <= '9') stem.insert(0, "my_");
    if (stem.back() == '_') stem.pop_back();
    std::string name = stem;
    for (int number = 2; !taken.insert(name).second; ++number) name = fmt::format("{}_{}", stem, number);
    return name;
}

}  // namespace inkpass::exporting
