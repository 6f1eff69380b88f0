// A screenshot that any release saved is drawn as that release drew it.
#include "document/document_file.hpp"
#include "image/difference.hpp"
#include "image/picture_file.hpp"
#include "render/canvas.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {
namespace {

double shareUnlike(const Image& saved, const Opened& opened) {
    constexpr double kNoise = 8.0 / 255;  // between drivers
    Renderer renderer(pipeline(), plan::Storage::Shared);
    renderer.render(opened.document, opened.shot.value());
    return countWrongPixels(valuesOf(saved), valuesOf(renderer.image()), kNoise).share();
}

TEST(Screenshots, OfEveryReleaseAreDrawnAsTheyWere) {
    constexpr double kMostWrong = 0.005;
    for (const char* name :
         {"a48b57e.png", "a48b57e-parts.png", "373f726.png", "373f726-kit.png", "format2.png", "format2-shot.png"}) {
        SCOPED_TRACE(name);
        const Path file = sourceFolder() / "tests/formats" / name;
        ModelStore models;
        Opened opened = openDocument(file, library(), models);
        const Image saved = readImage(file);
        EXPECT_LT(shareUnlike(saved, opened), kMostWrong);
        // The negative control is what a migration that lost an up axis would draw.
        Object& last = opened.document.scene.objects.edit().back();
        last.up = last.up == UpAxis::Y ? UpAxis::Z : UpAxis::Y;
        EXPECT_GT(shareUnlike(saved, opened), 4 * kMostWrong);
    }
}

}  // namespace
}  // namespace inkpass::test
