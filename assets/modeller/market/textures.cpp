#include <array>

#include "kit/random.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

/// Draws a rounded stone, and again one picture to the left so that the texture repeats without a seam.
void layStone(Canvas& canvas, Vec2 corner, Vec2 size, Hex color, double rounding) {
    canvas.rectangle(corner, size, color, rounding);
    if (corner.x + size.x > canvas.width()) canvas.rectangle(corner - Vec2(canvas.width(), 0), size, color, rounding);
}

/// Level courses of stones, `count` of them across and down, cut to random lengths.
Canvas courses(int pixels, glm::ivec2 count, Hex joint, const std::vector<Hex>& tones, double rounding) {
    Canvas canvas(pixels, pixels, joint);
    Random random(11);
    const Vec2 cell = Vec2(pixels) / Vec2(count);
    for (int row = 0; row < count.y; ++row) {
        const double start = (row % 2 * 0.5 + random.between(0, 0.25)) * cell.x;
        double left = start;
        for (int column = 1; column <= count.x; ++column) {
            const double right = start + (column + (column < count.x ? random.around(0.24) : 0)) * cell.x;
            const double gap = random.between(1, 2);
            layStone(canvas, Vec2(left, row * cell.y) + gap, Vec2(right - left, cell.y) - 2 * gap, random.pick(tones),
                     rounding);
            left = right;
        }
    }
    return canvas;
}

/// Two rows of round-ended tiles, in greys for a material to tint.
Canvas roofTiles() {
    Canvas canvas(256, 64, 0xc4c4c4);
    Random random(3);
    const std::array<Hex, 4> tones{0xffffff, 0xf2f2f2, 0xe6e6e6, 0xf8f8f8};
    for (const int row : {1, 0}) {
        for (int column = 0; column < 8; ++column) {
            const Vec2 corner(column * 32 + row * 16, row * 32 - 20);
            layStone(canvas, corner, {32, 53}, 0xc4c4c4, 14);
            layStone(canvas, corner + Vec2(1, 0), {30, 50}, random.pick(tones), 13);
        }
    }
    return canvas;
}

}  // namespace

void drawTextures(Scene& scene) {
    scene.textures.emplace("market-cobbles", courses(512, {11, 14}, 0xa8927c,
                                                     {0xc6b096, 0xc0a990, 0xccb79c, 0xbba692, 0xc8ad90, 0xbfae9a}, 13));
    scene.textures.emplace("market-masonry", courses(256, {4, 7}, 0xd2ccc6, {0xffffff, 0xf4f0ec, 0xeae6e4}, 7));
    scene.textures.emplace("market-tiles", roofTiles());
}

}  // namespace inkpass::modeller::market
