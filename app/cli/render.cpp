#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "core/picture_file.hpp"
#include "frame/capture.hpp"
#include "frame/film.hpp"

namespace inkpass::cli {
namespace {

/// Nothing for a still picture. Throws UsageError if the output's name does not suit.
std::optional<FilmOptions> requestedFilm(const Options& options) {
    if (!namesPicture(options.output) && !namesVideo(options.output)) {
        throw UsageError({options.output},
                         "the extension picks the format; use .png, .jpg, .webp, .exr, .pfm, .gif, .mp4 or .webm");
    }
    if (!options.frames && !options.turntable) {
        if (!namesVideo(options.output)) return std::nullopt;
        throw UsageError({options.output}, "a video needs --frames FIRST:LAST or --turntable SECONDS");
    }
    const ivec2 frames = options.frames ? *options.frames : framesOfDuration(*options.turntable, options.fps);
    checkUsage([&] { checkFilmName(options.output, frames); });
    return FilmOptions{frames, options.fps, options.turntable, !options.noRecipe};
}

}  // namespace

Status render(const Options& options) {
    const std::optional<FilmOptions> motion = requestedFilm(options);
    Headless job(options);
    job.document.look = chosenLook(options, job.library, job.document.look);
    ProgressBar bar("Drawing");
    const Progress progress = bar.progress();
    if (motion) {
        Film film(*job.renderer, job.document, job.shot, *motion, options.output, job.library.data());
        while (film.step(progress)) {
        }
    } else {
        capture(*job.renderer, job.document, job.shot, options.output, job.library.data(),
                {!options.noRecipe, progress});
    }
    return Status::Done;
}

}  // namespace inkpass::cli
