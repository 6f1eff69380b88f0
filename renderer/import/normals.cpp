#include "import/normals.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>

#include "core/memory.hpp"
#include "core/parallel.hpp"
#include "import/primitives.hpp"
#include "import/vertex_set.hpp"

namespace inkpass {
namespace {

constexpr vec3 kAnyNormal(0, 1, 0);  // for triangles with no area, which draw nothing

/// The corners at each distinct point: those of point i are corners[starts[i]] up to corners[starts[i + 1]].
struct Fans {
    std::vector<uint32_t> starts;
    std::vector<uint32_t> corners;
};

Fans gatherFans(std::span<const vec3> positions, std::span<const uint32_t> corners, const Progress& progress) {
    std::vector<uint32_t> pointOf(positions.size());
    Fans fans;
    {
        // Points are compared by their bytes, and adding zero turns -0 into 0.
        std::vector<vec3> points;
        reserveLarge(points, positions.size());
        for (const vec3& position : positions) points.push_back(position + 0.0F);
        progress.report(0);
        fans.starts.resize(1 + meshopt_generateVertexRemap(pointOf.data(), nullptr, points.size(), points.data(),
                                                           points.size(), sizeof(vec3)));
    }
    progress.report(0);
    for (const uint32_t vertex : corners) ++fans.starts[pointOf[vertex]];
    std::partial_sum(fans.starts.begin(), fans.starts.end(), fans.starts.begin());
    resizeLarge(fans.corners, corners.size());
    for (auto i = static_cast<uint32_t>(corners.size()); i-- > 0;) fans.corners[--fans.starts[pointOf[corners[i]]]] = i;
    return fans;
}

/// A triangle as one of its corners sees it.
struct Wedge {
    vec3 normal{0};  // zero if it has no area
    float weight = 0;
    uint32_t group = kCreaseGroup;
};

Wedge wedgeAt(std::span<const vec3> positions, std::span<const uint32_t> corners, uint32_t corner) {
    const uint32_t first = corner - corner % 3;
    const vec3 point = positions[corners[corner]];
    // In doubles, since the fourth power of a length leaves the range of floats for very small or large models.
    const dvec3 a = positions[corners[first + (corner + 1) % 3]] - point;
    const dvec3 b = positions[corners[first + (corner + 2) % 3]] - point;
    const dvec3 across = glm::cross(a, b);
    const double sine = glm::length(across);
    const double cosine = glm::dot(a, b);
    if (sine == 0) return {};
    // Grows with the corner's angle, so that the way a face was split hardly matters, and needs no arc tangent.
    return {vec3(across * (1 / sine)), static_cast<float>(1 - cosine / (std::abs(cosine) + sine))};
}

/// The mean of the wedges that are smooth with `own`.
vec3 blendedNormal(std::span<const Wedge> wedges, const Wedge& own) {
    constexpr size_t kMostNeighbours = 64;  // a larger fan is sampled, to keep the time linear
    if (own.group == kFlatGroup) return normalizeOr(own.normal, kAnyNormal);
    const bool byAngle = own.group == kCreaseGroup && own.normal != vec3(0);
    const float leastCosine = std::cos(glm::radians(kCreaseAngle));
    const size_t stride = 1 + wedges.size() / kMostNeighbours;
    vec3 sum(0);
    for (size_t i = 0; i < wedges.size(); i += stride) {
        const Wedge& other = wedges[i];
        if (other.group != own.group || (byAngle && glm::dot(own.normal, other.normal) < leastCosine)) continue;
        sum += other.normal * other.weight;
    }
    return normalizeOr(sum, normalizeOr(own.normal, kAnyNormal));
}

/// The one normal of a point at which every wedge is smooth with every other, as most are.
std::optional<vec3> commonNormal(std::span<const Wedge> wedges) {
    vec3 sum(0);
    for (const Wedge& wedge : wedges) sum += wedge.normal * wedge.weight;
    const vec3 mean = normalizeOr(sum, vec3(0));
    const uint32_t group = wedges.front().group;
    const float leastCosine = group == kCreaseGroup ? std::cos(glm::radians(kCreaseAngle / 2)) : -2;
    const auto agrees = [&](const Wedge& wedge) {
        return wedge.group == group && glm::dot(wedge.normal, mean) >= leastCosine;
    };
    if (group == kFlatGroup || mean == vec3(0) || !std::ranges::all_of(wedges, agrees)) return {};
    return mean;
}

/// The index of `normal` among the last few from `first` on, where it is added if new.
uint32_t shareNormal(std::vector<vec3>& normals, size_t first, vec3 normal) {
    constexpr size_t kMostCompared = 16;
    const size_t compared = std::min(normals.size() - first, kMostCompared);
    const auto index =
        std::find(normals.end() - static_cast<ptrdiff_t>(compared), normals.end(), normal) - normals.begin();
    if (static_cast<size_t>(index) == normals.size()) normals.push_back(normal);
    return static_cast<uint32_t>(index);
}

/// The cosine between a triangle's front and each corner's normal, and twice its area.
std::pair<vec3, double> agreementOf(const Primitive& primitive, size_t first) {
    const uint32_t* corners = &primitive.indices[first];
    const vec3 a = primitive.positions[corners[0]];
    const dvec3 across =
        glm::cross(dvec3(primitive.positions[corners[1]] - a), dvec3(primitive.positions[corners[2]] - a));
    const double area = glm::length(across);
    const vec3 front(area > 0 ? across / area : across);
    const std::vector<vec3>& normals = primitive.normals;
    return {front * mat3(normals[corners[0]], normals[corners[1]], normals[corners[2]]), area};
}

/// Artists bend the normals of leaves and grass every way on purpose. Wrong ones point straight back instead.
bool hasReversedNormals(const Primitive& primitive) {
    constexpr size_t kMostSamples = 4096;
    constexpr float kPlainCosine = 0.5F;
    constexpr double kLeastReversed = 0.005, kMostSideways = 0.12;  // shares of the area
    double whole = 0, reversed = 0, sideways = 0;
    for (size_t i = 0; i < primitive.indices.size(); i += 3 * (primitive.indices.size() / 3 / kMostSamples + 1)) {
        const auto [cosines, area] = agreementOf(primitive, i);
        for (int corner = 0; corner < 3; ++corner) {
            whole += area;
            if (cosines[corner] < -kPlainCosine) reversed += area;
            if (std::abs(cosines[corner]) < kPlainCosine) sideways += area;
        }
    }
    return reversed > kLeastReversed * whole && sideways < kMostSideways * whole && sideways < 2 * reversed;
}

/// The position of each key.
std::vector<uint32_t> sourcesOf(const std::vector<VertexKey>& keys) {
    std::vector<uint32_t> sources(keys.size());
    std::ranges::transform(keys, sources.begin(), &VertexKey::position);
    return sources;
}

}  // namespace

CornerNormals makeNormals(std::span<const vec3> positions, std::span<const uint32_t> corners,
                          std::span<const uint32_t> groups, const Progress& progress) {
    const Fans fans = gatherFans(positions, corners, progress);
    const size_t points = fans.starts.size() - 1;
    constexpr size_t kRunPoints = 16384;
    CornerNormals made;
    resizeLarge(made.indices, corners.size());
    // Each run of points numbers its normals from 0, and is then moved behind those before it.
    std::vector<std::vector<vec3>> runs((points + kRunPoints - 1) / kRunPoints);
    const auto cornersOf = [&](size_t first, size_t count) {
        return std::span(fans.corners)
            .subspan(fans.starts[first], fans.starts[std::min(first + count, points)] - fans.starts[first]);
    };
    const auto smoothRun = [&](size_t run) {
        std::vector<Wedge> wedges;
        for (size_t point = run * kRunPoints; point < std::min((run + 1) * kRunPoints, points); ++point) {
            const auto fan = cornersOf(point, 1);
            if (fan.empty()) continue;
            wedges.resize(fan.size());
            for (size_t i = 0; i < fan.size(); ++i) {
                wedges[i] = wedgeAt(positions, corners, fan[i]);
                if (!groups.empty()) wedges[i].group = groups[fan[i] / 3];
            }
            const size_t first = runs[run].size();
            const std::optional<vec3> common = commonNormal(wedges);
            if (common) runs[run].push_back(*common);
            for (size_t i = 0; i < fan.size(); ++i) {
                made.indices[fan[i]] = common ? static_cast<uint32_t>(first)
                                              : shareNormal(runs[run], first, blendedNormal(wedges, wedges[i]));
            }
        }
    };
    parallelFor(runs.size(), smoothRun, progress);
    reserveLarge(made.normals, points + points / 8);
    for (size_t run = 0; run < runs.size(); ++run) {
        for (const uint32_t corner : cornersOf(run * kRunPoints, kRunPoints))
            made.indices[corner] += static_cast<uint32_t>(made.normals.size());
        made.normals.insert(made.normals.end(), runs[run].begin(), runs[run].end());
    }
    return made;
}

void addNormals(Primitive& primitive, const Progress& progress) {
    const CornerNormals made = makeNormals(primitive.positions, primitive.indices, {}, progress);
    VertexSet vertices(primitive.positions.size());
    for (size_t i = 0; i < primitive.indices.size(); ++i) {
        primitive.indices[i] = vertices.insert({primitive.indices[i], made.indices[i]});
    }
    progress.report(1);
    const std::vector<VertexKey>& keys = vertices.keys();
    primitive.normals.clear();
    copyVertices(primitive, sourcesOf(keys), primitive);
    primitive.normals.resize(keys.size());
    for (size_t i = 0; i < keys.size(); ++i) primitive.normals[i] = made.normals[keys[i].normal];
}

bool turnReversedNormals(Primitive& primitive) {
    if (!hasReversedNormals(primitive)) return false;
    VertexSet vertices(primitive.positions.size());  // a key's normal is 1 where it is turned
    for (size_t i = 0; i < primitive.indices.size(); i += 3) {
        const vec3 cosines = agreementOf(primitive, i).first;
        for (int corner = 0; corner < 3; ++corner)
            primitive.indices[i + corner] =
                vertices.insert({primitive.indices[i + corner], cosines[corner] < 0 ? 1U : 0U});
    }
    const std::vector<VertexKey>& keys = vertices.keys();
    copyVertices(primitive, sourcesOf(keys), primitive);
    for (size_t i = 0; i < keys.size(); ++i) {
        if (keys[i].normal == 0) continue;
        primitive.normals[i] *= -1;
        for (MorphTarget& morph : primitive.morphs) {
            if (!morph.normals.empty()) morph.normals[i] *= -1;
        }
    }
    return true;
}

}  // namespace inkpass
