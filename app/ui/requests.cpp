// What both a button and a key can ask for.
#include "import/import.hpp"
#include "ui/context.hpp"
#include "viewer/scene_actions.hpp"

namespace inkpass::ui {
namespace {

Path lastFolder(const Studio& studio) {
    std::error_code ignored;
    return studio.settings.recent.empty() ? std::filesystem::current_path(ignored)
                                          : studio.settings.recent.front().parent_path();
}

}  // namespace

void askToOpen(Context& context) {
    std::vector<std::string> extensions = modelExtensions();
    extensions.insert(extensions.end(), {".toml", ".png", ".glsl"});
    context.files.show(
        {.title = "Open a model, a scene, a look or a screenshot",
         .extensions = extensions,
         .start = lastFolder(context.studio),
         .chosen = [&studio = context.studio](const Path& file) { viewer::open(studio, file.string()); }});
}

void askToAdd(Context& context) {
    context.files.show({.title = "Add a model to the scene",
                        .verb = "Add",
                        .extensions = modelExtensions(),
                        .start = lastFolder(context.studio),
                        .chosen = [&studio = context.studio](const Path& file) { viewer::addToScene(studio, file); }});
}

void save(Context& context, bool elsewhere, const std::function<void()>& then) {
    Studio& studio = context.studio;
    const auto saveTo = [&studio, then](const Path& file) {
        viewer::saveScene(studio, file);
        if (then) then();
    };
    if (!elsewhere && !studio.sceneFile.empty()) {
        studio.attempt([&] { saveTo(Path(studio.sceneFile)); });
        return;
    }
    const Path suggested = studio.sceneFile.empty() ? lastFolder(studio) / Path(studio.title).replace_extension(".toml")
                                                    : studio.sceneFile;
    context.files.show({.title = "Save the scene, with its look, camera, marks and paint",
                        .verb = "Save",
                        .extensions = {".toml"},
                        .start = suggested,
                        .saving = true,
                        .chosen = saveTo});
}

void chooseTool(Context& context, Tool tool) {
    context.studio.tool = tool;
    if (tool == Tool::Paint) context.tab = Context::BrushTab;
    if (tool != Tool::Paint && context.tab == Context::BrushTab) context.tab = Context::LookTab;
}

void toggleComparison(Context& context) {
    Studio& studio = context.studio;
    if (studio.comparison) {
        studio.comparison.reset();
        return;
    }
    studio.comparison = {studio.shownLook()};
    studio.say("This look is pinned as A. Change it, or pick another, to see B against it.");
}

void captureNow(Context& context) {
    context.studio.attempt([&] { viewer::capturePicture(context.studio, {context.studio.shot}); });
}

}  // namespace inkpass::ui
