#include "look/glsl_text.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace inkpass {
namespace {

bool isWordLetter(char letter) {
    return letter == '_' || (letter >= '0' && letter <= '9') || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
}

size_t wordEnd(std::string_view text, size_t start) {
    while (start < text.size() && isWordLetter(text[start])) ++start;
    return start;
}

}  // namespace

std::vector<SourceLine> splitSource(std::string_view source) {
    std::vector<SourceLine> lines;
    bool inBlock = false;
    for (const std::string_view text : split(source, '\n')) {
        SourceLine line;
        for (size_t i = 0; i < text.size(); ++i) {
            const std::string_view pair = text.substr(i, 2);
            if (pair == (inBlock ? "*/" : "/*")) {
                inBlock = !inBlock;
                line.code += ' ';
                ++i;
            } else if (!inBlock && pair == "//") {
                line.comment = trim(text.substr(i + 2));
                break;
            } else if (!inBlock) {
                line.code += text[i];
            }
        }
        line.code = std::string(trim(line.code));
        lines.push_back(std::move(line));
    }
    return lines;
}

std::vector<std::string_view> identifiersIn(std::string_view code) {
    std::vector<std::string_view> words;
    for (size_t i = 0; i < code.size();) {
        const size_t end = wordEnd(code, i);
        if (end > i && code[i] > '9') words.push_back(code.substr(i, end - i));
        i = end + 1;
    }
    return words;
}

Annotations::Annotations(std::string_view comment, Location where) : where_(std::move(where)) {
    for (size_t i = 0; i < comment.size();) {
        if (comment[i] != '@' || (i > 0 && comment[i - 1] != ' ')) {
            if (comment[i] != ' ' || !prose_.ends_with(' ')) prose_ += comment[i];
            ++i;
            continue;
        }
        const size_t end = wordEnd(comment, i + 1);
        Annotation& annotation = found_.emplace_back();
        annotation.name = comment.substr(i, end - i);
        i = end;
        if (i == comment.size() || comment[i] != '(') continue;
        const size_t close = comment.find(')', i);
        if (close == std::string_view::npos) fail(where_, "{} lacks its closing bracket", annotation.name);
        for (const std::string_view argument : split(comment.substr(i + 1, close - i - 1), ',')) {
            annotation.arguments.emplace_back(trim(argument));
        }
        i = close + 1;
    }
    prose_ = std::string(trim(prose_));
}

std::optional<std::vector<std::string>> Annotations::take(const std::string& name, size_t least, size_t most) {
    asked_.push_back(name);
    const auto found = std::ranges::find(found_, name, &Annotation::name);
    if (found == found_.end()) return std::nullopt;
    const size_t count = found->arguments.size();
    if (count < least || count > most) {
        const std::string wanted = least == most ? std::to_string(least) : fmt::format("{} to {}", least, most);
        fail(where_, "{} has {} arguments; it takes {}", name, count, wanted);
    }
    return found->arguments;
}

void Annotations::finish() const {
    for (const Annotation& annotation : found_) {
        if (std::ranges::find(asked_, annotation.name) == asked_.end()) {
            fail(where_, "{} does not apply here; {}", annotation.name, suggest(annotation.name, asked_));
        }
    }
}

double Annotations::number(const std::string& argument) const {
    std::string_view digits = trim(argument);
    if (digits.ends_with('f') || digits.ends_with('F')) digits.remove_suffix(1);
    const auto value = parseNumber(digits);
    if (!value || std::abs(*value) > 1e9) fail(where_, "'{}' should be a plain number within ±1e9", argument);
    return *value;
}

}  // namespace inkpass
