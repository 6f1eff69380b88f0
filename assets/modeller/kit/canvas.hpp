#pragma once

#include <functional>

#include "kit/maths.hpp"

namespace inkpass::modeller {

/// An anti-aliased picture for textures. Coordinates are pixels from the top left.
class Canvas {
public:
    Canvas(int width, int height, Hex background, double alpha = 1);

    /// Lays `color` over each pixel by the coverage, from 0 to 1, at its centre.
    void wash(Hex color, const std::function<double(Vec2)>& coverage);
    void rectangle(Vec2 corner, Vec2 size, Hex color, double rounding = 0);
    void disc(Vec2 centre, double radius, Hex color);
    void line(const Outline& points, double width, Hex color);

    int width() const { return width_; }
    int height() const { return height_; }
    /// sRGB and straight alpha, four bytes a pixel, top row first.
    std::vector<std::uint8_t> bytes() const;

private:
    int width_;
    int height_;
    std::vector<Vec4> pixels_;
};

}  // namespace inkpass::modeller
