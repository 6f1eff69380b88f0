#include "lines/anchors.hpp"

#include <algorithm>
#include <numeric>

#include "core/parallel.hpp"
#include "lines/depth_pyramid.hpp"
#include "lines/noise.hpp"

namespace inkpass::lines {
namespace {

using Tour = AnchorFinder::Tour;

constexpr float kLeastFacing =
    0.12F;                        // a surface seen more nearly edge on keeps the anchors that it has at this cosine
constexpr float kMargin = 0.06F;  // of the picture's height: marks from beyond its border reach in

uint32_t mortonCode(vec3 share) {
    const glm::uvec3 cell(glm::clamp(share, 0.0F, 1.0F) * 1023.0F);
    uint32_t code = 0;
    for (uint32_t bit = 0; bit < 30; ++bit) code |= (cell[static_cast<int>(bit % 3)] >> (bit / 3) & 1U) << bit;
    return code;
}

mat3 cornersAt(const std::vector<vec3>& points, const uint32_t* indices, uint32_t offset = 0) {
    return {points[offset + indices[0]], points[offset + indices[1]], points[offset + indices[2]]};
}

Tour tourOf(const Primitive& primitive) {
    Box box;
    for (const vec3& position : primitive.positions) box.add(position);
    std::vector<std::pair<uint32_t, uint32_t>> order;
    for (uint32_t first = 0; first < primitive.indices.size(); first += 3) {
        const vec3 middle = cornersAt(primitive.positions, &primitive.indices[first]) * vec3(1.0F / 3);
        order.emplace_back(mortonCode((middle - box.min) / std::max(largest(box.size()), 1e-30F)), first);
    }
    std::ranges::sort(order);
    Tour tour;
    for (const auto& [code, first] : order) {
        const glm::dmat3 at(cornersAt(primitive.positions, &primitive.indices[first]));
        tour.firstIndices.push_back(first);
        tour.ends.push_back(tour.area += glm::length(glm::cross(at[1] - at[0], at[2] - at[0])) / 2);
    }
    for (double& end : tour.ends) end /= std::max(tour.area, 1e-300);
    return tour;
}

/// One point of the sequence: where it lies on the tour, and how many points there are once it has been added.
struct TourPoint {
    double place = 0;
    double rank = 0;
};

/// The tour is halved again and again. Each half keeps its parent's point if that lies in it, and else gets a new one,
/// as in an Owen-scrambled van der Corput sequence. This is the point of one of the 2^level cells.
TourPoint pointBelow(const TourPoint& parent, uint64_t seed, int level, uint64_t cell) {
    const auto cells = static_cast<double>(int64_t{1} << level);
    if (static_cast<int64_t>(parent.place * cells) == static_cast<int64_t>(cell)) return parent;
    const uint64_t key = seed + ((cell << 6U) + level) * 0x9e3779b97f4a7c15U;
    return {(static_cast<double>(cell) + randomOf(key)) / cells, cells / 2 * (1 + randomOf(~key))};
}

TourPoint pointOfCell(uint64_t seed, int level, uint64_t cell) {
    TourPoint point{randomOf(seed), randomOf(~seed)};
    for (int depth = 1; depth <= level; ++depth) point = pointBelow(point, seed, depth, cell >> (level - depth));
    return point;
}

struct Triangle {
    mat3 rest;
    mat3 seen;  // in view space
    mat3 normals;
};

/// What is left of a triangle after some halvings.
struct Patch {
    double from, to;                                        // on the tour
    vec3 sides;                                             // the squares of those that face each corner, at rest
    std::array<vec2, 3> corners{{{0, 0}, {1, 0}, {0, 1}}};  // the weights of the triangle's second and third

    /// Across its longest side, so that the halves stay compact.
    void keepHalf(bool second) {
        const int apex = sides.x >= std::max(sides.y, sides.z) ? 0 : sides.y >= sides.z ? 1 : 2;
        const int moved = (apex + (second ? 1 : 2)) % 3, kept = 3 - apex - moved;
        corners[moved] = (corners[moved] + corners[kept]) / 2.0F;
        sides[apex] /= 4;
        sides[kept] = (sides[kept] + sides[moved]) / 2 - sides[apex];  // the median, by Apollonius
        (second ? from : to) = (from + to) / 2;
    }
};

vec3 blend(const mat3& corners, vec2 weights) {
    return corners[0] + (corners[1] - corners[0]) * weights.x + (corners[2] - corners[0]) * weights.y;
}

/// Scatters the anchors of one primitive.
class Scatterer {
public:
    /// `area` is the primitive's, in the world. The sky is a box round the eye, which all else hides.
    Scatterer(const Visibility& visibility, const DepthPyramid& depths, float spacing, uint64_t seed, double area,
              bool sky)
        : visibility_(visibility), depths_(depths), spacing_(spacing), seed_(seed), area_(area), sky_(sky) {
        // An orthographic view has the sky that a usual lens would.
        if (sky && view_.ortho) view_.halfExtent *= 0.3F / view_.halfExtent.y;
        if (sky) std::tie(view_.ortho, view_.near) = std::pair(false, 0.1F);
    }

    /// `from` and `to` are where the triangle lies on the tour.
    void scatter(const Triangle& triangle, double from, double to) {
        const mat3& rest = triangle.rest;
        const auto square = [](vec3 side) { return glm::dot(side, side); };
        triangle_ = &triangle;
        flat_ = normalizeOr(glm::cross(triangle.seen[1] - triangle.seen[0], triangle.seen[2] - triangle.seen[0]),
                            {0, 0, 1});
        scatter({from, to, {square(rest[1] - rest[2]), square(rest[2] - rest[0]), square(rest[0] - rest[1])}});
    }

    std::vector<Anchor> anchors;

private:
    static constexpr int kDeepest = 44;
    static constexpr float kTent = 2;  // the radius of the filter that sees whether an anchor is covered, in cells

    void scatter(const Patch& patch) {
        constexpr double kMostPoints = 12;
        const mat3 seen(blend(triangle_->seen, patch.corners[0]), blend(triangle_->seen, patch.corners[1]),
                        blend(triangle_->seen, patch.corners[2]));
        if (!(patch.to > patch.from) || isOutside(seen)) return;
        // It needs no more points than if all of it were as near, and faced the eye as well, as any of it can.
        const float nearest = std::max(-std::max({seen[0].z, seen[1].z, seen[2].z}), view_.near),
                    pixel = pixelAt(nearest);
        const float facing =
            std::clamp(std::abs(view_.ortho ? flat_.z : glm::dot(flat_, seen[0]) / nearest), kLeastFacing, 1.0F);
        const double count = std::min(area_ * facing / (static_cast<double>(spacing_ * pixel) * (spacing_ * pixel)),
                                      std::ldexp(1, kDeepest));
        const double expected = (patch.to - patch.from) * count;
        if (expected > 1 && nearest > view_.near && isCovered(seen, nearest)) return;
        if (expected > kMostPoints) {
            for (const bool second : {false, true}) {
                Patch half = patch;
                half.keepHalf(second);
                scatter(half);
            }
            return;
        }
        const int level = std::clamp(
            std::min(std::ilogb(std::max(count, 0.25)) + 1, -std::ilogb(patch.to - patch.from) - 1), 0, kDeepest);
        const double cells = std::ldexp(1, level);
        for (auto cell = static_cast<uint64_t>(patch.from * cells); static_cast<double>(cell) < patch.to * cells;
             ++cell) {
            if (std::exchange(lastCell_, {level, cell}) != std::pair(level, cell))
                last_ = pointOfCell(seed_, level, cell);
            addPoints(patch, count, level, cell, last_);
        }
    }

    /// Those of a cell that lie on the patch and rank below `count`.
    void addPoints(const Patch& patch, double count, int level, uint64_t cell, const TourPoint& own) {
        const auto cells = static_cast<double>(int64_t{1} << level);
        if (static_cast<double>(cell) >= patch.to * cells || static_cast<double>(cell + 1) <= patch.from * cells)
            return;
        if (cells < count) {
            for (const uint64_t half : {2 * cell, 2 * cell + 1})
                addPoints(patch, count, level + 1, half, pointBelow(own, seed_, level + 1, half));
        } else if (own.place >= patch.from && own.place < patch.to && own.rank < count) {
            add(patch, count, own);
        }
    }

    /// The width in the world of a pixel of the reference.
    [[nodiscard]] float pixelAt(float depth) const {
        return 2 * view_.halfExtent.y / rows_ * (view_.ortho ? 1 : depth);
    }

    [[nodiscard]] bool isOutside(const mat3& corners) const {
        const mat3 rows = glm::transpose(corners);
        if (largest(-rows[2]) < view_.near) return true;
        for (const int axis : {0, 1}) {
            const vec3 edge =
                (view_.halfExtent[axis] + 2 * kMargin * view_.halfExtent.y) * (view_.ortho ? vec3(1) : -rows[2]);
            const vec3 aside = rows[axis] + view_.center[axis] * rows[2];
            if (largest(edge - aside) < 0 || largest(edge + aside) < 0) return true;
        }
        return false;
    }

    [[nodiscard]] vec2 pointOf(vec3 seen) const {
        return (vec2(seen) / (view_.ortho ? 1 : -seen.z) - view_.center + view_.halfExtent) *
               (rows_ / 2 / view_.halfExtent.y);
    }

    [[nodiscard]] vec2 cellOf(vec2 point) const { return vec2(point.x, rows_ - point.y) / cell_; }

    /// How far behind what is seen a point of that surface may seem to lie, only because the taps are beside it.
    [[nodiscard]] float slackAt(float depth, float facing) const {
        return 1.2F * kTent * cell_ * pixelAt(depth) / facing;
    }

    [[nodiscard]] bool isCovered(const mat3& corners, float nearest) const {
        const vec2 a = cellOf(pointOf(corners[0])), b = cellOf(pointOf(corners[1])), c = cellOf(pointOf(corners[2]));
        const float farthest =
            depths_.farthest(glm::min(a, glm::min(b, c)) - kTent, glm::max(a, glm::max(b, c)) + kTent);
        return farthest < (sky_ ? kInfinity : nearest - slackAt(nearest, kLeastFacing));
    }

    /// The share of the cells round it that hold nothing nearer, under a tent filter, so that an anchor fades smoothly
    /// as it passes behind something.
    [[nodiscard]] float exposureOf(vec2 point, float depth, float facing) const {
        const float slack = slackAt(depth, facing);
        const vec2 place = cellOf(point) - 0.5F;
        const ivec2 first = ivec2(glm::floor(place)) - 1;
        float seen = 0;
        for (int tap = 0; tap < 16; ++tap) {
            const ivec2 cell = first + ivec2(tap % 4, tap / 4);
            const vec2 weights = (kTent - glm::abs(vec2(cell) - place)) / (kTent * kTent);
            const float there = visibility_.at(cell).depth;
            seen += weights.x * weights.y *
                    (sky_ ? static_cast<float>(there == kInfinity)
                          : glm::clamp(2 + 2 * (there - depth) / slack, 0.0F, 1.0F));
        }
        return glm::smoothstep(0.02F, 0.85F, seen);
    }

    void add(Patch patch, double count, const TourPoint& point) {
        // The rest of its place picks a half of the patch, then a half of that, until too little is left to see.
        constexpr double kFineEnough = 1.0 / 1024;  // of the area that an anchor has to itself
        while ((patch.to - patch.from) * count > kFineEnough && patch.to - patch.from > 1e-15)
            patch.keepHalf(point.place >= (patch.from + patch.to) / 2);
        const vec2 weights = (patch.corners[0] + patch.corners[1] + patch.corners[2]) / 3.0F;
        const Triangle& whole = *triangle_;
        const vec3 seen = blend(whole.seen, weights);
        if (isOutside({seen, seen, seen})) return;
        const float towards = view_.ortho ? flat_.z : -glm::dot(flat_, seen) / glm::length(seen);
        const float facing = std::max(std::abs(towards), kLeastFacing);
        const auto order = static_cast<float>(std::sqrt(area_ / point.rank));
        Anchor anchor{pointOf(seen), sky_ ? kInfinity : -seen.z, order * std::sqrt(facing) / pixelAt(-seen.z)};
        anchor.fade = glm::smoothstep(spacing_, 1.2F * spacing_, anchor.spacing);
        if (anchor.fade > 0) anchor.fade *= exposureOf(anchor.point, -seen.z, facing);
        if (anchor.fade == 0) return;

        // The level line of the triangle at rest is u * rise.y - v * rise.x; the slant gives level faces one too.
        const vec3 u = whole.seen[1] - whole.seen[0], v = whole.seen[2] - whole.seen[0];
        const vec3 smooth = normalizeOr(blend(whole.normals, weights), flat_);
        const vec3 up(0.12F, 1, 0.2F);
        const vec2 rise(glm::dot(whole.rest[1] - whole.rest[0], up), glm::dot(whole.rest[2] - whole.rest[0], up));
        const vec3 level = normalizeOr(u * rise.y - v * rise.x, {1, 0, 0}) * pixelAt(-seen.z) * 4.0F;
        anchor.grain = normalizeOr({pointOf(seen + level) - anchor.point, 0}, {1, 0, 0});
        anchor.normal = sky_ ? vec3(0) : glm::dot(smooth, flat_) * towards < 0 ? -smooth : smooth;
        anchor.name = std::floor(
            static_cast<float>(randomOf(seed_ + static_cast<uint64_t>(std::ldexp(point.place, 62))) * 0xffffff));
        anchor.order = order;
        anchors.push_back(anchor);
    }

    const Visibility& visibility_;
    const DepthPyramid& depths_;
    float rows_ = visibility_.geometry().markRows;
    float cell_ = rows_ / static_cast<float>(visibility_.size().y);
    Projection view_ = visibility_.geometry().projection;
    float spacing_;
    uint64_t seed_;
    double area_;
    bool sky_;
    const Triangle* triangle_ = nullptr;  // the one in hand, and its unit normal
    vec3 flat_{0};
    std::pair<int, uint64_t> lastCell_{-1, 0};  // small triangles come many to a cell
    TourPoint last_;
};

std::vector<Anchor> anchorsOfSky(const Visibility& visibility, const DepthPyramid& depths, float spacing) {
    constexpr std::string_view kCorners = "046062137175015054267273023031457476";
    constexpr double kArea = 24;
    Scatterer scatterer(visibility, depths, spacing, 1, kArea, true);
    for (size_t first = 0; first < kCorners.size(); first += 3) {
        mat3 rest;
        for (int i = 0; i < 3; ++i) rest[i] = Box{vec3(-1), vec3(1)}.corner(kCorners[first + i] - '0');
        const double from = static_cast<double>(first) / kCorners.size();
        scatterer.scatter({rest, mat3(visibility.geometry().projection.view) * rest, mat3(0)}, from,
                          from + 3.0 / kCorners.size());
    }
    return std::move(scatterer.anchors);
}

}  // namespace

std::vector<Anchor> AnchorFinder::find(const ViewGeometry& geometry, const PosedScene& posed, float spacing,
                                       const Progress& progress) {
    std::erase_if(tours_, [](const auto& entry) { return entry.second.model.expired(); });
    for (const Surface& surface : geometry.surfaces) {
        if (tours_.contains(surface.primitive)) continue;
        (tours_[surface.primitive] = tourOf(*surface.primitive)).model =
            posed.objects()[surface.instance->object].model;
    }
    const Visibility visibility(geometry, 0.75F, progress.part(0, 0.4F));
    const DepthPyramid depths(visibility);
    std::vector<std::vector<Anchor>> found(geometry.surfaces.size() + 1);
    const auto scatterOn = [&](size_t index) {
        if (index == 0) return void(found[0] = anchorsOfSky(visibility, depths, spacing));
        const Surface& surface = geometry.surfaces[index - 1];
        const Primitive& primitive = *surface.primitive;
        const Tour& tour = tours_.at(&primitive);
        const double growth =
            std::pow(static_cast<double>(surface.scale.x) * surface.scale.y * surface.scale.z, 2.0 / 3);
        Scatterer scatterer(visibility, depths, spacing, static_cast<uint64_t>(randomOf(surface.name) * 0x1p53),
                            tour.area * growth, false);
        for (size_t i = 0; i < tour.ends.size(); ++i) {
            const uint32_t* corners = &primitive.indices[tour.firstIndices[i]];
            scatterer.scatter(
                {cornersAt(primitive.positions, corners), cornersAt(geometry.points, corners, surface.firstVertex),
                 cornersAt(geometry.normals, corners, surface.firstVertex)},
                i > 0 ? tour.ends[i - 1] : 0, tour.ends[i]);
        }
        found[index] = std::move(scatterer.anchors);
    };
    parallelFor(found.size(), scatterOn, progress.part(0.4F, 1));
    // The sky is painted first. The order of any two anchors never changes, so neither pops over the other.
    std::vector<Anchor> all;
    for (const std::vector<Anchor>& some : found) all.insert(all.end(), some.begin(), some.end());
    std::ranges::sort(all, std::greater(),
                      [](const Anchor& one) { return std::tuple(one.depth == kInfinity, one.order, one.name); });
    return all;
}

}  // namespace inkpass::lines
