#include "core/color.hpp"

#include <fmt/core.h>

#include <charconv>

namespace inkpass {

float srgbToLinear(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

float linearToSrgb(float linear) {
    return linear <= 0.0031308F ? linear * 12.92F : 1.055F * std::pow(linear, 1 / 2.4F) - 0.055F;
}

vec3 srgbToLinear(vec3 encoded) {
    return {srgbToLinear(encoded.r), srgbToLinear(encoded.g), srgbToLinear(encoded.b)};
}

vec3 linearToSrgb(vec3 linear) {
    return {linearToSrgb(linear.r), linearToSrgb(linear.g), linearToSrgb(linear.b)};
}

vec3 colorFromHex(uint32_t rgb) {
    return srgbToLinear(vec3((rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255) / 255.0F);
}

std::optional<vec3> parseColor(std::string_view text) {
    if ((text.size() != 7 && text.size() != 4) || text[0] != '#') return std::nullopt;
    uint32_t rgb = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data() + 1, end, rgb, 16).ptr != end) return std::nullopt;
    if (text.size() == 4) rgb = (((rgb & 0xf00) << 8) | ((rgb & 0xf0) << 4) | (rgb & 0xf)) * 0x11;
    return colorFromHex(rgb);
}

std::string formatColor(vec3 linear) {
    const glm::ivec3 bytes(glm::round(linearToSrgb(glm::clamp(linear, 0.0F, 1.0F)) * 255.0F));
    return fmt::format("#{:02x}{:02x}{:02x}", bytes.r, bytes.g, bytes.b);
}

}  // namespace inkpass
