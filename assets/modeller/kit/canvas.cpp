#include "kit/canvas.hpp"

#include <algorithm>
#include <limits>

namespace inkpass::modeller {

Canvas::Canvas(int width, int height, Hex background, double alpha)
    : width_(width), height_(height), pixels_(width * height, Vec4(channels(background), alpha)) {}

void Canvas::wash(Hex color, const std::function<double(Vec2)>& coverage) {
    const Vec4 ink(channels(color), 1);
    for (int y = 0; y < height_; ++y) {
        for (int x = 0; x < width_; ++x) {
            Vec4& pixel = pixels_[y * width_ + x];
            pixel = glm::mix(pixel, ink, std::clamp(coverage({x + 0.5, y + 0.5}), 0.0, 1.0));
        }
    }
}

void Canvas::rectangle(Vec2 corner, Vec2 size, Hex color, double rounding) {
    wash(color, [&](Vec2 pixel) {
        const Vec2 beyond = glm::abs(pixel - corner - size * 0.5) - size * 0.5 + rounding;
        return 0.5 + rounding - glm::length(glm::max(beyond, 0.0)) - std::min(std::max(beyond.x, beyond.y), 0.0);
    });
}

void Canvas::disc(Vec2 centre, double radius, Hex color) {
    rectangle(centre - radius, Vec2(2 * radius), color, radius);
}

void Canvas::line(const Outline& points, double width, Hex color) {
    wash(color, [&](Vec2 pixel) {
        double nearest = std::numeric_limits<double>::max();
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Vec2 run = points[i] - points[i - 1];
            const Vec2 offset = pixel - points[i - 1];
            const double along = run == Vec2(0) ? 0 : std::clamp(glm::dot(offset, run) / glm::dot(run, run), 0.0, 1.0);
            nearest = std::min(nearest, glm::distance(offset, run * along));
        }
        return 0.5 + width / 2 - nearest;
    });
}

std::vector<std::uint8_t> Canvas::bytes() const {
    std::vector<std::uint8_t> result;
    for (const Vec4& pixel : pixels_) {
        for (int i = 0; i < 4; ++i) result.push_back(static_cast<std::uint8_t>(std::lround(pixel[i] * 255)));
    }
    return result;
}

}  // namespace inkpass::modeller
