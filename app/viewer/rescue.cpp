#include "viewer/rescue.hpp"

namespace inkpass::viewer {

Rescue rescue(const Studio& studio, std::string cause, Path copy) {
    return {.cause = std::move(cause),
            .copy = std::move(copy),
            .document = studio.document,
            .work = studio.work(),
            .saved = studio.saved,
            .history = studio.history,
            .title = studio.title,
            .openedFile = studio.openedFile,
            .sceneFile = studio.sceneFile,
            .sceneFileLook = studio.sceneFileLook,
            .brush = studio.brush,
            .navigation = studio.navigation,
            .shot = studio.shot};
}

void resume(Studio& studio, const Rescue& rescued) {
    studio.document = rescued.document;
    studio.restore(rescued.work);
    studio.saved = rescued.saved;
    studio.history = rescued.history;
    studio.history.record(rescued.work);
    studio.title = rescued.title;
    studio.openedFile = rescued.openedFile;
    studio.sceneFile = rescued.sceneFile;
    studio.sceneFileLook = rescued.sceneFileLook;
    studio.recoveredFrom = rescued.copy;
    studio.brush = rescued.brush;
    studio.navigation = rescued.navigation;
    studio.shot = rescued.shot;

    for (Entry& entry : studio.document.look.chain) entry.enabled = entry.enabled && entry.pass->builtIn;
    const bool switched = studio.document.look != rescued.work.look;
    const std::string text = fmt::format("The window was reopened with your work{}: {}",
                                         switched ? ", and your own passes switched off" : "", rescued.cause);
    studio.notice = {text, true, studio.now};
    studio.warnings.push_back(text);
}

}  // namespace inkpass::viewer
