#pragma once

#include <glad/gl.h>

#include <utility>

namespace inkpass::gl {

enum class Kind { Buffer, VertexArray, Texture, Sampler, Framebuffer, Shader, Program };

GLuint createObject(Kind kind);
void destroyObject(Kind kind, GLuint id);

/// The one owner of a GL object. The object is made on first use, so owners can be plain members.
template <Kind Which>
class Handle {
public:
    Handle() = default;
    explicit Handle(GLuint id) : id_(id) {}
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }
    ~Handle() {
        if (id_ != 0) destroyObject(Which, id_);
    }

    [[nodiscard]] GLuint id() const {
        if (id_ == 0) id_ = createObject(Which);
        return id_;
    }

private:
    mutable GLuint id_ = 0;
};

}  // namespace inkpass::gl
