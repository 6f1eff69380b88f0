// Counts the edge pixels that each line pass misses and invents on a hard scene, and draws them on a sheet.
#include <algorithm>

#include "frame/sheet.hpp"
#include "gl/context.hpp"
#include "image/font.hpp"
#include "image/png.hpp"
#include "support/figure.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

constexpr ivec2 kScoredSize{640, 360};

/// All with the defaults of format 1, but that `ink` is as wide as the others are at this size: two pixels.
Grid linePasses() {
    Grid grid{.columns = 2};
    for (const std::string name : {"roberts", "outline", "scharr", "ink"}) {
        const char* settings = name == "ink" ? "width = 6" : "";
        grid.cells.push_back(
            {name,
             {.look = lookOf(fmt::format("surface.shading = 'unlit'\n[[pass]]\nuse = '{}'\n{}", name, settings))}});
    }
    return grid;
}

/// Prints a row of the table, and returns its scores.
std::vector<EdgeScore> scoreRow(Renderer& renderer, const std::string& title, const Figure& figure, float scale) {
    const Raster<uint8_t> truth = trueEdges(figure, kScoredSize);
    Document document = documentShowing(figure, scale);
    std::vector<EdgeScore> scores;
    for (const Cell& cell : linePasses().cells) {
        document.look = cell.document.look;
        renderer.render(document, {kScoredSize, 1});
        scores.push_back(scoreEdges(renderer.values(), truth));
    }
    fmt::print("| {} | {} |", title, scores.front().edges);
    for (const EdgeScore& score : scores) fmt::print(" {} / {} |", score.missed, score.spurious);
    fmt::print("\n");
    return scores;
}

Image sheetOfScores(const std::vector<EdgeScore>& scores) {
    const Grid grid = linePasses();
    const SheetLayout layout = layOutSheet(grid, kScoredSize);
    const Font font({library().data().builtIn / "fonts/Inter-Medium.otf"});
    Image sheet(layout.size, Rgba8(232, 232, 232, 255));
    for (size_t i = 0; i < scores.size(); ++i) {
        const ivec2 corner = layout.corner(static_cast<int>(i));
        for (int y = 0; y < kScoredSize.y; ++y)
            std::copy_n(&scores[i].marked.at(0, y), kScoredSize.x, &sheet.at(corner.x, corner.y + y));
        font.draw(sheet,
                  fmt::format("{}: {} missed, {} false", grid.cells[i].label, scores[i].missed, scores[i].spurious),
                  static_cast<float>(layout.textSize), corner + ivec2(0, kScoredSize.y + layout.textSize * 3 / 2),
                  Rgba8(0, 0, 0, 255));
    }
    return sheet;
}

void scoreLinePasses(const Path& picture) {
    const gl::OffscreenContext context;
    context.makeCurrent();
    Pipeline pipeline(library().data());
    Renderer renderer(pipeline);

    fmt::print("| View | Edge pixels | `roberts` | `outline` | `scharr` | `ink` |\n|---|--:|--:|--:|--:|--:|\n");
    Figure figure = hardFigure();
    writeFile(picture, encodePng(sheetOfScores(scoreRow(renderer, "Perspective", figure, 1))));
    scoreRow(renderer, "Scaled by 0.001", figure, 0.001F);
    scoreRow(renderer, "Scaled by 1,000", figure, 1000);
    figure.camera = {.eye = {3, 5, 9}, .target = {0, 1, 0}, .ortho = true};
    scoreRow(renderer, "Orthographic, from above", figure, 1);
}

}  // namespace
}  // namespace inkpass::test

int main(int argc, char** argv) {
    try {
        if (argc != 2) inkpass::fail({}, "usage: score_edges PICTURE.png");
        inkpass::test::scoreLinePasses(argv[1]);
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
