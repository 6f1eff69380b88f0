// Exporters mark as blended whatever has an alpha channel: whole opaque models, hair and leaves, and real glass.
#include <algorithm>

#include "import/alpha_census.hpp"
#include "import/guesses.hpp"

namespace inkpass {
namespace {

constexpr float kNearlyOpaque = 0.9F;

AlphaCensus censusOf(const Material& material, const std::vector<const Primitive*>& primitives) {
    const Map& map = material.maps[BaseMap];
    AlphaCensus census = map.image ? takeAlphaCensus(primitives, map) : AlphaCensus{};
    if (map.image && census.total() == 0) {  // triangles that cover no texel, as those on a palette do
        for (size_t i = 0; i < map.image->pixels.size(); i += 7) census.add(map.image->pixels[i]);
    }
    if (census.partial + census.clear > 0) return census;
    AlphaCensus vertices;
    for (const Primitive* primitive : primitives) {
        for (const vec4& color : primitive->colors) vertices.add(Rgba8(color * 255.0F));
    }
    return vertices;
}

}  // namespace

void classifyBlends(Model& model, const Progress& progress) {
    for (const auto& [index, primitives] : usersOfMaterials(model)) {
        Material& material = model.materials[index];
        if (material.alphaMode != AlphaMode::Blend) continue;
        progress.report(1);
        const AlphaCensus census = censusOf(material, primitives);
        const double total = census.total();
        // Cards are holes and body with a soft outline between; a glow or a painted shadow is mostly outline.
        const bool fades = census.clear > 0.05 * total && census.clear < total;
        const bool cards = fades && census.solid > 0.02 * total && census.solid > 0.2 * census.partial;
        material.solidAlpha = material.baseColor.a < kNearlyOpaque ? 2
                              : census.solid == total              ? 0
                              : cards                              ? 0.5F * material.baseColor.a
                                                                   : kNearlyOpaque;
        material.glass = !fades && material.solidAlpha > 0 && material.emissive == vec3(0);
    }
}

}  // namespace inkpass
