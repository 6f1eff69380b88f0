#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "frame/sprite_sheet.hpp"
#include "staging/ray_image.hpp"

namespace inkpass::cli {

Status drawSprites(const Options& options) {
    checkUsage([&] { checkSpriteSheetName(options.output); });
    if (options.ground.value_or(false))
        throw UsageError({"--ground"}, "sprites have no ground; a game draws its own shadows");
    Headless job(options);
    Document& document = job.document;
    applyLookAndSettings(options, job.library, document);
    document.scene.sky.transparent = !options.background || options.background->a == 0;
    sprites::SpriteOptions wanted = options.sprites;
    wanted.frameSize = options.size.value_or(wanted.frameSize);
    if (options.eye || options.target || !options.camera.empty()) {
        const vec3 back = cameraAxes(document.camera)[2];
        wanted.azimuth = staging::azimuthOf(back);
        wanted.pitch = glm::degrees(std::asin(glm::clamp(back.y, -1.0F, 1.0F)));
    }
    wanted.pitch = options.pitch.value_or(wanted.pitch);

    ProgressBar bar("Drawing");
    const Progress progress = bar.progress();
    const Path shaders = job.library.data().builtIn / "shaders";
    SpriteSheet sheet(*job.renderer, sprites::planSprites(document, wanted, shaders, progress.part(0, 0.05F)),
                      job.shot.samples, options.output);
    while (sheet.step()) progress.part(0.05F, 1).report(sheet.progress());
    return Status::Done;
}

}  // namespace inkpass::cli
