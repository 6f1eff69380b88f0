// Preloaded into the program, lists three EGL devices: a software one, a GPU that does not start, and one that is the
// real driver in disguise. Each display that is asked for is named on standard error.
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>

#include <array>
#include <cstdio>
#include <string>

namespace {

using Function = void (*)();

std::array<std::string, 3> devices{"software", "broken", "working"};

template <typename Real>
Real real(const char* name) {
    return reinterpret_cast<Real>(dlsym(RTLD_NEXT, name));
}

EGLBoolean listDevices(EGLint, EGLDeviceEXT* found, EGLint* count) {
    *count = 0;
    for (std::string& device : devices) found[(*count)++] = &device;
    return EGL_TRUE;
}

const char* describeDevice(EGLDeviceEXT device, EGLint) {
    return device == devices.data() ? "EGL_MESA_device_software EGL_EXT_device_drm_render_node" : "EGL_EXT_device_drm";
}

}  // namespace

extern "C" Function eglGetProcAddress(const char* procname) {
    if (std::string_view(procname) == "eglQueryDevicesEXT") return reinterpret_cast<Function>(listDevices);
    if (std::string_view(procname) == "eglQueryDeviceStringEXT") return reinterpret_cast<Function>(describeDevice);
    return real<PFNEGLGETPROCADDRESSPROC>("eglGetProcAddress")(procname);
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): EGL's names are not in our style
extern "C" EGLDisplay eglGetPlatformDisplay(EGLenum platform, void* native, const EGLAttrib*) {
    const std::string name = platform == EGL_PLATFORM_DEVICE_EXT ? *static_cast<std::string*>(native) : "surfaceless";
    std::fprintf(stderr, "%s\n", name.c_str());
    if (name == "broken") return EGL_NO_DISPLAY;
    return real<PFNEGLGETPLATFORMDISPLAYPROC>("eglGetPlatformDisplay")(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
}
