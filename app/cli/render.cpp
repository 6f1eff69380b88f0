#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "core/picture_file.hpp"
#include "frame/capture.hpp"

namespace inkpass::cli {

Status render(const Options& options) {
    pictureFormatOf(options.output);
    Headless session(options);
    session.document.look = chosenLook(options, session.library, session.document.look);
    ProgressBar bar("Drawing");
    capture(*session.renderer, session.document, session.shot, options.output, session.library.data(),
            {!options.noRecipe, bar.progress()});
    return Status::Done;
}

}  // namespace inkpass::cli
