#include "cli/commands.hpp"
#include "cli/request.hpp"
#include "cli/terminal.hpp"
#include "viewer/viewer.hpp"

namespace inkpass::cli {

Status view(const Options& options) {
    const auto open = [&options](const Progress& progress) {
        Library library(findDataFolders(), options.inputs);
        Opened opened = openScene(options, library, progress);
        opened.document.look = chosenLook(options, library, opened.document.look);
        printWarnings(opened.warnings);
        return opened;
    };
    viewer::run({open, options.looks.empty() ? "" : options.looks.front(), options.size.value_or(ivec2(0)),
                 options.time.has_value(), options.inputs});
    return Status::Done;
}

}  // namespace inkpass::cli
