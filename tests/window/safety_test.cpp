// Shaders from strangers, and a driver that fails under the user's hands.
#include "support/faults.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

using testing::HasSubstr;

class Safety : public Seat {
protected:
    Safety() {
        write("dim.glsl", kDimPass);
        write("dim.toml", "format = 1\n[[pass]]\nuse = 'dim.glsl'\n");
    }

    void startOnAFailingDriver(const Words& arguments) {
        const Environment usual = std::exchange(environment, withFailingDriver(environment, scratch.path()));
        start(arguments);
        environment = usual;
    }

    void paintADab() {
        press("b");
        click(inPicture({0.5, 0.5}));
        send(moveTo({500, 2}));
        press("v");
    }

    /// Makes the viewer draw a frame, and so notice.
    void resetTheDriver() {
        scratch.write("reset", "");
        send(moveTo({501, 2}) + moveTo({500, 2}));
    }

    const Words still{"scene.toml", "--time", "0.5"};
};

TEST_F(Safety, AShaderInAScreenshotRunsOnlyOnceAllowedAndIsThenRemembered) {
    drawThumbnails();
    picture(still + Words{"--look", "dim.toml"}, "shot.png");
    start({"shot.png"});
    EXPECT_EQ(fact("scenes"), "0") << "nothing is drawn before the answer";
    click("Leave it out");
    EXPECT_TRUE(shown() == rendered({"shot.png", "--set", "dim.enabled=false"}));
    press("ctrl+z");
    EXPECT_FALSE(shows("Run it"));

    drop(folder / "shot.png");
    ASSERT_TRUE(shows("Run it"));
    press("Escape");
    EXPECT_FALSE(shows("Run it"));
    drop(folder / "shot.png");
    click("Run it");
    EXPECT_TRUE(shown() == rendered({"shot.png"}));

    start({"shot.png"});
    EXPECT_FALSE(shows("Run it"));
    write("other.toml", fmt::format("format = 1\n[[pass]]\nuse = 'dim'\nsource = '''{}// altered\n'''\n", kDimPass));
    drop(folder / "other.toml");
    EXPECT_TRUE(shows("Run it"));
}

TEST_F(Safety, TheUsersOwnPassIsNeverAskedAbout) {
    start(still + Words{"--look", "dim.toml"});
    EXPECT_FALSE(shows("Run it"));
    const Path shot = capture();
    ASSERT_TRUE(eventually([&] { return !filesIn(home / ".local/state/inkpass/seen-shaders", ".glsl").empty(); }));
    start({shot});
    EXPECT_FALSE(shows("Run it"));
}

TEST_F(Safety, AnUntrustedWindowRefusesWhatIsDroppedOnItLater) {
    start({"cube.obj", "--untrusted"});
    drop(folder / "dim.toml");
    EXPECT_THAT(fact("notice"), HasSubstr("may not bring shader source"));
    write("up/a.toml", "format = 1\n[[object]]\nmodel = '../cube.obj'\n");
    drop(folder / "up/a.toml");
    EXPECT_THAT(fact("notice"), HasSubstr("no file outside its folder"));
}

TEST_F(Safety, RunningOutOfVideoMemoryIsAMessageAndTheWorkGoesOn) {
    drawThumbnails();
    startOnAFailingDriver(still);
    paintADab();
    const Image painted = shown();
    scratch.write("full", "");
    press("1");
    EXPECT_THAT(fact("notice"), HasSubstr("the graphics driver has no room"));
    std::filesystem::remove(scratch / "full");
    press("ctrl+z");
    press("Escape");
    EXPECT_TRUE(shown() == painted);
}

TEST_F(Safety, AResetReopensTheWindowWithTheWorkAndASecondLeavesItForTheNextStart) {
    drawThumbnails();
    startOnAFailingDriver(still + Words{"--look", "dim.toml"});
    paintADab();
    const Path before = capture();
    resetTheDriver();
    ASSERT_TRUE(eventually([&] { return fact("notice").find("was reset") != std::string::npos; }));
    EXPECT_THAT(fact("notice"), HasSubstr("reopened with your work, and your own passes switched off"));
    forgetPauses();
    press("Escape");
    const Image reopened = shown();
    EXPECT_TRUE(reopened == rendered({before, "--set", "dim.enabled=false"}));

    resetTheDriver();
    const Outcome outcome = viewer->wait();
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("your work is kept in"));
    EXPECT_EQ(filesIn(home / ".local/state/inkpass/recovery", ".toml").size(), 1U);
    start({"cube.obj"});
    click("Restore");
    EXPECT_TRUE(shown() == reopened);
}

}  // namespace
}  // namespace inkpass::test
