#include "import/fixtures.hpp"
#include "import/guesses.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

/// A blended square whose map has that alpha at each distance from its middle, from 0 to 1 at an edge.
Material classified(const std::function<float(float)>& alphaAt, float factor = 1) {
    Image image({64, 64});
    for (int i = 0; i < 64 * 64; ++i)
        image.pixels[i].a =
            static_cast<uint8_t>(255 * std::clamp(alphaAt(glm::length(vec2(i % 64, i / 64) - 31.5F) / 32), 0.0F, 1.0F));
    Material material{.baseColor = {1, 1, 1, factor}, .alphaMode = AlphaMode::Blend};
    material.maps[BaseMap].image = std::make_shared<Image>(image);
    Model model = *modelOf({squareShape()}, {material});
    classifyBlends(model, {});
    return model.materials.front();
}

TEST(Blends, AreToldApartByTheAlphaThatTheirTrianglesCover) {
    const auto kind = [](const Material& material) { return std::pair(material.solidAlpha, material.glass); };
    EXPECT_EQ(kind(classified([](float) { return 1.0F; })), std::pair(0.0F, false)) << "opaque all over";
    EXPECT_EQ(kind(classified([](float r) { return 6 - 7 * r; })), std::pair(0.5F, false)) << "a leaf";
    EXPECT_EQ(kind(classified([](float r) { return 1 - r; })), std::pair(0.9F, false)) << "a painted shadow";
    EXPECT_EQ(kind(classified([](float r) { return r < 0.5F ? 0.3F : 1.0F; })), std::pair(0.9F, true))
        << "a lens in a body";
    EXPECT_EQ(kind(classified([](float) { return 1.0F; }, 0.3F)), std::pair(2.0F, true)) << "a pane";
}

}  // namespace
}  // namespace inkpass::test
