#include "gl/context.hpp"

#define EGL_NO_X11
#include <glad/gl.h>
// glad's header must come before any other that touches OpenGL.
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <algorithm>
#include <array>
#include <span>

#include "core/error.hpp"
#include "platform/platform.hpp"

namespace inkpass::gl {
namespace {

/// A display for each GPU of every vendor. The surfaceless platform alone would give Mesa's software renderer on a
/// server whose GPU has another vendor's driver.
std::vector<EGLDisplay> gpuDisplays() {
    // A user who steers Mesa's own choice is left to it.
    if (environmentVariable("LIBGL_ALWAYS_SOFTWARE") || environmentVariable("DRI_PRIME")) return {};
    const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto describe =
        reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 32> devices{};
    EGLint count = 0;
    if (list == nullptr || describe == nullptr || list(devices.size(), devices.data(), &count) == EGL_FALSE) return {};
    std::vector<EGLDisplay> displays;
    for (EGLDeviceEXT device : std::span(devices).first(count)) {
        const char* extensions = describe(device, EGL_EXTENSIONS);
        if (extensions == nullptr ||
            std::string_view(extensions).find("EGL_MESA_device_software") == std::string_view::npos)
            displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr));
    }
    return displays;
}

}  // namespace

bool OffscreenContext::open(void* display) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    eglBindAPI(EGL_OPENGL_API);
    std::array<EGLint, 11> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                      4,
                                      EGL_CONTEXT_MINOR_VERSION,
                                      1,
                                      EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                      EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                      EGL_CONTEXT_FLAGS_KHR,  // EGL 1.4 refuses EGL_CONTEXT_OPENGL_DEBUG
                                      debugRequested() ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0,
                                      EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                                      EGL_LOSE_CONTEXT_ON_RESET,
                                      EGL_NONE};
    display_ = display;
    context_ = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context_ == EGL_NO_CONTEXT) {
        attributes[attributes.size() - 3] = EGL_NONE;  // not every driver can tell of a reset
        context_ = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    }
    return context_ != EGL_NO_CONTEXT;
}

OffscreenContext::OffscreenContext() {
    const auto opens = [this](EGLDisplay display) { return open(display); };
    // Mesa has the surfaceless platform, which ends in software; other drivers may serve through their default one.
    if (std::ranges::none_of(gpuDisplays(), opens) &&
        !open(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)) &&
        !open(eglGetDisplay(EGL_DEFAULT_DISPLAY))) {
        fail({}, "OpenGL 4.1 is needed, but no driver here offers it; {}", kDriverAdvice);
    }
    makeCurrent();
    load(eglGetProcAddress);
}

OffscreenContext::~OffscreenContext() {
    release();
    eglDestroyContext(display_, context_);
}

void OffscreenContext::makeCurrent() const {
    eglBindAPI(EGL_OPENGL_API);
    if (eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) {
        fail({}, "the OpenGL context cannot be used without a window (EGL error {:#x})", eglGetError());
    }
}

void OffscreenContext::release() const {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

}  // namespace inkpass::gl
