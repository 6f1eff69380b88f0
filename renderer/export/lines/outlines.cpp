#include <glm/exponential.hpp>

#include "export/lines/drawing.hpp"

namespace inkpass::lines {
namespace {

namespace by_hand {
using glm::clamp, glm::exp2, glm::max, glm::min, glm::mix, glm::smoothstep;
#include "../../../shaders/lib/hand.glsl"
}  // namespace by_hand

by_hand::Hand handOf(const Entry& pen, float scale) {
    const auto key = [&](std::string_view name) { return pen.pass->roles.hand[name].in(pen.values).x; };
    const Role& own = pen.pass->roles.pen;
    return {std::max(own["width"].in(pen.values).x, own["least_pixels"].in(pen.values).x / scale),
            key("taper"),
            key("pressure"),
            key("shade_weight"),
            key("overshoot"),
            key("breaks"),
            key("clearance"),
            key("wobble"),
            key("declutter"),
            key("falloff")};
}

struct Disc {
    vec2 center;
    vec2 ahead;  // as long as its radius
};

/// Up one side, round the end, down the other and round the start.
std::vector<vec2> outlineOf(const std::vector<Disc>& discs) {
    constexpr int kCapSteps = 5;
    std::vector<vec2> points;
    for (const float way : {1.0F, -1.0F}) {
        vec2 center(0), ahead(0);
        for (size_t i = 0; i < discs.size(); ++i) {
            const Disc& disc = discs[way > 0 ? i : discs.size() - 1 - i];
            std::tie(center, ahead) = std::pair(disc.center, way * disc.ahead);
            points.push_back(center + vec2(-ahead.y, ahead.x));
        }
        for (int step = 1; step < kCapSteps; ++step) {
            const float angle = kPi * static_cast<float>(step) / kCapSteps;
            points.push_back(center + std::cos(angle) * vec2(-ahead.y, ahead.x) + std::sin(angle) * ahead);
        }
    }
    return points;
}

}  // namespace

std::vector<Polyline> outlinesOf(const Ribbon& ribbon, const Entry& pen, ivec2 size, float scale) {
    constexpr float kFinest = 0.06F;  // of the reference's pixels
    const by_hand::Hand hand = handOf(pen, scale);
    std::vector<Polyline> outlines;
    std::vector<Disc> discs;
    for (const StrokePoint& point : ribbon.points) {
        const float radius = by_hand::handRadius(hand, point);
        const vec2 center = scale * (point.point + by_hand::handOffset(hand, point));
        if (radius > kFinest)
            discs.push_back(
                {{center.x, static_cast<float>(size.y) - center.y}, point.tangent * vec2(1, -1) * radius * scale});
        if (radius > kFinest && &point != &ribbon.points.back()) continue;
        if (discs.size() > 1)
            outlines.push_back({ribbon.kind, ribbon.group, outlineOf(discs), true, 1, ribbon.surfaceColor});
        discs.clear();
    }
    return outlines;
}

}  // namespace inkpass::lines
