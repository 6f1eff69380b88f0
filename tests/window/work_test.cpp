// Working on a scene, and not losing the work.
#include <csignal>

#include "support/obj_writer.hpp"
#include "support/shapes.hpp"
#include "support/zip_writer.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

using testing::HasSubstr;

class Work : public Seat {
protected:
    const Words still{"scene.toml", "--time", "0.5"};

    void paintAStroke() {
        press("b");
        drag({inPicture({0.35, 0.55}), inPicture({0.5, 0.62}), inPicture({0.65, 0.55})});
        send(moveTo({500, 2}));  // takes the brush's ring off the picture
        press("v");
    }
    [[nodiscard]] std::vector<Path> keptFiles() const {
        return filesIn(home / ".local/state/inkpass/recovery", ".toml");
    }
};

TEST_F(Work, PaintFollowsTheMouseIsUndoneAndRedoneAndIsReplayedByTheCommandLine) {
    start(still + Words{"--look", "maze-corp"});
    const Image bare = shown();
    paintAStroke();
    const Image painted = shown();
    for (const vec2 share : {vec2(0.35, 0.55), vec2(0.425, 0.585), vec2(0.5, 0.62), vec2(0.65, 0.55)}) {
        const ivec2 pixel(share * vec2(painted.size));
        EXPECT_EQ(painted.at(pixel.x, pixel.y), Rgba8(0, 255, 0, 255));
        EXPECT_NE(bare.at(pixel.x, pixel.y), Rgba8(0, 255, 0, 255));
    }
    press("ctrl+z");
    EXPECT_TRUE(shown() == bare);
    press("ctrl+shift+z");
    EXPECT_TRUE(shown() == painted);
    press("ctrl+s");
    EXPECT_TRUE(rendered({"scene.toml"}) == painted);

    press("b");
    click(inPicture({0.5, 0.62}), 3);
    const ivec2 erased(vec2(0.5, 0.62) * vec2(painted.size));
    EXPECT_EQ(readImage(capture()).at(erased.x, erased.y), bare.at(erased.x, erased.y));
}

TEST_F(Work, AClickMarksAnObjectAndAnotherClearsIt) {
    write("scene.toml",
          read("scene.toml") + "[[object]]\nmodel = 'cube.obj'\nposition = [0, -3.2, 0]\nimprint = true\n");
    const Words imprint = still + Words{"--look", "imprint"};
    start(imprint);
    press("m");
    click(inPicture({0.5, 0.5}));
    click("Scene");
    click("scene/Changed");
    EXPECT_TRUE(shows("scene/tree/big/Select"));
    EXPECT_TRUE(readImage(capture()) == rendered(imprint + Words{"--mark", "big"}));
    press("m");
    click(inPicture({0.5, 0.5}));
    EXPECT_FALSE(shows("scene/tree/big/Select"));
    EXPECT_TRUE(readImage(capture()) == rendered(imprint));
}

TEST_F(Work, DraggingTheSunChangesTheLightAndNotTheCamera) {
    start(still + Words{"--look", "toon"});
    const Image before = shown();
    press("l");
    drag({inPicture({0.3, 0.5}), inPicture({0.6, 0.5}), inPicture({0.9, 0.5})});
    EXPECT_FALSE(shown() == before);
    EXPECT_TRUE(rendered({capture(), "--view", "depth"}) == rendered(still + Words{"--view", "depth"}));
}

TEST_F(Work, AScrubbedTimeIsThatTimeOnTheCommandLine) {
    const Words burning{"scene.toml", "--trigger", "Alarm"};
    start(burning + Words{"--time", "0"});
    const Spot bar = spot("Time");
    drag({bar.at({0.8, 0.5}), bar.at({0.5, 0.5}), bar.at({0.31, 0.5})});
    EXPECT_GT(std::stod(fact("time")), 5);
    EXPECT_TRUE(shown() == rendered(burning + Words{"--time", fact("time")}));
}

TEST_F(Work, AFireIsPlacedByAClickAndSwitchedOff) {
    start(still);
    click("Scene");
    click("scene/Add");
    click("scene/add/Fire");
    send(moveTo(inPicture({0.5, 0.6})) + Words{"click", "1"});
    ASSERT_TRUE(eventually([&] { return std::stod(fact("time")) > 1.5; }));
    press("space");
    const Words then{"scene.toml", "--time", fact("time")};
    EXPECT_FALSE(readImage(capture()) == rendered(then));
    click("scene/tree/Fire and smoke/Fold");
    click("scene/tree/fire 2/Select");
    click("scene/Burning");
    click("selection/Deselect");
    click("Look");  // which takes the markers off the picture
    EXPECT_TRUE(shown() == rendered(then));
}

TEST_F(Work, AFireIsPlacedOnTheGroundBesideABareModel) {
    start({"cube.obj"});
    click("Scene");
    click("scene/Add");
    click("scene/add/Fire");
    send(moveTo(inPicture({0.04, 0.8})) + Words{"click", "1"});
    EXPECT_TRUE(eventually([&] { return shows("scene/tree/fire 1/Select"); }));
}

TEST_F(Work, WalkingStopsAtAWall) {
    write("room.toml",
          "format = 2\nnavigation = 'walk'\n[[object]]\nmodel = 'cube.obj'\nscale = 2\nposition = [0, 2, 0]\n"
          "[[camera]]\neye = [0, 1.6, 0]\ntarget = [0, 1.6, -1]\n");
    start({"room.toml"});
    press("g");
    send(moveTo(inPicture({0.5, 0.5})));
    const auto isAtWall = [&] { return fact("probe").find("depth 0.28 ") != std::string::npos; };
    send({"keydown", "w"});
    EXPECT_TRUE(eventually(isAtWall)) << fact("probe");
    // However slow or quick the frames are, each takes another step against the wall.
    const int arrived = std::stoi(fact("frames"));
    EXPECT_TRUE(eventually([&] { return std::stoi(fact("frames")) > arrived + 20; }));
    send({"keyup", "w"});
    settle();
    EXPECT_TRUE(isAtWall()) << fact("probe");
}

TEST_F(Work, ADroppedModelOpensOrWithShiftIsAddedAndABrokenOneChangesNothing) {
    start(still);
    const Image before = shown();
    write("broken.obj", "v 0 0 0\nf 1 2 3\n");
    drop("broken.obj");
    EXPECT_THAT(fact("notice"), HasSubstr("broken.obj:2:"));
    press("Escape");
    EXPECT_TRUE(shown() == before);

    send({"keydown", "shift"});
    drop("cube.obj");
    send({"keyup", "shift"});
    click(inPicture({0.5, 0.5}));
    press("ctrl+s");
    EXPECT_THAT(succeed({"info", "scene.toml", "--json"}), HasSubstr("\"objects\": 3"));

    drop("cube.obj");
    EXPECT_TRUE(shown() == rendered({"cube.obj"}));
}

TEST_F(Work, ANoticeGoesByItself) {
    start(still);
    press("ctrl+s");
    EXPECT_TRUE(shows("chip notice"));
    EXPECT_TRUE(eventually([&] { return !shows("chip notice"); }));
}

TEST_F(Work, ADroppedArchiveOpensItsModel) {
    start(still);
    write("cube.zip", zipOf({{"source/cube.obj", read("cube.obj")}}));
    drop("cube.zip");
    EXPECT_TRUE(shown() == rendered({"cube.obj"}));
}

TEST_F(Work, WhatPeopleDownloadOpensFromTheDialogsListAndByADrop) {
    for (const Path sample : {"cases/vrm/a.vrm", "cases/three-mf/a.3mf", "fuzz/seeds/graph.vox"})
        write("downloads" / sample.filename(), readFile(sourceFolder() / "tests" / sample, kMaxTextBytes));
    write("downloads/a.zip", zipOf({{"source/a.3mf", read("downloads/a.3mf")}}));
    start({"cube.obj"});
    for (const std::string name : {"a.vrm", "a.3mf", "graph.vox", "a.zip"}) {
        SCOPED_TRACE(name);
        const Image expected = rendered({"downloads/" + name});
        drop("downloads/" + name);
        EXPECT_TRUE(readImage(capture()) == expected);
        drop("cube.obj");
        EXPECT_FALSE(readImage(capture()) == expected);
        press("ctrl+o");
        type(folder / "downloads");
        click("file/" + name);
        click("file/Open");
        EXPECT_TRUE(readImage(capture()) == expected);
    }
}

TEST_F(Work, ThePictureFollowsTheWindowsSize) {
    start(still);
    send({"windowsize", windowId(), "1100", "620"});
    settle();
    press("Tab");
    EXPECT_EQ(spot("picture").size, ivec2(1100, 620));
    EXPECT_TRUE(shown() == rendered(still));
}

TEST_F(Work, AModelThatIsSavedAnewIsReloaded) {
    start(still);
    const Image before = shown();
    write("cube.obj", read("cube.obj") + "v 0 2 0\nf 8 7 9\n");
    ASSERT_TRUE(eventually([&] { return fact("notice") == "Reloaded cube.obj"; }));
    press("Escape");
    const Image after = shown();
    EXPECT_FALSE(after == before);
    EXPECT_TRUE(after == rendered(still));
}

TEST_F(Work, ASceneFileThatIsSavedElsewhereIsReloadedOverUnsavedWorkOnlyIfAsked) {
    start(still);
    const auto saveInAnEditor = [&] {
        write("scene.toml", read("scene.toml") + "\n");
        ASSERT_TRUE(eventually([&] { return shows("Keep mine") || fact("notice") == "Reloaded scene.toml"; }));
        settle();
    };
    const Image bare = shown();
    paintAStroke();
    const Image painted = shown();
    saveInAnEditor();
    click("Keep mine");
    EXPECT_TRUE(shown() == painted);
    EXPECT_EQ(fact("unsaved"), "true");
    saveInAnEditor();
    click("Reload");
    EXPECT_TRUE(shown() == bare);
    EXPECT_EQ(fact("unsaved"), "false");
    saveInAnEditor();
    EXPECT_FALSE(shows("Keep mine"));
}

TEST_F(Work, APoseAndAViewOfASavedSceneAreWorkAndSuperIsNoShortcut) {
    start(still);
    send({"key", "super+p", "super+period"});
    settle();
    EXPECT_EQ(fact("unsaved"), "false");
    press("period");
    const std::string time = fact("time");
    drop("cube.obj");
    click("Cancel");
    press("ctrl+s");
    start({"scene.toml"});
    EXPECT_EQ(fact("time"), time);
    press("p");
    drop("cube.obj");
    click("Don't save");
    press("p");
    EXPECT_EQ(fact("unsaved"), "false");
}

TEST_F(Work, AFailedSaveKeepsTheWorkAndClosingAsks) {
    start(still);
    paintAStroke();
    const Image painted = shown();
    saveAs("nowhere/work.toml");
    EXPECT_THAT(fact("file/message"), HasSubstr("nowhere/work.toml"));
    press("Escape");
    saveAs(buildFolder() / "share/inkpass/scenes/mine.toml");
    EXPECT_THAT(fact("file/message"), HasSubstr("never overwritten"));
    press("Escape");

    press("ctrl+q");
    click("Cancel");
    EXPECT_TRUE(shown() == painted);
    const ivec2 size = painted.size;
    press("ctrl+q");
    send(moveTo(spot("Save first").middle()) + Words{"click", "1"});
    EXPECT_EQ(viewer->wait().status, 0);
    viewer.reset();
    EXPECT_THAT(newFiles(), testing::IsEmpty());
    EXPECT_THAT(keptFiles(), testing::IsEmpty());
    succeed({"render", "scene.toml", "--size", fmt::format("{}x{}", size.x, size.y), "--samples", "1", "-o", "a.png"});
    EXPECT_TRUE(image("a.png") == painted);
}

TEST_F(Work, OpensAfterTheWindowManagerCrashed) {
    tool({buildFolder() / "tests/dead_manager"});
    start(still);
    EXPECT_TRUE(shown() == rendered(still));
}

TEST_F(Work, OpensAsTheOnlyClientOfAServerThatEndsWithItsLast) {
    const VirtualDisplay display("-terminate");
    Launch alone = launch(Words{inkpassProgram(), "--samples", "1"} + still);
    alone.environment["DISPLAY"] = display.name();
    Running program(alone);
    eventually([&] { return shows("Help") || program.hasEnded(); });
    EXPECT_TRUE(shows("Help")) << program.err();
}

TEST_F(Work, TheInterfaceFollowsTheDisplaysScaleAsFarAsItFits) {
    const auto setDpi = [&](int dpi) {
        tool({"xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER",
              fmt::format("Xft.dpi: {}", dpi)});
    };
    start(still);
    const int usual = spot("Help").size.y;
    setDpi(72);
    start(still);
    EXPECT_NEAR(spot("Help").size.y, 0.75 * usual, 2);
    setDpi(192);
    start(still);
    setDpi(96);
    EXPECT_EQ(spot("Help").size.y, usual);
    send({"windowsize", windowId(), "1400", "900"});
    settle();
    EXPECT_NEAR(spot("Help").size.y, 1.5 * usual, 2);
}

TEST_F(Work, ComesBackAfterAKill) {
    start(still);
    paintAStroke();
    const Image painted = shown();
    // The first copy may have been made halfway through the stroke.
    ASSERT_TRUE(eventually([&] { return !keptFiles().empty() && rendered({keptFiles().front()}) == painted; }));
    viewer->signal(SIGKILL);
    EXPECT_EQ(viewer->wait().status, 128 + SIGKILL);
    // As if it had not been waited for, or its number had gone to another.
    const Path copy = keptFiles().front();
    std::filesystem::rename(copy, copy.parent_path() / "1-0.toml");

    start({"cube.obj"});
    send(moveTo(spot("Restore").middle()) + Words{"click", "1"});
    settle();
    EXPECT_TRUE(shown() == painted);
    press("ctrl+q");
    EXPECT_TRUE(shows("Save first"));
}

}  // namespace
}  // namespace inkpass::test
