#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"
#include "scene/contact_shade.hpp"

namespace inkpass {

/// Draws a scene's ground as a shadow catcher: it darkens the sky where the sun's shadow and the contact shade fall,
/// and stays sky in the geometry buffer, so that no pass finds an edge or a horizon.
class GroundPass {
public:
    explicit GroundPass(gl::Device& device);

    /// Into the bound framebuffer: colour, ground and surface, in that order.
    void draw(const Frame& frame, const World& world, const Entry& surface, Ground ground);

private:
    void updateContact(const PosedScene& posed, const Box& casters, float height);

    gl::Device& device_;
    gl::ProgramFamily programs_;
    gl::VertexArray noVertices_;
    ContactShade contact_;
    gl::Texture contactTexture_;
    std::tuple<uint64_t, Box, float> contactOf_;
};

}  // namespace inkpass
