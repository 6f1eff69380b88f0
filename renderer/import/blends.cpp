// Exporters mark as blended whatever has an alpha channel: whole opaque models, hair and leaves, and real glass.

#include "import/alpha_histogram.hpp"
#include "import/guesses.hpp"

namespace inkpass {
namespace {

constexpr float kNearlyOpaque = 0.9F;

AlphaHistogram blendHistogramOf(const Material& material, const std::vector<const Primitive*>& primitives) {
    const Map& map = material.maps[BaseMap];
    AlphaHistogram histogram = map.image ? alphaHistogramOf(primitives, map) : AlphaHistogram{};
    if (map.image && histogram.total() == 0) {  // triangles that cover no texel, as those on a palette do
        for (size_t i = 0; i < map.image->pixels.size(); i += 7) histogram.add(map.image->pixels[i]);
    }
    if (histogram.partial + histogram.clear > 0) return histogram;
    AlphaHistogram vertices;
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
        const AlphaHistogram histogram = blendHistogramOf(material, primitives);
        const double total = histogram.total();
        // Hair and leaf cards are clear or opaque but for a soft edge; a glow or a painted shadow is mostly
        // translucent.
        const bool fades = histogram.clear > 0.05 * total && histogram.clear < total;
        const bool cards = fades && histogram.solid > 0.02 * total && histogram.solid > 0.2 * histogram.partial;
        material.solidAlpha = material.baseColor.a < kNearlyOpaque ? 2
                              : histogram.solid == total           ? 0
                              : cards                              ? 0.5F * material.baseColor.a
                                                                   : kNearlyOpaque;
        material.glass = !fades && material.solidAlpha > 0 && material.emissive == vec3(0);
    }
}

}  // namespace inkpass
