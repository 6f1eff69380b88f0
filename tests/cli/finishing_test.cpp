// Frames, paper, keyed films and packs.
#include "io/archive.hpp"
#include "support/desk.hpp"
#include "support/mannequin.hpp"

namespace inkpass::test {
namespace {

class Finishing : public Desk {
protected:
    Finishing() {
        write("panels.toml", R"(format = 2
look = { pass = [{ use = "ink", width = 4 }] }
object = [{ model = "cube.obj", spin = { period = 5 } }]
camera = [{ name = "wide", eye = [0, 0, 6], size = [120, 60] }, { name = "a/b", eye = [4, 3, 5], size = "2x4in", dpi = 45 }]
)");
    }
    [[nodiscard]] Image frame(const Words& flags, int number) const {
        return picture(flags + Words{"--frames", fmt::format("{0}:{0}", number)});
    }
};

TEST_F(Finishing, PaperGivesTheSizeAndItsDotsPerInchAreInTheFile) {
    for (const char* file : {"a.png", "a.jpg", "a.psd"}) {
        succeed({"render", "cube.obj", "--size", "a4-landscape", "--dpi", "20", "--samples", "1", "-o", file});
        EXPECT_THAT(tool({"identify", "-units", "PixelsPerInch", "-format", "%wx%h %x", std::string(file) + "[0]"}),
                    testing::MatchesRegex("234x165 (20|19\\.9).*"))
            << file;
    }
    succeed({"render", "cube.obj", "--size", "10x5mm", "--samples", "1", "-o", "a.ora"});
    EXPECT_THAT(Archive(read("a.ora"), "a.ora").read("a.ora/stack.xml", 9999),
                testing::HasSubstr(R"(w="118" h="59" xres="300")"));
    EXPECT_EQ(read("a.ora").substr(30, 24), "mimetypeimage/openraster");
    EXPECT_THAT(inkpass({"render", "cube.obj", "--size", "leter", "-o", "b.png"}).err,
                testing::HasSubstr("did you mean 'letter'?"));
}

TEST_F(Finishing, EachCameraHasItsFrameAndAllAreDrawnAtOnce) {
    succeed({"render", "panels.toml", "--all-cameras", "--samples", "1", "-o", "p-{camera}.png"});
    EXPECT_EQ(image("p-wide.png").size, ivec2(120, 60));
    succeed({"render", "panels.toml", "--camera", "a/b", "--samples", "1", "-o", "one.png"});
    succeed({"render", "one.png", "-o", "again.png"});
    EXPECT_EQ(image("one.png").size, ivec2(90, 180));
    EXPECT_TRUE(image("p-a-b.png") == image("one.png") && image("again.png") == image("one.png"));
    expectRefusal({"render", "panels.toml", "--all-cameras", "-o", "p.png"}, 2,
                  "p.png: --all-cameras needs a name such as panel-{camera}.png");
}

TEST_F(Finishing, WithAMarkScaleLinesAreAsWideInAPictureOfAnyHeight) {
    const auto inkAcross = [&](int height, const Words& flags) {
        succeed(Words{"render", "panels.toml", "--background", "white", "--size", fmt::format("{0}x{0}", height), "-o",
                      "a.png"} +
                flags);
        const Image drawn = image("a.png");
        int dark = 0;
        for (int x = 0; x < height; ++x) dark += drawn.at(x, height / 2).g < 90 ? 1 : 0;
        return dark;
    };
    EXPECT_NEAR(inkAcross(150, {"--mark-scale", "1.5"}), 12, 2);
    EXPECT_NEAR(inkAcross(450, {"--mark-scale", "1.5"}), 12, 2);
    EXPECT_LT(inkAcross(450, {}), 6);
}

TEST_F(Finishing, OnTwosThePoseHoldsWhileTheCameraMovesAndAVideoRunsToTheLastKey) {
    const Words still{"panels.toml", "--hold", "2"};
    EXPECT_TRUE(frame(still, 5) == frame({"panels.toml"}, 4));
    EXPECT_FALSE(frame(still, 5) == frame(still, 6));
    write("move.toml",
          read("panels.toml") +
              "track = [{ target = 'camera', keys = [{ time = 0, value = 'wide' }, { time = 0.4, value = 'a/b' }] }]");
    const Image held = frame({"move.toml", "--hold", "2"}, 5);
    EXPECT_TRUE(picture({"out.png"}, "again.png") == held);
    EXPECT_FALSE(held == frame({"move.toml"}, 4) || held == frame({"move.toml"}, 5));
    EXPECT_TRUE(frame({"move.toml"}, 6) == picture({"move.toml", "--time", "0.2"}));
    EXPECT_TRUE(picture({"move.toml", "--time", "1", "--camera", "wide"}) == picture({"panels.toml", "--time", "1"}));
    succeed(Words{"render", "move.toml", "-o", "a.gif"} + kTiny);
    EXPECT_EQ(tool({"ffprobe", "-v", "error", "-count_frames", "-show_entries", "stream=nb_read_frames", "-of",
                    "csv=p=0", "a.gif"}),
              "12\n");
}

TEST_F(Finishing, ACameraThatAModelsClipMovesIsFollowed) {
    // A triangle, and a camera that goes from z = 3 to z = 7 in two seconds.
    const std::array<float, 17> data{-1, -1, 0, 1, -1, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0, 7};
    write("dolly.bin", {reinterpret_cast<const char*>(data.data()), sizeof data});
    write(
        "dolly.gltf",
        R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1]}], "buffers": [{"uri": "dolly.bin", "byteLength": 68}],
        "bufferViews": [{"buffer": 0, "byteLength": 68}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "nodes": [{"mesh": 0}, {"name": "dolly", "camera": 0, "translation": [0, 0, 3]}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 0.1}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 2, "type": "SCALAR"},
                      {"bufferView": 0, "byteOffset": 44, "componentType": 5126, "count": 2, "type": "VEC3"}],
        "animations": [{"samplers": [{"input": 1, "output": 2}], "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}]})");
    const Words depth{"dolly.gltf", "--up", "y", "--camera", "dolly", "--view", "depth"};
    EXPECT_NEAR(floats(depth + Words{"--time", "0.5"}).at(32, 24).x, 4, 1e-3);
    EXPECT_NEAR(floats(depth + Words{"--frames", "45:45"}).at(32, 24).x, 6, 1e-3);
}

TEST_F(Finishing, APackHoldsEveryFileAndOpensWhenTheyAreGone) {
    for (const char* name : {"red", "blue"}) {
        write(fmt::format("art/{}/model/box.obj", name),
              "mtllib box.mtl\nusemtl skin\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
        write(fmt::format("art/{}/model/box.mtl", name), "newmtl skin\nmap_Kd ../maps/skin.png\n");
        write(fmt::format("art/{}/maps/skin.png", name), "");
        tool({"convert", "-size", "4x4", fmt::format("xc:{}", name), fmt::format("art/{}/maps/skin.png", name)});
    }
    writeMannequin(scratch, folder / "art/doll.gltf");
    writeMannequin(scratch, folder / "art/wave.gltf", {.withMesh = false, .turn = waving});
    write("art/dim.glsl", kDimPass);
    write("art/look.toml", "format = 2\npass = [{ use = 'dim.glsl' }]");
    write("art/set.toml", R"(format = 2
time = 1
look = "look.toml"
camera = [{ eye = [0, 0, 8], target = [0, 0, 0] }]
object = [{ model = "red/model/box.obj" }, { model = "blue/model/box.obj", position = [2, 0, 0] },
          { model = "doll.gltf", motions = ["wave.gltf"], position = [-2, 0, 0] }])");
    const Image whole = picture({"art/set.toml"}, "art/shot.png"),
                dimmed = picture({"cube.obj", "--look", "art/look.toml"});
    for (const char* source : {"set.toml", "shot.png", "look.toml"})
        succeed({"pack", fmt::format("art/{}", source), "-o", fmt::format("{}.zip", source)});
    std::filesystem::remove_all(folder / "art");

    EXPECT_TRUE(picture({"set.toml.zip"}) == whole);
    EXPECT_TRUE(picture({"out.png"}, "again.png") == whole);
    succeed({"pack", "shot.png.zip", "-o", "twice.zip"});
    succeed({"render", "twice.zip", "-o", "shot.png"});
    EXPECT_TRUE(image("shot.png") == whole);
    for (const char* pack : {"look.toml.zip", "set.toml.zip"})
        EXPECT_TRUE(picture({"cube.obj", "--look", pack}) == dimmed);
    EXPECT_THAT(inkpass({"render", "set.toml.zip", "--untrusted", "-o", "a.png"}).err,
                testing::HasSubstr("may not bring shader source"));
    expectRefusal({"render", "look.toml.zip", "-o", "a.png"}, 1,
                  "look.toml.zip: holds a look and no scene; give it to --look");
}

}  // namespace
}  // namespace inkpass::test
