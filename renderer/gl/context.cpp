#include "gl/context.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "core/error.hpp"

namespace inkpass::gl {
namespace {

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

bool isSoftware() {
    const std::string name = rendererName();
    return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "SwiftShader", "Software R", "Basic Render Driver"},
                               [&](const char* sign) { return name.find(sign) != std::string::npos; });
}

}  // namespace inkpass::gl
