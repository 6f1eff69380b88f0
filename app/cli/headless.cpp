#include "cli/headless.hpp"

#include <GLFW/glfw3.h>

#include <future>

#include "cli/terminal.hpp"
#include "document/address.hpp"
#include "frame/tiled_picture.hpp"
#include "viewer/window.hpp"

namespace inkpass::cli {
namespace {

// The faults of these two show again, in their turn, when the look is put to use.

std::optional<Look> lookKnownAhead(const Options& options, Library& library) {
    if (options.looks.size() != 1) return std::nullopt;
    try {
        Document document;  // MinGW's GCC 12 crashes in unwinding if an initialiser of this throws
        document.look = openLook(options.looks.front(), library);
        for (const std::string& setting : options.settings) applySetting(document, setting, library, {});
        return document.look;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

/// Draws a few pixels of an empty scene, since drivers put off much of their compiling until the first draw.
void rehearse(Pipeline& pipeline, const Look& look) {
    Document empty{.look = look};
    empty.scene.ground = Ground{};
    try {
        Renderer renderer(pipeline, plan::Storage::Shared);
        renderer.render(empty, {.size = {8, 8}, .samples = 1});
        renderer.picture();
    } catch (const Error&) {
        return;
    }
}

}  // namespace

HiddenContext::HiddenContext() {
    try {
        offscreen_.emplace();
    } catch (const Error&) {
        if (!viewer::startGlfw()) throw;
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        if (viewer::openGlWindow({1, 1}, "") == nullptr) throw;
    }
}

HiddenContext::~HiddenContext() {
    if (!offscreen_) glfwTerminate();
}

Headless::Headless(const Options& options) : library(findDataFolders(), options.inputs) {
    const std::optional<Look> look = lookKnownAhead(options, library);
    // The driver starts, and compiles the look, while the scene loads. If both fail, the scene's fault is the one to
    // tell.
    std::future<Opened> loading = std::async(std::launch::async, [&] {
        ProgressBar bar("Loading");
        return openScene(options, library, bar.progress());
    });
    try {
        context = std::make_unique<HiddenContext>();
    } catch (const Error&) {
        loading.get();
        throw;
    }
    // Not in logs and pipes, where any word on standard error may be taken for a fault.
    if (gl::isSoftware() && isTerminal(stderr))
        fmt::print(stderr, "Drawing without a GPU, on {}\n", gl::rendererName());
    pipeline = std::make_unique<Pipeline>(library.data());
    renderer = std::make_unique<Renderer>(*pipeline, plan::Storage::Shared);
    if (look && loading.wait_for(std::chrono::seconds(0)) != std::future_status::ready) rehearse(*pipeline, *look);
    Opened opened = loading.get();
    printWarnings(opened.warnings);
    document = std::move(opened.document);
    followed = opened.followed;
    shot = opened.shot.value_or(Shot{});
    checkTiledSize(shot.size);
}

Headless::~Headless() {
    Warnings warnings;
    for (const std::string& warning : pipeline->device.warnings) warnings.add({}, warning);
    printWarnings(warnings);
}

}  // namespace inkpass::cli
