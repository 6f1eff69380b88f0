#include "import/materials.hpp"

#include <algorithm>

namespace inkpass {

vec3 tintOfMap(vec3 color) {
    // Maya's black, the grey of 3ds Max, and Blender's before and after version 2.8.
    for (const float unset : {0.0F, 0.588F, 0.64F, 0.8F}) {
        if (largest(glm::abs(color - unset)) < 0.001F) return vec3(1);
    }
    return color;
}

bool hasAlpha(const Image& image) {
    return std::ranges::any_of(image.pixels, [](Rgba8 pixel) { return pixel.a < 255; });
}

void applyOpacityMap(Material& material, const Map& mask) {
    if (!mask.image) return;
    Map& base = material.maps[BaseMap];
    const bool byAlpha = hasAlpha(*mask.image);
    if (mask.image == base.image && !byAlpha) return;
    if (material.alphaMode == AlphaMode::Opaque) material.alphaMode = AlphaMode::CutOut;
    if (mask.image == base.image) return;

    // A flat colour image must not cost a detailed mask its shape.
    const bool colorIsLarger = base.image && base.image->pixels.size() >= mask.image->pixels.size();
    const ivec2 size = colorIsLarger ? base.image->size : mask.image->size;
    const auto fitted = [&](const Image& image) { return image.size == size ? image : resizeImage(image, size); };
    Image merged = base.image ? fitted(*base.image) : Image(size, Rgba8(255));
    const Image opacity = fitted(*mask.image);
    for (size_t i = 0; i < merged.pixels.size(); ++i) {
        const Rgba8 pixel = opacity.pixels[i];
        merged.pixels[i].a = byAlpha ? pixel.a : static_cast<uint8_t>((pixel.r + pixel.g + pixel.b) / 3);
    }
    if (!base.image) base = mask;
    base.image = std::make_shared<const Image>(std::move(merged));
}

void applyOpacity(Material& material, float opacity) {
    material.baseColor.a = std::clamp(opacity, 0.0F, 1.0F);
    if (opacity < 1) material.alphaMode = AlphaMode::Blend;
}

}  // namespace inkpass
