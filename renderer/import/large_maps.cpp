// A map is kept twice: as a texture, and for the processor to pick, stage and trace lines by. Where maps take much
// memory, a small copy serves for the second.
#include <set>

#include "import/guesses.hpp"

namespace inkpass {
namespace {

/// Of single texels, so that it has the colours of the original and no others.
Image decimated(const Image& image) {
    constexpr int kSide = 1024;
    const ivec2 stride = (image.size + kSide - 1) / kSide;
    Image small(image.size / stride);
    for (int y = 0; y < small.size.y; ++y) {
        for (int x = 0; x < small.size.x; ++x)
            small.at(x, y) = image.at(x * stride.x + stride.x / 2, y * stride.y + stride.y / 2);
    }
    return small;
}

}  // namespace

void keepLargeMapsOnce(Model& model, const ImportJob& job) {
    constexpr size_t kMostPixelsKeptTwice = size_t{8} * 4096 * 4096;
    std::map<SharedImage, std::vector<Map*>> uses;
    std::set<SharedImage> withHoles;  // which rays and lines must find exactly
    for (Material& material : model.materials) {
        for (Map& map : material.maps) {
            if (map.image) uses[map.image].push_back(&map);
        }
        if (material.alphaMode != AlphaMode::Opaque) withHoles.insert(material.maps[BaseMap].image);
    }
    size_t pixels = 0;
    for (const auto& [image, maps] : uses) pixels += image->pixels.size();
    if (pixels <= kMostPixelsKeptTwice) return;
    for (const auto& [image, maps] : uses) {
        std::string file = job.resolver.takeFileOf(image);
        if (file.empty() || withHoles.contains(image)) continue;
        const auto small = std::make_shared<const Image>(decimated(*image));
        const auto large = std::make_shared<const LargeImage>(image, std::move(file));
        for (Map* map : maps) {
            map->image = small;
            map->large = large;
        }
    }
}

}  // namespace inkpass
