#pragma once

#include <optional>

#include "core/math.hpp"

namespace inkpass {

/// How a material or a part is drawn, where that is not as its file and the look would have it.
struct MaterialSettings {
    enum class Shading { Lit, Toon, Unlit };  ///< the choices of a look's `surface.shading`
    enum class Lines { All, Outer, None };
    static constexpr float kWidestLine = 8;

    std::optional<vec3> color;  ///< linear, like `shade` and `lineColor`
    std::optional<vec3> shade;  ///< the colour on the side away from the light
    std::optional<Shading> shading;
    std::optional<float> opacity;
    std::optional<Lines> lines;
    std::optional<vec3> lineColor;
    std::optional<float> lineWidth;  ///< multiplies the width that a pass gives its lines; 0 to kWidestLine
    std::optional<bool> marked;

    bool operator==(const MaterialSettings&) const = default;
};

/// Each key of `upper`, or where that has none, of `lower`.
inline MaterialSettings overlaid(const MaterialSettings& upper, const MaterialSettings& lower) {
    const auto pick = [&](auto key) { return upper.*key ? upper.*key : lower.*key; };
    using S = MaterialSettings;
    return {pick(&S::color), pick(&S::shade),     pick(&S::shading),   pick(&S::opacity),
            pick(&S::lines), pick(&S::lineColor), pick(&S::lineWidth), pick(&S::marked)};
}

}  // namespace inkpass
