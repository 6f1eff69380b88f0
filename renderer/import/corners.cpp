#include "import/corners.hpp"

#include <algorithm>

#include "core/color.hpp"

namespace inkpass {

Primitive CornerJoiner::join(std::span<const FaceCorner> corners, int material, bool withUvs) {
    Primitive primitive{.material = material};
    set_.clear();
    reserveLarge(primitive.indices, corners.size());
    for (const FaceCorner& corner : corners) primitive.indices.push_back(set_.insert(corner));
    const std::vector<FaceCorner>& keys = set_.keys();
    const auto gather = [&](auto& list, const auto& valueOf) {
        reserveLarge(list, keys.size());
        for (const FaceCorner& key : keys) list.push_back(valueOf(key));
    };
    const auto share = [&](auto& list, const auto& values) {
        if (!values.empty()) gather(list, [&](const FaceCorner& key) { return values[key.position]; });
    };
    share(primitive.positions, vertices_.positions);
    share(primitive.normals, vertices_.normals);
    if (withUvs) gather(primitive.uvs[BaseMap], [](const FaceCorner& key) { return key.uv; });
    if (std::ranges::all_of(keys, [](const FaceCorner& key) { return key.color == Rgba8(255); })) {
        share(primitive.colors, vertices_.colors);
    } else {
        gather(primitive.colors, [](const FaceCorner& key) { return opaqueLinear(key.color); });
    }
    return primitive;
}

vec4 opaqueLinear(Rgba8 color) {
    static const auto table = [] {
        std::array<float, 256> linear{};
        for (size_t i = 0; i < linear.size(); ++i) linear[i] = srgbToLinear(static_cast<float>(i) / 255);
        return linear;
    }();
    return {table[color.r], table[color.g], table[color.b], 1};
}

std::vector<vec3> positionsFrom(dvec3 origin, std::span<const dvec3> points) {
    std::vector<vec3> positions;
    reserveLarge(positions, points.size());
    for (const dvec3& point : points) positions.emplace_back(point - origin);
    return positions;
}

}  // namespace inkpass
