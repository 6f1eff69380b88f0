#include "pencil.hpp"

#include <algorithm>

#include "kit/random.hpp"

namespace inkpass::modeller {

Canvas drawPencil() {
    constexpr double kSize = 256;
    constexpr int kStrokes = 83;
    // Steps of the plastic number's reciprocals spread points evenly. Random ones clump, and the repeats then show.
    const Vec2 spread(0.7548776662, 0.5698402910);

    Canvas paper(static_cast<int>(kSize), static_cast<int>(kSize), 0xffffff);
    Random random(7);
    for (int stroke = 0; stroke < kStrokes; ++stroke) {
        const Vec2 jitter{random.around(7), random.around(7)};
        const Vec2 centre = spread * (stroke * kSize) + jitter;
        const double angle = 40 + random.around(2.5);
        const double reach = random.between(55, 115);
        const double halfWidth = random.between(0.8, 1.95);
        const double bow = random.around(2);
        const Vec2 along(cosDeg(angle), -sinDeg(angle));
        paper.wash(0x000000, [&](Vec2 pixel) {
            const Vec2 offset = (glm::fract((pixel - centre) / kSize + 0.5) - 0.5) * kSize;
            const double t = glm::dot(offset, along) / reach;
            const double taper = std::max(1 - t * t, 0.0);
            const double aside = std::abs(offset.y * along.x - offset.x * along.y - bow * taper);
            const double half = halfWidth * taper;
            return std::min(0.5 + half - aside, 2 * half);
        });
    }
    return paper;
}

}  // namespace inkpass::modeller
