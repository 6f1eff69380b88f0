// Selecting, hiding and restyling parts, and moving things by their handles.
#include "scene/parts.hpp"
#include "document/document_file.hpp"
#include "support/puppet.hpp"
#include "support/shapes.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

class Directing : public Seat {
protected:
    Directing() {
        writePuppet(scratch, folder / "knight.gltf", knightLimbs());
        write("stage.toml", R"(format = 1
            look = "toon"
            object = [{ name = "knight", model = "knight.gltf" }]
            camera = [{ eye = [1.5, 2.5, 7], target = [0, 0.8, 0] }, { name = "side", eye = [-1.5, 2.2, 0], target = [0, 1, 0] }]
            light = [{ kind = "sun" }, { kind = "spot", position = [1.2, 2.2, 1] }]
            emitter = [{ name = "torch", position = [-1.2, -0.4, 1], start = 9 }])");
    }

    /// Where the screen shows a point of the world.
    [[nodiscard]] ivec2 onScreen(vec3 point) const {
        const vec2 size(spot("picture").size);
        const Projection projection = project({.eye = {1.5F, 2.5F, 7}, .target = {0, 0.8F, 0}}, size.x / size.y, {});
        const vec4 clip = projection.projection * projection.view * vec4(point, 1);
        return inPicture(vec2(clip.x, -clip.y) / clip.w * 0.5F + 0.5F);
    }
    void pull(const std::string& control, ivec2 by) {
        const ivec2 from = spot(control).middle();
        drag({from, from + by / 2, from + by});
    }
    /// The scene as it is now, read from a capture.
    Scene captured() {
        press("F12");
        const std::string notice = fact("notice");
        ModelStore models;
        return openDocument(notice.substr(notice.find(' ') + 1), library(), models).document.scene;
    }
    static int countOutline(const Image& image) {
        return static_cast<int>(std::ranges::count_if(image.pixels, [](Rgba8 pixel) {
            return pixel.r == 255 && std::abs(pixel.g - 158) < 2 && std::abs(pixel.b - 41) < 2;
        }));
    }

    const Words paused{"stage.toml", "--time", "0.5"};
    static constexpr vec3 kHead{0, 1.75F, 0.33F}, kShield{0.9F, 1.2F, 0.04F};
};

TEST_F(Directing, AClickSelectsAPartAndLightsItsOutlineWhichNoCaptureHas) {
    start(paused);
    const std::string scenes = fact("scenes");
    click(onScreen(kShield));
    EXPECT_EQ(fact("selection/name"), "Round_Shield");
    EXPECT_EQ(fact("scenes"), scenes) << "selecting redraws no scene";
    const int small = countOutline(shown());
    click(onScreen(kHead));
    EXPECT_GT(small, 50);
    EXPECT_GT(countOutline(shown()), small);
    click("selection/Edit");
    EXPECT_TRUE(shows("scene/tree/Knight_Head/Select") && shows("marker/Lamp 1") && shows("handle/arrow x"));
    EXPECT_TRUE(readImage(capture()) == rendered(paused));
    click("Look");
    EXPECT_TRUE(shown() == rendered(paused));
}

TEST_F(Directing, PartsAreHiddenAndIsolatedByMouseAndByKey) {
    start(paused);
    click(onScreen(kShield));
    click("selection/Hide");
    click(onScreen(kHead));
    press("h");
    const Words two = paused + Words{"--hide", "Round_Shield", "--hide", "Knight_Head"};
    EXPECT_TRUE(readImage(capture()) == rendered(two));

    click("Scene");
    click("scene/Search");
    type("body");
    EXPECT_FALSE(shows("scene/tree/Knight_Cape/Select"));
    click("scene/tree/Knight_Body/Select");
    click("selection/Isolate");
    EXPECT_TRUE(readImage(capture()) == rendered(paused + Words{"--hide", "*", "--show", "Knight_Body"}));
    press("shift+h");
    EXPECT_TRUE(readImage(capture()) == rendered(two));
    click("scene/tree/Knight_Body/Hide");
    press("alt+h");
    EXPECT_TRUE(readImage(capture()) == rendered(paused));
    press("ctrl+z");
    EXPECT_TRUE(readImage(capture()) == rendered(two + Words{"--hide", "Knight_Body"}));
}

TEST_F(Directing, SettingsGoToThePartOrItsMaterialAndEachCanBeTakenBack) {
    start(paused);
    click(onScreen(kHead));
    click("selection/Edit");
    const ivec2 divider = spot("scene/Divider").middle();
    drag({divider, divider - ivec2(0, 100), divider - ivec2(0, 200)});
    click("scene/surface/None");
    click("scene/surface/Marked");
    click("scene/surface/Its material");
    EXPECT_EQ(fact("selection/name"), "atlas");
    click("scene/surface/Opacity", 3);
    type("0.5");
    click("scene/surface/This part");
    EXPECT_FALSE(shows("scene/surface/Reset Opacity"));
    click("scene/surface/Reset Marked");
    const Scene scene = captured();
    EXPECT_EQ(settingsOfPart(scene.objects->front(), "Knight_Head"),
              MaterialSettings{.lines = MaterialSettings::Lines::None});
    EXPECT_EQ(settingsOfMaterial(scene, materialKey(*scene.objects->front().model, 0)),
              MaterialSettings{.opacity = 0.5F});
}

TEST_F(Directing, HandlesMoveTurnAndScaleWithOneUndoStepADrag) {
    start(paused);
    click(onScreen(kHead));
    const auto placement = [&] { return captured().objects->front().placement; };
    const ivec2 grip = spot("handle/arrow x").middle();
    pull("handle/arrow x", {60, 5});
    const Placement moved = placement();
    EXPECT_TRUE(moved.position.x > 0.3F && moved.position.y == 0 && moved.position.z == 0);
    EXPECT_NEAR(spot("handle/arrow x").middle().x, grip.x + 60, 4);

    click("selection/Snap");
    press("t");
    pull("handle/ring y", {50, 0});
    click("selection/Scale");
    pull("handle/grow", {30, -20});
    const Placement all = placement();
    EXPECT_TRUE(all.rotation.y > 0 && std::fmod(all.rotation.y, 15.0F) == 0) << all.rotation.y;
    EXPECT_EQ(all.scale, vec3(1.5F));
    EXPECT_EQ(all.position, moved.position);
    press("ctrl+z");
    press("ctrl+z");
    EXPECT_EQ(placement(), moved);

    const ivec2 middle = spot("handle/grow").middle();
    send(moveTo(middle) + Words{"mousedown", "1"} + moveTo(middle + 40));
    settle();
    press("Escape");
    send({"mouseup", "1"});
    EXPECT_EQ(placement(), moved);
}

TEST_F(Directing, LampsEmittersAndCamerasAreDraggedByTheirMarkers) {
    start(paused);
    EXPECT_FALSE(shows("marker/Lamp 1"));
    click("Scene");
    for (const char* name : {"torch", "side", "Lamp 1"}) {
        pull(std::string("marker/") + name, {-30, 40});
        EXPECT_EQ(fact("selection/name"), name);
    }
    EXPECT_TRUE(shows("scene/Cone"));
    const Scene scene = captured();
    for (const auto& [from, to] : {std::pair(vec3(-1.2F, -0.4F, 1), scene.emitters[0].position),
                                   {vec3(-1.5F, 2.2F, 0), scene.cameras[1].camera.eye},
                                   {vec3(1.2F, 2.2F, 1), scene.lights[1].position}})
        EXPECT_LT(glm::distance(vec2(onScreen(to) - onScreen(from)), vec2(-30, 40)), 2);
    click("selection/Turn");
    pull("handle/ring y", {40, 0});
    EXPECT_NE(captured().lights[1].direction, scene.lights[1].direction);
}

TEST_F(Directing, APartThatANewExportLacksIsWarnedOfAndComesBackAsItWas) {
    start(paused + Words{"--hide", "Knight_Head"});
    const Image before = shown();
    std::vector<Limb> limbs = knightLimbs();
    writePuppet(scratch, folder / "knight.gltf", {limbs.begin(), limbs.end() - 1});
    ASSERT_TRUE(eventually([&] { return shows("Warnings"); }));
    std::swap(limbs.front(), limbs.back());
    writePuppet(scratch, folder / "knight.gltf", limbs);
    ASSERT_TRUE(eventually([&] { return !shows("Warnings"); }));
    press("Escape");
    EXPECT_TRUE(shown() == before);
}

}  // namespace
}  // namespace inkpass::test
