#include <array>

#include "kit/shapes.hpp"
#include "market/palette.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

Mesh garland(Vec3 from, Vec3 to, double sag) {
    const std::array colors{kRed, kYellow, kTeal, kLinen, kOrange, kBlue};
    const int flags = static_cast<int>(glm::distance(from, to) / 0.52);
    const auto at = [&](double flag) {
        const double t = flag / flags;
        return glm::mix(from, to, t) - Vec3(0, 4 * sag * t * (1 - t), 0);
    };
    const Vec3 aside = glm::normalize(glm::cross(to - from, Vec3(0, 1, 0)));
    Mesh cloth;
    for (int i = 0; i < flags; ++i) {
        const Vec3 tip = at(i + 0.5) + Vec3(0, -0.44, 0) + aside * (0.09 * std::sin(i * 1.3));
        cloth.addFace({at(i + 0.12), tip, at(i + 0.88)}, colors[i % colors.size()]);
    }
    Points cord;
    for (int i = 0; i <= 14; ++i) cord.push_back(at(flags * i / 14.0));
    return cloth.twoSided() + rod(cord, 0.014, kOak, 4);
}

}  // namespace

void hangBunting(Scene& scene) {
    const Mesh lines = garland({-1.6, 6.2, -9.7}, {-12, 4.8, 2}, 1.1) + garland({2.8, 6.2, -9.7}, {12, 4.8, 1}, 1.1) +
                       garland({-12, 4.8, 2}, {-5.6, 4.8, 12}, 0.7) + garland({12, 4.8, 1}, {5.4, 4.8, 12}, 0.7);
    scene.add("bunting", lines).solid = false;
}

}  // namespace inkpass::modeller::market
