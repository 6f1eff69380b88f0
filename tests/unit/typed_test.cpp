// Names and colours as people type them, in settings and in files.
#include <gmock/gmock.h>

#include "core/color.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "document/address.hpp"
#include "document/document_file.hpp"
#include "look/look_file.hpp"
#include "support/scratch.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

std::string hexOf(std::string_view typed) {
    const std::optional<vec3> color = parseColor(typed);
    return color ? formatColor(*color) : "none";
}

vec3 inkColorOf(Look look) {
    const Entry ink = findEntry(look, "ink", {});
    return ink.values.at(ink.pass->find("color")).number;
}

Look comicWith(const std::string& setting) {
    Document document{.look = findLook("comic", library(), {}, {})};
    set(document, setting);
    return document.look;
}

TEST(TypedNames, AnySpellingFindsTheName) {
    const std::vector<std::string> names{"maze-corp", "watercolor", "gray_center", "posterize"};
    for (const char* typed : {"Maze Corp", "MAZE_CORP", "mazecorp", " maze\u00a0corp", "maze\u2013corp"})
        EXPECT_EQ(findName(typed, names), 0) << typed;
    EXPECT_EQ(findName("Water Colour", names), 1);
    EXPECT_EQ(findName("grey centre", names), 2);
    EXPECT_EQ(findName("Posterise", names), 3);
    for (const char* typed : {"maze", "", "-"}) EXPECT_EQ(findName(typed, names), std::nullopt) << typed;
}

TEST(TypedNames, AnExactNameWinsAndADoubtfulOneFindsNothing) {
    EXPECT_EQ(findName("Walk", {"walk", "Walk"}), 1);
    EXPECT_EQ(findName("WALK", {"walk", "Walk"}), std::nullopt);
    EXPECT_EQ(findName("WALK", {"walk", "walk"}), 0);
}

TEST(TypedNames, EveryLookIsFoundByTheNameThatItShows) {
    for (const std::string& name : library().lookNames()) {
        const std::string shown = findLook(name, library(), {}, {}).name;
        EXPECT_EQ(findLook(shown, library(), {}, {}).name, shown);
    }
}

TEST(TypedNames, ALookFileTakesThemButNotOneKeyTwice) {
    const Scratch scratch;
    const auto read = [&](const char* text) { return readLookFile(scratch.write("a.toml", text), library()); };
    const Look look =
        read("format = 2\n[Surface]\nShading = 'Unlit'\n[[Pass]]\nUse = 'INK'\nColour = 'Red'\nenabled = 'off'\n");
    EXPECT_EQ(look.surface.number("shading"), comicWith("surface.shading=unlit").surface.number("shading"));
    EXPECT_EQ(inkColorOf(look), vec3(1, 0, 0));
    EXPECT_FALSE(look.chain.front().enabled);
    EXPECT_EQ(inkColorOf(read("format\u00a0= 2\n[[pass]]\nuse = \u201cink\u201d\ncolor = 'blue'\n")), vec3(0, 0, 1));
    EXPECT_EQ(scratch.errorOf([&] { read("format = 2\n[[pass]]\nuse = 'ink'\ncolour = 'red'\ncolor = 'blue'\n"); }),
              "a.toml:4: 'colour' is 'color' again; leave one of them out");
}

TEST(TypedNames, AParameterIsNotTakenForAKeyThatDiffersOnlyInCase) {
    const Scratch scratch;
    scratch.write("own.glsl", "uniform float Opacity = 1.0;\nvec4 effect(ivec2 p) { return vec4(Opacity); }\n");
    const Look look =
        readLookFile(scratch.write("a.toml", "format = 2\n[[pass]]\nuse = 'Own'\nOpacity = 0.25\n"), library());
    EXPECT_EQ(look.chain.front().number("Opacity"), 0.25F);
    EXPECT_EQ(look.chain.front().opacity, 1);
}

TEST(TypedFiles, AMarkdownFenceAndQuotedNumbersAreTaken) {
    const Scratch scratch;
    scratch.write("own.glsl", "```glsl\nuniform int n = 1;\nvec4 effect(ivec2 p) { return vec4(n); }\n```\n");
    const auto read = [&](const std::string& setting) {
        const std::string text = "```toml\nformat = '2'\n[[pass]]\nuse = 'own'\nenabled = 0\n" + setting + "\n```\n";
        return readLookFile(scratch.write("a.toml", text), library()).chain.at(0);
    };
    const Entry entry = read("n = '3'");
    EXPECT_EQ(entry.number("n"), 3);
    EXPECT_FALSE(entry.enabled);
    EXPECT_THAT(entry.pass->source, testing::Not(testing::HasSubstr("`")));
    EXPECT_THAT(scratch.errorOf([&] { read("n = '3.5'"); }),
                testing::StartsWith("a.toml:6: 'n' is \"3.5\"; it should be a whole number"));
}

TEST(TypedColors, EachFormGivesTheSameColour) {
    for (const char* typed : {"#663399", "663399", "#639", "0x663399", "#663399FF", "Rebecca Purple", "102,51,153",
                              "102 51 153", "(102, 51, 153)", "RGB(102, 51, 153)", "rgb(40% 20% 60% / 1)"})
        EXPECT_EQ(hexOf(typed), "#663399") << typed;
    EXPECT_EQ(hexOf("light grey"), "#d3d3d3");
    EXPECT_EQ(parseColor("1, 0.25, 0"), vec3(1, 0.25F, 0));
    EXPECT_EQ(parseColor("color(srgb-linear 20 4 1)"), vec3(20, 4, 1));
    for (const char* typed : {"", "reed", "#12345", "255", "#66339980", "rgb(300,0,0)", "1,2", "-1,0,0", "5,5,5"})
        EXPECT_EQ(hexOf(typed), "none") << typed;
}

TEST(TypedColors, NumbersUpTo255AreNeverWhite) {
    for (const char* typed : {"32,58,128", "[32, 58, 128]", "32 58 128", "32.2,58,127.9", "203a80"})
        EXPECT_EQ(formatColor(inkColorOf(comicWith(std::string("Ink.Colour=") + typed))), "#203a80") << typed;
    EXPECT_EQ(formatColor(inkColorOf(comicWith("ink.color=001020"))), "#001020");
    EXPECT_EQ(inkColorOf(comicWith("ink.color=1,1,0")), vec3(1, 1, 0));
    EXPECT_EQ(inkColorOf(comicWith("ink.color=2.5,1,0")), vec3(2.5F, 1, 0));
    EXPECT_EQ(Scratch().errorOf([] { comicWith("ink.color=5,5,8"); }),
              "--set: 'color' is three bare numbers, which could be sRGB or linear; write \"rgb(5, 5, 8)\" or "
              "\"color(srgb-linear 5 5 8)\"");
}

TEST(TypedColors, InAFileThreeBareNumbersAreAnErrorThatGivesBothSpellings) {
    for (const std::string numbers : {"[10, 5, 1]", "'10, 5, 1'"}) {
        EXPECT_EQ(Scratch().errorOf([&] { parseLook("format = 2\npaint.color = " + numbers, "a.toml", library()); }),
                  "a.toml:2: 'color' is three bare numbers, which could be sRGB or linear; write \"rgb(10, 5, 1)\" or "
                  "\"color(srgb-linear 10 5 1)\"");
    }
}

TEST(TypedColors, ABrightColourIsSavedAsLinear) {
    const Scratch scratch;
    for (const vec3 color : {vec3(4, 2, 1), vec3(32, 58, 128)}) {
        saveLook(comicWith(fmt::format("ink.color=color(srgb-linear {} {} {})", color.r, color.g, color.b)),
                 scratch / "a.toml", library().data());
        EXPECT_EQ(inkColorOf(readLookFile(scratch / "a.toml", library())), color);
    }
}

}  // namespace
}  // namespace inkpass::test
