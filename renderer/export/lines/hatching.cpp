// A plotter has no greys and no pressure, so its hatching is ruled: one more layer of lines for each step into the
// shade.
#include <algorithm>

#include "export/lines/drawing.hpp"
#include "scene/defaults.hpp"
#include "scene/geometry/raycast.hpp"

namespace inkpass::lines {
namespace {

class Hatcher {
public:
    Hatcher(const Document& document, const PosedScene& posed, const Visibility& visibility)
        : visibility_(visibility),
          toSun_(-normalizeOr(sunOf(document.scene).direction, {0, -1, 0})),
          raycaster_(posed),
          lift_(posed.subjectBounds().diagonal() * 2e-3F) {}

    /// Adds the stretches of one ruled line that lie where the tone is darker than `below`.
    void rule(vec2 from, vec2 step, int steps, float below, std::vector<Polyline>& lines) {
        constexpr int kLeastSteps = 5;
        int run = 0;
        for (int i = 0; i <= steps; ++i) {
            const vec2 point = from + step * static_cast<float>(i);
            if (i < steps && isDarker(point, below)) {
                ++run;
                continue;
            }
            if (run >= kLeastSteps)
                lines.push_back(
                    {LineKind::Hatching, 0, {point - step * static_cast<float>(run), point - step}, false, 0.4F});
            run = 0;
        }
    }

private:
    bool isDarker(vec2 point, float below) {
        constexpr float kInShadow = 0.3F;
        const ViewGeometry& geometry = visibility_.geometry();
        if (point != glm::clamp(point, vec2(0), vec2(geometry.size))) return false;
        const ivec2 cell(point / visibility_.cellSize());
        const Visibility::Cell& seen = visibility_.at(cell);
        if (seen.triangle == Visibility::kSky) return false;
        const Projection& view = geometry.projection;
        const vec3 normal = view.axes * visibility_.normalAt(cell);
        const float facing = glm::dot(normal, toSun_), fill = kInShadow * (0.75F + 0.5F * normal.y);
        if (fill + std::max(facing, 0.0F) < below) return true;
        if (fill >= below) return false;
        const Ray ray = rayThrough(view, (point / vec2(geometry.size) * 2.0F - 1.0F) * vec2(1, -1));
        const vec3 place = ray.at(seen.depth / -glm::dot(ray.direction, view.axes[2]));
        return raycaster_.cast({place + (normal + toSun_) * lift_, toSun_}).has_value();
    }

    const Visibility& visibility_;
    vec3 toSun_;
    Raycaster raycaster_;
    float lift_;
};

}  // namespace

std::vector<Polyline> findHatching(const Document& document, const PosedScene& posed, const Visibility& visibility,
                                   float markScale, const Progress& progress) {
    constexpr std::array kTurns{0.0F, 80.0F, 35.0F, 125.0F};
    const std::vector<Entry>& chain = document.look.chain;
    const auto entry = std::ranges::find_if(
        chain, [](const Entry& one) { return one.enabled && one.opacity > 0 && one.pass->layer == "Hatching"; });
    std::vector<Polyline> lines;
    if (entry == chain.end()) return lines;
    const float spacing = std::max(entry->number("spacing", 9), 4.0F) * markScale, step = 1.5F * markScale;
    const float start = entry->number("start", 0.7F), full = entry->number("full", 0.1F);
    const auto layers = std::clamp<size_t>(static_cast<size_t>(entry->number("layers", 2)), 1, kTurns.size());
    const vec2 middle = vec2(visibility.geometry().size) / 2.0F;
    const float reach = glm::length(middle);
    const int rules = static_cast<int>(2 * reach / spacing);
    Hatcher hatcher(document, posed, visibility);
    for (size_t layer = 0; layer < layers; ++layer) {
        const float angle = glm::radians(entry->number("angle", 50) + kTurns[layer]);
        const vec2 along(std::cos(angle), -std::sin(angle)), across(-along.y, along.x);
        const float below = glm::mix(start, full, (static_cast<float>(layer) + 0.4F) / static_cast<float>(layers));
        for (int i = 0; i < rules; ++i) {
            progress.report((static_cast<float>(layer) + static_cast<float>(i) / static_cast<float>(rules)) /
                            static_cast<float>(layers));
            hatcher.rule(middle + across * (spacing * static_cast<float>(i) - reach) - along * reach, along * step,
                         static_cast<int>(2 * reach / step), below, lines);
        }
    }
    return lines;
}

}  // namespace inkpass::lines
