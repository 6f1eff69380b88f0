#include "cli/flag_values.hpp"

#include <algorithm>
#include <array>

#include "core/color.hpp"
#include "core/names.hpp"
#include "core/text.hpp"

namespace inkpass::cli {

void FlagValue::refuse(std::string_view wanted) const {
    throw UsageError({flag_}, fmt::format("'{}' should be {}", text_, wanted));
}

std::vector<double> FlagValue::numbers(std::string text, std::string_view separators, size_t count, Range range,
                                       bool whole, std::string_view wanted) const {
    std::vector<double> values;
    text = plainTyping(text);
    std::ranges::replace_if(
        text, [&](char letter) { return separators.find(letter) != std::string_view::npos; }, ',');
    const bool spaced = text.find(',') == std::string::npos;
    for (const std::string_view part : split(text, spaced ? ' ' : ',')) {
        if (spaced && part.empty()) continue;
        const auto value = parseNumber(part);
        if (!value || *value < range.min || *value > range.max || (whole && *value != std::floor(*value)))
            refuse(wanted);
        values.push_back(*value);
    }
    if (values.size() != count) refuse(wanted);
    return values;
}

double FlagValue::number(double least, double most) const {
    return numbers(text_, "", 1, {least, most}, false, fmt::format("a number from {:g} to {:g}", least, most))[0];
}

int FlagValue::integer(double least, double most) const {
    const std::string wanted = fmt::format("a whole number from {} to {}", least, most);
    return static_cast<int>(numbers(text_, "", 1, {least, most}, true, wanted)[0]);
}

int FlagValue::choice(const std::vector<std::string>& names) const {
    const auto found = findName(text_, names);
    if (!found) refuse("one of " + join(names));
    return static_cast<int>(*found);
}

dvec3 FlagValue::point() const {
    std::string bare = text_;
    std::erase_if(bare, [](char letter) { return letter == '[' || letter == ']' || letter == '(' || letter == ')'; });
    const std::vector<double> values = numbers(bare, "", 3, {}, false, "X,Y,Z, as in 0,1.6,4");
    return {values[0], values[1], values[2]};
}

ivec2 FlagValue::size() const {
    constexpr std::array kHeights{720, 1080, 1440, 2160, 2160, 4320};
    if (const auto named = findName(text_, {"720p", "1080p", "1440p", "2160p", "4k", "8k"}))
        return {kHeights[*named] * 16 / 9, kHeights[*named]};
    std::string plain = lowerCase(text_);
    replaceAll(plain, "px", "");
    replaceAll(plain, "×", "x");
    const std::optional<std::string> close = closeName(text_, paperNames());
    const std::string wanted = "WIDTHxHEIGHT, as in 1920x1080, or paper, as in A4 or 210x297mm" +
                               (close ? fmt::format("; did you mean '{}'?", *close) : "");
    const std::vector<double> values = numbers(plain, "x*", 2, {1, 1e9}, true, wanted);
    return {values[0], values[1]};
}

ivec2 FlagValue::frames() const {
    constexpr std::string_view kWanted = "FIRST:LAST, as in 0:59";
    const std::vector<double> values = numbers(text_, ":", 2, {0, 1e8}, true, kWanted);
    if (values[0] > values[1]) refuse(kWanted);
    return {values[0], values[1]};
}

vec4 FlagValue::background() const {
    if (looseName(text_) == "transparent") return vec4(0);
    const auto color = parseColor(text_);
    if (!color) refuse("a color such as white, ff8800 or rgb(255,136,0), or transparent");
    return {*color, 1};
}

Trigger FlagValue::trigger() const {
    const size_t at = text_.rfind('@');
    const auto time = at == std::string::npos ? std::nullopt : parseNumber(text_.substr(at + 1));
    return time ? Trigger{text_.substr(0, at), static_cast<float>(*time)} : Trigger{text_};
}

const std::string& FlagValue::setting(std::string_view example) const {
    const size_t equals = text_.find('=');
    if (equals == std::string::npos || text_.find('.') > equals) refuse(example);
    return text_;
}

std::pair<std::string, float> FlagValue::morph() const {
    const size_t equals = text_.rfind('=');
    if (equals == std::string::npos) refuse("NAME=VALUE, as in happy=0.8");
    return {std::string(trim(text_.substr(0, equals))),
            static_cast<float>(FlagValue(flag_, text_.substr(equals + 1)).number(0, 1))};
}

MaterialFlag FlagValue::material() const {
    const size_t equals = text_.rfind('=');
    const size_t dot = text_.rfind('.', equals);
    if (equals == std::string::npos || dot == std::string::npos) refuse("NAME.KEY=VALUE, as in Cape.color=red");
    return {text_.substr(0, dot), text_.substr(dot + 1, equals - dot - 1), text_.substr(equals + 1)};
}

}  // namespace inkpass::cli
