// Each built-in look against its stored picture, which scripts/draw-baselines redraws.
#include "document/document_file.hpp"
#include "image/difference.hpp"
#include "render/canvas.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {
namespace {

/// Room for another driver's rounding, and for the pixels of an edge that its rasteriser gives to the other side.
constexpr double kBaselineTolerance = 4.0 / 255;
constexpr double kMostWrongOfBaseline = 0.02;

class Baseline : public testing::TestWithParam<std::string> {
protected:
    double wrongShareOf(const Document& document) {
        renderer_.render(document, {stored_.size, 1});
        return countWrongPixels(valuesOf(stored_), valuesOf(renderer_.image()), kBaselineTolerance).share();
    }

private:
    Image stored_ = readImage(sourceFolder() / "tests/baselines" / (GetParam() + ".png"));
    Renderer renderer_{pipeline()};
};

TEST_P(Baseline, IsDrawnWithEveryPassAndWithNoneLess) {
    ModelStore models;
    Document document = openDocument(sourceFolder() / "tests/baselines/scene.toml", library(), models).document;
    document.look = openLook(GetParam(), library());
    EXPECT_LE(wrongShareOf(document), kMostWrongOfBaseline);

    for (Entry& entry : document.look.chain) {
        if (!entry.enabled || !entry.pass->hasShader()) continue;
        entry.enabled = false;
        EXPECT_GT(wrongShareOf(document), kMostWrongOfBaseline) << "nothing would notice the loss of " << entry.name();
        entry.enabled = true;
    }
}

INSTANTIATE_TEST_SUITE_P(Looks, Baseline, testing::ValuesIn(library().lookNames()));

}  // namespace
}  // namespace inkpass::test
