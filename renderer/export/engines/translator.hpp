#pragma once

// Desktop GLSL to GLSL ES 3.00, through SPIR-V, by the programs glslangValidator and spirv-cross.

#include "look/shader_source.hpp"

namespace inkpass::exporting {

struct Translation {
    std::string text;  ///< without its #version and its default precisions; empty if there is a fault
    std::string fault;
    bool compiles = true;  ///< as desktop GLSL
};

/// `text` is that of the fragment shader `source`, line for line. Throws Error if a program is missing.
Translation translateToEssl(const ShaderSource& source, const std::string& text);

bool canCheckShaders();
/// Throws Error, naming the file and the line, if a fragment shader does not compile.
void checkShader(const ShaderSource& source);

}  // namespace inkpass::exporting
