// The other views that a bare model is offered in.
#include "support/obj_writer.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

class Views : public Seat {
protected:
    Views() {
        const Shape room{"room", insideOut(cubeShape()), {{0, 1.4F, 0}, vec3(0), {3, 1.4F, 2.5F}}};
        const Shape desk{"desk", cubeShape(), {{1, 0.4F, -1}, vec3(0), {0.7F, 0.4F, 0.4F}}, {1, 0, 0}};
        writeObj(scratch, folder / "room.obj", {room, desk});
    }

    void askForThem() {
        click("Camera");
        click("Other views");
    }
};

TEST_F(Views, ComeWithANewModelAndGoWhenWorkStartsWithoutMovingThePicture) {
    drawThumbnails();
    start({"room.obj"});
    const std::string picture = fact("picture");
    ASSERT_TRUE(shows("views/Outside"));
    click("Scene");
    press("2");
    EXPECT_TRUE(shows("views/Outside")) << "trying looks is not work";
    drag({inPicture({0.6, 0.5}), inPicture({0.7, 0.5})});
    EXPECT_FALSE(shows("views/Outside"));
    EXPECT_EQ(fact("picture"), picture);
}

TEST_F(Views, AClickTakesOneAndUndoTakesItBack) {
    start({"room.obj"});
    const Image opened = shown();
    askForThem();
    const std::string place = fact("views/Outside");
    click("views/Outside");
    EXPECT_EQ(fact("views/Outside"), place);
    EXPECT_EQ(fact("unsaved"), "false");
    press("ctrl+z");
    EXPECT_TRUE(shows("views/Outside"));
    click("views/Close");
    EXPECT_TRUE(shown() == opened);
    press("ctrl+y");
    EXPECT_GT(wrongShare(opened, shown()), 0.1);
}

TEST_F(Views, ATurntableKeepsALongThingInThePicture) {
    writeObj(scratch, folder / "plank.obj", {{"plank", cubeShape(), {vec3(0), vec3(0), {0.3F, 0.3F, 3}}, {1, 0, 0}}});
    start({"plank.obj", "--look", "none"});
    press("shift+F12");
    for (const char* control : {"Film", "png"}) click(std::string("capture/") + control);
    typeValue("capture/Seconds", "0.2");
    click("capture/Capture");
    for (int frame = 0; frame < 6; ++frame) {
        const Image image = readImage(home / fmt::format("Pictures/Inkpass/plank-001/frame{:04}.png", frame));
        const auto isRed = [&](int x, int y) { return image.at(x, y).r > 2 * image.at(x, y).b; };
        EXPECT_GT(std::ranges::count_if(image.pixels, [](Rgba8 pixel) { return pixel.r > 2 * pixel.b; }), 2000)
            << frame;
        for (int y = 0; y < image.size.y; ++y) ASSERT_FALSE(isRed(0, y) || isRed(image.size.x - 1, y)) << frame;
        for (int x = 0; x < image.size.x; ++x) ASSERT_FALSE(isRed(x, 0) || isRed(x, image.size.y - 1)) << frame;
    }
}

TEST_F(Views, AreNotOfferedForASceneOfSeveralThings) {
    start({"scene.toml", "--time", "0"});
    click("Camera");
    EXPECT_TRUE(shows("Draft in motion"));
    EXPECT_FALSE(shows("Other views"));
}

}  // namespace
}  // namespace inkpass::test
