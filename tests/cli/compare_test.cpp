// Sheets, and the difference of two pictures.
#include <nlohmann/json.hpp>

#include "frame/sheet.hpp"
#include "image/font.hpp"
#include "image/picture_file.hpp"
#include "support/desk.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

Image cropped(const Image& image, ivec2 corner, ivec2 size) {
    Image part(size);
    for (int y = 0; y < size.y; ++y) std::copy_n(&image.at(corner.x, corner.y + y), size.x, &part.at(0, y));
    return part;
}

Words labelsOf(const Grid& grid) {
    Words labels(grid.cells.size());
    std::ranges::transform(grid.cells, labels.begin(), &Cell::label);
    return labels;
}

class Compare : public Desk {
protected:
    /// Expects a sheet whose pictures are those that `render` draws with each of `cells` as its flags.
    void expectSheet(const Words& flags, int columns, const std::vector<Words>& cells) const {
        succeed(Words{"compare", "scene.toml", "-o", "sheet.png"} + kTiny + flags);
        const Image sheet = image("sheet.png");
        const SheetLayout layout = layOutSheet({std::vector<Cell>(cells.size()), columns}, {64, 48});
        ASSERT_EQ(sheet.size, layout.size);
        for (int i = 0; i < static_cast<int>(cells.size()); ++i) {
            EXPECT_TRUE(cropped(sheet, layout.corner(i), {64, 48}) == picture(Words{"scene.toml"} + cells[i])) << i;
            const Image label = cropped(sheet, layout.corner(i) + ivec2(0, 48), {64, 2 * layout.textSize});
            EXPECT_TRUE(label != Image(label.size, sheet.at(0, 0))) << i;
        }
    }
};

TEST_F(Compare, EachPictureIsItsLookAloneAndSetGoesWhereItFits) {
    const std::string steps = "posterize.steps=20";
    expectSheet({"--look", "maze-corp", "--look", "none", "--look", "toon", "--set", steps, "--columns", "2"}, 2,
                {{"--look", "maze-corp", "--set", steps}, {"--look", "none"}, {"--look", "toon"}});
}

TEST_F(Compare, ShowsEveryLookByDefault) {
    succeed(Words{"compare", "cube.obj", "-o", "sheet.jpg", "--columns", "1"} + kTiny);
    EXPECT_EQ(image("sheet.jpg").size, layOutSheet({std::vector<Cell>(library().lookNames().size())}, {64, 48}).size);
}

TEST_F(Compare, TwoSweepsAreRowsAndColumns) {
    const auto cell = [](const std::string& steps, const std::string& gamma) {
        return Words{"--look", "maze-corp", "--set", "posterize.steps=" + steps, "--set", "posterize.gamma=" + gamma};
    };
    expectSheet({"--look", "maze-corp", "--sweep", "posterize.steps=8:16:2", "--sweep", "posterize.gamma=0.4:0.8:2"}, 2,
                {cell("8", "0.4"), cell("8", "0.8"), cell("16", "0.4"), cell("16", "0.8")});
}

TEST_F(Compare, SetAndSweepReachTheScene) {
    const std::string lifted = "small.position=0,2,0";
    expectSheet({"--look", "none", "--set", lifted}, 1, {{"--set", lifted}});
    expectSheet({"--sweep", "big.scale=0.5:1:2"}, 2, {{"--set", "big.scale=0.5"}, {}});
    EXPECT_TRUE(picture({"scene.toml", "--set", lifted}) != picture({"scene.toml"}));
    EXPECT_TRUE(picture({"scene.toml", "--set", "small.hidden=true"}) == picture({"scene.toml", "--hide", "small"}));
}

TEST_F(Compare, StepsRunFromTheBareSceneToTheWholeLook) {
    write("look.toml", R"(format = 1
pass = [{ use = "posterize" }, { use = "vignette", enabled = false }, { use = "overlay" }])");
    expectSheet(
        {"--look", "look.toml", "--steps"}, 3,
        {{"--view", "color"}, {"--look", "look.toml", "--set", "overlay.enabled=false"}, {"--look", "look.toml"}});
}

TEST_F(Compare, RefusesWhatMakesNoSheet) {
    const Words start{"compare", "cube.obj", "-o", "sheet.png", "--look", "maze-corp"};
    const Words sweep{"--sweep", "posterize.steps=2:4:2"};
    expectRefusal(
        start + Words{"--sweep", "posterize.steps=2:4"}, 2,
        "--sweep: 'posterize.steps=2:4' should be PASS.PARAMETER=FROM:TO:COUNT, as in posterize.steps=2:12:6");
    expectRefusal(start + Words{"--sweep", "a.b=2:4:0"}, 2,
                  "--sweep: the count '0' should be a whole number from 1 to 32");
    expectRefusal(start + sweep + sweep + sweep, 2, "--sweep: give one sweep, or two for rows and columns");
    expectRefusal(start + sweep + Words{"--steps"}, 2, "--steps: give --steps or --sweep, not both");
    expectRefusal(start + sweep + Words{"--look", "toon"}, 2, "--look: give one look with --steps or --sweep");
    expectRefusal(start + sweep + sweep, 1, "--sweep: both sweeps are of posterize.steps; name two parameters");
    expectRefusal(start + Words{"--sweep", "posterize.step=2:4:2"}, 1,
                  "--sweep: unknown key 'step'; did you mean 'steps'?");
    expectRefusal(start + Words{"--set", "robert.width=2"}, 1,
                  "--set: none of the looks has a pass 'robert'; did you mean 'roberts'?");
    expectRefusal(start + Words{"--sweep", "posterize.steps=1:32:32", "--size", "6400x3200"}, 1,
                  "a sheet of 46600x19350 pixels is too large; use fewer or smaller pictures");
}

TEST(Sweep, LabelsShowTheValuesThatAreUsed) {
    const Document document{.look = lookOf("pass = [{ use = 'posterize' }]")};
    const Grid thirds = gridOfSweeps(document, {"posterize.exposure=0:1:4"}, library());
    EXPECT_EQ(labelsOf(thirds), (Words{"posterize.exposure = 0", "posterize.exposure = 0.333",
                                       "posterize.exposure = 0.667", "posterize.exposure = 1"}));
    EXPECT_EQ(thirds.cells[1].document.look.chain[0].number("exposure"), 0.333F);
    EXPECT_EQ(labelsOf(gridOfSweeps(document, {"posterize.steps=9:2:3"}, library())),
              (Words{"posterize.steps = 9", "posterize.steps = 6", "posterize.steps = 2"}));
}

TEST(Labels, LettersBeyondLatinAreDrawnAndLongTextIsCutBetweenThem) {
    const Path fonts = library().data().builtIn / "fonts";
    const Font font({fonts / "Inter-Medium.otf", fonts / "DroidSansFallbackFull.ttf"});
    const auto drawn = [&](std::string_view text) {
        Image image({24, 16});
        font.draw(image, text, 24, {-2, 18}, Rgba8(255));  // over every edge
        return image;
    };
    const Image missing = drawn("\U00010400");
    EXPECT_TRUE(missing != drawn(" "));
    for (const char* letter : {"Ж", "Ω", "水", "ラ"}) EXPECT_TRUE(drawn(letter) != missing) << letter;
    EXPECT_TRUE(drawn("\xe6\xb0") == drawn("\uFFFD\uFFFD"));  // one for each bad byte
    EXPECT_EQ(font.shortened("水彩画水彩画", 10, 60), "水彩画水彩画");
    EXPECT_EQ(font.shortened("水彩画水彩画", 10, 42), "水彩画…");
}

class Diff : public Desk {
protected:
    void save(const std::string& name, const Image& image) const { writeImage(image, folder / name); }
    [[nodiscard]] nlohmann::json measured(const std::string& first, const std::string& second) const {
        return nlohmann::json::parse(succeed({"diff", first, second, "--json", "--max-error", "1"}));
    }
};

TEST_F(Diff, ExitsWith3AboveTheLimitAndMapsWhereTheErrorIs) {
    Image grey({4, 4}, Rgba8(102, 102, 102, 255));
    save("a.png", grey);
    grey.at(1, 2).g += 51;
    save("b.png", grey);
    EXPECT_EQ(succeed({"diff", "a.png", "a.png"}),
              "largest error  0\nmean error     0\nPSNR           inf dB\nSSIM           1.000000\n");
    const Outcome outcome = inkpass({"diff", "a.png", "b.png", "-o", "map.png"});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out,
                testing::StartsWith("largest error  0.2\nmean error     0.00416667\nPSNR           30.7918 dB\n"));
    EXPECT_GT(image("map.png").at(1, 2).r, 200);
    EXPECT_EQ(image("map.png").at(0, 0), Rgba8(30, 30, 30, 255));
    EXPECT_EQ(inkpass({"diff", "a.png", "b.png", "--max-error", "0.199"}).status, 3);
    succeed({"diff", "a.png", "b.png", "--max-error", "0.2"});
}

TEST_F(Diff, CountsWrongPixelsAgainstTheSubjectHoweverWideTheBackdrop) {
    for (const int side : {16, 256}) {
        Image drawing({side, side}, Rgba8(255));
        for (int x = 0; x < 10; ++x) drawing.at(x, 3) = drawing.at(x, 6) = Rgba8(0, 0, 0, 255);
        save("a.png", drawing);
        for (int x = 0; x < 5; ++x) drawing.at(x, 3) = Rgba8(255);
        drawing.at(0, 0).r -= 10;
        save("b.png", drawing);
        const Words tolerant{"diff", "a.png", "b.png", "--max-error", "0.05", "--max-wrong"};
        EXPECT_THAT(succeed(tolerant + Words{"0.25"}),
                    testing::EndsWith("wrong pixels   0.2500 of the subject's 20\n"));
        EXPECT_EQ(inkpass(tolerant + Words{"0.24"}).status, 3);
        const auto exact = nlohmann::json::parse(inkpass({"diff", "a.png", "b.png", "--json"}).out);
        EXPECT_EQ(exact["wrong"], 6);
        EXPECT_EQ(exact["subject"], 20);
    }
}

TEST_F(Diff, PsnrAndErrorsAgreeWithImageMagick) {
    picture({"scene.toml", "--look", "toon"}, "a.png");
    picture({"scene.toml", "--time", "0.3"}, "b.png");
    const nlohmann::json ours = measured("a.png", "b.png");
    const auto theirs = [&](const std::string& metric) {
        const std::string text = runProgram(launch({"compare", "-metric", metric, "a.png", "b.png", "null:"})).err;
        // Of two figures, that in brackets is scaled to 1, which decibels should not be.
        return std::stod(metric == "PSNR" ? text : text.substr(text.find('(') + 1));
    };
    EXPECT_NEAR(ours["psnr"].get<double>(), theirs("PSNR"), 1e-3);
    EXPECT_NEAR(ours["mean"].get<double>(), theirs("MAE"), 1e-5);
    EXPECT_NEAR(ours["largest"].get<double>(), theirs("PAE"), 1e-5);
}

TEST_F(Diff, RefusesPicturesThatCannotBeCompared) {
    save("a.png", Image({4, 4}));
    save("b.png", Image({5, 4}));
    expectRefusal({"diff", "a.png", "b.png"}, 1, "b.png: is 5x4, but a.png is 4x4; compare pictures of one size");
    expectRefusal({"diff", "a.png", "c.png"}, 1, "c.png: cannot be read: no such file or directory");
    expectRefusal({"diff", "a.png"}, 2,
                  "inkpass diff: PICTURES: At least 2 required but received 1; see inkpass diff --help");
    expectRefusal({"diff", "a.png", "a.png", "--max-error", "-1"}, 2,
                  "--max-error: '-1' should be a number from 0 to 1e+15");
}

TEST(Difference, SsimHasItsClosedFormsForFlatAndForChequeredPictures) {
    const auto grey = [](float value) { return vec4(vec3(value), 1); };
    EXPECT_NEAR(measureDifference(FloatImage({9, 9}, grey(0.2F)), FloatImage({9, 9}, grey(0.4F))).ssim,
                (2 * 0.2 * 0.4 + 1e-4) / (0.2 * 0.2 + 0.4 * 0.4 + 1e-4), 1e-6);
    FloatImage strong({256, 256});
    FloatImage weak({256, 256});
    for (int i = 0; i < 256 * 256; ++i) {
        const float sign = (i + i / 256) % 2 == 0 ? 1 : -1;
        strong.pixels[i] = grey(0.5F + 0.2F * sign);
        weak.pixels[i] = grey(0.5F + 0.1F * sign);
    }
    EXPECT_NEAR(measureDifference(strong, weak).ssim, (2 * 0.2 * 0.1 + 9e-4) / (0.2 * 0.2 + 0.1 * 0.1 + 9e-4), 1e-3);
}

TEST(Difference, HiddenColoursAndEqualInfinitiesAgreeButANanDoesNot) {
    const auto largestError = [](vec4 a, vec4 b) {
        return measureDifference(FloatImage({1, 1}, a), FloatImage({1, 1}, b)).largest;
    };
    EXPECT_EQ(largestError({1, 0, 0, 0}, {0, 1, 0, 0}), 0);
    EXPECT_EQ(largestError({0, 0, 0, 0}, {0, 0, 0, 1}), 1);
    EXPECT_EQ(largestError({kInfinity, 0, 0, 1}, {kInfinity, 0, 0, 1}), 0);
    EXPECT_EQ(largestError({std::nanf(""), 0, 0, 1}, {0, 0, 0, 1}), kInfinity);
}

}  // namespace
}  // namespace inkpass::test
