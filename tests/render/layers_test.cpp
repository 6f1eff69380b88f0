// Layers, which must add up to the picture, and the paint and the tints that a set is dressed with.
#include "image/layers.hpp"

#include "document/document_file.hpp"
#include "frame/layer_painter.hpp"
#include "image/difference.hpp"
#include "render/canvas.hpp"
#include "scene/parts.hpp"

namespace inkpass::test {
namespace {

Document ballOnGround(const std::string& look) {
    Document document = documentOf({objectOf(ballShape(), {}, {0.8F, 0.2F, 0.1F}),
                                    objectOf(cubeShape(), {{1.6F, -0.6F, 0}, {0, 30, 0}, vec3(0.4F)}, vec3(0))});
    document.camera.eye = {1, 2, 6};
    document.scene.ground = Ground{-1};
    document.scene.strokes.edit().emplace_back(Stroke{.points = {{0, 0, 1}}, .radius = 0.3F});
    document.look = findLook(look, library());
    return document;
}

LayeredPicture layersOf(const Document& document) {
    Renderer renderer(pipeline(), plan::Storage::Shared);
    LayerPainter painter(renderer, document, {{320, 240}, 2}, library().data());
    while (painter.step()) {
    }
    return painter.picture();
}

ImageDifference errorOfSum(const LayeredPicture& picture, const std::string& leftOut = "") {
    Image sum(picture.merged.size);
    for (const Layer& layer : picture.layers) {
        if (layer.visible && layer.name != leftOut) composite(sum, layer);
    }
    return measureDifference(valuesOf(picture.merged), valuesOf(sum));
}

const Image& layerCalled(const LayeredPicture& picture, const std::string& name) {
    return picture.layers.at(std::ranges::find(picture.layers, name, &Layer::name) - picture.layers.begin()).image;
}

class LayersOf : public testing::TestWithParam<const char*> {};

TEST_P(LayersOf, AddUpToThePictureOnAnyBackdrop) {
    Document document = ballOnGround(GetParam());
    for (const bool transparent : {false, true}) {
        document.scene.sky.transparent = transparent;
        const LayeredPicture picture = layersOf(document);
        Renderer renderer(pipeline());
        renderer.render(document, {picture.merged.size, 2});
        EXPECT_TRUE(picture.merged == renderer.image());
        EXPECT_LT(errorOfSum(picture).mean, 0.2 / 255);
        EXPECT_LT(errorOfSum(picture).largest, 1.5 / 255);
        EXPECT_GT(errorOfSum(picture, "Lines").largest, 0.2);
    }
}

INSTANTIATE_TEST_SUITE_P(Looks, LayersOf, testing::Values("comic", "watercolor", "pixel", "toon"));

TEST(Layers, LinesAreAloneAndWholeEvenOverBlackAndAUsersPassHasItsOwn) {
    Document document = ballOnGround("none");
    addPass(document, "ink", "width = 12");
    document.look.chain.push_back(library().entry(std::make_shared<const Pass>(
        parseEffect("// @layer(Red bar)\nvec4 effect(ivec2 p) { return p.x < 9 ? vec4(1, 0, 0, 1) : colorAt(p); }",
                    "bar", "bar"))));
    const LayeredPicture picture = layersOf(document);
    std::vector<std::string> names;
    for (const Layer& layer : picture.layers) names.push_back(layer.name + (layer.visible ? "" : " (hidden)"));
    std::erase(names, "Light");
    EXPECT_THAT(names, testing::ElementsAre("Backdrop", "Flat color", "Shade", "Paint", "Lines", "Red bar",
                                            "Depth (hidden)", "Materials (hidden)", "Parts (hidden)"));
    const Image &lines = layerCalled(picture, "Lines"), &parts = layerCalled(picture, "Parts"),
                &flat = layerCalled(picture, "Flat color");
    EXPECT_EQ(lines.at(160, 120).a + lines.at(5, 5).a + flat.at(5, 5).a + parts.at(5, 5).a, 0);
    EXPECT_EQ(flat.at(140, 100), flat.at(180, 140));
    EXPECT_EQ(layerCalled(picture, "Red bar").at(5, 5), Rgba8(255, 0, 0, 255));
    const auto inked = [](const Image& image) {
        return std::ranges::count_if(image.pixels, [](Rgba8 pixel) { return pixel.a > 128; });
    };
    document.scene.objects.edit()[1].model = modelOf({cubeShape()});
    EXPECT_GT(inked(lines), 0.95 * static_cast<double>(inked(layerCalled(layersOf(document), "Lines"))));
    EXPECT_NE(parts.at(160, 120), parts.at(245, 160));
}

TEST(Dressing, LitPaintTakesTheLightAndATintKeepsThePattern) {
    Document document = documentOf({objectOf(ballShape())});
    document.scene.strokes.edit().emplace_back(Stroke{.points = {{0, 0, 1}}, .radius = 1.3F});
    const auto contrast = [&] {
        const FloatImage picture = draw(document);
        const vec4 lit = pixelAt(picture, document, {-0.4F, 0.4F, 0.82F}),
                   shaded = pixelAt(picture, document, {0.5F, -0.5F, 0.7F});
        EXPECT_LT(lit.r + shaded.r, 0.1 * lit.g);
        return lit.g / shaded.g;
    };
    EXPECT_NEAR(contrast(), 1, 0.02);
    set(document, "stroke.1.lit=true");
    EXPECT_GT(contrast(), 1.3);

    Primitive square = squareShape();
    for (const vec3 corner : square.positions) square.colors.emplace_back(vec3(corner.x / 2 + 0.5F), 1);
    document = documentOf({objectOf(square, {}, vec3(1))});
    set(document, "surface.shading=unlit");
    const FloatImage plain = draw(document);
    setMaterialSettings(document.scene, materialKey(*document.scene.objects->front().model, 0),
                        {.tint = vec3(1, 0.5F, 0)});
    for (const float x : {-0.6F, 0.6F})
        EXPECT_LT(glm::distance(pixelAt(draw(document), document, {x, 0, 0}),
                                pixelAt(plain, document, {x, 0, 0}) * vec4(1, 0.5F, 0, 1)),
                  0.01);
}

}  // namespace
}  // namespace inkpass::test
