#include "cli/commands.hpp"
#include "cli/request.hpp"
#include "cli/terminal.hpp"

namespace inkpass::cli {

Status exportProject(const Options& options) {
    Library library(findDataFolders(), options.inputs);
    const Opened opened = openInLook(options, library);
    const exporting::ProjectOptions project{options.engine, options.output, opened.shot.value_or(Shot{}).size};
    Warnings limits;
    for (const std::string& limit :
         exporting::exportProject(opened.document, project, library.data(), ProgressBar("Exporting").progress()))
        limits.add({}, limit);
    printWarnings(limits);
    return Status::Done;
}

}  // namespace inkpass::cli
