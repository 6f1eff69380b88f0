#include "cli/flag_values.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace inkpass::cli {

void FlagValue::refuse(std::string_view wanted) const {
    throw UsageError({flag_}, fmt::format("'{}' should be {}", text_, wanted));
}

std::vector<double> FlagValue::numbers(char separator, size_t count, Range range, bool whole,
                                       std::string_view wanted) const {
    std::vector<double> values;
    const std::string lower = lowerCase(text_);
    for (const std::string_view part : split(lower, separator)) {
        const auto value = parseNumber(part);
        if (!value || *value < range.min || *value > range.max || (whole && *value != std::floor(*value)))
            refuse(wanted);
        values.push_back(*value);
    }
    if (values.size() != count) refuse(wanted);
    return values;
}

double FlagValue::number(Range range) const {
    return numbers(',', 1, range, false,
                   range == Range{} ? "a number" : fmt::format("a number from {:g} to {:g}", range.min, range.max))[0];
}

int FlagValue::integer(Range range) const {
    return static_cast<int>(
        numbers(',', 1, range, true, fmt::format("a whole number from {} to {}", range.min, range.max))[0]);
}

int FlagValue::choice(const std::vector<std::string>& names) const {
    const auto found = std::ranges::find(names, lowerCase(text_));
    if (found == names.end()) refuse("one of " + join(names));
    return static_cast<int>(found - names.begin());
}

dvec3 FlagValue::point() const {
    const std::vector<double> values = numbers(',', 3, {}, false, "X,Y,Z, as in 0,1.6,4");
    return {values[0], values[1], values[2]};
}

ivec2 FlagValue::size() const {
    const std::vector<double> values = numbers('x', 2, {1, 1e9}, true, "WIDTHxHEIGHT, as in 1920x1080");
    return {values[0], values[1]};
}

ivec2 FlagValue::frames() const {
    constexpr std::string_view kWanted = "FIRST:LAST, as in 0:59";
    const std::vector<double> values = numbers(':', 2, {0, 1e8}, true, kWanted);
    if (values[0] > values[1]) refuse(kWanted);
    return {values[0], values[1]};
}

vec4 FlagValue::background() const {
    if (text_ == "transparent") return vec4(0);
    const auto color = parseColor(text_);
    if (!color) refuse("'#rrggbb' (in quotes, for the shell) or transparent");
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

}  // namespace inkpass::cli
