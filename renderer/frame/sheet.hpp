#pragma once

// One document in several variations, side by side on a labelled sheet.

#include "frame/renderer.hpp"
#include "look/library.hpp"

namespace inkpass {

struct Cell {
    std::string label;
    Document document;
};

struct Grid {
    std::vector<Cell> cells;  ///< row by row
    int columns = 1;
};

constexpr int kMaxSweepCount = 32;

/// Evenly spaced values at one address, both ends included.
struct Sweep {
    std::string address;
    double from = 0;
    double to = 0;
    int count = 1;
};

/// Reads "ADDRESS=FROM:TO:COUNT". Throws Error.
Sweep parseSweep(std::string_view text);

Grid gridOfLooks(Document document, const std::vector<Look>& looks);
/// The scene before any pass, then after each that is switched on.
Grid gridOfSteps(const Document& document);
/// One sweep, or two: the first down the rows and the second across the columns.
Grid gridOfSweeps(const Document& document, const std::vector<std::string>& sweeps, Library& library);

/// Where things are on a sheet, in pixels from its top left corner.
struct SheetLayout {
    ivec2 size{0};
    ivec2 pitch{0};  ///< from one picture to the next
    int margin = 0;
    int textSize = 0;
    int columns = 1;

    [[nodiscard]] ivec2 corner(int cell) const { return margin + pitch * ivec2(cell % columns, cell / columns); }
};

/// Throws Error if the sheet would be empty, or too large to be a picture.
SheetLayout layOutSheet(const Grid& grid, ivec2 cellSize);

/// Draws the documents of a grid, a picture at a time. `cell` is the shot of one picture; what is
/// transparent in it shows a chequer.
class SheetPainter {
public:
    SheetPainter(Renderer& renderer, Grid grid, const Shot& cell, const DataFolders& data);

    /// Draws the next picture, and returns whether any is left. `whole` is told the progress of the whole sheet.
    bool step(const Progress& whole = {});
    [[nodiscard]] float progress() const { return static_cast<float>(next_) / static_cast<float>(grid_.cells.size()); }
    [[nodiscard]] const Image& image() const { return sheet_; }

private:
    Renderer& renderer_;
    Grid grid_;
    Shot cell_;
    SheetLayout layout_;
    Image sheet_;
    int next_ = 0;
};

/// The whole sheet at once.
Image drawSheet(Renderer& renderer, const Grid& grid, const Shot& cell, const DataFolders& data,
                const Progress& progress = {});

}  // namespace inkpass
