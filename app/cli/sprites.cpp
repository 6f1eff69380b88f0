#include "cli/commands.hpp"
#include "cli/headless.hpp"
#include "cli/terminal.hpp"
#include "core/text.hpp"
#include "frame/sprite_sheet.hpp"
#include "scene/defaults.hpp"
#include "scene/parts.hpp"
#include "staging/ray_image.hpp"

namespace inkpass::cli {
namespace {

/// Icons are all seen from three quarters of their own front, under one light.
void drawSpriteSheet(Options options, bool icon) {
    constexpr float kThreeQuarter = 35;
    const bool placed = options.eye || options.target || !options.camera.empty();
    // A side only chooses direction 0. The lights turn with the camera, so they stay as the first view has them.
    const std::optional<int> side = placed ? std::nullopt : std::exchange(options.from, std::nullopt);
    Headless job(options);
    Document& document = job.document;
    applyLookAndSettings(options, job.library, document);
    document.scene.sky.transparent = !options.background || options.background->a == 0;
    document.output = {};
    sprites::SpriteOptions wanted = options.sprites;
    wanted.frameSize = options.askedSize().value_or(wanted.frameSize);
    wanted.directions = options.directions.value_or(icon ? 1 : wanted.directions);
    const vec3 back = cameraAxes(document.camera)[2];
    if (placed) {
        wanted.azimuth = staging::azimuthOf(back);
        wanted.pitch = glm::degrees(std::asin(glm::clamp(back.y, -1.0F, 1.0F)));
    } else if (side) {
        wanted.azimuth = sprites::azimuthOfSide(document.scene, static_cast<From>(*side));
        if (static_cast<From>(*side) == From::Top) wanted.pitch = 90;
    } else if (icon) {
        wanted.azimuth = sprites::azimuthOfSide(document.scene, From::Front) + kThreeQuarter;
    }
    wanted.pitch = options.pitch.value_or(wanted.pitch);
    if (icon) {
        document.scene.lights = {defaultSun()};
        document.camera = overviewCamera(document.scene.objects, 1);  // which that sun is set for
    }

    ProgressBar bar("Drawing");
    const Progress progress = bar.progress();
    const Path shaders = job.library.data().builtIn / "shaders";
    const sprites::SpritePlan plan = sprites::planSprites(document, wanted, shaders, progress.part(0, 0.05F));
    printWarnings(plan.warnings);
    SpriteSheet sheet(*job.renderer, plan, job.shot.samples, options.output);
    while (sheet.step()) progress.part(0.05F, 1).report(sheet.progress());
}

}  // namespace

Status drawSprites(const Options& options) {
    constexpr std::string_view kField = "{model}";
    checkUsage([&] { checkSpriteSheetName(options.output); });
    if (options.ground.value_or(false))
        throw UsageError({"--ground"}, "sprites have no ground; a game draws its own shadows");
    const bool icons = options.output.find(kField) != std::string::npos;
    if (!icons && !options.moreScenes.empty())
        throw UsageError({options.output},
                         "several models need a name such as icon-{model}.png; put a name that has spaces in quotes");
    if (!icons) {
        drawSpriteSheet(options, false);
        return Status::Done;
    }
    std::vector<std::string> scenes = options.moreScenes, names;
    scenes.insert(scenes.begin(), options.scene);
    std::ranges::transform(scenes, std::back_inserter(names),
                           [](const std::string& scene) { return Path(scene).stem().string(); });
    names = uniqueNames(names, "model");
    for (size_t i = 0; i < scenes.size(); ++i) {
        Options one = options;
        one.scene = scenes[i];
        one.sprites.still = options.sprites.clips.empty();
        replaceAll(one.output, kField, names[i]);
        drawSpriteSheet(std::move(one), true);
    }
    return Status::Done;
}

}  // namespace inkpass::cli
