#pragma once

#include <cstddef>
#include <vector>

#include "gl/faults.hpp"
#include "gl/handle.hpp"

namespace inkpass::gl {

/// OpenGL takes a place in a buffer as a pointer.
inline const void* bufferOffset(std::size_t bytes) {
    return reinterpret_cast<const void*>(bytes);  // NOLINT(performance-no-int-to-ptr)
}

class Buffer {
public:
    /// Replaces the contents. `usage` is GL_STATIC_DRAW, or GL_STREAM_DRAW for data that changes every frame.
    /// Throws OutOfMemory.
    template <typename T>
    void upload(const std::vector<T>& items, GLenum usage = GL_STATIC_DRAW) {
        glBindBuffer(GL_COPY_WRITE_BUFFER, handle_.id());
        glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(items.size() * sizeof(T)), items.data(), usage);
        checkMemory("{} MiB of a mesh", (items.size() * sizeof(T) >> 20) + 1);
    }

    [[nodiscard]] GLuint id() const { return handle_.id(); }

private:
    Handle<Kind::Buffer> handle_;
};

/// Where one vertex input finds its floats.
struct Attribute {
    GLuint location = 0;
    int components = 4;
    std::size_t stride = 0;  ///< 0: tightly packed
    std::size_t offset = 0;
    bool perInstance = false;
};

class VertexArray {
public:
    void bind() const { glBindVertexArray(handle_.id()); }

    /// Leaves the array bound.
    void attach(const Buffer& buffer, const Attribute& attribute) const {
        bind();
        glBindBuffer(GL_ARRAY_BUFFER, buffer.id());
        glEnableVertexAttribArray(attribute.location);
        glVertexAttribPointer(attribute.location, attribute.components, GL_FLOAT, GL_FALSE,
                              static_cast<GLsizei>(attribute.stride), bufferOffset(attribute.offset));
        glVertexAttribDivisor(attribute.location, attribute.perInstance ? 1 : 0);
    }

    /// Attaches `count` per-instance vec4s that lie side by side, starting with instance `first`.
    void attachInstances(const Buffer& buffer, GLuint location, GLuint count, std::size_t first = 0) const {
        constexpr std::size_t kVec4 = 4 * sizeof(float);
        for (GLuint i = 0; i < count; ++i)
            attach(buffer, {location + i, 4, count * kVec4, (first * count + i) * kVec4, true});
    }

    void attachIndices(const Buffer& buffer) const {
        bind();
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer.id());
    }

private:
    Handle<Kind::VertexArray> handle_;
};

}  // namespace inkpass::gl
