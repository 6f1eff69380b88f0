#include "gl/faults.hpp"

#include <glad/gl.h>

#include <cstdlib>

namespace inkpass::gl {
namespace {

[[noreturn]] void throwReset(GLenum status) {
    throw ContextReset(status == GL_GUILTY_CONTEXT_RESET
                           ? "the graphics driver was reset because a frame took too long or crashed the GPU; try a "
                             "smaller size, or leave out passes that are not built in"
                           : "the graphics driver was reset");
}

GLenum resetStatus() {
    return GLAD_GL_ARB_robustness != 0 ? glGetGraphicsResetStatusARB() : GL_NO_ERROR;
}

}  // namespace

bool ranOutOfMemory() {
    constexpr int kMostFlags = 8;  // a driver may keep one for each kind of error
    bool ranOut = false;
    for (int flag = 0; flag < kMostFlags; ++flag) {
        const GLenum error = glGetError();
        if (error == GL_NO_ERROR) break;
        if (error == GL_CONTEXT_LOST) throwReset(resetStatus());
        ranOut = ranOut || error == GL_OUT_OF_MEMORY;
    }
    if (ranOut) checkContext();  // some drivers answer so to every call once the GPU is gone
    return ranOut;
}

void checkContext() {
    if (const GLenum status = resetStatus(); status != GL_NO_ERROR) throwReset(status);
}

void failTest(std::string_view label, std::string_view misuse) {
    fmt::print(stderr, "{}: {}\n", label, misuse);
    std::abort();
}

}  // namespace inkpass::gl
