#pragma once

#include <vector>

#include "gl/handle.hpp"
#include "image/image.hpp"

namespace inkpass::gl {

struct TextureDesc {
    ivec2 size{0};
    GLenum format = GL_RGBA16F;
    GLenum filter = GL_NEAREST;
    GLenum wrapU = GL_CLAMP_TO_EDGE;
    GLenum wrapV = GL_CLAMP_TO_EDGE;
    bool mipmaps = false;
    bool compare = false;  ///< a depth texture that is read through sampler2DShadow

    bool operator==(const TextureDesc&) const = default;
};

/// A two-dimensional texture.
class Texture {
public:
    /// Allocates, unless it already is as described. Throws OutOfMemory, as all that follow may.
    void ensure(const TextureDesc& desc);
    /// Replaces a rectangle with pixels in the format's own layout; half floats are given as floats.
    void upload(ivec2 corner, ivec2 size, const void* pixels) const;

    /// Needed after drawing into a texture with mipmaps; upload() does it by itself.
    void makeMipmaps() const;

    /// Names it for a graphics debugger.
    void label(const std::string& name) const;

    [[nodiscard]] GLuint id() const { return handle_.id(); }
    [[nodiscard]] ivec2 size() const { return desc_.size; }

private:
    Handle<Kind::Texture> handle_;
    TextureDesc desc_;
};

/// A texture with mipmaps, whose first row is the image's top. An image beyond the driver's limit is shrunk to fit.
Texture textureOf(const Image& image, TextureDesc desc);

/// Of a texture that can also be drawn into.
int maxTextureSide();
/// Whether the driver can make such a texture. Allocates nothing.
bool canAllocate(ivec2 size, GLenum format);

class Framebuffer {
public:
    /// Draws from now on into these textures, over their whole size. A null colour leaves that output unwritten.
    void bind(const std::vector<const Texture*>& colors, const Texture* depth = nullptr) const;
    /// Copies the whole of a texture into the bound framebuffer, by way of this one.
    void copyToBound(const Texture& texture) const;
    [[nodiscard]] GLuint id() const { return handle_.id(); }

private:
    Handle<Kind::Framebuffer> handle_;
};

/// Groups the calls made while it lives under a name, for a graphics debugger such as RenderDoc.
class DebugGroup {
public:
    explicit DebugGroup(const std::string& name);
    ~DebugGroup();
    DebugGroup(const DebugGroup&) = delete;
    DebugGroup& operator=(const DebugGroup&) = delete;
};

/// A texture that is drawn into by itself.
struct Target {
    Texture texture;
    Framebuffer framebuffer;

    void bind(const TextureDesc& desc) {
        texture.ensure(desc);
        framebuffer.bind({&texture});
    }
};

/// The pixels of a texture, turned so that the top row comes first. Throws ContextReset rather than give what
/// was never drawn.
Image readImage(const Texture& texture);
FloatImage readFloats(const Texture& texture);

}  // namespace inkpass::gl
