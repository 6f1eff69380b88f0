#define EGL_NO_X11
#include "render/canvas.hpp"
// glad's header, which the one above brings in, must come before EGL's.
#include <EGL/egl.h>
#include <gmock/gmock.h>

#include <cmath>

#include "inkpass/inkpass.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {
namespace {

/// A red triangle in the upper half of the plane z = 0, far from the origin.
Path writeRedTriangle(const Scratch& scratch) {
    scratch.write("red.mtl", "newmtl red\nKd 1 0 0\nmap_Kd gone.png\n");
    return scratch.write("red.obj",
                         "mtllib red.mtl\nusemtl red\nv 999998 0 0\nv 1000002 0 0\nv 1000000 4 0\nf 1 2 3\n");
}

TEST(Drawing, GivesRgbaRowsFromTheTopAndTakesTheFilesCoordinates) {
    const Scratch scratch;
    Drawing drawing(writeRedTriangle(scratch).string(), 16, 8);
    EXPECT_THAT(drawing.warnings(), testing::ElementsAre(testing::HasSubstr("gone.png")));
    drawing.setCamera({1e6, 0, 3}, {1e6, 0, 0});
    const std::vector<uint8_t> pixels = drawing.render();
    ASSERT_EQ(pixels.size(), 16U * 8 * 4);
    const auto isRed = [&](int x, int y) { return pixels[(y * 16 + x) * 4] > 2 * pixels[(y * 16 + x) * 4 + 2]; };
    EXPECT_TRUE(isRed(8, 1));
    EXPECT_FALSE(isRed(8, 6));

    drawing.save(scratch / "saved.png");
    EXPECT_EQ(Drawing((scratch / "saved.png").string(), 16, 8).render(), pixels);
    drawing.save(scratch / "saved.webp");
    EXPECT_EQ(readImage(scratch / "saved.webp").pixels, readImage(scratch / "saved.png").pixels);
}

TEST(Drawing, HidesAndRestylesByName) {
    const Scratch scratch;
    Drawing drawing(writeRedTriangle(scratch).string(), 16, 8);
    const std::vector<uint8_t> whole = drawing.render();
    drawing.setHidden("*");
    EXPECT_NE(drawing.render(), whole);
    drawing.setHidden("red", false);
    EXPECT_EQ(drawing.render(), whole);
    EXPECT_THAT(scratch.errorOf([&] { drawing.setMaterial("rde", "lines", "none"); }), testing::HasSubstr("'red'?"));
    drawing.setMaterial("red", "marked", "false");
    drawing.setLook("imprint");
    const std::vector<uint8_t> unmarked = drawing.render();
    drawing.setMaterial("red", "marked", "true");
    EXPECT_NE(drawing.render(), unmarked);
}

TEST(Drawing, AnUntrustedSceneAndItsLooksKeepToTheirFolders) {
    const Scratch scratch;
    const Path model = writeRedTriangle(scratch);
    const std::string scene = scratch.write("up/a.toml", "format = 1\n[[object]]\nmodel = '../red.obj'\n").string();
    EXPECT_EQ(scratch.errorOf([&] { Drawing(scene, 16, 8); }), "");
    EXPECT_THAT(scratch.errorOf([&] { Drawing(scene, Trust::Untrusted); }), testing::HasSubstr("outside its folder"));

    Drawing drawing(model.string(), Trust::Untrusted, 16, 8);
    EXPECT_EQ(drawing.render(), Drawing(model.string(), 16, 8).render());
    scratch.write("up/own.glsl", "vec4 effect(ivec2 p) { return vec4(1.0); }\n");
    const std::string look = scratch.write("up/look.toml", "format = 1\n[[pass]]\nuse = 'own'\n").string();
    EXPECT_THAT(scratch.errorOf([&] { drawing.setLook(look); }), testing::HasSubstr("may not bring shader source"));

    const Scratch elsewhere;
    drawing.save(elsewhere / "image.png");
    drawing.setLook(scratch.write("up/look.toml", "format = 1\n[[pass]]\nuse = 'pencil'\n").string());
    EXPECT_THAT(scratch.errorOf([&] { drawing.setParameter("pencil.texture", (elsewhere / "image.png").string()); }),
                testing::HasSubstr("outside its folder"));
}

TEST(Drawing, EachSettingChangesThePicture) {
    Drawing drawing("glade", 48, 27);
    std::vector<uint8_t> last = drawing.render();
    const auto changed = [&] {
        const std::vector<uint8_t> before = std::exchange(last, drawing.render());
        return before != last;
    };
    EXPECT_FALSE(changed());
    drawing.setSamples(1);
    EXPECT_TRUE(changed());
    drawing.setLook("toon");
    EXPECT_TRUE(changed());
    drawing.setParameter("scharr.color", "#ff0000");
    EXPECT_TRUE(changed());
    drawing.setTime(2.5);
    EXPECT_TRUE(changed());
    drawing.setSize(5, 3);
    EXPECT_EQ(drawing.render().size(), 5U * 3 * 4);
}

TEST(Drawing, RefusesBadInputAndChangesNothing) {
    const Scratch scratch;
    Drawing drawing(writeRedTriangle(scratch).string(), 16, 8);
    const std::vector<uint8_t> before = drawing.render();
    const auto refuses = [](const std::function<void()>& action, const char* words) {
        EXPECT_THAT(action, testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(words)));
    };
    refuses([] { const Drawing missing("ofice"); }, "did you mean 'office'");
    refuses([&] { drawing.setLook("tooon"); }, "did you mean 'toon'");
    refuses([&] { drawing.setParameter("surface.rim", "much"); }, "surface.rim");
    refuses([&] { drawing.setCamera("overveiw"); }, "did you mean 'overview'");
    refuses([&] { drawing.setCamera({1, 2, 3}, {1, 2, 3}); }, "the same point");
    refuses([&] { drawing.setCamera({1, 2, 3}, {0, 0, 0}, 180); }, "angle of view");
    refuses([&] { drawing.setTime(std::nan("")); }, "the time");
    refuses([&] { drawing.setSize(0, 1); }, "0x1");
    refuses([&] { drawing.setSamples(0); }, "samples");
    refuses([&] { drawing.save(scratch / "picture.txt"); }, "picture.txt");
    EXPECT_EQ(drawing.render(), before);

    refuses([&] { drawing.viewFrom("bak"); }, "did you mean 'back'");
    drawing.viewFrom("back");
    EXPECT_NE(drawing.render(), before);
    drawing.setCamera({0, 0, 1}, {0, 0, 0});
    drawing.setCamera("overview");
    EXPECT_EQ(drawing.render(), before);
}

TEST(Drawing, LeavesTheCallersContextCurrent) {
    const Scratch scratch;
    pipeline();
    EGLContext ours = eglGetCurrentContext();
    ASSERT_NE(ours, EGL_NO_CONTEXT);
    Drawing(writeRedTriangle(scratch).string(), 16, 8).save(scratch / "saved.png");
    EXPECT_EQ(eglGetCurrentContext(), ours);
}

}  // namespace
}  // namespace inkpass::test
