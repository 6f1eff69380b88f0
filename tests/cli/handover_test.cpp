// What is handed over: pages, runtimes, sheets that line up, plots, and files that come from Blender.
#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "support/desk.hpp"
#include "support/obj_writer.hpp"
#include "support/puppet.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Handover : public Desk {
protected:
    Handover() { writePuppet(scratch, folder / "knight.gltf", knightLimbs()); }

    nlohmann::json sheetOf(const Words& arguments) {
        succeed(Words{"sprites", "-o", "sheet.png", "--size", "48x48", "--directions", "2", "--fps", "2", "--samples",
                      "1", "--look", "none"} +
                arguments);
        return nlohmann::json::parse(read("sheet.json"));
    }

    /// Stands in for Blender: keeps its arguments, and runs `script` in the folder that it was given.
    void installBlender(const std::string& script) {
        write("bin/blender",
              fmt::format("#!/bin/sh\necho \"$@\" > '{}/bin/arguments'\nfor last; do :; done\ncd \"$last\"\n{}\n",
                          folder.string(), script));
        std::filesystem::permissions(folder / "bin/blender", std::filesystem::perms::owner_all);
        environment["PATH"] = (folder / "bin").string() + ":/usr/bin:/bin";
        write("a.blend", "BLENDER");
    }
};

TEST_F(Handover, APageIsOneFileThatAsksForNoOther) {
    succeed({"export", "cube.obj", "--to", "html", "--look", "toon", "--look", "maze-corp", "-o", "a.html"});
    EXPECT_THAT(read("a.html"), testing::AllOf(Not(HasSubstr("{{")), Not(HasSubstr("src=\""))));
    EXPECT_THAT(read("a.html").size(), testing::AllOf(testing::Gt(200'000U), testing::Lt(1'500'000U)));
    expectRefusal({"export", "cube.obj", "--to", "html", "-o", "page"}, 2, "page: a page is one whole .html file");
}

TEST_F(Handover, ARuntimeIsUpdatedBesideTheGamesOwnFiles) {
    write("game/main.js", "mine");
    const Words update{"export", "cube.obj", "--to", "three", "--runtime-only", "-o", "game", "--look"};
    succeed(update + Words{"toon"});
    const std::string before = read("game/inkpass/look.js");
    succeed(update + Words{"maze-corp"});
    EXPECT_NE(read("game/inkpass/look.js"), before);
    EXPECT_EQ(read("game/main.js"), "mine");
    EXPECT_FALSE(std::filesystem::exists(folder / "game/demo"));
}

TEST_F(Handover, AnExportedModelKeepsItsClipsName) {
    ASSERT_EQ(inkpass({"export", "knight.gltf", "--look", "toon", "--to", "godot", "-o", "game"}).status, 0);
    EXPECT_THAT(succeed({"info", "game/demo/scene.glb"}), HasSubstr("Walk"));
}

TEST_F(Handover, AFixedScaleGivesAnyModelTheSamePivot) {
    const nlohmann::json knight = sheetOf({"knight.gltf", "--pixels-per-unit", "3"}),
                         cube = sheetOf({"cube.obj", "--pixels-per-unit", "3"});
    EXPECT_EQ(knight["meta"]["pixelsPerUnit"], 3);
    EXPECT_EQ(knight["frames"][0]["pivot"], cube["frames"][0]["pivot"]);
    EXPECT_NE(sheetOf({"knight.gltf"})["meta"]["pixelsPerUnit"], sheetOf({"cube.obj"})["meta"]["pixelsPerUnit"]);
}

TEST_F(Handover, SeveralModelsGiveAnIconEach) {
    const Words icons{"sprites", "cube.obj", "knight.gltf", "--size", "32x32", "--look", "toon", "-o"};
    succeed(icons + Words{"icon-{model}.png"});
    EXPECT_EQ(image("icon-cube.png").size, ivec2(32));
    EXPECT_EQ(image("icon-knight.png").size, ivec2(32));
    EXPECT_FALSE(image("icon-cube.png") == image("icon-knight.png"));
    EXPECT_EQ(inkpass(icons + Words{"icon.png"}).status, 2);
}

TEST_F(Handover, APlotHasMillimetresAndOnePenForEachLayer) {
    writeObj(scratch, folder / "ball.obj",
             {{"ball", ballShape(), {.position = {1, 0.7F, 0.5F}}}, {"box", cubeShape()}});
    succeed({"render", "ball.obj", "--look", "comic", "--size", "A4", "--dpi", "40", "--plotter", "--hidden-lines",
             "-o", "a.svg"});
    const std::string plot = read("a.svg");
    EXPECT_THAT(plot, testing::ContainsRegex(R"re(width="2(09|10)[.0-9]*mm" height="29[67][.0-9]*mm")re"));
    EXPECT_THAT(plot, testing::AllOf(HasSubstr("Hatching"), HasSubstr("Hidden lines"), Not(HasSubstr("dasharray"))));
    for (const std::string_view line : split(plot, '\n'))
        EXPECT_EQ(line.find("stroke-width") != std::string::npos, line.find("groupmode") != std::string::npos) << line;
}

TEST_F(Handover, BlenderRunsWithScriptsOffAndNeverForAStranger) {
    succeed({"export", "cube.obj", "--look", "toon", "--to", "godot", "-o", "game"});
    installBlender(fmt::format("cp '{}/game/demo/scene.glb' model.glb\necho > report.txt", folder.string()));
    EXPECT_EQ(inkpass({"info", "a.blend", "--untrusted"}).status, 1);
    EXPECT_FALSE(std::filesystem::exists(folder / "bin/arguments"));
    EXPECT_TRUE(picture({"a.blend", "--view", "normals"}) == picture({"game/demo/scene.glb", "--view", "normals"}));
    EXPECT_THAT(read("bin/arguments"), HasSubstr("--disable-autoexec"));
}

TEST_F(Handover, WhatGoesWrongInBlenderIsPassedOn) {
    installBlender("echo 'error too new' > report.txt");
    expectRefusal({"info", "a.blend"}, 1, "a.blend: Blender cannot convert it: too new");
    installBlender("echo 'out of memory' >&2");
    expectRefusal({"info", "a.blend"}, 1, "a.blend: Blender ended before it had read it: out of memory");
}

}  // namespace
}  // namespace inkpass::test
