// Flags and passes as people type and paste them.
#include "core/text.hpp"
#include "support/desk.hpp"

namespace inkpass::test {
namespace {

using Typed = Desk;

TEST_F(Typed, NamesInAnySpellingDrawTheSamePicture) {
    EXPECT_EQ(picture({"scene.toml", "--look", "Maze Corp", "--camera", "CORNER", "--trigger", "alarm", "--mark",
                       "Small", "--clip", "None", "--set", "Posterise.Steps=3", "--view", "Final"})
                  .pixels,
              picture({"scene.toml", "--look", "maze-corp", "--camera", "corner", "--trigger", "Alarm", "--mark",
                       "small", "--clip", "none", "--set", "posterize.steps=3"})
                  .pixels);
    EXPECT_EQ(picture({"cube.obj", "--view", "Colour"}).pixels, picture({"cube.obj", "--view", "color"}).pixels);
    EXPECT_EQ(succeed({"info", "Glade"}), succeed({"info", "glade"}));
    succeed(Words{"compare", "cube.obj", "--look", "MAZE_CORP", "--set", "Posterise.Gamma=0.5", "--sweep",
                  "Posterise.STEPS=2:5:3", "-o", "sheet.png"} +
            kTiny);
}

TEST_F(Typed, ABackgroundIsAnyColour) {
    for (const char* color : {"Navy", "000080", "0,0,128"})
        EXPECT_EQ(picture({"cube.obj", "--look", "none", "--background", color}).at(0, 0), Rgba8(0, 0, 128, 255));
}

TEST_F(Typed, ASizeHasAnySignOfTimes) {
    for (const char* size : {"24*16", "24×16", "24 X 16", "24\u00a0x\u00a016px"})
        EXPECT_EQ(picture({"cube.obj", "--size", size}).size, ivec2(24, 16)) << size;
}

TEST_F(Typed, WebpHoldsWhatPngDoes) {
    const Words cube{"cube.obj", "--background", "transparent"};
    const Image webp = picture(cube, "a.WEBP");
    EXPECT_EQ(read("a.WEBP").substr(8, 4), "WEBP");
    EXPECT_EQ(webp.at(0, 0).a, 0);
    EXPECT_EQ(differenceOf(webp, picture(cube)).largest, 0);
    succeed(Words{"compare", "cube.obj", "--look", "toon", "-o", "sheet.webp"} + kTiny);
    EXPECT_EQ(read("sheet.webp").substr(8, 4), "WEBP");
}

TEST_F(Typed, APastedPassDrawsAsAPlainOne) {
    std::string source =
        "// @color(#ff0000) The tint.\nuniform vec3 tint;\n"
        "vec4 effect(ivec2 p) { return vec4(tint, 2.0 - 1.0); }\n";
    replaceAll(source, " ", "\u00a0");
    replaceAll(source, "-", "\u2212\u200b");
    write("pasted.glsl", source);
    write("look.toml", "format = 1\n[[pass]]\nuse = 'pasted.glsl'\n");
    EXPECT_EQ(picture({"cube.obj", "--look", "look.toml"}).at(32, 24), Rgba8(255, 0, 0, 255));
}

TEST_F(Typed, ASecondModelIsToldWhereToGo) {
    expectRefusal({"render", "cube.obj", "ball.obj", "-o", "out.png"}, 2,
                  "inkpass render: takes one model or scene, but got 'cube.obj' and 'ball.obj'; to show several models "
                  "together, give each an [[object]] in a scene file; put a name that has spaces in quotes");
}

}  // namespace
}  // namespace inkpass::test
