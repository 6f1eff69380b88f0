#include <algorithm>

#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "frame/sheet.hpp"
#include "image/picture_file.hpp"
#include "look/look_file.hpp"

namespace inkpass::cli {
namespace {

constexpr ivec2 kDefaultCellSize{960, 540};

void checkSheetFlags(const Options& options) {
    checkUsage([&] {
        checkImageName(options.output);
        for (const std::string& sweep : options.sweeps) parseSweep(sweep);
    });
    if (options.sweeps.size() > 2) throw UsageError({"--sweep"}, "give one sweep, or two for rows and columns");
    if (options.steps && !options.sweeps.empty()) throw UsageError({"--steps"}, "give --steps or --sweep, not both");
    if ((options.steps || !options.sweeps.empty()) && options.looks.size() > 1) {
        throw UsageError({"--look"}, "give one look with --steps or --sweep");
    }
}

/// Carries out a setting on each use of its pass, in whichever looks have one.
void applyWherePresent(std::vector<Look>& looks, const std::string& setting, Library& library, const Scene& scene) {
    std::vector<std::string> names;
    for (const Look& look : looks) std::ranges::copy(entryNames(look), std::back_inserter(names));
    const std::string pass =
        knownSpelling(std::string(trim(setting.substr(0, setting.rfind('.', setting.find('='))))), names);
    if (pass == "surface" || pass == "paint") {
        for (Look& look : looks) applySetting(look, setting, library, {"--set"});
        return;
    }
    bool found = false;
    std::vector<std::string> known{"surface", "paint"};
    for (Look& look : looks) {
        for (Entry& entry : look.chain) {
            if (std::ranges::find(known, entry.name()) == known.end()) known.push_back(entry.name());
            if (entry.id != pass && entry.pass->name != pass) continue;
            Look alone{.chain = {entry}};
            applySettingIn(scene, alone, setting, library);
            entry = alone.chain.front();
            found = true;
        }
    }
    if (!found) fail({"--set"}, "none of the looks has a pass '{}'; {}", pass, suggest(pass, known));
}

Grid requestedGrid(const Options& options, Library& library, const Document& document) {
    if (options.steps) return gridOfSteps(chosenLook(options, library, document));
    if (!options.sweeps.empty()) return gridOfSweeps(chosenLook(options, library, document), options.sweeps, library);
    std::vector<Look> looks;
    for (const std::string& name : options.looks.empty() ? library.lookNames() : options.looks) {
        Look& look = looks.emplace_back(openLook(name, library, {"--look"}));
        // Screenshots are often of one look with different values, so only their file names tell them apart.
        if (extensionOf(name) == ".png") look.name = Path(name).filename().string();
    }
    for (const std::string& setting : options.settings) applyWherePresent(looks, setting, library, document.scene);
    return gridOfLooks(std::move(looks));
}

}  // namespace

Status compare(const Options& options) {
    checkSheetFlags(options);
    Options sized = options;
    sized.size = options.size.value_or(kDefaultCellSize);
    Headless job(sized);
    Grid grid = requestedGrid(options, job.library, job.document);
    grid.columns = options.columns.value_or(grid.columns);

    ProgressBar bar("Drawing");
    PendingFile file(options.output);  // first, so that a folder that cannot be written is known before the wait
    const Image sheet = drawSheet(*job.renderer, job.document, grid, job.shot, job.library.data(), bar.progress());
    file.write(encodeImage(sheet, options.output));
    file.commit();
    return Status::Done;
}

}  // namespace inkpass::cli
