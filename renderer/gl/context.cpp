#include "gl/context.hpp"

#define EGL_NO_X11
#include <glad/gl.h>
// glad's header must come before any other that touches OpenGL.
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <cstdlib>

#include "core/error.hpp"

namespace inkpass::gl {
namespace {

constexpr const char* kDriverAdvice =
    "update the graphics driver, or install Mesa (libegl-mesa0 and libgl1-mesa-dri), which needs no GPU";

void GLAD_API_PTR abortOnError(GLenum source, GLenum type, GLuint, GLenum, GLsizei, const GLchar* message,
                               const void*) {
    // A user's shader may fail to compile; that is reported in its own way.
    if (source == GL_DEBUG_SOURCE_SHADER_COMPILER ||
        (type != GL_DEBUG_TYPE_ERROR && type != GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR))
        return;
    fmt::print(stderr, "OpenGL error: {}\n", message);
    std::abort();
}

}  // namespace

bool debugRequested() {
    return std::getenv("INKPASS_GL_DEBUG") != nullptr;
}

void load(ProcLoader loader) {
    const int version = gladLoadGL(loader);
    if (version < GLAD_MAKE_VERSION(4, 1)) {
        fail({}, "OpenGL 4.1 is needed, but the driver has {}.{}; {}", GLAD_VERSION_MAJOR(version),
             GLAD_VERSION_MINOR(version), kDriverAdvice);
    }
    if (debugRequested() && GLAD_GL_KHR_debug != 0) {
        glEnable(GL_DEBUG_OUTPUT);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(abortOnError, nullptr);
    }
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
}

std::string rendererName() {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

bool isLlvmpipe() {
    return rendererName().starts_with("llvmpipe");
}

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
    // Mesa has the surfaceless platform; other drivers serve without a display through their default one.
    if (!open(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)) &&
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
