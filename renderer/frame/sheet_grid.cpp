// What goes on a sheet.
#include <algorithm>

#include "core/text.hpp"
#include "document/address.hpp"
#include "document/tracks.hpp"
#include "frame/sheet.hpp"

namespace inkpass {
namespace {

const Location kSweepFlag{"--sweep"};

/// A grid near to square that leaves few places empty.
Grid arranged(std::vector<Cell> cells) {
    const int count = static_cast<int>(cells.size());
    const int rows = std::max(1, static_cast<int>(std::sqrt(count)));
    return {std::move(cells), std::max(1, (count + rows - 1) / rows)};
}

/// Values between the ends are rounded to a hundredth of a step or so, which keeps labels both short and exact.
double sweptValue(const Sweep& sweep, int index, bool whole) {
    const double step = (sweep.to - sweep.from) / std::max(sweep.count - 1, 1);
    if (index == 0 || step == 0) return sweep.from;
    if (index == sweep.count - 1) return sweep.to;
    const double unit = whole ? 1 : std::pow(10, std::floor(std::log10(std::abs(step))) - 2);
    return std::round((sweep.from + step * index) / unit) * unit + 0.0;  // adding zero turns -0 into 0
}

std::vector<Cell> swept(const Cell& cell, const Sweep& sweep, Library& library) {
    const std::optional<Field> field = findValue(cell.document, sweep.address, kSweepFlag);
    const bool whole = field && field->kind == Field::Kind::Integer;
    const std::string before = cell.label.empty() ? "" : cell.label + "   ·   ";
    std::vector<Cell> cells(sweep.count, cell);
    for (int i = 0; i < sweep.count; ++i) {
        const std::string value = fmt::format("{:.9g}", sweptValue(sweep, i, whole));
        applySetting(cells[i].document, fmt::format("{}={}", sweep.address, value), library, kSweepFlag);
        cells[i].label = fmt::format("{}{} = {}", before, sweep.address, value);
    }
    return cells;
}

}  // namespace

Sweep parseSweep(std::string_view text) {
    const size_t equals = text.find('=');
    const size_t dot = text.substr(0, equals).rfind('.');
    const std::vector<std::string_view> parts = split(text.substr(equals + 1), ':');
    std::vector<double> numbers;
    for (const std::string_view part : parts) {
        if (const auto number = parseNumber(part)) numbers.push_back(*number);
    }
    if (equals == std::string_view::npos || dot == std::string_view::npos || parts.size() != 3 || numbers.size() != 3) {
        fail(kSweepFlag, "'{}' should be PASS.PARAMETER=FROM:TO:COUNT, as in posterize.steps=2:12:6", text);
    }
    if (numbers[2] < 1 || numbers[2] > kMaxSweepCount || numbers[2] != std::floor(numbers[2])) {
        fail(kSweepFlag, "the count '{}' should be a whole number from 1 to {}", parts[2], kMaxSweepCount);
    }
    return {fmt::format("{}.{}", trim(text.substr(0, dot)), trim(text.substr(dot + 1, equals - dot - 1))), numbers[0],
            numbers[1], static_cast<int>(numbers[2])};
}

Grid gridOfLooks(Document document, const std::vector<Look>& looks) {
    std::vector<Cell> cells;
    for (const Look& look : looks) {
        document.look = look;
        applyTracks(document);
        cells.push_back({look.name, document});
    }
    return arranged(std::move(cells));
}

Grid gridOfSteps(const Document& document) {
    const std::vector<Entry>& chain = document.look.chain;
    Document partial = document;
    for (Entry& entry : partial.look.chain) entry.enabled = false;
    std::vector<Cell> cells{{"Before any pass", partial}};
    for (size_t i = 0; i < chain.size(); ++i) {
        if (!chain[i].enabled) continue;
        partial.look.chain[i].enabled = true;
        cells.push_back({"+ " + chain[i].name(), partial});
    }
    return arranged(std::move(cells));
}

Grid gridOfSweeps(const Document& document, const std::vector<std::string>& sweeps, Library& library) {
    if (sweeps.empty() || sweeps.size() > 2) fail(kSweepFlag, "give one sweep, or two for rows and columns");
    const Sweep down = parseSweep(sweeps[0]);
    std::vector<Cell> rows = swept({"", document}, down, library);
    if (sweeps.size() == 1) return arranged(std::move(rows));
    const Sweep across = parseSweep(sweeps[1]);
    if (across.address == down.address) fail(kSweepFlag, "both sweeps are of {}; name two parameters", down.address);
    Grid grid{.columns = across.count};
    for (const Cell& row : rows) std::ranges::move(swept(row, across, library), std::back_inserter(grid.cells));
    return grid;
}

}  // namespace inkpass
