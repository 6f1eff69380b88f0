#include "core/color.hpp"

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

}  // namespace inkpass
