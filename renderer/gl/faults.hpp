#pragma once

// What a driver can do to a correct program: run out of memory, and lose the context.

#include <string_view>

#include "core/error.hpp"

namespace inkpass::gl {

/// The context is still of use, for something smaller.
class OutOfMemory : public Error {
public:
    using Error::Error;
};

/// Every object of the context is gone. It is no Error, so that only whoever can make a new context catches it.
class ContextReset : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Whether the driver has run out of memory since this was last asked. Throws ContextReset.
bool ranOutOfMemory();

/// Throws OutOfMemory, naming what was just asked for, or ContextReset.
template <typename... Args>
void checkMemory(fmt::format_string<Args...> what, Args&&... args) {
    if (!ranOutOfMemory()) return;
    throw OutOfMemory({}, fmt::format("the graphics driver has no room for {}; try a smaller size or scene, or close "
                                      "other programs that use the GPU",
                                      fmt::format(what, std::forward<Args>(args)...)));
}

/// Throws ContextReset. It may cost a system call, so ask once a picture, and before blaming anything else.
void checkContext();

/// For a misuse of OpenGL that is ours. It ends a test, where INKPASS_GL_DEBUG is set; call it only there.
[[noreturn]] void failTest(std::string_view label, std::string_view misuse);

}  // namespace inkpass::gl
