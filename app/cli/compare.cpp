#include <algorithm>
#include <set>

#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "document/address.hpp"
#include "frame/sheet.hpp"
#include "image/picture_file.hpp"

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

/// Carries out a setting on each use of its pass, in whichever looks have one, or else on the scene.
void applyWherePresent(std::vector<Look>& looks, const std::string& setting, Library& library, Document& document) {
    std::vector<std::string> names;
    for (const Look& look : looks) std::ranges::copy(entryNames(look), std::back_inserter(names));
    const std::string address = setting.substr(0, setting.find('='));
    const std::string pass = knownSpelling(std::string(trim(address.substr(0, address.rfind('.')))), names);
    if (std::ranges::count(names, pass) == 0) {
        if (isInScene(document, address)) return applySetFlag(document, setting, library);
        const std::set<std::string> known(names.begin(), names.end());
        fail({"--set"}, "none of the looks has a pass '{}'; {}", pass, suggest(pass, {known.begin(), known.end()}));
    }
    for (Look& look : looks) {
        Document trial{.scene = document.scene, .look = look};
        if (pass == "surface" || pass == "paint") {
            applySetFlag(trial, setting, library);
            look = trial.look;
            continue;
        }
        for (Entry& entry : look.chain) {
            if (entry.id != pass && entry.pass->name != pass) continue;
            trial.look.chain = {entry};
            applySetFlag(trial, setting, library);
            entry = trial.look.chain.front();
        }
    }
}

Grid requestedGrid(const Options& options, Library& library, Document document) {
    if (options.steps || !options.sweeps.empty()) {
        applyLookAndSettings(options, library, document);
        return options.steps ? gridOfSteps(document) : gridOfSweeps(document, options.sweeps, library);
    }
    document.look.chain.clear();  // the scene's own look is not on the sheet
    std::vector<Look> looks;
    for (const std::string& name : options.looks.empty() ? library.lookNames() : options.looks) {
        Look& look = looks.emplace_back(openLook(name, library, {"--look"}));
        // Screenshots are often of one look with different values, so only their file names tell them apart.
        if (extensionOf(name) == ".png") look.name = Path(name).filename().string();
    }
    for (const std::string& setting : options.settings) applyWherePresent(looks, setting, library, document);
    return gridOfLooks(std::move(document), looks);
}

}  // namespace

Status compare(const Options& options) {
    checkSheetFlags(options);
    Options sized = options;
    sized.size = options.askedSize().value_or(kDefaultCellSize);
    Headless job(sized);
    Grid grid = requestedGrid(options, job.library, job.document);
    grid.columns = options.columns.value_or(grid.columns);
    checkFormatHolds(options.output, layOutSheet(grid, job.shot.size).size);

    ProgressBar bar("Drawing");
    PendingFile file(options.output);  // first, so that a folder that cannot be written is known before the wait
    const Image sheet = drawSheet(*job.renderer, grid, job.shot, job.library.data(), bar.progress());
    file.write(encodeImage(sheet, options.output));
    file.commit();
    return Status::Done;
}

}  // namespace inkpass::cli
