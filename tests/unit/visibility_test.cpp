// Parts that a clip shows and hides.
#include <gmock/gmock.h>

#include "export/glb/glb.hpp"
#include "export/sprites/sprite_plan.hpp"
#include "import/import.hpp"
#include "scene/edit/by_name.hpp"
#include "scene/geometry/raycast.hpp"
#include "support/scratch.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

/// A cube at x = -2 for a second, and then for another one at x = 2, which is skinned.
Document swappingCubes() {
    Model model = *modelOf({cubeShape()});
    Primitive& bound = model.meshes.emplace_back(model.meshes.front()).primitives.front();
    bound.joints.resize(bound.positions.size(), glm::u16vec4(0));
    bound.weights.resize(bound.positions.size(), {1, 0, 0, 0});
    model.nodes = {{.name = "early", .translation = {-2, 0, 0}, .mesh = 0},
                   {.name = "late", .mesh = 1, .skin = 0, .visible = false},
                   {.name = "bone", .translation = {2, 0, 0}}};
    model.skins = {{{2}, {mat4(1)}}};
    const auto keys = [](int node, float first) {
        return Channel{node, Channel::Property::Visibility, Channel::Interpolation::Step, {0, 1}, {first, 1 - first}};
    };
    model.clips = {{"swap", 2, {keys(0, 1), keys(1, 0)}}};
    return documentOf({{.name = "cubes", .model = std::make_shared<Model>(model)}});
}

/// Whether rays meet the early cube, and the late one.
std::pair<bool, bool> cubesMet(const PosedScene& posed) {
    Raycaster rays(posed);
    return {rays.cast({{-2, 0.3F, 5}}).has_value(), rays.cast({{2, 0.3F, 5}}).has_value()};
}

TEST(VisibilityKeys, DecideWhatIsMetAndCastsShadowsButLeaveTheBoundsAlone) {
    const Scene scene = swappingCubes().scene;
    PosedScene posed;
    for (const double time : {0.5, 1.5, 2.5}) {
        posed.update(scene.objects, time);
        const bool late = time == 1.5;
        EXPECT_EQ(cubesMet(posed), std::pair(!late, late));
        EXPECT_EQ(posed.castsShadow(posed.instances()[1]), late);
        EXPECT_EQ(posed.bounds().size().x, 6);
    }
    EXPECT_EQ(posed.subjectBounds().size().x, 6);
}

TEST(VisibilityKeys, GiveWayToTheUser) {
    Scene scene = swappingCubes().scene;
    setHiddenByName(scene, "late", true, {});
    EXPECT_EQ(cubesMet({scene.objects, 1.5}), std::pair(false, false));
    setHiddenByName(scene, "late", false, {});
    EXPECT_EQ(cubesMet({scene.objects, 0.5}), std::pair(true, false));
    setHiddenByName(scene, "late", false, {});
    EXPECT_EQ(cubesMet({scene.objects, 0.5}), std::pair(true, true));
}

TEST(VisibilityKeys, AreExportedAsSteps) {
    const Document document = swappingCubes();
    const Scratch scratch;
    Warnings warnings;
    const std::string glb = exporting::encodeGlb(document, {document.scene.objects, 0}, 1);
    const std::vector<Object> objects{
        {.model = std::make_shared<Model>(importModel(scratch.write("a.glb", glb), warnings))}};
    EXPECT_EQ(cubesMet({objects, 0.99}), std::pair(true, false));
    EXPECT_EQ(cubesMet({objects, 1}), std::pair(false, true));
}

TEST(VisibilityKeys, MakeALoopOfSprites) {
    const sprites::SpritePlan plan =
        sprites::planSprites(swappingCubes(), {.directions = 1, .fps = 1, .inPlace = true}, sourceFolder() / "shaders");
    EXPECT_THAT(plan.sprites, testing::SizeIs(2));
    EXPECT_EQ(plan.reach.size().x, 6);
}

}  // namespace
}  // namespace inkpass::test
