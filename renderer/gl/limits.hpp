#pragma once

// The limits that we rely on, with the least that the state tables of OpenGL 4.1 core allow a driver.

#include <glad/gl.h>

#include <optional>
#include <string>
#include <vector>

namespace inkpass::gl {

struct Limit {
    const char* what;  ///< follows a number in a message
    GLenum query;
    int guaranteed;

    /// What the current driver allows.
    [[nodiscard]] int actual() const;
};

constexpr Limit kTextureSide{"pixels along a texture's side", GL_MAX_TEXTURE_SIZE, 16384};
constexpr Limit kSamplers{"textures in one shader", GL_MAX_TEXTURE_IMAGE_UNITS, 16};
constexpr Limit kTextureUnits{"texture units", GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 80};
constexpr Limit kFragmentUniforms{"uniform components in one shader", GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, 1024};
constexpr Limit kVertexUniforms{"uniform components in a vertex shader", GL_MAX_VERTEX_UNIFORM_COMPONENTS, 1024};
constexpr Limit kVertexInputs{"vertex attributes", GL_MAX_VERTEX_ATTRIBS, 16};
constexpr Limit kVertexOutputs{"components out of a vertex shader", GL_MAX_VERTEX_OUTPUT_COMPONENTS, 64};
constexpr Limit kDrawBuffers{"draw buffers", GL_MAX_DRAW_BUFFERS, 8};
constexpr Limit kColorAttachments{"colour attachments", GL_MAX_COLOR_ATTACHMENTS, 8};

/// A warning if `used` is beyond the guarantee. Throws Error, naming `label`, if it is beyond this driver too.
std::optional<std::string> checkUse(const Limit& limit, int used, const std::string& label);

/// What this driver allows and what any does, to end a message with.
std::string describe(const Limit& limit);

/// A warning for each limit in which the driver falls short of the version that it claims, as virtual ones may.
std::vector<std::string> shortfalls();

}  // namespace inkpass::gl
