// An artist's session from end to end, with the mouse alone.
#include <csignal>

#include "support/puppet.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

using WholeRun = Seat;

TEST_F(WholeRun, AKnightIsDirectedOutlivesAKillAndIsSavedAsAScreenshotThatReopens) {
    drawThumbnails();
    std::vector<Limb> limbs = knightLimbs();
    limbs.push_back({"Knight_Brim", {0, 2.02F, 0.3F}, {0.4F, 0.03F, 0.6F}});  // shades the face, which is then hatched
    writePuppet(scratch, folder / "knight.gltf", limbs);
    write("stage.toml", R"(format = 1
        object = [{ name = "knight", model = "knight.gltf" }]
        camera = [{ eye = [0, 1, 6], target = [0, 1, 0] }]
        light = [{ kind = "sun", direction = [0, -1, -1] }, { kind = "point", position = [1.2, 2.4, -1] }])");
    start({"stage.toml", "--time", "0"});
    const auto onScreen = [&](vec3 point) {
        const float height = 2 * std::tan(glm::radians(20.0F)) * (6 - point.z);
        const Spot area = spot("picture");
        return area.middle() + ivec2(vec2(point.x, 1 - point.y) / height * static_cast<float>(area.size.y));
    };
    click("looks/Comic");
    for (const Limb& limb : limbs) {
        if (limb.name.starts_with("Knight") || limb.name == "1H_Sword" || limb.name == "Round_Shield") continue;
        click(onScreen(limb.center));
        ASSERT_EQ(fact("selection/name"), limb.name);
        click("selection/Hide");
    }
    click(onScreen({-0.55F, 0.25F, -0.25F}));
    ASSERT_EQ(fact("selection/name"), "Knight_Cape");
    click("selection/Edit");
    click("scene/surface/None");
    click("scene/surface/Color");
    click(spot("scene/surface/Picker").at({0.7, 0.2}));
    click("Scene");
    const ivec2 lamp = spot("marker/Lamp 1").middle();
    drag({lamp, lamp - ivec2(20, 0), lamp - ivec2(40, 0)});

    click("Look");
    click("hatch/More");
    click("hatch/Rub out with the brush");
    drag({onScreen({-0.2F, 1.65F, 0.33F}), onScreen({0.2F, 1.65F, 0.33F})});
    click("Move");
    for (const char* look : {"Toon", "Manga", "Manual", "Comic"}) click(std::string("looks/") + look);
    const auto redrawn = [&](const Words& arguments) { return rendered(arguments + Words{"--samples", "8"}); };
    const auto screenshot = [&] {
        click("Capture");
        click("capture/Capture");
        return Path(fact("notice").substr(std::string("Saved ").size()));
    };
    const Image directed = readImage(screenshot());

    const Path copies = home / ".local/state/inkpass/recovery";
    ASSERT_TRUE(eventually([&] {
        const std::vector<Path> kept = filesIn(copies, ".toml");
        return !kept.empty() && redrawn({kept.front()}) == directed;
    }));
    viewer->signal(SIGKILL);
    viewer->wait();
    start({"cube.obj"});
    click("Restore");
    const Path shot = screenshot();
    EXPECT_TRUE(readImage(shot) == directed);
    EXPECT_TRUE(redrawn({shot}) == directed);
    // Each thing that was done is in the picture.
    for (const Words& undone : {Words{"--set", "hatch.not_in=none"},
                                {"--show", "2H_Sword"},
                                {"--material", "Knight_Cape.lines=all"},
                                {"--material", "Knight_Cape.color=white"}})
        EXPECT_FALSE(redrawn(Words{shot} + undone) == directed) << undone[1];
}

}  // namespace
}  // namespace inkpass::test
