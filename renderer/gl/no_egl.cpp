// Windows and macOS have no EGL. There the program falls back to a hidden window, and the library is not built.

#include "core/error.hpp"
#include "gl/context.hpp"

namespace inkpass::gl {

OffscreenContext::OffscreenContext() {
    fail({}, "OpenGL 4.1 is needed, but no driver here offers it; update the graphics driver");
}

OffscreenContext::~OffscreenContext() = default;

}  // namespace inkpass::gl
