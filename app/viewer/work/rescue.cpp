#include "viewer/work/rescue.hpp"

namespace inkpass::viewer {

Rescue rescue(const Studio& studio, std::string cause, Path copy) {
    return {.cause = std::move(cause),
            .copy = std::move(copy),
            .work = studio.work,
            .brush = studio.toolbox.brush,
            .navigation = studio.view.navigation,
            .shot = studio.view.shot};
}

void resume(Studio& studio, const Rescue& rescued) {
    studio.work = rescued.work;
    studio.work.markResumed(rescued.copy);
    studio.toolbox.brush = rescued.brush;
    studio.view.navigation = rescued.navigation;
    studio.view.shot = rescued.shot;

    Look& look = studio.work.document.look;
    for (Entry& entry : look.chain) entry.enabled = entry.enabled && entry.pass->builtIn;
    const bool switched = look != rescued.work.document.look;
    const std::string text = fmt::format("The window was reopened with your work{}: {}",
                                         switched ? ", and your own passes switched off" : "", rescued.cause);
    studio.messages.sayError(text);
    studio.messages.warn(text);
}

}  // namespace inkpass::viewer
