// Flags win over staging, and saved files never depend on it.
#include "support/desk.hpp"

namespace inkpass::test {
namespace {

class StagedModel : public Desk {};

TEST_F(StagedModel, HasAGroundUnlessAFlagSaysOtherwise) {
    const Image automatic = picture({"cube.obj"}), bare = picture({"cube.obj", "--ground", "off"});
    EXPECT_FALSE(automatic == bare);
    EXPECT_TRUE(picture({"cube.obj", "--ground", "on"}) == automatic);
    EXPECT_TRUE(picture({"cube.obj", "--background", "#d9dde4"}) == bare);
    EXPECT_TRUE(picture({"cube.obj", "--background", "#d9dde4", "--ground", "on"}) == automatic);
    EXPECT_TRUE(picture({"scene.toml"}) == picture({"scene.toml", "--ground", "off"}));
    EXPECT_FALSE(picture({"scene.toml", "--camera", "corner"}) ==
                 picture({"scene.toml", "--camera", "corner", "--ground", "on"}));
    EXPECT_EQ(inkpass({"render", "cube.obj", "--ground", "grass", "-o", "out.png"}).status, 2);
}

TEST_F(StagedModel, ReopensFromAScreenshotWithAllThatStagingChose) {
    write("dark.mtl", "newmtl dark\nKd 0.02 0.01 0.01\n");
    write("dark.obj", "mtllib dark.mtl\nusemtl dark\n" + read("cube.obj") +
                          "o speck\nv 900 0 0\nv 900 .1 0\nv 900 0 .1\nf -3 -2 -1\n");
    for (const char* look : {"imprint", "comic"}) {
        const Image first = picture({"dark.obj", "--look", look}, "first.png");
        EXPECT_TRUE(picture({"first.png"}) == first);
    }
    EXPECT_GT(picture({"dark.obj"}).at(32, 24).r, 60);
}

}  // namespace
}  // namespace inkpass::test
