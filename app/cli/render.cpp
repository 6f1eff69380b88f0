#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "core/text.hpp"
#include "export/lines/drawing.hpp"
#include "frame/capture.hpp"
#include "frame/film.hpp"
#include "image/picture_file.hpp"
#include "lines/pen.hpp"
#include "scene/edit/clips.hpp"

namespace inkpass::cli {
namespace {

/// Nothing unless the flags give a length. Throws UsageError if the output's name does not suit.
std::optional<FilmOptions> requestedFilm(const Options& options) {
    if (!namesPicture(options.output) && !namesVideo(options.output)) {
        throw UsageError(
            {options.output},
            "the extension picks the format; use .png, .jpg, .webp, .psd, .ora, .exr, .pfm, .svg, .gif, .mp4 or .webm");
    }
    if (!options.frames && !options.turntable) return std::nullopt;
    const ivec2 frames = options.frames ? *options.frames : framesOfDuration(*options.turntable, options.fps);
    checkUsage([&] { checkFilmName(options.output, frames); });
    return FilmOptions{frames, options.fps, options.turntable, !options.noRecipe};
}

/// A video of no given length runs to the last key, or else plays the clip once.
FilmOptions filmOfClip(const Options& options, const Scene& scene) {
    const float length = filmLength(scene);
    if (length == 0) throw UsageError({options.output}, "a video needs --frames FIRST:LAST or --turntable SECONDS");
    return {.frames = framesOfDuration(length, options.fps), .fps = options.fps};
}

/// Only the picture under the lines needs OpenGL.
void renderLines(const Options& options) {
    if (options.frames || options.turntable)
        throw UsageError({options.output}, "an SVG holds one moment; choose it with --time");
    if (options.view.value_or(View::Final) != View::Final && !options.withPicture)
        throw UsageError({"--view"}, "an SVG holds only lines unless --with-picture is given");
    const auto write = [&](const Document& document, const Shot& shot, const DataFolders& data, Renderer* renderer) {
        PendingFile pending(options.output);
        const Path shaders = data.builtIn / "shaders";
        ProgressBar bar("Drawing");
        std::optional<Image> picture;
        if (renderer != nullptr)
            picture = drawImage(*renderer, lines::withoutLines(document, shaders), shot, bar.progress().part(0, 0.5F));
        const lines::Drawing drawing = lines::drawLines(document, shot.size, options.lines, shaders,
                                                        bar.progress().part(renderer != nullptr ? 0.5F : 0, 1));
        pending.write(options.lines.plotter ? lines::encodePlot(drawing) : lines::encodeSvg(drawing, picture));
        pending.commit();
    };
    if (options.withPicture) {
        Headless job(options);
        applyLookAndSettings(options, job.library, job.document);
        write(job.document, job.shot, job.library.data(), job.renderer.get());
    } else {
        Library library(findDataFolders(), options.inputs);
        const Opened opened = openInLook(options, library);
        write(opened.document, opened.shot.value_or(Shot{}), library.data(), nullptr);
    }
}

/// As if the command were given once for each, with --camera.
void renderAllCameras(Options options) {
    constexpr std::string_view kField = "{camera}";
    const std::string pattern = options.output;
    if (pattern.find(kField) == std::string::npos)
        throw UsageError({pattern}, "--all-cameras needs a name such as panel-{camera}.png");
    if (!options.camera.empty() || options.eye || options.target || options.from)
        throw UsageError({"--all-cameras"}, "leave out --camera, --eye, --target and --from");
    Library library(findDataFolders(), options.inputs);
    const Scene scene = openScene(options, library, ProgressBar("Loading").progress()).document.scene;
    const std::vector<std::string> names = cameraFileNames(scene);
    options.allCameras = false;
    for (size_t i = 0; i < names.size(); ++i) {
        options.camera = scene.cameras[i].name;
        options.output = pattern;
        replaceAll(options.output, kField, names[i]);
        render(options);
    }
}

}  // namespace

Status render(const Options& options) {
    if (options.allCameras) {
        renderAllCameras(options);
        return Status::Done;
    }
    if (extensionOf(options.output) == ".svg") {
        renderLines(options);
        return Status::Done;
    }
    if (options.withPicture || options.lines.hidden || options.lines.plotter)
        throw UsageError({options.withPicture    ? "--with-picture"
                          : options.lines.hidden ? "--hidden-lines"
                                                 : "--plotter"},
                         "is for lines; write a .svg");
    std::optional<FilmOptions> motion = requestedFilm(options);
    Headless job(options);
    if (!motion && namesVideo(options.output)) motion = filmOfClip(options, job.document.scene);
    applyLookAndSettings(options, job.library, job.document);
    ProgressBar bar("Drawing");
    const Progress progress = bar.progress();
    if (motion) {
        motion->follow = job.followed;
        Film film(*job.renderer, job.document, job.shot, *motion, options.output, job.library.data());
        printWarnings(film.warnings());
        while (film.step(progress)) {
        }
    } else {
        capture(*job.renderer, job.document, job.shot, options.output, job.library.data(),
                {!options.noRecipe, progress});
        Warnings warnings;
        if (!options.noRecipe) warnOfRecipe(job.document, options.output, warnings);
        printWarnings(warnings);
    }
    return Status::Done;
}

}  // namespace inkpass::cli
