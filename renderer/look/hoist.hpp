#pragma once

// In a fragment shader, Mesa 22's llvmpipe gathers every number of every uniform once for each pixel, at about the
// price of a texel. A flat input costs next to nothing. So for that driver, uniforms travel through the vertex shader.

#include <string>

namespace inkpass {

/// What a hoisted uniform is called in the vertex shader is this, then its own name.
inline constexpr std::string_view kHoistedPrefix = "inkHoisted_";

struct ProgramText {
    std::string vertex;
    std::string fragment;
};

/// Turns the uniform numbers, vectors and matrices that the fragment shader uses into flat inputs that the vertex
/// shader fills, up to `room` numbers in all. Lines keep their numbers. A declaration that is in any way unusual stays
/// as it is.
ProgramText hoistUniforms(const ProgramText& text, int room);

}  // namespace inkpass
