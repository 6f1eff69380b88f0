// Choosing, editing and comparing looks.
#include <set>

#include "core/text.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

using testing::HasSubstr;

class Looks : public Seat {
protected:
    const Words still{"scene.toml", "--time", "0.5"};
    const Words maze = still + Words{"--look", "maze-corp"};
};

std::set<int> greysOf(const Image& image) {
    std::set<int> greys;
    for (const Rgba8 pixel : image.pixels) {
        if (pixel.r == pixel.g && pixel.g == pixel.b) greys.insert(pixel.r);
    }
    return greys;
}

Image columnsOf(const Image& image, int first, int count) {
    constexpr int kControls = 100;  // rows at the top and the bottom that the comparison's labels cover
    Image part({count, image.size.y - 2 * kControls});
    for (int y = 0; y < part.size.y; ++y) std::copy_n(&image.at(first, y + kControls), count, &part.at(0, y));
    return part;
}

TEST_F(Looks, TheOfficeOpensInMazeCorpAndASwitchAndASliderChangeItsScreenshot) {
    start({});
    EXPECT_TRUE(shown() == rendered({"office", "--look", "maze-corp"}));

    click("roberts/Switch");
    EXPECT_TRUE(shown() == rendered({"--set", "roberts.enabled=false"}));

    // The drag ends far inside the picture, where it must not move the camera.
    const ivec2 steps = spot("posterize/Steps").middle();
    drag({steps, steps - ivec2(30, 0), inPicture({0.5, 0.3}), inPicture({0.2, 0.6})});
    const Image saved = readImage(capture());
    EXPECT_TRUE(saved == rendered({"--set", "roberts.enabled=false", "--set", "posterize.steps=2"}));
    EXPECT_THAT(greysOf(saved), testing::ElementsAre(0, 113));
}

TEST_F(Looks, AddPassShowsThumbnailsAndPutsAPassWhereItWipesNothingOut) {
    drawThumbnails();
    write("lines.toml", "format = 2\npass = [{ use = 'ink' }, { use = 'overlay' }]");
    write("all.toml", "format = 2\npass = [{ use = 'pastel' }, { use = 'ink' }, { use = 'overlay' }]");
    start(still + Words{"--look", "lines.toml"});
    click("Add pass");
    const auto thumbnailOf = [&](const std::string& pass) {
        const ivec2 at = spot(pass).at({0.2, 0.2});
        return tool({"import", "-window", "root", "-crop", fmt::format("50x24+{}+{}", at.x, at.y), "+repage", "txt:-"});
    };
    EXPECT_TRUE(thumbnailOf("Pastel") != thumbnailOf("Dither"));
    EXPECT_EQ(spot("Ink").corner.y, spot("Strokes").corner.y);
    EXPECT_LT(spot("Pastel").corner.y, spot("Ink").corner.y);
    click("Pastel");
    EXPECT_TRUE(shown() == rendered(still + Words{"--look", "all.toml"}));
}

TEST_F(Looks, AClickChoosesTheSubjectOfALookThatHasOne) {
    write("subject.toml", "format = 2\npass = [{ use = 'grade', falloff = 1 }]");
    start(still + Words{"--look", "subject.toml"});
    const Image before = shown();
    click("Subject");
    click(inPicture({0.5, 0.55}));
    EXPECT_FALSE(shown() == before);
    press("ctrl+z");
    EXPECT_TRUE(shown() == before);
    EXPECT_EQ(fact("unsaved"), "false");

    press("shift+2");
    EXPECT_TRUE(shown() == rendered(still + Words{"--look", "pixel"}));
    press("4");
    EXPECT_FALSE(shows("Subject"));
}

TEST_F(Looks, ACaptureIsWhatTheWindowShowedAndDroppingItBringsThatBack) {
    start(maze + Words{"--samples", "4"});
    drag({inPicture({0.5, 0.5}), inPicture({0.6, 0.55}), inPicture({0.7, 0.6})});
    const Image seen = shown();
    EXPECT_FALSE(seen == rendered(maze + Words{"--samples", "4"}));
    const Path file = capture();
    EXPECT_TRUE(readImage(file) == seen);
    EXPECT_NE(capture(), file);

    press("4");
    click(inPicture({0.4, 0.4}), 4);
    EXPECT_FALSE(shown() == seen);
    drop(file);
    click("Don't save");
    EXPECT_TRUE(shown() == seen);
}

TEST_F(Looks, TheCaptureDialogMakesLargePicturesSheetsAndFilms) {
    start(maze);
    const Path pictures = home / "Pictures/Inkpass";
    const auto captureWith = [&](const Words& controls) {
        press("shift+F12");
        for (const std::string& control : controls) click("capture/" + control);
    };
    captureWith({"Size", "1080 high", "Transparent"});
    typeValue("capture/Samples", "1");
    click("capture/Capture");
    const Image large = readImage(pictures / "scene-001.png");
    EXPECT_EQ(large.size.y, 1080);
    EXPECT_TRUE(large ==
                picture(maze + Words{"--background", "transparent", "--size", fmt::format("{}x1080", large.size.x)}));

    captureWith({"Sheet", "Passes", "Capture"});
    EXPECT_GT(readImage(pictures / "scene-002.png").size.y, 2 * 450);

    captureWith({"Film"});
    typeValue("capture/Seconds", "0.1");
    click("capture/Capture");
    EXPECT_EQ(tool({"ffprobe", "-v", "error", "-count_frames", "-show_entries", "stream=height,nb_read_frames", "-of",
                    "csv=p=0", pictures / "scene-001.mp4"}),
              "1080,3\n");
}

TEST_F(Looks, TheCaptureDialogMakesLinesSpritesAndExports) {
    start(maze);
    const Path pictures = home / "Pictures/Inkpass";
    const auto captureWith = [&](const Words& controls) {
        press("shift+F12");
        for (const std::string& control : controls) click("capture/" + control);
    };
    captureWith({"Lines", "Hidden lines", "With the picture", "Capture"});
    const ivec2 size = spot("picture").size;
    succeed(Words{"render", "-o", "lines.svg", "--hidden-lines", "--with-picture", "--size",
                  fmt::format("{}x{}", size.x, size.y)} +
            maze);
    EXPECT_TRUE(read(pictures / "scene-001.svg") == read("lines.svg"));

    captureWith({"Sprites", "Normals too", "Capture"});
    succeed(Words{"sprites", "-o", "sheet.png", "--from", "front"} + maze);
    EXPECT_TRUE(image(pictures / "scene-001.png") == image("sheet.png"));
    EXPECT_TRUE(isFile(pictures / "scene-001.json") && isFile(pictures / "scene-001-normals.png"));

    captureWith({"Export", "Godot", "Write"});
    EXPECT_TRUE(isFile(pictures / "scene-001/project.godot"));
    click("Close");  // of the dialog which says that the paint stays behind
}

TEST_F(Looks, EachBufferCanBeShownAndTheProbeReadsThem) {
    start(maze);
    for (const auto& [item, view] : {std::pair("Color", "color"), {"Depth", "depth"}, {"Normals", "normals"}}) {
        click("View");
        click(item);
        EXPECT_TRUE(shown() == rendered(maze + Words{"--view", view})) << view;
    }
    press("g");
    send(moveTo(inPicture({0.5, 0.5})));
    settle();
    EXPECT_THAT(fact("probe"), testing::ContainsRegex("depth 4 .* normal -?0.00, -?0.00, 1.00 .* big"));
}

TEST_F(Looks, PassesAreReorderedByDraggingAndEachGestureIsOneUndoStep) {
    start(maze);
    const Image first = shown();
    const ivec2 exposure = spot("posterize/Exposure").middle();
    drag({exposure, exposure - ivec2(10, 0), exposure - ivec2(20, 0), exposure - ivec2(30, 0)});
    const Image brighter = shown();
    EXPECT_FALSE(brighter == first);
    click("posterize/Reset Exposure");
    EXPECT_TRUE(shown() == first);

    const ivec2 overlay = spot("overlay/title").middle();
    const ivec2 posterize = spot("posterize/title").middle();
    drag({overlay, overlay - ivec2(0, 20), posterize + ivec2(0, 3), posterize});
    // A look that does not place its overlay has it first.
    const std::string whole = readText(sourceFolder() / "assets/looks/maze-corp.toml");
    write("reordered.toml", whole.substr(0, whole.rfind("[[pass]]")));
    const Image reordered = shown();
    EXPECT_FALSE(reordered == first);
    EXPECT_TRUE(reordered == rendered(still + Words{"--look", "reordered.toml"}));

    for (const Image* expected : {&first, &brighter, &first}) {
        press("ctrl+z");
        EXPECT_TRUE(shown() == *expected);
    }
    for (const Image* expected : {&brighter, &first, &reordered}) {
        press("ctrl+shift+z");
        EXPECT_TRUE(shown() == *expected);
    }
}

TEST_F(Looks, ASavedLookJoinsTheBuiltInOnes) {
    start(maze);
    typeValue("posterize/Steps", "17");
    click("Save look");
    type("Night shift");
    EXPECT_TRUE(shows("looks/Night shift"));
    EXPECT_TRUE(rendered(still + Words{"--look", "night-shift"}) ==
                rendered(maze + Words{"--set", "posterize.steps=17"}));
}

TEST_F(Looks, AShaderSavedBrokenKeepsDrawingAndOnceMendedKeepsItsValues) {
    start(still);
    click("New pass");
    const Path pass = home / ".local/share/inkpass/passes/my-pass-001.glsl";
    const std::string source = readText(pass);
    typeValue("my-pass-001/Contrast", "2.5");
    const Image good = shown();

    // writeFile() saves by renaming, as many editors do.
    writeFile(pass, source + "oops;\n");
    ASSERT_TRUE(eventually([&] { return !fact("problem").empty(); }));
    EXPECT_THAT(fact("problem"), HasSubstr(fmt::format("{}:{}:", pass.string(), std::ranges::count(source, '\n') + 1)));
    EXPECT_TRUE(columnsOf(shown(), 0, good.size.x) == columnsOf(good, 0, good.size.x));

    std::string mended = source;
    writeFile(pass, mended.replace(mended.find("mix(dark, light"), 15, "mix(light, dark"));
    ASSERT_TRUE(eventually([&] { return fact("problem").empty(); }));
    settle();
    write("mine.toml", "format = 1\n[[pass]]\nuse = 'my-pass-001'\ncontrast = 2.5\n");
    const Image now = shown();
    EXPECT_FALSE(now == good);
    EXPECT_TRUE(now == rendered(still + Words{"--look", "mine.toml"}));
}

TEST_F(Looks, EachSideOfAWipeIsThatLookAlone) {
    start(maze);
    press("c");
    click("looks/Toon");
    drag({inPicture({0.5, 0.3}), inPicture({0.47, 0.3}), inPicture({0.45, 0.3})});
    const Image both = shown();
    constexpr int kHandle = 16;
    const int left = inPicture({0.45, 0}).x - kHandle;
    const int right = left + 2 * kHandle;
    const Image pinned = rendered(maze);
    const Image edited = rendered(still + Words{"--look", "toon"});
    EXPECT_TRUE(columnsOf(both, 0, left) == columnsOf(pinned, 0, left));
    EXPECT_TRUE(columnsOf(both, right, both.size.x - right) == columnsOf(edited, right, both.size.x - right));
    EXPECT_FALSE(columnsOf(pinned, 0, left) == columnsOf(edited, 0, left));

    click("Differences");
    EXPECT_TRUE(shows("surface.shading"));
    EXPECT_FALSE(shows("surface.bands"));
}

TEST_F(Looks, HoldingAKeyShowsTheSceneWithoutPasses) {
    start(maze);
    const int width = spot("picture").size.x;
    send({"keydown", "o"});
    settle();
    EXPECT_TRUE(columnsOf(shown(), 0, width) == columnsOf(rendered(still), 0, width));
    send({"keyup", "o"});
    settle();
    EXPECT_TRUE(shown() == rendered(maze));
}

TEST_F(Looks, AFinishedPictureCostsNoMoreFrames) {
    start(maze + Words{"--samples", "8"});
    EXPECT_TRUE(shown() == rendered(maze + Words{"--samples", "8"}));
    const std::string frames = fact("frames");
    EXPECT_FALSE(eventually([&] { return fact("frames") != frames; }, std::chrono::seconds(2)));
}

}  // namespace
}  // namespace inkpass::test
