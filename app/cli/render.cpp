#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "core/picture_file.hpp"
#include "frame/capture.hpp"
#include "frame/film.hpp"
#include "scene/clips.hpp"

namespace inkpass::cli {
namespace {

/// Nothing unless the flags give a length. Throws UsageError if the output's name does not suit.
std::optional<FilmOptions> requestedFilm(const Options& options) {
    if (!namesPicture(options.output) && !namesVideo(options.output)) {
        throw UsageError({options.output},
                         "the extension picks the format; use .png, .jpg, .webp, .exr, .pfm, .gif, .mp4 or .webm");
    }
    if (!options.frames && !options.turntable) return std::nullopt;
    const ivec2 frames = options.frames ? *options.frames : framesOfDuration(*options.turntable, options.fps);
    checkUsage([&] { checkFilmName(options.output, frames); });
    return FilmOptions{frames, options.fps, options.turntable, !options.noRecipe};
}

/// A video of no given length plays the clip once.
FilmOptions filmOfClip(const Options& options, const Scene& scene) {
    const float length = clipLength(scene);
    if (length == 0) throw UsageError({options.output}, "a video needs --frames FIRST:LAST or --turntable SECONDS");
    return {.frames = framesOfDuration(length, options.fps), .fps = options.fps};
}

}  // namespace

Status render(const Options& options) {
    std::optional<FilmOptions> motion = requestedFilm(options);
    Headless job(options);
    if (!motion && namesVideo(options.output)) motion = filmOfClip(options, job.document.scene);
    job.document.look = chosenLook(options, job.library, job.document);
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
