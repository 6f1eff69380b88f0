#include "frame/sheet.hpp"

#include <algorithm>

#include "image/font.hpp"

namespace inkpass {
namespace {

constexpr Rgba8 kSheetPaper{23, 24, 28, 255};
constexpr Rgba8 kSheetInk{226, 228, 234, 255};

std::vector<Path> labelFonts(const DataFolders& data) {
    std::vector<Path> files{data.builtIn / "fonts/Inter-Medium.otf"};
    const Path eastAsian = data.builtIn / "fonts/DroidSansFallbackFull.ttf";
    if (isFile(eastAsian)) files.push_back(eastAsian);
    return files;
}

/// One size for all labels: smaller than the layout's, within reason, if that lets the longest fit.
float labelSize(const Font& font, const Grid& grid, const SheetLayout& layout, float room) {
    const auto size = static_cast<float>(layout.textSize);
    float widest = room;
    for (const Cell& cell : grid.cells) widest = std::max(widest, font.width(cell.label, size));
    return size * std::max(0.99F * room / widest, 0.7F);
}

void pasteOnChequer(Image& sheet, const Image& picture, ivec2 corner, int square) {
    for (int y = 0; y < picture.size.y; ++y) {
        for (int x = 0; x < picture.size.x; ++x) {
            const vec4 pixel(picture.at(x, y));
            const vec3 behind((x / square + y / square) % 2 == 0 ? 200 : 184);
            sheet.at(corner.x + x, corner.y + y) = Rgba8(glm::mix(behind, vec3(pixel), pixel.a / 255) + 0.5F, 255);
        }
    }
}

}  // namespace

SheetLayout layOutSheet(const Grid& grid, ivec2 cellSize) {
    const int count = static_cast<int>(grid.cells.size());
    if (count == 0) fail({}, "there is nothing to compare");
    SheetLayout layout{.textSize = std::max(12, cellSize.x / 32), .columns = std::clamp(grid.columns, 1, count)};
    const int rows = (count + layout.columns - 1) / layout.columns;
    const int gap = layout.textSize;
    layout.margin = gap * 3 / 2;
    layout.pitch = cellSize + ivec2(gap, gap * 3);
    const glm::dvec2 size =
        glm::dvec2(layout.pitch) * glm::dvec2(layout.columns, rows) + 2.0 * layout.margin - glm::dvec2(gap, gap * 1.25);
    if (size.x * size.y > kMaxImagePixels || std::max(size.x, size.y) > 65535) {
        fail({}, "a sheet of {:.0f}x{:.0f} pixels is too large; use fewer or smaller pictures", size.x, size.y);
    }
    layout.size = size;
    return layout;
}

SheetPainter::SheetPainter(Renderer& renderer, Grid grid, const Shot& cell, const DataFolders& data)
    : renderer_(renderer), grid_(std::move(grid)), cell_(cell) {
    checkPictureSize(cell.size);
    layout_ = layOutSheet(grid_, cell.size);
    sheet_ = Image(layout_.size, kSheetPaper);
    const Font font(labelFonts(data));
    const auto room = static_cast<float>(cell.size.x);
    const float textSize = labelSize(font, grid_, layout_, room);
    for (int i = 0; i < static_cast<int>(grid_.cells.size()); ++i) {
        const ivec2 pen = layout_.corner(i) + ivec2(0, cell.size.y + layout_.textSize * 3 / 2);
        font.draw(sheet_, font.shortened(grid_.cells[i].label, textSize, room), textSize, pen, kSheetInk);
    }
}

bool SheetPainter::step(const Progress& whole) {
    renderer_.render(grid_.cells[next_].document, cell_,
                     whole.part(progress(), progress() + 1 / static_cast<float>(grid_.cells.size())));
    pasteOnChequer(sheet_, renderer_.image(), layout_.corner(next_), layout_.textSize * 2 / 3);
    return ++next_ < static_cast<int>(grid_.cells.size());
}

Image drawSheet(Renderer& renderer, const Grid& grid, const Shot& cell, const DataFolders& data,
                const Progress& progress) {
    SheetPainter painter(renderer, grid, cell, data);
    while (painter.step(progress)) {
    }
    return painter.image();
}

}  // namespace inkpass
