#pragma once

// A picture in layers, which blend as painting programs blend them: in sRGB, with eight bits.

#include <string>

#include "image/image.hpp"

namespace inkpass {

struct Layer {
    enum class Blend { Normal, Multiply };

    std::string name;
    Image image;
    Blend blend = Blend::Normal;
    bool visible = true;
};

struct LayeredPicture {
    std::vector<Layer> layers;  ///< from the bottom up
    Image merged;
    float dpi = 0;
};

/// Lays a layer over `sum`.
void composite(Image& sum, const Layer& layer);

/// The layer that takes `sum` to `goal`, and is as clear as it can be. Where `guide` has ink, the layer has about as
/// much, even if that does not show against `sum`. It cannot make a pixel clearer than it is.
Image peelNormal(const Image& sum, const Image& goal, const Image& guide = {});

/// The layer that, multiplied, darkens `sum` to `goal` wherever that is darker.
Image peelMultiply(const Image& sum, const Image& goal);

/// Layers cannot recolour a pixel that is partly clear without covering it more. Where `sum` is therefore not the
/// merged picture, gives the whole pixel to the layer that has most of it.
void mendClearPixels(LayeredPicture& picture, const Image& sum);

/// `picture` with `guess` wherever `holes` is not clear, its colours shifted so that it meets the picture round each
/// hole.
Image fillHoles(const Image& picture, const Image& holes, const Image& guess);

/// Photoshop's format, and OpenRaster.
std::string encodePsd(const LayeredPicture& picture);
std::string encodeOra(const LayeredPicture& picture);

}  // namespace inkpass
