#include "render/canvas.hpp"
#include "scene/edit/by_name.hpp"

namespace inkpass::test {
namespace {

/// One object of two parts: a wall, and a block before it.
Document wallAndBlock() {
    Model model = *modelOf({cubeShape()}, {{.name = "stone"}});
    model.nodes = {{.name = "wall", .translation = {0, 0, -1}, .scale = {2, 1.5F, 0.1F}, .mesh = 0},
                   {.name = "block", .translation = {0.5F, 0, 0}, .scale = vec3(0.4F), .mesh = 0}};
    return documentOf({{.name = "both", .model = std::make_shared<const Model>(model)}});
}

TEST(DrawnParts, AHiddenOneLeavesNeitherItselfNorItsShadow) {
    Document hidden = wallAndBlock(), wallAlone = hidden;
    const FloatImage whole = draw(hidden);
    setHiddenByName(hidden.scene, "block", true, {});
    wallAlone.scene.objects.edit()[0].part = 0;
    EXPECT_GT(countDifferent(draw(hidden), whole), 100);
    EXPECT_EQ(countDifferent(draw(hidden), draw(wallAlone)), 0);
}

TEST(DrawnParts, PaintStaysWhereItWasWhenOneIsHiddenAndShown) {
    Document document = wallAndBlock();
    const vec3 behindBlock(0.6F, 0, -0.9F), inTheOpen(-0.3F, 0, -0.9F);
    const Stroke stroke{.points = {inTheOpen, behindBlock}, .from = {{0, 0, 5}}, .radius = 0.15F};
    const auto paintAt = [&](vec3 point) { return pixelAt(draw(document, View::Paint), document, point).g; };
    document.scene.strokes.edit().emplace_back(stroke);
    setHiddenByName(document.scene, "block", true, {});
    EXPECT_GT(paintAt(inTheOpen), 0.9F);
    EXPECT_EQ(paintAt(behindBlock), 0);
    document.scene.strokes.edit().emplace_back(stroke);
    EXPECT_GT(paintAt(behindBlock), 0.9F);
}

TEST(DrawnParts, AMarkOnAPartOrAMaterialCountsLikeOneOnAnObject) {
    for (const std::string shape : {"sphere", "mesh"}) {
        Document byObject = wallAndBlock();
        addPass(byObject, "imprint", "shape = '" + shape + "'");
        addPass(byObject, "posterize", "only = 'marked'");
        Document byMaterial = byObject, byPart = byObject, apart = byObject;
        byObject.scene.objects.edit()[0].imprint = true;
        setMaterialByName(byMaterial.scene, "stone", "marked", "true", {});
        EXPECT_EQ(countDifferent(draw(byMaterial), draw(byObject)), 0) << shape;

        std::vector<Object>& objects = apart.scene.objects.edit();
        objects.push_back(byPart.scene.objects->front());
        objects[0].part = 0;
        objects[1].part = 1;
        objects[1].imprint = true;
        setMaterialByName(byPart.scene, "block", "marked", "true", {});
        setMaterialByName(byObject.scene, "wall", "marked", "false", {});
        EXPECT_GT(countDifferent(draw(byPart), draw(byMaterial)), 100) << shape;
        EXPECT_EQ(countDifferent(draw(byPart), draw(apart)), 0) << shape;
        EXPECT_EQ(countDifferent(draw(byObject), draw(apart)), 0) << shape;
    }
}

TEST(DrawnParts, BlendedMaterialsGoByTheirDrawOrderBeforeTheirDepth) {
    const auto sheet = [](vec3 color, float z, int order) {
        const Material material{.baseColor = vec4(color, 0.8F),
                                .alphaMode = AlphaMode::Blend,
                                .solidAlpha = 2,
                                .unlit = true,
                                .drawOrder = order};
        return Object{.model = modelOf({squareShape()}, {material}), .placement = {{0, 0, z}}};
    };
    for (const int order : {0, 1}) {
        const Document document = documentOf({sheet({1, 0, 0}, 0, order), sheet({0, 0, 1}, 1, 0)});
        const vec4 color = pixelAt(draw(document), document, vec3(0));
        EXPECT_EQ(color.r > color.b, order == 1);
    }
}

}  // namespace
}  // namespace inkpass::test
