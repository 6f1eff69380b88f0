#include "scene/geometry/bulges.hpp"

#include <algorithm>

#include "core/disjoint_sets.hpp"

namespace inkpass {
namespace {

constexpr int kMostValence = 32;
constexpr float kOctagonTurn = glm::radians(47.0F);  // any sharper is a corner: a hexagon may well be a nut

bool hasTwin(const HalfEdges& edges, uint32_t edge) {
    return edges.twin(edge) != HalfEdges::kNone;
}

vec3 noLonger(vec3 offset, float most) {
    return offset * std::min(1.0F, most / std::max(glm::length(offset), 1e-30F));
}

/// Whether the edge only cuts a flat quadrilateral in two. In a trapezium one side may be longer than it.
bool isDiagonal(const HalfEdges& edges, uint32_t edge) {
    const auto shorterThan = [&](uint32_t side) {
        return int{edges.length(HalfEdges::next(side)) < edges.length(side)} +
               int{edges.length(HalfEdges::previous(side)) < edges.length(side)};
    };
    return hasTwin(edges, edge) && shorterThan(edge) + shorterThan(edges.twin(edge)) >= 3 &&
           edges.foldAt(edge) < glm::radians(8.0F);
}

/// The edge that carries this one on: the straightest of those that are about as long and as folded.
uint32_t sequelOf(const HalfEdges& edges, uint32_t edge) {
    constexpr float kLeastRatio = 0.62F, kFoldsAlike = glm::radians(20.0F);
    const auto foldAt = [&](uint32_t side) { return hasTwin(edges, side) ? edges.foldAt(side) : -1; };
    uint32_t sequel = HalfEdges::kNone, other = HalfEdges::next(edge);
    float straightest = std::cos(kOctagonTurn);
    for (int i = 0; i < kMostValence && other != edges.twin(edge); ++i) {
        const auto [shorter, longer] = std::minmax({edges.length(edge), edges.length(other)});
        const float turn = glm::dot(edges.along(edge) / shorter, edges.along(other) / longer);
        if (turn > straightest && shorter > kLeastRatio * longer &&
            std::abs(foldAt(edge) - foldAt(other)) < kFoldsAlike && !isDiagonal(edges, other))
            std::tie(sequel, straightest) = std::pair(other, turn);
        if (!hasTwin(edges, other)) break;
        other = HalfEdges::next(edges.twin(other));
    }
    return sequel;
}

/// The sagitta of a chord in the circle that goes on along another.
vec3 sagittaOf(vec3 chord, vec3 onward) {
    const vec3 own = glm::normalize(chord), next = glm::normalize(onward);
    const float cosine = glm::dot(own, next);
    return (own * cosine - next) * glm::length(chord) / (4 * (1 + cosine));
}

/// The diagonal of a quadrilateral bends as its sides do, which makes that a Coons patch.
std::vector<vec3> withBentDiagonals(const HalfEdges& edges, const std::vector<vec3>& sides) {
    const auto sidesOf = [&](uint32_t edge) { return sides[HalfEdges::next(edge)] + sides[HalfEdges::previous(edge)]; };
    std::vector<vec3> bulges = sides;
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (isDiagonal(edges, edge)) bulges[edge] = (sidesOf(edge) + sidesOf(edges.twin(edge))) / 2.0F;
    }
    return bulges;
}

bool isCrease(const HalfEdges& edges, uint32_t edge) {
    const vec3 beside = edges.vertexNormal(HalfEdges::next(edges.twin(edge)));
    const bool shadedRound = glm::dot(edges.vertexNormal(edge), beside) > 0.9F;
    return edges.foldAt(edge) > (shadedRound ? glm::radians(125.0F) : kOctagonTurn);
}

/// How far Loop's rule moves the vertex at a corner. Only the part across the surface is kept, so no colour slides.
vec3 loopShiftAt(const HalfEdges& edges, std::span<const float> leeway, uint32_t corner) {
    vec3 sum(0), normal(0);
    std::vector<vec3> creases;
    int valence = 0;
    float most = kInfinity;
    uint32_t edge = corner;
    do {
        if (!hasTwin(edges, edge) || ++valence > kMostValence) return vec3(0);
        // The tip of a thin limb would be drawn far into it.
        most = std::min({most, leeway[edge / 3], 0.2F * edges.length(edge)});
        sum += edges.along(edge);
        normal += edges.faceNormal(edge);
        if (isCrease(edges, edge)) creases.push_back(edges.along(edge));
        edge = HalfEdges::next(edges.twin(edge));
    } while (edge != corner);
    normal = normalizeOr(normal, vec3(0));
    if (creases.size() < 2)
        return noLonger(normal * glm::dot(normal, sum) * 0.375F / static_cast<float>(valence), most);
    const vec3 one = normalizeOr(creases[0], vec3(0)), other = normalizeOr(creases[1], vec3(0));
    const bool pointed = creases.size() > 2 || glm::dot(one, other) > -0.3F;
    return pointed ? vec3(0)
                   : noLonger((one + other) * std::min(glm::length(creases[0]), glm::length(creases[1])) / 8.0F, most);
}

/// Whether the two curves that leave a corner cross before their middles.
bool isFolded(const HalfEdges& edges, std::span<const vec3> bulges, uint32_t corner) {
    const uint32_t last = HalfEdges::previous(corner);
    const dvec3 out = edges.along(corner) + 2.0F * bulges[corner], back = 2.0F * bulges[last] - edges.along(last);
    return glm::dot(glm::cross(out, back), dvec3(edges.faceNormal(corner))) < 0;
}

/// Flattens the triangles that rise too far or fold over.
std::vector<vec3> heldBack(const HalfEdges& edges, std::span<const float> leeway, std::vector<vec3> bulges) {
    const auto flatten = [&](uint32_t corner, float kept) {
        for (const uint32_t edge : {corner, HalfEdges::next(corner), HalfEdges::previous(corner)}) {
            bulges[edge] *= kept;
            if (hasTwin(edges, edge)) bulges[edges.twin(edge)] = bulges[edge];
        }
    };
    for (uint32_t first = 0; first < edges.size(); first += 3) {
        const float rise = riseOf(edges, bulges, first);
        // Rounding alone tilts a bulge that lies in the plane.
        if (rise > std::max(leeway[first / 3], 1e-3F * edges.length(first))) flatten(first, leeway[first / 3] / rise);
    }
    for (const float kept : {0.6F, 0.6F, 0.6F, 0.0F}) {
        for (uint32_t corner = 0; corner < edges.size(); ++corner) {
            if (isFolded(edges, bulges, corner)) flatten(corner, kept);
        }
    }
    return bulges;
}

}  // namespace

std::vector<vec3> curvedNormals(const HalfEdges& edges) {
    DisjointSets fans(edges.size());
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (hasTwin(edges, edge) && !isCrease(edges, edge)) fans.unite(edge, HalfEdges::next(edges.twin(edge)));
    }
    std::vector<dvec3> sums(edges.size(), dvec3(0));
    for (uint32_t corner = 0; corner < edges.size(); ++corner) {
        const dvec3 out = edges.along(corner), back = -edges.along(HalfEdges::previous(corner));
        const double area = glm::length(glm::cross(out, back));
        sums[fans.find(corner)] += std::atan2(area, glm::dot(out, back)) * area * dvec3(edges.faceNormal(corner));
    }
    std::vector<vec3> normals;
    for (uint32_t corner = 0; corner < edges.size(); ++corner) {
        const dvec3& sum = sums[fans.find(corner)];
        normals.push_back(glm::length(sum) > 0 ? vec3(glm::normalize(sum)) : edges.vertexNormal(corner));
    }
    return normals;
}

std::vector<vec3> loopShifts(const HalfEdges& edges, std::span<const float> leeway) {
    std::vector<vec3> shifts(edges.size(), vec3(0));
    std::vector<bool> done(edges.size());
    for (uint32_t corner = 0; corner < edges.size(); ++corner) {
        const vec3 shift = done[corner] ? vec3(0) : loopShiftAt(edges, leeway, corner);
        for (uint32_t at = corner; shift != vec3(0) && !done[at]; at = HalfEdges::next(edges.twin(at))) {
            shifts[at] = shift;
            done[at] = true;
        }
    }
    return shifts;
}

std::vector<vec3> loopBulges(const HalfEdges& edges, std::span<const float> leeway, std::span<const vec3> shifts) {
    std::vector<vec3> bulges(edges.size(), vec3(0));
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        const uint32_t twin = edges.twin(edge);
        if (!hasTwin(edges, edge) || twin < edge) continue;
        const vec3 normal = normalizeOr(edges.faceNormal(edge) + edges.faceNormal(twin), vec3(0));
        const vec3 wings = (edges.along(HalfEdges::next(edge)) + edges.along(HalfEdges::next(twin))) / 8.0F;
        const vec3 middle = isCrease(edges, edge) ? vec3(0) : normal * glm::dot(normal, wings);
        bulges[edge] = bulges[twin] =
            noLonger(middle, std::min(leeway[edge / 3], leeway[twin / 3])) - (shifts[edge] + shifts[twin]) / 2.0F;
    }
    return bulges;
}

std::vector<vec3> arcBulges(const HalfEdges& edges, std::span<const float> leeway) {
    struct End {
        uint32_t sequel = HalfEdges::kNone;
        vec3 sagitta{0};
    };
    std::vector<std::array<End, 2>> ends(edges.size());  // ahead and behind
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        const uint32_t sequel = isDiagonal(edges, edge) ? HalfEdges::kNone : sequelOf(edges, edge);
        if (sequel == HalfEdges::kNone) continue;
        ends[edge][0] = {sequel, sagittaOf(edges.along(edge), edges.along(sequel))};
        if (hasTwin(edges, edge))
            ends[edges.twin(edge)][1] = ends[edge][0];
        else
            ends[sequel][1] = {edge, sagittaOf(-edges.along(sequel), -edges.along(edge))};
    }
    const auto withinArc = [&](uint32_t edge) {
        const vec3 ahead = ends[edge][0].sagitta, behind = ends[edge][1].sagitta;
        const auto [less, more] = std::minmax({glm::length(ahead), glm::length(behind)});
        return glm::dot(ahead, behind) > 0.7F * less * more ? (ahead + behind) * less / (less + more) : vec3(0);
    };
    std::vector<vec3> bulges;
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        bulges.push_back(withinArc(edge));
        // The last edge of an arch turns at only one end. So do those of a gable, but they lead to no arc.
        for (const size_t side : {0, 1}) {
            const End& end = ends[edge][side];
            if (ends[edge][1 - side].sequel == HalfEdges::kNone && end.sequel != HalfEdges::kNone &&
                withinArc(end.sequel) != vec3(0))
                bulges.back() = end.sagitta;
        }
    }
    return heldBack(edges, leeway, withBentDiagonals(edges, bulges));
}

float riseOf(const HalfEdges& edges, std::span<const vec3> bulges, uint32_t corner) {
    const mat3 all(bulges[corner], bulges[HalfEdges::next(corner)], bulges[HalfEdges::previous(corner)]);
    return largest(glm::abs(edges.faceNormal(corner) * all));
}

}  // namespace inkpass
