// What each flag of `render` does to a still picture.
#include <cstring>

#include "support/desk.hpp"

namespace inkpass::test {
namespace {

using Render = Desk;

/// How many pixels of a column of an `ids` view show an object.
int coveredRows(const FloatImage& ids, int column) {
    int count = 0;
    for (int y = 0; y < ids.size.y; ++y) count += ids.at(column, y).r > 0 ? 1 : 0;
    return count;
}

TEST_F(Render, TheDefaultsAreTheOfficeAt720pWithEightSamples) {
    EXPECT_EQ(succeed({"info", "--json"}), succeed({"info", "office", "--json"}));
    succeed({"render", "cube.obj", "-o", "out.png", "--samples", "1"});
    EXPECT_EQ(image("out.png").size, ivec2(1280, 720));
    succeed({"render", "cube.obj", "-o", "smooth.png", "--size", "64x48"});
    EXPECT_TRUE(image("smooth.png") == picture({"cube.obj", "--samples", "8"}));
    EXPECT_TRUE(image("smooth.png") != picture({"cube.obj", "--samples", "1"}));
}

TEST_F(Render, HoistedUniformsDrawAsPlainOnesDo) {
    // More of them than fit through the vertex shader.
    std::string pass = "// Sums.\n\n";
    std::string sum = "vec3(0.0)";
    for (int i = 0; i < 90; ++i) {
        pass += fmt::format("// A term.\nuniform vec3 term{} = vec3(0.0{});\n", i, i % 3);
        sum += fmt::format(" + term{}", i);
    }
    write("sum.glsl", pass + "vec4 effect(ivec2 p) { return colorAt(p) * vec4(" + sum + ", 1.0); }\n");
    write("sum.toml", "format = 1\npass = [{ use = 'sum.glsl' }]\n");
    for (const char* look : {"sum.toml", "mystery-dungeon", "toon"}) {
        const Words arguments{"scene.toml", "--look", look, "--trigger", "Alarm", "--time", "2"};
        environment.erase("INKPASS_PLAIN_UNIFORMS");
        const Image hoisted = picture(arguments);
        environment["INKPASS_PLAIN_UNIFORMS"] = "1";
        EXPECT_TRUE(picture(arguments) == hoisted) << look;
    }
}

TEST_F(Render, AModelPlaysTheClipThatIsNamed) {
    // A triangle at the origin; one key time; a place 1 nearer, and one 2 nearer.
    constexpr std::array<float, 16> kNumbers{-1, -1, 0, 1, -1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 2};
    write("a.bin", {reinterpret_cast<const char*>(kNumbers.data()), sizeof(kNumbers)});
    write("a.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
"buffers": [{"uri": "a.bin", "byteLength": 64}], "bufferViews": [{"buffer": 0, "byteLength": 64}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
  {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 1, "type": "SCALAR"},
  {"bufferView": 0, "byteOffset": 40, "componentType": 5126, "count": 1, "type": "VEC3"},
  {"bufferView": 0, "byteOffset": 52, "componentType": 5126, "count": 1, "type": "VEC3"}],
"animations": [{"name": "step", "samplers": [{"input": 1, "output": 2}],
    "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]},
  {"name": "leap", "samplers": [{"input": 1, "output": 3}],
    "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}]})");
    const Words view{"a.gltf", "--view", "depth", "--eye", "0,0,5", "--target", "0,0,0"};
    EXPECT_NEAR(floats(view + Words{"--clip", "leap"}).at(32, 24).r, 3, 1e-4);
    EXPECT_NEAR(floats(view + Words{"--clip", "none"}).at(32, 24).r, 5, 1e-4);
}

TEST_F(Render, TheCameraFlagsFrameWhatGeometrySays) {
    // The cube's near face is 2 high and 4 away, and the view is 90 degrees over 48 rows.
    const Words view{"cube.obj", "--view", "ids", "--eye", "0,0,5", "--target", "0,0,0", "--fov", "90"};
    EXPECT_EQ(coveredRows(floats(view), 32), 48 * 2 / 8);
    EXPECT_EQ(coveredRows(floats(view + Words{"--ortho", "--size", "64x50"}), 32), 50 * 2 / 10);
    EXPECT_EQ(coveredRows(floats(view + Words{"--eye", "-3,0,0"}), 32), 48 * 2 / 4);
    EXPECT_TRUE(picture({"scene.toml", "--camera", "corner"}) ==
                picture({"scene.toml", "--eye", "3,2,4", "--target", "0.5,0,0", "--fov", "45"}));
}

TEST_F(Render, UpZStandsAModelUpAndKeepsItsCoordinates) {
    write("spire.obj", "v -1 0 0\nv 1 0 0\nv 0 0 2\nf 1 2 3\n");
    const FloatImage ids = floats({"spire.obj", "--up", "z", "--view", "ids", "--eye", "0,-4,1", "--target", "0,0,1"});
    EXPECT_GT(ids.at(22, 38).r, 0) << "the wide end is at the bottom";
    EXPECT_EQ(ids.at(22, 10).r, 0);
}

TEST_F(Render, FloatFilesHoldUnscaledValues) {
    for (const char* file : {"out.pfm", "out.exr"}) {
        EXPECT_NEAR(floats({"scene.toml", "--view", "depth"}, file).at(32, 24).r, 4, 1e-4);
        const vec4 normal = floats({"scene.toml", "--view", "normals"}, file).at(32, 24);
        EXPECT_LT(glm::distance(vec3(normal), vec3(0, 0, 1)), 1e-3);
    }
    const FloatImage ids = floats({"scene.toml", "--view", "ids", "--samples", "8"});
    EXPECT_EQ(ids.at(32, 24).r, 1);
    EXPECT_EQ(ids.at(49, 24).r, 2);
    for (const vec4 id : ids.pixels) ASSERT_EQ(id.r, std::floor(id.r)) << "data views take one sample";
}

TEST_F(Render, APfmHasThreeLinearChannelsAndItsBottomRowFirst) {
    const FloatImage values = floats({"scene.toml", "--background", "#808080"});
    EXPECT_NEAR(values.at(0, 0).r, 0.2158, 1e-3);
    const std::string bytes = read("out.pfm");
    const std::string header = "PF\n64 48\n-1.0\n";
    ASSERT_EQ(bytes.size(), header.size() + sizeof(vec3) * 64 * 48);
    EXPECT_TRUE(bytes.starts_with(header));
    vec3 painted(0);  // the stroke is above the middle
    std::memcpy(&painted.r, &bytes[header.size() + (30 * 64 + 32) * sizeof(vec3)], sizeof(vec3));
    EXPECT_GT(painted.g, 10 * painted.r);
}

TEST_F(Render, EveryFormatShowsTheSamePicture) {
    const Image png = picture({"scene.toml"});
    const Image jpeg = picture({"scene.toml"}, "out.JPG");
    EXPECT_GT(differenceOf(png, jpeg).psnr, 35);
    EXPECT_LT(wrongShare(png, jpeg, 24), 0.01);
    EXPECT_GT(wrongShare(picture({"scene.toml", "--hide", "small"}, "less.png"), jpeg, 24), 0.01);
    EXPECT_TRUE(floats({"scene.toml"}, "out.exr") == floats({"scene.toml"}, "out.pfm"));
    succeed({"diff", "out.png", "out.exr", "--max-error", "0.003"});
    EXPECT_EQ(tool({"identify", "-format", "%m %wx%h,", "out.png", "out.JPG", "out.pfm"}),
              "PNG 64x48,JPEG 64x48,PFM 64x48,");
}

TEST_F(Render, ATransparentBackgroundHasStraightAlphaAndNoFringe) {
    const Words flat{"cube.obj", "--set", "surface.shading=unlit", "--samples", "8", "--background"};
    EXPECT_EQ(picture(flat + Words{"#3366cc"}).at(0, 0), Rgba8(0x33, 0x66, 0xcc, 255));
    EXPECT_EQ(picture(flat + Words{"transparent"}, "out.jpg").at(0, 0), Rgba8(255));
    const Image cutOut = picture(flat + Words{"transparent"});
    EXPECT_EQ(cutOut.at(0, 0).a, 0);
    const Rgba8 inside = cutOut.at(32, 24);
    int edges = 0;
    for (const Rgba8 pixel : cutOut.pixels) {
        if (pixel.a == 0 || pixel.a == 255) continue;
        ++edges;
        ASSERT_NEAR(pixel.g, inside.g, 1);
    }
    EXPECT_GT(edges, 20);
}

TEST_F(Render, SetReachesPassesAndPaint) {
    const Words maze{"scene.toml", "--look", "maze-corp"};
    const Image plain = picture({"scene.toml", "--look", "none"});
    EXPECT_TRUE(picture(maze) != plain);
    EXPECT_TRUE(picture(maze + Words{"--set", "posterize.enabled=false", "--set", "roberts.enabled=false"}) == plain);
    const Image unpainted = picture({"scene.toml", "--set", "paint.enabled=false"});
    EXPECT_TRUE(unpainted != plain);
    EXPECT_TRUE(picture(maze + Words{"--view", "color"}) == unpainted);
}

TEST_F(Render, MarksPaintAndTriggersShowInTheirViews) {
    const FloatImage mask = floats({"scene.toml", "--look", "imprint", "--view", "imprint", "--mark", "small"});
    EXPECT_GT(mask.at(49, 24).r, 0.5);
    EXPECT_EQ(mask.at(28, 24).r, 0);
    const FloatImage paint = floats({"scene.toml", "--view", "paint"});
    EXPECT_GT(paint.at(32, 17).g, 0.9);
    EXPECT_EQ(paint.at(32, 30).g, 0);
    const Words later{"scene.toml", "--time", "2.5"};
    const Image calm = picture(later);
    EXPECT_TRUE(calm != picture({"scene.toml"}));
    EXPECT_TRUE(calm != picture(later + Words{"--trigger", "Alarm"}));
    EXPECT_TRUE(calm == picture(later + Words{"--trigger", "Alarm@3"}));
}

TEST_F(Render, A4kPictureScaledDownIsThe1080pOne) {
    const auto draw = [&](const std::string& size, const std::string& width) {
        return picture({"scene.toml", "--camera", "corner", "--look", "maze-corp", "--size", size, "--set",
                        "surface.occlusion=0", "--set", "roberts.width=" + width});
    };
    const Image small = draw("1920x1080", "6");
    const Image scaled = resizeImage(draw("3840x2160", "6"), small.size);
    EXPECT_LT(differenceOf(scaled, small).mean, 0.002);
    EXPECT_LT(wrongShare(small, scaled, 96), 0.03);
    EXPECT_GT(wrongShare(small, draw("1920x1080", "3"), 96), 0.03)
        << "lines that kept their width in pixels would be half as heavy";
}

TEST_F(Render, AwkwardNamesArePlainText) {
    const std::string name = "-a \"b\" 'c' 100%d $(x); ラベル";
    write(name + ".obj", read("cube.obj"));
    succeed(Words{"render", "-o", name + ".png"} + kTiny + Words{"--", name + ".obj"});
    EXPECT_EQ(newFiles(), (Words{name + ".obj", name + ".png"}));
    EXPECT_TRUE(picture({"./" + name + ".png"}) == picture({"cube.obj"}));
}

}  // namespace
}  // namespace inkpass::test
