#pragma once

// For formats whose text is a stream of words, whatever the lines.

#include <algorithm>
#include <limits>
#include <optional>
#include <string_view>

#include "core/read_real.hpp"

namespace inkpass {

/// Takes the first word off `text`; empty at its end.
inline std::string_view takeNextWord(std::string_view& text) {
    const auto blank = [](char letter) { return static_cast<unsigned char>(letter) <= ' '; };
    const auto* first = std::find_if_not(text.begin(), text.end(), blank);
    const auto* last = std::find_if(first, text.end(), blank);
    text = {last, text.end()};
    return {first, last};
}

/// Unlike parseNumber(), it lets through what C libraries print for values that are not finite, such as "nan" and
/// "-1.#IND". Files have them in places that do not matter.
inline std::optional<double> printedNumber(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    double value = std::numeric_limits<double>::quiet_NaN();
    const auto [end, error] = readReal(word.data(), word.data() + word.size(), value);
    if (error == std::errc::invalid_argument) return {};
    if (end == word.data() + word.size()) return value;
    return *end == '#' ? std::optional(std::numeric_limits<double>::quiet_NaN()) : std::nullopt;
}

}  // namespace inkpass
