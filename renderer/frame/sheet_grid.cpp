// What goes on a sheet.
#include <algorithm>

#include "core/text.hpp"
#include "frame/sheet.hpp"
#include "look/look_file.hpp"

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

std::vector<Cell> swept(Cell cell, const Sweep& sweep, Library& library) {
    const Pass& pass = *findEntry(cell.look, sweep.pass, kSweepFlag).pass;
    const int parameter = pass.findTyped(sweep.parameter);
    const bool whole = parameter >= 0 && pass.parameters[parameter].type == Parameter::Type::Int;
    const std::string name = sweep.pass + "." + sweep.parameter;
    const std::string before = cell.label.empty() ? "" : cell.label + "   ·   ";
    std::vector<Cell> cells(sweep.count, cell);
    for (int i = 0; i < sweep.count; ++i) {
        const std::string value = fmt::format("{:.9g}", sweptValue(sweep, i, whole));
        applySetting(cells[i].look, fmt::format("{}={}", name, value), library, kSweepFlag);
        cells[i].label = fmt::format("{}{} = {}", before, name, value);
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
    return {std::string(trim(text.substr(0, dot))), std::string(trim(text.substr(dot + 1, equals - dot - 1))),
            numbers[0], numbers[1], static_cast<int>(numbers[2])};
}

Grid gridOfLooks(std::vector<Look> looks) {
    std::vector<Cell> cells;
    cells.reserve(looks.size());
    for (Look& look : looks) cells.push_back({look.name, std::move(look)});
    return arranged(std::move(cells));
}

Grid gridOfSteps(const Look& look) {
    Look partial = look;
    for (Entry& entry : partial.chain) entry.enabled = false;
    std::vector<Cell> cells{{"Before any pass", partial}};
    for (size_t i = 0; i < look.chain.size(); ++i) {
        if (!look.chain[i].enabled) continue;
        partial.chain[i].enabled = true;
        cells.push_back({"+ " + look.chain[i].name(), partial});
    }
    return arranged(std::move(cells));
}

Grid gridOfSweeps(const Look& look, const std::vector<std::string>& sweeps, Library& library) {
    if (sweeps.empty() || sweeps.size() > 2) fail(kSweepFlag, "give one sweep, or two for rows and columns");
    const Sweep down = parseSweep(sweeps[0]);
    std::vector<Cell> rows = swept({"", look}, down, library);
    if (sweeps.size() == 1) return arranged(std::move(rows));
    const Sweep across = parseSweep(sweeps[1]);
    if (across.pass == down.pass && across.parameter == down.parameter) {
        fail(kSweepFlag, "both sweeps are of {}.{}; name two parameters", down.pass, down.parameter);
    }
    Grid grid{.columns = across.count};
    for (const Cell& row : rows) std::ranges::move(swept(row, across, library), std::back_inserter(grid.cells));
    return grid;
}

}  // namespace inkpass
