#include "scene/geometry/subdivision.hpp"

#include <algorithm>

namespace inkpass {
namespace {

struct CurvedTriangle {
    std::array<uint32_t, 3> vertices;
    std::array<vec3, 3> bulges;
    std::array<bool, 3> due{};  // the edges to halve in this round
};

template <typename Value>
void appendMean(std::vector<Value>& values, uint32_t a, uint32_t b) {
    if (!values.empty()) values.push_back((values[a] + values[b]) * 0.5F);
}

/// The four joints that weigh most on the two vertices together.
void appendMeanSkin(Primitive& primitive, uint32_t a, uint32_t b) {
    std::map<uint16_t, float> byJoint;
    for (int i = 0; i < 4; ++i) {
        for (const uint32_t vertex : {a, b}) byJoint[primitive.joints[vertex][i]] += primitive.weights[vertex][i];
    }
    glm::u16vec4 joints(0);
    vec4 weights(0);
    for (int i = 0; i < 4; ++i) {
        auto& [joint, weight] = *std::ranges::max_element(byJoint, {}, [](const auto& entry) { return entry.second; });
        joints[i] = joint;
        weights[i] = std::exchange(weight, 0);
    }
    primitive.joints.push_back(joints);
    primitive.weights.push_back(weights / std::max(glm::dot(weights, vec4(1)), 1e-20F));
}

class EdgeSplitter {
public:
    explicit EdgeSplitter(Primitive& primitive) : primitive_(primitive) {}

    void split(CurvedTriangle triangle, std::vector<CurvedTriangle>& parts) {
        if (triangle.due == std::array<bool, 3>{}) {
            parts.push_back(triangle);
            return;
        }
        const auto [vertices, bulges, due] = triangle;
        if (due == std::array{true, true, true}) return quarter(triangle, parts);
        const auto urgency = [&](size_t edge) {
            const std::vector<vec3>& at = primitive_.positions;
            return triangle.due[edge]
                       ? glm::distance(at[triangle.vertices[edge]], at[triangle.vertices[(edge + 1) % 3]])
                       : -1;
        };
        const size_t a = std::ranges::max(std::array<size_t, 3>{0, 1, 2}, {}, urgency), b = (a + 1) % 3,
                     c = (a + 2) % 3;
        const uint32_t middle = middleOf(vertices[a], vertices[b], bulges[a]);
        // A bulge is a quadratic form of its edge, so that of a median follows as its length does by Apollonius.
        const vec3 half = bulges[a] / 4.0F, median = (bulges[b] + bulges[c]) / 2.0F - half;
        split({{vertices[a], middle, vertices[c]}, {half, median, bulges[c]}, {false, false, due[c]}}, parts);
        split({{middle, vertices[b], vertices[c]}, {half, bulges[b], median}, {false, due[b], false}}, parts);
    }

private:
    void quarter(const CurvedTriangle& triangle, std::vector<CurvedTriangle>& parts) {
        CurvedTriangle inner;
        for (size_t i = 0; i < 3; ++i) {
            inner.vertices[i] = middleOf(triangle.vertices[i], triangle.vertices[(i + 1) % 3], triangle.bulges[i]);
            inner.bulges[(i + 1) % 3] = triangle.bulges[i] / 4.0F;
        }
        parts.push_back(inner);
        for (size_t i = 0; i < 3; ++i) {
            const size_t before = (i + 2) % 3;
            parts.push_back({{triangle.vertices[i], inner.vertices[i], inner.vertices[before]},
                             {inner.bulges[(i + 1) % 3], inner.bulges[before], inner.bulges[i]}});
        }
    }

    uint32_t middleOf(uint32_t a, uint32_t b, vec3 bulge) {
        const auto [entry, added] =
            middles_.try_emplace(std::minmax(a, b), static_cast<uint32_t>(primitive_.positions.size()));
        if (!added) return entry->second;
        appendMean(primitive_.positions, a, b);
        primitive_.positions.back() += bulge;
        primitive_.normals.push_back(normalizeOr(primitive_.normals[a] + primitive_.normals[b], primitive_.normals[a]));
        for (std::vector<vec2>& uvs : primitive_.uvs) appendMean(uvs, a, b);
        appendMean(primitive_.colors, a, b);
        appendMean(primitive_.dualQuaternionShares, a, b);
        for (MorphTarget& morph : primitive_.morphs) {
            appendMean(morph.positions, a, b);
            appendMean(morph.normals, a, b);
        }
        if (!primitive_.joints.empty()) appendMeanSkin(primitive_, a, b);
        return entry->second;
    }

    Primitive& primitive_;
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> middles_;
};

}  // namespace

void subdivide(Primitive& primitive, std::span<const vec3> bulges, float tolerance, int rounds) {
    std::vector<CurvedTriangle> triangles;
    for (size_t i = 0; i < bulges.size(); i += 3) {
        const uint32_t* corners = &primitive.indices[i];
        triangles.push_back({{corners[0], corners[1], corners[2]}, {bulges[i], bulges[i + 1], bulges[i + 2]}});
    }
    EdgeSplitter splitter(primitive);
    for (int round = 0; round < rounds; ++round) {
        for (CurvedTriangle triangle : std::exchange(triangles, {})) {
            for (size_t edge = 0; edge < 3; ++edge) triangle.due[edge] = glm::length(triangle.bulges[edge]) > tolerance;
            splitter.split(triangle, triangles);
        }
    }
    primitive.indices.clear();
    for (const CurvedTriangle& triangle : triangles)
        primitive.indices.insert(primitive.indices.end(), triangle.vertices.begin(), triangle.vertices.end());
}

}  // namespace inkpass
