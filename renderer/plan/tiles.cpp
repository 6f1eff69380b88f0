#include "plan/tiles.hpp"

#include <algorithm>

#include "plan/sample_cells.hpp"

namespace inkpass::plan {
namespace {

int wholeCells(int pixels) {
    return (pixels + kCellSide - 1) / kCellSide * kCellSide;
}

/// Tiles along one side of the picture, as the ends of what is kept and of the window. All windows are alike in length,
/// so that they can use one set of targets, and all begin on a cell.
std::vector<glm::ivec4> cut(int length, int longest, int margin) {
    if (length <= longest) return {{0, length, 0, length}};
    const int count = (length - 2 * margin - 1) / (longest - 2 * margin) + 1;
    const int stride = wholeCells((length - 2 * margin + count - 1) / count);
    const int window = stride + 2 * margin + length % kCellSide;
    std::vector<glm::ivec4> pieces;
    for (int low = 0; low < length;) {
        const int start = std::min(std::max(low - margin, 0), length - window);
        const int high = start + window == length ? length : start + margin + stride;
        pieces.emplace_back(std::exchange(low, high), high, start, start + window);
    }
    return pieces;
}

}  // namespace

std::vector<Tile> tilesOf(const Plan& whole, size_t budget, int longestSide) {
    const size_t bytes = bytesOf(whole);
    // An overview cannot measure each sample by itself, so a look that does so is drawn whole for as long as it can be.
    constexpr size_t kForbearance = 7;
    if (bytes <= budget * (whole.samples > 1 && !whole.adaptive ? kForbearance : 1) &&
        std::max(whole.size.x, whole.size.y) <= longestSide)
        return {};
    int margin = 0;
    for (const Draw& draw : whole.draws) {
        if (!draw.coarse) margin = std::max(margin, wholeCells(draw.margin + draw.footprint));
    }
    const auto sideWithin = [&](double budgets) {
        const double share = std::min(budgets * static_cast<double>(budget) / static_cast<double>(bytes), 1.0);
        return static_cast<int>(std::sqrt(share * whole.size.x * whole.size.y));
    };
    // Tiles share the budget with what is kept of the overview, and with a row of finished ones.
    const int wanted = std::max({sideWithin(0.65), std::min(5 * margin, sideWithin(3)), 5 * margin / 2, 8 * kCellSide});
    const int longest = std::min(wanted, longestSide - 2 * kCellSide);
    if (longest < 2 * margin + kCellSide) return {};
    const std::vector<glm::ivec4> columns = cut(whole.size.x, longest, margin),
                                  rows = cut(whole.size.y, longest, margin);
    std::vector<Tile> tiles;
    for (size_t i = rows.size(); i-- > 0;) {
        const glm::ivec4& row = rows[i];
        for (const glm::ivec4& column : columns)
            tiles.push_back({{{column[0], row[0]}, {column[1], row[1]}}, {{column[2], row[2]}, {column[3], row[3]}}});
    }
    if (tiles.size() == 1) tiles.clear();
    return tiles;
}

}  // namespace inkpass::plan
