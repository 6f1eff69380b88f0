#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/math.hpp"

namespace inkpass {

/// How a material or a part is drawn, where that is not as its file and the look would have it.
struct MaterialSettings {
    enum class Shading { Lit, Toon, Unlit };  ///< the choices of a look's `surface.shading`
    enum class Lines { All, Outer, None };
    /// What a surface is to a figure. Skin on the head is face; a mixed one is told apart by place and colour.
    enum class Role { None, Skin, Face, Hair, Eyes, Mixed };
    static constexpr float kWidestLine = 8;

    std::optional<vec3> color;  ///< linear, like `shade` and `lineColor`
    std::optional<vec3> shade;  ///< the colour on the side away from the light
    std::optional<Shading> shading;
    std::optional<float> opacity;
    std::optional<Lines> lines;
    std::optional<vec3> lineColor;
    std::optional<float> lineWidth;  ///< multiplies the width that a pass gives its lines; 0 to kWidestLine
    std::optional<bool> marked;
    std::optional<Role> role;
    std::optional<vec3> skinColor;  ///< the figure's usual one, against which its features are judged
    std::optional<vec3> hairColor;  ///< its usual one, which also says what is hair on a mixed surface
    std::optional<vec3> tint;       ///< multiplies the colour, and so keeps the map that `color` would replace

    bool operator==(const MaterialSettings&) const = default;
};

inline const std::vector<std::string> kRoleNames{"none", "skin", "face", "hair", "eyes", "mixed"};

/// Each key of `upper`, or where that has none, of `lower`.
inline MaterialSettings overlaid(const MaterialSettings& upper, const MaterialSettings& lower) {
    const auto pick = [&](auto key) { return upper.*key ? upper.*key : lower.*key; };
    using S = MaterialSettings;
    return {pick(&S::color), pick(&S::shade),     pick(&S::shading),   pick(&S::opacity),
            pick(&S::lines), pick(&S::lineColor), pick(&S::lineWidth), pick(&S::marked),
            pick(&S::role),  pick(&S::skinColor), pick(&S::hairColor), pick(&S::tint)};
}

}  // namespace inkpass
