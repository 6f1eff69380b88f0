// Whole jobs, done with the mouse alone; and comparing, and dressing a set.
#include "document/document_file.hpp"
#include "image/picture_file.hpp"
#include "support/mannequin.hpp"
#include "support/shapes.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

class Jobs : public Seat {
protected:
    Jobs() { writeMannequin(scratch, folder / "doll.gltf"); }

    void clickAll(std::initializer_list<const char*> controls) {
        for (const char* control : controls) click(control);
    }
    /// Turns the wheel over the panel until the control is in sight.
    void scrollTo(const std::string& control) {
        for (int turn = 0; turn < 20 && !shows(control); ++turn) click(ivec2(spot("Scene").middle().x - 180, 700), 5);
    }
    void slide(const std::string& control, float share) {
        scrollTo(control);
        drag({spot(control).at({share < 0.5F ? 0.9F : 0.1F, 0.5F}), spot(control).at({share, 0.5F})});
    }
    void orbitBy(float share) {
        drag({inPicture({0.5F, 0.2F}), inPicture({0.5F + share / 2, 0.2F}), inPicture({0.5F + share, 0.2F})});
    }
    Document save(const std::string& name) {
        clickAll({"Save", "file/Save"});
        ModelStore models;
        return openDocument(folder / name, library(), models).document;
    }

    Path pictures = home / "Pictures/Inkpass";
};

TEST_F(Jobs, APosedCharacterAsAnA4PosterInLayers) {
    start({"doll.gltf"});
    clickAll({"looks/Comic", "Pose"});
    const ivec2 hand = spot("joint/leftHand").corner;
    drag({hand, hand + ivec2(20, -90), hand + ivec2(40, -180)});
    clickAll({"Camera", "Lens and frame…", "scene/Frame", "scene/A4"});
    slide("scene/Dots per inch", 0);
    EXPECT_NEAR(Shot{spot("frame").size}.aspect(), 210.0 / 297, 0.002);
    clickAll({"Capture", "capture/psd"});
    slide("capture/Samples", 0);
    click("capture/Capture");
    const Document saved = save("doll.toml");
    EXPECT_FALSE(saved.scene.objects->front().posture.joints.empty());
    succeed({"render", "doll.toml", "--samples", "1", "-o", "again.psd"});
    EXPECT_TRUE(read("again.psd") == read(pictures / "doll-001.psd"));
    EXPECT_EQ(image("again.psd").size, ivec2(595, 842));
    EXPECT_THAT(tool({"identify", "-format", "%l,", "again.psd"}),
                testing::ContainsRegex("Backdrop,Flat color,Shade,.*Lines,"));
}

TEST_F(Jobs, ThreeMatchingPanelsOfARoomWithAFigure) {
    const Path room = sourceFolder() / "../shared/models/scene-japanese-room/room-transformed.glb";
    if (!isFile(room)) GTEST_SKIP() << "for want of " << room;
    std::filesystem::copy_file(room, folder / "room.glb");
    start({"room.glb"});
    clickAll({"Scene", "scene/Add", "scene/add/Model…", "file/doll.gltf", "file/Add"});
    click(inPicture({0.5F, 0.85F}));
    click("selection/Deselect");
    for (const char* frame : {"scene/Strip", "scene/Square", "scene/Wide"}) {
        clickAll({"scene/Frame", frame});
        if (!shows("scene/Mark scale")) {
            scrollTo("scene/Matching panels");
            click("scene/Matching panels");
        }
        orbitBy(0.03F);
        clickAll({"Camera", "Save this view"});
    }
    clickAll({"Look", "looks/Manga", "Capture", "capture/All cameras"});
    slide("capture/Samples", 0);
    click("capture/Capture");
    const Document saved = save("room.toml");
    EXPECT_EQ(saved.scene.objects->back().name, "doll");
    EXPECT_EQ(inkpass({"render", "room.toml", "--all-cameras", "--samples", "1", "-o", "{camera}.png"}).status, 0);
    std::set<int> widths;
    for (const NamedCamera& named : std::span(saved.scene.cameras).last(3)) {
        const Image panel = image(pictures / ("room-" + named.name + ".png"));
        EXPECT_TRUE(panel == image(named.name + ".png")) << named.name;
        EXPECT_EQ(panel.size, named.output.size());
        widths.insert(panel.size.x);
    }
    EXPECT_EQ(widths.size(), 3U);
    EXPECT_EQ(saved.scene.markScale, 720 / kUsualMarkRows);
}

TEST_F(Jobs, ATenSecondFilmOfAWalkACameraMoveAndAChangingLook) {
    start({"doll.gltf", "--look", "maze-corp"});
    for (int notch = 0; notch < 4; ++notch) click(inPicture({0.5F, 0.5F}), 5);
    clickAll({"Scene", "scene/tree/doll/Select", "scene/Path"});
    for (const vec2 spot : {vec2(0.8F, 0.8F), vec2(0.3F, 0.9F)}) click(inPicture(spot));
    clickAll({"scene/Path", "selection/Deselect", "Camera", "Key this view", "Look", "posterize/Key Opacity"});
    slide("Time", 0.55F);
    orbitBy(0.1F);
    clickAll({"Camera", "Key this view"});
    slide("posterize/Opacity", 0);
    const Spot bar = spot("Time");
    for (const char* key : {"keys/camera/2", "keys/posterize.opacity/2"}) {
        const ivec2 from = spot(key).middle(), to(bar.at({10.0F / 15, 0}).x, from.y);
        drag({from, (from + to) / 2, to});
    }
    clickAll({"Rewind", "Capture", "capture/Film", "capture/png"});
    drag({spot("capture/Height").middle(), {100, 400}});
    slide("capture/Samples", 0);
    slide("capture/Frames a second", 0);
    click("capture/Capture");

    const Document saved = save("doll.toml");
    ASSERT_EQ(saved.scene.tracks.size(), 2U);
    const double length = lastKeyTime(saved.scene.tracks), pixel = 15.0 / (bar.at({1, 0}).x - bar.at({0, 0}).x);
    EXPECT_NEAR(length, 10, pixel + 1.0 / 30);
    EXPECT_EQ(saved.scene.objects->front().path.value_or(Route{}).points.size(), 3U);
    const std::vector<Path> frames = filesIn(pictures / "doll-001", ".png");
    ASSERT_NEAR(static_cast<double>(frames.size()), 10 * length, 1);
    const ivec2 size = readImage(frames[0]).size;
    succeed({"render", "doll.toml", "--frames", "70:71", "--fps", "10", "--samples", "1", "--size",
             fmt::format("{}x{}", size.x, size.y), "-o", "f%d.png"});
    EXPECT_TRUE(image("f70.png") == readImage(frames[70]) && image("f71.png") == readImage(frames[71]));
    EXPECT_FALSE(image("f70.png") == image("f71.png"));

    click("keys/camera/2", 3);
    click("keys/camera/Delete the key");
    EXPECT_FALSE(shows("keys/camera/2"));
}

TEST_F(Jobs, WhatIsInsideTheFrameIsCapturedWhateverPanelsAreOpen) {
    start({"scene.toml", "--time", "0"});
    clickAll({"Scene", "scene/Frame", "scene/Square"});
    const Image first = readImage(capture());
    press("g");
    EXPECT_TRUE(readImage(capture()) == first);
    press("Tab");
    const Image screen = shown();
    Image inside(ivec2(screen.size.y));
    for (int y = 0; y < inside.size.y; ++y)
        std::copy_n(&screen.at((screen.size.x - inside.size.x) / 2, y), inside.size.x, &inside.at(0, y));
    EXPECT_LT(wrongShare(resizeImage(first, inside.size), inside, 40), 0.03);
}

TEST_F(Jobs, AnyTwoPicturesAreComparedAndOneStaysAsAReference) {
    start({"scene.toml", "--time", "0"});
    const Path plain = capture();
    click("looks/Toon");
    orbitBy(0.2F);
    const Path toon = capture();
    press("c");
    click("Side A");
    click("side/" + plain.filename().string());
    click("Side B");
    click("side/" + toon.filename().string());
    drag({inPicture({0.2F, 0.2F}), inPicture({0.3F, 0.2F}), inPicture({0.4F, 0.2F})});
    const Image wipe = shown(), first = readImage(plain), second = readImage(toon);
    const ivec2 left = wipe.size * ivec2(4, 5) / 10, right = wipe.size * ivec2(6, 5) / 10;
    EXPECT_EQ(wipe.at(left.x, left.y), first.at(left.x, left.y));
    EXPECT_EQ(wipe.at(right.x, right.y), second.at(right.x, right.y));
    EXPECT_NE(wipe.at(right.x, right.y), first.at(right.x, right.y));
    click("Differences");
    EXPECT_TRUE(shows("view.eye") && shows("surface.shading"));
    press("Escape");
    click("End comparison");

    writeImage(Image({30, 40}, {200, 30, 90, 255}), folder / "swatch.webp");
    drop("swatch.webp");
    click("reference/Picture");
    EXPECT_EQ(fact("reference/picked"), "#c81e5a");
    const Image ungraded = shown();
    click("reference/Use its colors");
    EXPECT_GT(wrongShare(ungraded, shown()), 0.5);
    click("reference/Compare");
    EXPECT_TRUE(shows("Side A") && !shows("reference/Picture"));
}

TEST_F(Jobs, ASetIsDressedAndPacked) {
    start({"scene.toml", "--time", "0"});
    clickAll({"Scene", "scene/tree/small/Select"});
    press("ctrl+d");
    EXPECT_EQ(fact("selection/name"), "small 2");
    const ivec2 before = spot("scene/Surface").corner;
    click(inPicture({0.4F, 0.55F}));
    EXPECT_EQ(spot("scene/Surface").corner, before);
    press("Delete");
    EXPECT_FALSE(shows("scene/tree/big/Select"));
    clickAll({"scene/Add", "scene/add/Floor", "Scenes", "Pack with its files…", "file/Pack"});
    const Image drawn = readImage(capture());
    std::filesystem::remove(folder / "cube.obj");
    EXPECT_TRUE(rendered({"scene-packed.zip"}) == drawn);
    EXPECT_THAT(succeed({"info", "scene-packed.zip"}), testing::HasSubstr("floor"));
}

}  // namespace
}  // namespace inkpass::test
