#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace inkpass {

constexpr std::string_view kBase64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

inline std::string base64Encoded(std::string_view data) {
    std::string text;
    for (size_t first = 0; first < data.size(); first += 3) {
        const std::string_view group = data.substr(first, 3);
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; ++i) bits = bits << 8 | (i < group.size() ? static_cast<uint8_t>(group[i]) : 0);
        for (size_t i = 0; i < 4; ++i) text += i <= group.size() ? kBase64Digits[bits >> (18 - 6 * i) & 63] : '=';
    }
    return text;
}

/// Skips whatever is not a digit of base 64, such as line ends and padding.
inline std::string base64Decoded(std::string_view text) {
    static constexpr auto kValues = [] {
        std::array<int, 256> values{};
        for (size_t i = 0; i < values.size(); ++i)
            values[i] = static_cast<int>(kBase64Digits.find(static_cast<char>(i)));
        return values;
    }();
    std::string data;
    data.reserve(text.size() / 4 * 3);
    uint32_t bits = 0;
    int held = 0;
    for (const char letter : text) {
        const int value = kValues[static_cast<uint8_t>(letter)];
        if (value < 0) continue;
        bits = bits << 6 | value;
        held += 6;
        if (held < 8) continue;
        held -= 8;
        data += static_cast<char>(bits >> held);
    }
    return data;
}

}  // namespace inkpass
