#include "cli/commands.hpp"
#include "cli/request.hpp"
#include "cli/terminal.hpp"
#include "core/names.hpp"
#include "document/address.hpp"

namespace inkpass::cli {
namespace {

/// The looks after the first. A --set goes to those that have its pass.
std::vector<Look> moreLooksOf(const Options& options, Library& library, Document document) {
    std::vector<Look> looks;
    for (size_t i = 1; i < options.looks.size(); ++i) {
        document.look = openLook(options.looks[i], library, {"--look"});
        for (const std::string& setting : options.settings) {
            if (findName(setting.substr(0, setting.find('.')), entryNames(document.look)))
                applySetFlag(document, setting, library);
        }
        looks.push_back(document.look);
    }
    return looks;
}

}  // namespace

Status exportProject(const Options& options) {
    if (!options.engine && (options.runtimeOnly || !extensionOf(options.output).starts_with(".htm")))
        throw UsageError({options.runtimeOnly ? "--runtime-only" : options.output}, "a page is one whole .html file");
    Library library(findDataFolders(), options.inputs);
    const Opened opened = openInLook(options, library);
    const ivec2 size = opened.shot.value_or(Shot{}).size;
    const auto write = [&](const Progress& progress) {
        if (options.engine)
            return exporting::exportProject(opened.document,
                                            {*options.engine, options.output, size, options.runtimeOnly},
                                            library.data(), progress);
        return exporting::exportPage(opened.document, moreLooksOf(options, library, opened.document), options.output,
                                     size, library.data(), progress);
    };
    Warnings limits;
    for (const std::string& limit : write(ProgressBar("Exporting").progress())) limits.add({}, limit);
    printWarnings(limits);
    return Status::Done;
}

}  // namespace inkpass::cli
