// The logic for systems and displays that the tests do not run on.
#include <gmock/gmock.h>

#include "platform/shares.hpp"
#include "viewer/frame_timer.hpp"
#include "viewer/viewport.hpp"

namespace inkpass::test {
namespace {

TEST(Shares, EverySpellingOfAShareIsThatShare) {
    for (const char* path :
         {R"(\\studio\art\a.png)", "//studio/art", R"(/\STUDIO/Art\maps\a.png)", R"(\\studio\art\..\..\other\a.png)",
          R"(\\?\UNC\studio\art\a.png)", "//./unc/studio/art/a.png", R"(\??\UNC\studio\art\a.png)"})
        EXPECT_EQ(windowsShareOf(path), "//studio/art") << path;
    EXPECT_EQ(windowsShareOf(R"(\\studio\artists\a.png)"), "//studio/artists");
    EXPECT_EQ(windowsShareOf(R"(\\studio@80\art\a.png)"), "//studio@80/art");
    EXPECT_EQ(windowsShareOf(R"(\\studio)"), "//studio");
}

TEST(Shares, DrivesAndRelativePathsAreOnNone) {
    for (const char* path : {"", "a.png", R"(..\..\a.png)", R"(\maps\a.png)", R"(C:\a.png)", "C:a.png",
                             "C://studio/art/a.png", "maps//studio/art", R"(\\?\C:\a.png)"})
        EXPECT_EQ(windowsShareOf(path), "") << path;
}

TEST(Shares, DevicesAndWaysRoundPassForNoDriveAndNoOtherShare) {
    for (const char* path : {R"(\\?\GLOBALROOT\Device\Mup\other\x\a.png)", R"(\\.\pipe\a)", R"(\\.\C:\..\UNC\other\x)",
                             R"(\\.\UNC\studio\art\..\..\other\x)", R"(\\\other\x\a.png)", R"(\\studio\\other)"})
        EXPECT_THAT(windowsShareOf(path), testing::Not(testing::AnyOf("", "//studio/art"))) << path;
}

/// A GPU that draws only when it must, on a 30 Hz display. The parameter is whether its driver returns from the swap
/// at once and waits for the display later.
class SlowDisplay : public testing::TestWithParam<bool> {
protected:
    static constexpr double kRefresh = 1.0 / 30;

    void drain() {
        now += std::exchange(queued, 0);
        if (std::exchange(swapping, false)) now = (std::floor(now / kRefresh + 1e-6) + 1) * kRefresh;
    }

    /// Returns what the frame is said to have cost.
    double frame(double milliseconds) {
        timer.begin();
        queued = milliseconds / 1000;
        timer.waitForDisplay([&] {
            swapping = true;
            if (!GetParam()) drain();
        });
        return timer.milliseconds();
    }

    double now = 0;
    double queued = 0;
    bool swapping = false;
    viewer::FrameTimer timer{[this] { return now; }, [this] { drain(); }};
};

TEST_P(SlowDisplay, AFrameCostsItsDrawingAndNotItsWait) {
    for (const double milliseconds : {5.0, 40.0, 1.0}) EXPECT_NEAR(frame(milliseconds), milliseconds, 1e-6);
    EXPECT_NEAR(now, 4 * kRefresh, 1e-9);
}

TEST_P(SlowDisplay, TheDraftRecoversOnceFramesAreQuick) {
    viewer::ResolutionGovernor governor;
    const auto scaleAfter = [&](double fullCost) {
        for (int i = 0; i < 100; ++i) governor.observe(frame(fullCost * governor.scale() * governor.scale()), 1080);
        return governor.scale();
    };
    EXPECT_LT(scaleAfter(200), 0.6F);
    EXPECT_EQ(scaleAfter(10), 1);
}

INSTANTIATE_TEST_SUITE_P(Drivers, SlowDisplay, testing::Bool());

}  // namespace
}  // namespace inkpass::test
