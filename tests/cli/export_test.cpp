// inkpass export. What the engines make of it is tested by scripts/test-browser and scripts/test-godot.
#include "support/desk.hpp"
#include "support/puppet.hpp"

namespace inkpass::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Export : public Desk {
protected:
    Export() {
        write("dim.glsl", kDimPass);
        write("dim.toml", "format = 1\nname = 'Dim'\n[[pass]]\nuse = 'dim.glsl'\namount = 0.25\n");
    }

    static Words to(const char* engine) { return {"export", "--to", engine, "-o", engine}; }
};

TEST_F(Export, AUsersPassKeepsItsNamesRangesAndHelp) {
    succeed(to("three") + Words{"cube.obj", "--look", "dim.toml"});
    EXPECT_THAT(read("three/inkpass/look.js"), testing::AllOf(HasSubstr("How much is left."), HasSubstr("0.25")));
    succeed(to("godot") + Words{"cube.obj", "--look", "dim.toml"});
    EXPECT_THAT(
        read("godot/addons/inkpass/looks/dim/look.gd"),
        HasSubstr(
            "## How much is left.\n@export_custom(PROPERTY_HINT_RANGE, \"0.0,1.0,0.001\") var dim_amount := 0.25\n"));
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.path().filename() == "README.md" || extensionOf(entry) == ".tscn") {
            EXPECT_THAT(read(entry), Not(HasSubstr("{{")));
        }
    }
}

TEST_F(Export, TheGlbHoldsTheSceneAsItIsPosedAndItsClip) {
    writePuppet(scratch, folder / "knight.gltf", knightLimbs());
    const Words knight{"knight.gltf", "--hide", "*Sword*"},
        view{"--view", "normals", "--eye", "2,3,9", "--target", "0,0,0"};
    EXPECT_EQ(inkpass(to("godot") + knight + Words{"--time", "0.2"}).status, 0);
    const Image posed = picture(knight + view + Words{"--time", "0.5"});
    EXPECT_TRUE(picture(Words{"godot/demo/scene.glb", "--time", "0.3"} + view) == posed);
    EXPECT_FALSE(picture(Words{"godot/demo/scene.glb", "--time", "0.8"} + view) == posed);
}

TEST_F(Export, WhatIsLeftBehindIsNamedOnTheTerminalAndInTheReadme) {
    const Outcome outcome = inkpass(to("godot") + Words{"scene.toml", "--trigger", "Alarm"});
    EXPECT_EQ(outcome.status, 0);
    for (const char* limit :
         {"paint is not exported, so surfaces show their own colors", "fire and smoke are not exported"}) {
        EXPECT_THAT(outcome.err, HasSubstr(limit));
        EXPECT_THAT(read("godot/README.md"), HasSubstr(limit));
    }
}

TEST_F(Export, APassBeyondWebGlIsNamedAndLeftOut) {
    write("dim.glsl", "vec4 effect(ivec2 p) { return textureGather(inkColor, uvOf(p)); }\nuniform float amount;");
    const Outcome outcome = inkpass(to("three") + Words{"cube.obj", "--look", "dim.toml"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, testing::StartsWith("'dim' is left out of the picture, since WebGL 2 cannot run it: "));
}

TEST_F(Export, AFailureLeavesNothing) {
    write("dim.glsl", "uniform float amount;\nvec4 effect(ivec2 p) { return nothing; }\n");
    for (const char* engine : {"three", "godot"}) {
        const Outcome outcome = inkpass(to(engine) + Words{"cube.obj", "--look", "dim.toml"});
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, HasSubstr("dim.glsl:2: "));
    }
    EXPECT_THAT(newFiles(), testing::ElementsAre("dim.glsl", "dim.toml"));
}

TEST_F(Export, ReplacesOnlyAnUntouchedExport) {
    const Words again = to("godot") + Words{"cube.obj"};
    succeed(again + Words{"--look", "dim.toml"});
    write("godot/.godot/cache", "made by the editor");
    succeed(again + Words{"--look", "toon"});
    EXPECT_FALSE(std::filesystem::exists(folder / "godot/addons/inkpass/looks/dim"));
    write("godot/notes.txt", "mine");
    expectRefusal(again, 1, "godot: holds other files, such as 'notes.txt'; name a new or an empty folder");
    std::filesystem::rename(folder / "godot/notes.txt", folder / "godot/demo/demo.gd");
    expectRefusal(
        again, 1,
        "godot: holds 'demo/demo.gd', which has been changed since it was exported; name a new or an empty folder");
    EXPECT_EQ(read("godot/demo/demo.gd"), "mine");
}

}  // namespace
}  // namespace inkpass::test
