#pragma once

// The words of text formats. Inline, since they run once for each letter of a file.

#include <fast_float/fast_float.h>

#include <limits>
#include <optional>
#include <string_view>

namespace inkpass {

inline bool isBlank(char letter) {
    return static_cast<unsigned char>(letter) <= ' ';
}

/// Takes the first word off `text`; empty at its end.
inline std::string_view takeWord(std::string_view& text) {
    const char* const end = text.data() + text.size();
    const char* first = text.data();
    while (first != end && isBlank(*first)) ++first;
    const char* last = first;
    while (last != end && !isBlank(*last)) ++last;
    text = {last, end};
    return {first, last};
}

/// Unlike parseNumber(), it lets through what C libraries print for values that are not finite, such as "nan" and
/// "-1.#IND". Files have them in places that do not matter.
inline std::optional<double> printedNumber(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    double value = 0;
    const auto result = fast_float::from_chars(word.data(), word.data() + word.size(), value);
    if (result.ec == std::errc::invalid_argument) return {};
    if (result.ptr == word.data() + word.size()) return value;
    return *result.ptr == '#' ? std::optional(std::numeric_limits<double>::quiet_NaN()) : std::nullopt;
}

}  // namespace inkpass
