// Masks and clips from the command line.
#include "support/desk.hpp"
#include "support/puppet.hpp"

namespace inkpass::test {
namespace {

class MaskFlags : public Desk {
protected:
    MaskFlags() {
        write("scene.toml",
              read("scene.toml") + "[[stroke]]\npoints = [[0, 0, 1]]\nradius = 0.7\nmask = 'Left Cheek'\n");
        write("dim.glsl", kDimPass);
        write("dim.toml", "format = 1\n[[pass]]\nuse = 'dim.glsl'\n");
        write("masked.toml", read("dim.toml") + "not_in = 'Left Cheek'\n");
    }

    const Words dim{"scene.toml", "--look", "dim.toml"};
};

TEST_F(MaskFlags, AFlagAndALookFileAgreeAndAScreenshotCarriesTheMask) {
    const Image masked = picture({"scene.toml", "--look", "masked.toml"}, "shot.png");
    EXPECT_FALSE(masked == picture(dim));
    EXPECT_TRUE(masked == picture(dim + Words{"--set", "dim.not_in=left-cheek"}));
    EXPECT_TRUE(masked == picture({"shot.png"}));
    EXPECT_TRUE(picture({"shot.png", "--set", "dim.not_in=none"}) == picture(dim));
}

TEST_F(MaskFlags, AnUnknownNameGetsTheNearest) {
    const std::string advice = "the scene has no mask 'Left Cheak'; did you mean 'Left Cheek'?";
    for (const char* command : {"render", "compare"})
        expectRefusal(Words{command, "-o", "a.png", "--set", "dim.more_in=Left Cheak"} + dim, 1, "--set: " + advice);
    expectRefusal(Words{"render", "-o", "a.png", "--set", "dim.mor_in=Left Cheek"} + dim, 1,
                  "--set: unknown key 'mor_in'; did you mean 'more_in'?");
    // A look serves other scenes too.
    write("other.toml", read("dim.toml") + "not_in = 'Left Cheak'\n");
    const Outcome outcome = inkpass(Words{"render", "scene.toml", "--look", "other.toml", "-o", "a.png"} + kTiny);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, testing::HasSubstr("dim.not_in: " + advice));
}

TEST_F(MaskFlags, PaintStaysOnItsSurfaceUnderAnotherClip) {
    writePuppet(scratch, folder / "box.gltf", {{"Box"}});
    // At this time, the clip has lifted the box by 0.1.
    const auto boxWith = [&](const char* settings, float height) {
        write("box.toml",
              fmt::format("format = 1\n[[camera]]\neye = [0, 0, 2]\ntarget = [0, 0, 0]\n[[object]]\nmodel = "
                          "'box.gltf'\n{}\n[[stroke]]\npoints = [[0, {}, 0.5]]\ntime = 0.5\n",
                          settings, height));
        return floats({"box.toml", "--clip", "none", "--view", "paint", "--set", "paint.distortion=0"});
    };
    const FloatImage atRest = boxWith("clip = -1", 0);
    EXPECT_GT(measureDifference(boxWith("clip = -1", 0.1F), atRest).largest, 0.9);
    EXPECT_LT(measureDifference(boxWith("", 0.1F), atRest).largest, 0.05);
}

using ClipFilm = Desk;

TEST_F(ClipFilm, AVideoOfNoGivenLengthPlaysTheClipOnce) {
    writePuppet(scratch, folder / "box.gltf", {{"Box"}});
    succeed(Words{"render", "box.gltf", "--fps", "12", "-o", "walk.mp4"} + kTiny);
    EXPECT_EQ(tool({"ffprobe", "-v", "error", "-count_frames", "-show_entries", "stream=nb_read_frames", "-of",
                    "csv=p=0", "walk.mp4"}),
              "12\n");
    expectRefusal({"render", "box.gltf", "--clip", "none", "-o", "a.mp4"}, 2,
                  "a.mp4: a video needs --frames FIRST:LAST or --turntable SECONDS");
}

}  // namespace
}  // namespace inkpass::test
