#include "gl/handle.hpp"

#include <cassert>

namespace inkpass::gl {

GLuint createObject(Kind kind) {
    GLuint id = 0;
    switch (kind) {
        case Kind::Buffer: glGenBuffers(1, &id); break;
        case Kind::VertexArray: glGenVertexArrays(1, &id); break;
        case Kind::Texture: glGenTextures(1, &id); break;
        case Kind::Sampler: glGenSamplers(1, &id); break;
        case Kind::Framebuffer: glGenFramebuffers(1, &id); break;
        case Kind::Program: id = glCreateProgram(); break;
        case Kind::Shader: assert(!"a shader needs its stage: pass glCreateShader() to the handle"); break;
    }
    return id;
}

void destroyObject(Kind kind, GLuint id) {
    switch (kind) {
        case Kind::Buffer: glDeleteBuffers(1, &id); break;
        case Kind::VertexArray: glDeleteVertexArrays(1, &id); break;
        case Kind::Texture: glDeleteTextures(1, &id); break;
        case Kind::Sampler: glDeleteSamplers(1, &id); break;
        case Kind::Framebuffer: glDeleteFramebuffers(1, &id); break;
        case Kind::Program: glDeleteProgram(id); break;
        case Kind::Shader: glDeleteShader(id); break;
    }
}

}  // namespace inkpass::gl
