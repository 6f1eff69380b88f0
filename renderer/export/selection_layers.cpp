#include "export/selection_layers.hpp"

#include "lines/visibility.hpp"
#include "scene/parts.hpp"

namespace inkpass {
namespace {

/// Gives each thing a colour of its own, far from those of the things just before it.
template <typename Key>
class Swatches {
public:
    Rgba8 of(const Key& key) {
        // An odd factor permutes the 24-bit numbers, so no two are alike.
        const auto code = static_cast<uint32_t>((colors_.size() + 1) * 0x9e5fb7U + 0x204080U);
        return colors_.try_emplace(key, code >> 16 & 255, code >> 8 & 255, code & 255, 255).first->second;
    }

private:
    std::map<Key, Rgba8> colors_;
};

}  // namespace

std::vector<Layer> selectionLayers(const Document& document, ivec2 size, const Progress& progress) {
    const PosedScene posed(document.scene.objects, document.time);
    const lines::ViewGeometry geometry(document.scene, document.look.surface,
                                       project(document.camera, Shot{size}.aspect(), posed.bounds()), posed, size,
                                       Entry::Only::All, true);
    const lines::Visibility visibility(geometry, 1, progress, true);

    Swatches<const Instance*> ofParts;
    Swatches<MaterialKey> ofMaterials;
    std::vector<std::pair<Rgba8, Rgba8>> swatches;
    swatches.reserve(geometry.surfaces.size());
    for (const lines::Surface& surface : geometry.surfaces)
        swatches.emplace_back(ofParts.of(surface.instance),
                              ofMaterials.of(materialKey(*surface.instance->model, surface.primitive->material)));
    const auto eachSeen = [&](const auto& visit) {
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x) {
                const lines::Visibility::Cell& cell = visibility.at(ivec2((vec2(x, y) + 0.5F) / visibility.cellSize()));
                if (cell.triangle != lines::Visibility::kSky) visit(x, y, cell);
            }
        }
    };
    float nearest = kInfinity, farthest = -kInfinity;
    eachSeen([&](int, int, const lines::Visibility::Cell& cell) {
        nearest = std::min(nearest, cell.depth);
        farthest = std::max(farthest, cell.depth);
    });
    Image parts(size), materials(size), depth(size, {0, 0, 0, 255});
    eachSeen([&](int x, int y, const lines::Visibility::Cell& cell) {
        std::tie(parts.at(x, y), materials.at(x, y)) = swatches[geometry.triangles[cell.triangle].surface];
        depth.at(x, y) = {vec3(255.5F - 247 * (cell.depth - nearest) / std::max(farthest - nearest, 1e-20F)), 255};
    });
    return {{"Depth", std::move(depth), Layer::Blend::Normal, false},
            {"Materials", std::move(materials), Layer::Blend::Normal, false},
            {"Parts", std::move(parts), Layer::Blend::Normal, false}};
}

}  // namespace inkpass
