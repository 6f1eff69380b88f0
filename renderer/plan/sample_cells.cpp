#include "plan/sample_cells.hpp"

#include <algorithm>

namespace inkpass::plan {
namespace {

/// Positive if the corners run anticlockwise in the picture.
float doubleAreaOf(vec2 a, vec2 b, vec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

class SliverFinder {
public:
    SliverFinder(const FloatImage& contrast, Rect judged, bool ortho, Raster<uint8_t>& distances)
        : contrast_(contrast), judged_(judged), ortho_(ortho), distances_(distances) {}

    /// Corners are pixels, with their depth.
    void add(vec3 a, vec3 b, vec3 c) {
        constexpr float kLongFrom = 6;  // pixels; a shorter one matters only if it stands before what was drawn
        if (std::min({a.z, b.z, c.z}) <= 0) return;
        const auto squared = [](vec3 edge) { return edge.x * edge.x + edge.y * edge.y; };
        if (squared(c - a) > squared(b - a)) std::swap(b, c);
        if (squared(c - b) > squared(b - a)) std::swap(a, c);
        const float length2 = squared(b - a), doubleArea = doubleAreaOf(a, b, c);
        if (doubleArea * doubleArea < length2) follow(a, b, length2 > kLongFrom * kLongFrom);
    }

private:
    void follow(vec3 from, vec3 to, bool isLong) {
        constexpr float kTolerance = 0.01F;  // of the depth
        // Depth is linear in the picture if orthographic, and otherwise its reciprocal is.
        const auto linear = [&](float depth) { return ortho_ ? depth : 1 / depth; };
        from = {vec2(from) / float{kCellSide}, linear(from.z)};
        const vec3 way = vec3(vec2(to) / float{kCellSide}, linear(to.z)) - from;
        const vec2 span = spanWithin(from, way);
        if (!(span.x <= span.y)) return;
        const int steps = static_cast<int>((span.y - span.x) * std::max(std::abs(way.x), std::abs(way.y))) + 1;
        for (int i = 0; i < steps; ++i) {
            const vec3 point =
                from + way * glm::mix(span.x, span.y, (static_cast<float>(i) + 0.5F) / static_cast<float>(steps));
            const float depth = linear(point.z);
            // Samples are shifted by up to a pixel from the first, which may be into the next cell.
            for (const vec2 corner : {vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(1, 1)}) {
                const ivec2 cell =
                    glm::clamp(ivec2(vec2(point) + corner / float{kCellSide}), judged_.low, judged_.high - 1);
                const vec4 seen = contrast_.at(cell.x, contrast_.size.y - 1 - cell.y);
                if (depth < (isLong ? seen.z * (1 + kTolerance) : seen.y * (1 - kTolerance)))
                    distances_.at(cell.x, cell.y) = 0;
            }
        }
    }

    /// The shares of the way at which it enters and leaves the cells that are judged.
    [[nodiscard]] vec2 spanWithin(vec2 from, vec2 way) const {
        way += glm::vec2(glm::equal(way, vec2(0))) * 1e-6F;
        const vec2 toLow = (vec2(judged_.low) - from) / way, toHigh = (vec2(judged_.high) - from) / way;
        const vec2 in = glm::min(toLow, toHigh), out = glm::max(toLow, toHigh);
        return {std::max({in.x, in.y, 0.0F}), std::min({out.x, out.y, 1.0F})};
    }

    const FloatImage& contrast_;
    Rect judged_;
    bool ortho_;
    Raster<uint8_t>& distances_;
};

/// Rosenfeld and Pfaltz's distance transform: one sweep each way, in which a cell learns from the four before it.
void spreadDistances(Raster<uint8_t>& distances) {
    for (int sweep = 0; sweep < 2; ++sweep) {
        for (int y = 0; y < distances.size.y; ++y) {
            for (int x = 0; x < distances.size.x; ++x) {
                const int left = std::max(x - 1, 0), right = std::min(x + 1, distances.size.x - 1),
                          below = std::max(y - 1, 0);
                const int least = std::min({distances.at(left, y), distances.at(left, below), distances.at(x, below),
                                            distances.at(right, below)});
                distances.at(x, y) = static_cast<uint8_t>(std::min<int>(distances.at(x, y), least + 1));
            }
        }
        std::ranges::reverse(distances.pixels);
    }
}

}  // namespace

SampleCells::SampleCells(const FloatImage& contrast, const PosedScene& posed, const Projection& view, ivec2 size,
                         const Rect& judged)
    : view_(view), size_(size), distances_(contrast.size, kFarthestCell), bounds_{size, ivec2(0)} {
    constexpr float kLeastContrast = 8.0F / 255;
    const Rect cells = judged.shrunk(kCellSide);
    SliverFinder slivers(contrast, cells, view.ortho, distances_);
    const Frustum frustum(view);
    for (const Instance& instance : posed.instances()) {
        if (instance.hidden || instance.sky || !frustum.sees(instance.bounds)) continue;
        for (size_t primitive = 0; primitive < instance.mesh->primitives.size(); ++primitive) {
            const std::vector<vec3> points = projected(instance, primitive);
            const std::vector<uint32_t>& indices = instance.mesh->primitives[primitive].indices;
            for (size_t i = 0; i < indices.size(); i += 3)
                slivers.add(points[indices[i]], points[indices[i + 1]], points[indices[i + 2]]);
        }
    }
    for (int y = cells.low.y; y < cells.high.y; ++y) {
        for (int x = cells.low.x; x < cells.high.x; ++x) {
            if (distances_.at(x, y) > 0 && contrast.at(x, contrast.size.y - 1 - y).x < kLeastContrast) continue;
            distances_.at(x, y) = 0;
            bounds_ = {glm::min(bounds_.low, ivec2(x, y) * kCellSide),
                       glm::max(bounds_.high, (ivec2(x, y) + 1) * kCellSide)};
        }
    }
    spreadDistances(distances_);
}

double SampleCells::unsettledShare() const {
    return static_cast<double>(std::ranges::count(distances_.pixels, 0)) /
           static_cast<double>(distances_.pixels.size());
}

std::vector<vec3> SampleCells::projected(const Instance& instance, size_t primitive) const {
    const mat4 toView = view_.view * instance.world, toClip = view_.projection * toView;
    const vec4 toDepth = -glm::transpose(toView)[2];
    std::vector<vec3> points = instance.positions(primitive);
    for (vec3& point : points) {
        const vec4 clip = toClip * vec4(point, 1);
        point = {(vec2(clip) / clip.w + 1.0F) * 0.5F * vec2(size_), glm::dot(toDepth, vec4(point, 1))};
    }
    return points;
}

std::vector<uint32_t> SampleCells::trianglesNear(const Instance& instance, size_t primitive, int margin,
                                                 bool cullBack) const {
    const std::vector<vec3> points = projected(instance, primitive);
    const float front = !cullBack ? 0.0F : instance.mirrored() ? -1.0F : 1.0F;
    const auto isNear = [&](vec3 a, vec3 b, vec3 c) {
        if (!(std::min({a.z, b.z, c.z}) > view_.near)) return true;
        const vec2 low = glm::min(glm::min(a, b), c), high = glm::max(glm::max(a, b), c);
        const float extent = std::max(high.x - low.x, high.y - low.y);
        // One that is seen almost edge on may turn over as its corners snap to the sub-pixel grid.
        if (front * doubleAreaOf(a, b, c) < -0.1F * (extent + 1)) return false;
        const ivec2 cell(glm::clamp((low + high) / (2.0F * kCellSide), vec2(0), vec2(distances_.size - 1)));
        // A sample lies up to a pixel from this one.
        return static_cast<float>(distances_.at(cell.x, cell.y) - cellsOf(margin)) <=
               std::ceil((extent / 2 + 1) / kCellSide);
    };
    const std::vector<uint32_t>& all = instance.mesh->primitives[primitive].indices;
    std::vector<uint32_t> indices;
    for (size_t i = 0; i < all.size(); i += 3) {
        if (isNear(points[all[i]], points[all[i + 1]], points[all[i + 2]]))
            indices.insert(indices.end(), {all[i], all[i + 1], all[i + 2]});
    }
    return indices;
}

}  // namespace inkpass::plan
