// Any bytes must decode to UTF-8 with "\n" line ends.

#include <array>
#include <bit>
#include <cmath>

#include "fuzz/support.hpp"

namespace {

/// Works from the code points, so that it shares no reasoning with the decoder.
bool isUtf8(std::string_view text) {
    constexpr std::array<uint32_t, 5> kSmallest{0, 0, 0x80, 0x800, 0x10000};
    for (size_t at = 0; at < text.size();) {
        const auto lead = static_cast<uint8_t>(text[at++]);
        const int length = std::countl_one(lead);
        if (length == 0) continue;
        if (length == 1 || length > 4) return false;
        uint32_t point = lead & (0x7F >> length);
        for (int i = 1; i < length; ++i, ++at) {
            if (at == text.size() || (text[at] & 0xC0) != 0x80) return false;
            point = point << 6 | (text[at] & 0x3F);
        }
        if (point < kSmallest[length] || point > 0x10FFFF || (point >= 0xD800 && point <= 0xDFFF)) return false;
    }
    return true;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace inkpass;
    const std::string text = decodeText(fuzz::bytesOf(data, size));
    fuzz::require(isUtf8(text), "the text is UTF-8");
    fuzz::require(text.find('\r') == std::string::npos, "no carriage return is left");
    fuzz::require(std::isfinite(parseNumber(text).value_or(0)), "a number is finite");
    return 0;
}
