#include "paint/unfold.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <numeric>

namespace inkpass {
namespace {

/// A triangle in the cell, in texels from the cell's middle.
struct Facet {
    TriangleIndex::Triangle triangle;
    std::array<dvec3, 3> corners;
    Clipped clipped;
    dvec3 normal;
    double area = 0;
    std::array<uint32_t, 3> joints{};  // for each corner, where its run begins in the list of all corners
    bool taken = false;
};

float turn(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

std::vector<Facet> gatherFacets(const Mesh& mesh, const TriangleIndex& index, dvec3 toTexels, glm::ivec3 cell) {
    const dvec3 middle = (dvec3(cell) + 0.5 + kCellOffset) * double{kCellTexels};
    const dvec3 half(kCellTexels / 2.0);
    std::vector<Facet> facets;
    index.bvh.overlap(Box{(middle - half - 1.0) / toTexels, (middle + half + 1.0) / toTexels}, [&](uint32_t item) {
        Facet facet{.triangle = index.triangles[item]};
        const Primitive& primitive = mesh.primitives[facet.triangle.primitive];
        for (int i = 0; i < 3; ++i)
            facet.corners[i] =
                dvec3(primitive.positions[primitive.indices[facet.triangle.first + i]]) * toTexels - middle;
        const dvec3 normal = glm::cross(facet.corners[1] - facet.corners[0], facet.corners[2] - facet.corners[0]);
        facet.area = glm::length(normal);
        facet.clipped = clipTriangle(facet.corners, -half, half);
        if (facet.clipped.count < 3 || !(facet.area > 1e-9)) return;
        facet.normal = normal / facet.area;
        facets.push_back(facet);
    });
    // Large triangles seed the charts, since they say best which way a region faces.
    std::ranges::stable_sort(facets, std::greater(), &Facet::area);
    return facets;
}

/// Grows the charts of one cell, each outward from a seed, on a grid in the seed's plane.
class Unfolder {
public:
    explicit Unfolder(std::vector<Facet> facets) : facets_(std::move(facets)) { join(); }

    std::vector<Chart> unfold() {
        std::vector<Chart> charts;
        for (uint32_t seed = 0; seed < facets_.size(); ++seed) {
            if (!facets_[seed].taken) charts.push_back(grow(seed));
        }
        return charts;
    }

private:
    /// Wide enough for the cell's diagonal and the padding.
    static constexpr int kSide = 2 * kCellTexels + 2 * kChartPadding;
    struct Texel {
        uint32_t owner = Chart::kNoPiece;
        float distance = kInfinity;  // from the owner
        float height = 0;            // above the plane
    };

    /// Finds the facets that meet at each point. Going by position joins across seams of normals and UVs too.
    void join() {
        corners_.resize(facets_.size() * 3);
        std::iota(corners_.begin(), corners_.end(), 0);
        const auto key = [this](uint32_t corner) {
            const dvec3 point = facets_[corner / 3].corners[corner % 3];
            return std::tuple(point.x, point.y, point.z, facets_[corner / 3].triangle.primitive);
        };
        std::ranges::stable_sort(corners_, {}, key);
        for (uint32_t i = 0, run = 0; i < corners_.size(); ++i) {
            if (key(corners_[i]) != key(corners_[run])) run = i;
            facets_[corners_[i] / 3].joints[corners_[i] % 3] = run;
        }
        visitedBy_.assign(corners_.size(), UINT32_MAX);
    }

    Chart grow(uint32_t seed) {
        constexpr double kLeastAlignment = 0.77;  // 40 degrees: no texel is stretched by more than 30%
        const dvec3 normal = facets_[seed].normal;
        const dvec3 right =
            glm::normalize(glm::cross(std::abs(normal.y) < 0.83 ? dvec3(0, 1, 0) : dvec3(0, 0, -1), normal));
        toPlane_ = glm::transpose(glm::dmat3(right, glm::cross(normal, right), normal));
        low_ = ivec2(kSide);
        high_ = ivec2(0);

        Chart chart;
        std::vector<uint32_t> queue{seed};
        for (size_t next = 0; next < queue.size(); ++next) {
            Facet& facet = facets_[queue[next]];
            if (facet.taken || glm::dot(facet.normal, normal) < kLeastAlignment || !lay(facet, chart)) continue;
            facet.taken = true;
            for (const uint32_t run : facet.joints) {
                if (std::exchange(visitedBy_[run], seed) == seed) continue;
                for (uint32_t i = run; i < corners_.size() && facets_[corners_[i] / 3].joints[corners_[i] % 3] == run;
                     ++i) {
                    queue.push_back(corners_[i] / 3);
                }
            }
        }
        cropAndPad(chart);
        return chart;
    }

    /// Adds the facet, unless it would lie over another part of the chart, as the turns of a spiral do.
    bool lay(const Facet& facet, Chart& chart) {
        glm::dmat3 flat;
        dvec3 heights;
        for (int i = 0; i < 3; ++i) {
            flat[i] = toPlane_ * facet.corners[i] + dvec3(kSide / 2.0, kSide / 2.0, 0);
            heights[i] = std::exchange(flat[i].z, 1.0);
        }
        const glm::dmat3 toWeights = glm::inverse(flat);
        const Piece piece{facet.triangle, static_cast<uint32_t>(chart.corners.size()),
                          static_cast<uint32_t>(facet.clipped.count), toWeights};
        Box bounds;
        for (int i = 0; i < facet.clipped.count; ++i) {
            chart.corners.push_back({flat * facet.clipped.weights[i], facet.clipped.weights[i]});
            bounds.add(vec3(chart.corners.back().point, 0));
        }
        // Every texel whose centre is within one of the piece: all that filtering can read on it.
        const ivec2 low(glm::ceil(bounds.min - 1.5F));
        const ivec2 high(bounds.max + 0.5F);
        const vec3 heightPlane(heights * toWeights);
        claims_.clear();
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const vec2 center = vec2(x, y) + 0.5F;
                const Texel claim{static_cast<uint32_t>(chart.pieces.size()),
                                  glm::distance(center, nearestInside(chart.outlineOf(piece), center)),
                                  glm::dot(heightPlane, vec3(center, 1))};
                const Texel& held = grid_[y * kSide + x];
                if (claim.distance > 1) continue;
                // Neighbours, each tilted up to 40 degrees, part by less than this over the two texels between them.
                if (held.owner != Chart::kNoPiece &&
                    std::abs(held.height - claim.height) > 0.3F + 2 * (held.distance + claim.distance)) {
                    chart.corners.resize(piece.firstCorner);
                    return false;
                }
                if (claim.distance < held.distance) claims_.emplace_back(y * kSide + x, claim);
            }
        }
        for (const auto& [at, claim] : claims_) grid_[at] = claim;
        low_ = glm::min(low_, low);
        high_ = glm::max(high_, high);
        chart.pieces.push_back(piece);
        return true;
    }

    /// Moves the owners from the grid, which it leaves empty, into the chart, and spreads them over the padding.
    void cropAndPad(Chart& chart) {
        constexpr int kSpread = kChartPadding - 1;  // lay() claimed the first texel of it
        const ivec2 origin = low_ - kSpread;
        chart.size = high_ - low_ + 1 + 2 * kSpread;
        chart.owners.resize(static_cast<size_t>(chart.size.x) * chart.size.y);
        std::vector<int> front;
        for (int i = 0; i < static_cast<int>(chart.owners.size()); ++i) {
            chart.owners[i] =
                std::exchange(grid_[(origin.y + i / chart.size.x) * kSide + origin.x + i % chart.size.x], {}).owner;
            if (chart.owners[i] != Chart::kNoPiece) front.push_back(i);
        }
        const int row = chart.size.x;
        for (size_t ring = 0, begin = 0; ring < kSpread; ++ring) {
            for (const size_t end = front.size(); begin < end; ++begin) {
                const int from = front[begin];
                for (const int to : {from - 1, from + 1, from - row, from + row, from - row - 1, from - row + 1,
                                     from + row - 1, from + row + 1}) {
                    if (chart.owners[to] != Chart::kNoPiece) continue;
                    chart.owners[to] = chart.owners[from];
                    front.push_back(to);
                }
            }
        }
        for (Corner& corner : chart.corners) corner.point -= vec2(origin);
        for (Piece& piece : chart.pieces) piece.toWeights[2] = piece.toWeights * vec3(origin, 1);
    }

    std::vector<Facet> facets_;
    std::vector<uint32_t> corners_;  // facet * 3 + corner, in runs of one position
    std::vector<uint32_t> visitedBy_;
    std::vector<Texel> grid_ = std::vector<Texel>(kSide * kSide);
    std::vector<std::pair<int, Texel>> claims_;
    glm::dmat3 toPlane_{1};
    ivec2 low_{0};
    ivec2 high_{0};
};

}  // namespace

Clipped clipTriangle(const std::array<dvec3, 3>& corners, dvec3 low, dvec3 high) {
    Clipped polygon{{dvec3(1, 0, 0), dvec3(0, 1, 0), dvec3(0, 0, 1)}, 3};
    for (int side = 0; side < 6 && polygon.count > 0; ++side) {
        const dvec3 along(corners[0][side / 2], corners[1][side / 2], corners[2][side / 2]);
        const dvec3 inside = side % 2 == 0 ? along - low[side / 2] : high[side / 2] - along;
        if (inside.x >= 0 && inside.y >= 0 && inside.z >= 0) continue;
        Clipped kept;
        const auto keep = [&kept](dvec3 weights) {
            if (kept.count < static_cast<int>(kept.weights.size())) kept.weights[kept.count++] = weights;
        };
        for (int i = 0; i < polygon.count; ++i) {
            const dvec3 a = polygon.weights[i];
            const dvec3 b = polygon.weights[(i + 1) % polygon.count];
            const double depthA = glm::dot(a, inside);
            const double depthB = glm::dot(b, inside);
            if (depthA >= 0) keep(a);
            if (depthA * depthB < 0) keep(glm::mix(a, b, depthA / (depthA - depthB)));
        }
        polygon = kept;
    }
    return polygon;
}

vec2 nearestInside(std::span<const Corner> outline, vec2 point) {
    vec2 nearest = point;
    float best = kInfinity;
    vec2 start = outline.back().point;
    for (const Corner& corner : outline) {
        const vec2 edge = corner.point - start;
        if (turn(edge, point - start) <= 0 && edge != vec2(0)) {
            const vec2 onEdge =
                start + edge * glm::clamp(glm::dot(point - start, edge) / glm::dot(edge, edge), 0.0F, 1.0F);
            const float distance = glm::dot(point - onEdge, point - onEdge);
            if (distance < best) nearest = onEdge;
            best = std::min(best, distance);
        }
        start = corner.point;
    }
    return nearest;
}

size_t Chart::bytes() const {
    return sizeof(Chart) + pieces.size() * sizeof(Piece) + corners.size() * sizeof(Corner) +
           owners.size() * sizeof(uint32_t);
}

std::vector<Chart> unfoldCell(const Mesh& mesh, const TriangleIndex& index, dvec3 toTexels, glm::ivec3 cell) {
    std::vector<Facet> facets = gatherFacets(mesh, index, toTexels, cell);
    return facets.empty() ? std::vector<Chart>() : Unfolder(std::move(facets)).unfold();
}

}  // namespace inkpass
