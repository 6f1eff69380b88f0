// The one way to type a number.
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

class Numbers : public Seat {
protected:
    const Words maze{"scene.toml", "--time", "0.5", "--look", "maze-corp"};
    const Words doubleClick{"click", "--repeat", "2", "--delay", "40", "1"};
    const std::vector<Words> gestures{doubleClick, {"keydown", "ctrl", "click", "1", "keyup", "ctrl"}, {"click", "3"}};

    [[nodiscard]] Image withSteps(int steps) const {
        return rendered(maze + Words{"--set", fmt::format("posterize.steps={}", steps)});
    }
};

TEST_F(Numbers, EachGestureOnTheControlOrItsLabelOpensAFieldOnThatRow) {
    start(maze);
    const Spot bar = spot("posterize/Steps");
    int steps = 2;
    for (const ivec2 point : {bar.at({0.9, 0.5}), bar.at({-0.6, 0.5})}) {
        for (const Words& gesture : gestures) {
            send(moveTo(point) + gesture);
            settle();
            EXPECT_EQ(spot("posterize/typed number").corner, bar.corner);
            type(std::to_string(++steps));  // a digit that would otherwise pick a look
            EXPECT_FALSE(shows("posterize/typed number"));
            EXPECT_TRUE(shown() == withSteps(steps)) << steps;
        }
    }
}

TEST_F(Numbers, ADoubleClickMovesNothingThoughASingleOneDoes) {
    start(maze);
    const Image first = shown();
    const ivec2 left = spot("posterize/Steps").at({0.01, 0.5});
    send(moveTo(left) + doubleClick + Words{"type", "3"});
    press("Escape");
    EXPECT_FALSE(shows("posterize/Reset Steps"));
    EXPECT_TRUE(shown() == first);
    click(left);
    EXPECT_TRUE(shown() == withSteps(2));
    press("ctrl+z");
    EXPECT_TRUE(shown() == first);
}

TEST_F(Numbers, AClickElsewhereTakesTheNumberAndNonsenseIsDropped) {
    start(maze);
    click("posterize/Steps", 3);
    send({"type", "5"});
    click("Look");
    EXPECT_TRUE(shown() == withSteps(5));
    click("posterize/Steps", 3);
    type("many");
    EXPECT_TRUE(shown() == withSteps(5));
}

TEST_F(Numbers, ANumberWithoutABarIsTypedAlikeAndEscapeLeavesItsDialogOpen) {
    start(maze);
    press("shift+F12");
    for (const auto& [field, pixels] : {std::pair("capture/Width", "70"), {"capture/Height", "50"}}) {
        send(moveTo(spot(field).middle()) + doubleClick);
        type(pixels);
    }
    click("capture/Height", 3);
    press("Escape");
    click("capture/Capture");
    EXPECT_EQ(readImage(home / "Pictures/Inkpass/scene-001.png").size, ivec2(70, 50));
}

}  // namespace
}  // namespace inkpass::test
