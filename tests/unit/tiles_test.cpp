// Cutting a picture into tiles, and writing it band by band.
#include "plan/tiles.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "image/large_image.hpp"
#include "image/png.hpp"

namespace inkpass::test {
namespace {

Image gradient(ivec2 size, int firstRow = 0) {
    Image image(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) image.at(x, y) = Rgba8(x * 7, (y + firstRow) * 5, x * (y + firstRow), 255 - x);
    }
    return image;
}

RC_GTEST_PROP(Tiles, CoverThePictureOnceAndHoldTheirMargins, ()) {
    const ivec2 size(*rc::gen::inRange(200, 900), *rc::gen::inRange(200, 900));
    const int margin = *rc::gen::inRange(0, 40);
    const plan::Plan whole{.targets = {{.size = size, .slot = 0}}, .draws = {{.margin = margin}}, .size = size};
    const std::vector<plan::Tile> tiles = plan::tilesOf(whole, 50'000, 150);
    RC_ASSERT(tiles.size() > 1U);
    Raster<int> covered(size);
    for (const auto& [kept, window] : tiles) {
        const Rect needed = kept.grown(margin).within({.high = size});
        RC_ASSERT(needed.within(window) == needed && window.within({.high = size}) == window);
        RC_ASSERT(window.size() == tiles.front().window.size() && std::max(window.size().x, window.size().y) <= 150);
        RC_ASSERT(window.low % 4 == ivec2(0) && kept.low % 4 == ivec2(0));
        for (int y = kept.low.y; y < kept.high.y; ++y) {
            for (int x = kept.low.x; x < kept.high.x; ++x) ++covered.at(x, y);
        }
    }
    RC_ASSERT(covered == Raster<int>(size, 1));
}

TEST(PngWriter, JoinsBandsIntoOneFileWithItsNote) {
    PngWriter writer({.size = {31, 40}, .note = "a note"});
    std::string file = writer.add(gradient({31, 13}));
    file += writer.add(gradient({31, 1}, 13));
    file += writer.add(gradient({31, 26}, 14));
    EXPECT_TRUE(decodeImage(file, {}) == gradient({31, 40}));
    EXPECT_EQ(readPngNote(file, {}), "a note");
}

TEST(LargeImage, LetsGoOfItsPixelsAndDecodesThemAnew) {
    auto pixels = std::make_shared<const Image>(gradient({8, 8}));
    const std::weak_ptr<const Image> watched = pixels;
    const LargeImage large(std::move(pixels), encodePng(gradient({8, 8})));
    EXPECT_FALSE(watched.expired());
    EXPECT_TRUE(*large.take() == gradient({8, 8}));
    EXPECT_TRUE(watched.expired());
    EXPECT_TRUE(*large.take() == gradient({8, 8}));
}

}  // namespace
}  // namespace inkpass::test
