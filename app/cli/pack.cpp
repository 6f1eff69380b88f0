#include "document/pack.hpp"

#include "cli/commands.hpp"
#include "cli/request.hpp"
#include "cli/terminal.hpp"

namespace inkpass::cli {

Status pack(const Options& options) {
    if (extensionOf(options.output) != ".zip") throw UsageError({options.output}, "a pack is a .zip file");
    Library library(findDataFolders(), options.inputs);
    PendingFile file(options.output);
    if (isLookFile(options.scene) || extensionOf(options.scene) == ".glsl" ||
        !library.lookFile(options.scene).empty()) {
        Document document;
        document.look = openLook(options.scene, library);
        for (const std::string& setting : options.settings) applySetFlag(document, setting, library);
        file.write(packLook(document.look, library.data()));
    } else {
        const Opened opened = openInLook(options, library);
        // A scene whose camera has a frame needs no more said of how it is drawn.
        const bool plain =
            opened.shot == Shot{.size = opened.document.output.empty() ? Shot{}.size : opened.document.output.size()};
        file.write(packScene(opened.document, plain ? std::nullopt : opened.shot, {opened.spareLooks, opened.paused},
                             library.data(), ProgressBar("Packing").progress()));
    }
    file.commit();
    return Status::Done;
}

}  // namespace inkpass::cli
