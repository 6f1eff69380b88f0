#include "cli/headless.hpp"

#include <GLFW/glfw3.h>

#include <future>

#include "cli/terminal.hpp"
#include "viewer/window.hpp"

namespace inkpass::cli {

HiddenContext::HiddenContext() {
    try {
        offscreen_ = std::make_unique<gl::OffscreenContext>();
    } catch (const Error&) {
        if (!viewer::startGlfw()) throw;
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        GLFWwindow* window = nullptr;
        for (const int robustness : {GLFW_LOSE_CONTEXT_ON_RESET, GLFW_NO_ROBUSTNESS}) {
            glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, robustness);
            if (window == nullptr) window = glfwCreateWindow(1, 1, "", nullptr, nullptr);
        }
        if (window == nullptr) throw;
        glfwMakeContextCurrent(window);
        gl::load(glfwGetProcAddress);
    }
}

HiddenContext::~HiddenContext() {
    if (!offscreen_) glfwTerminate();
}

Headless::Headless(const Options& options) : library(findDataFolders(), options.inputs) {
    // The driver starts while the scene loads. If both fail, the scene's fault is the one to tell.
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
    Opened opened = loading.get();
    printWarnings(opened.warnings);
    document = std::move(opened.document);
    shot = opened.shot.value_or(Shot{});
    checkPictureSize(shot.size);
}

Headless::~Headless() {
    Warnings warnings;
    for (const std::string& warning : pipeline->device.warnings) warnings.add({}, warning);
    printWarnings(warnings);
}

}  // namespace inkpass::cli
