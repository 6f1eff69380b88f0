#include "forward/ground_pass.hpp"

#include "look/surface_style.hpp"

namespace inkpass {
namespace {

enum GroundFeature : uint32_t { GroundShadows = 1, GroundToon = 2 };

/// The lowest and the highest x and z that the shade reaches.
vec4 shadedArea(const ContactShade& contact, const Box& casters, const Light& sun, float height) {
    constexpr float kLowestSun = 0.05F;  // its sine; a shadow is cut off at twenty times the caster's height
    const vec3 way = glm::normalize(sun.direction);
    const vec2 reach = vec2(way.x, way.z) / std::max(-way.y, kLowestSun) * std::max(casters.max.y - height, 0.0F);
    return {contact.corner + glm::min(reach, 0.0F), contact.corner + contact.side + glm::max(reach, 0.0F)};
}

}  // namespace

GroundPass::GroundPass(gl::Device& device)
    : device_(device), programs_(device.shaders(), "forward/ground.vert", "forward/ground.frag", {"SHADOWS", "TOON"}) {}

void GroundPass::updateContact(const PosedScene& posed, const Box& casters, float height) {
    const std::tuple source(posed.revision(), casters, height);
    if (source == contactOf_) return;
    contact_ = contactShadeOf(posed, casters, height);
    contactTexture_.ensure({.size = contact_.shade.size, .format = GL_R16F, .filter = GL_LINEAR});
    contactTexture_.upload({0, 0}, contact_.shade.size, contact_.shade.pixels.data());
    contactOf_ = source;
}

void GroundPass::draw(const Frame& frame, const World& world, const Entry& surface, Ground ground) {
    const SurfaceStyle style(surface);
    const Light& sun = world.lighting().sun();
    const Box casters = boundsOfCasters(world.posed(), sun);
    gl::Device::clearColor(1, vec4(0));
    if (casters.empty()) return;
    const float height = ground.height;
    updateContact(world.posed(), casters, height);

    const bool shadows = style.shadows && sun.intensity > 0 && sun.direction.y < 0;
    gl::Program& program = programs_.use((shadows ? uint32_t{GroundShadows} : 0) |
                                         (style.shading == SurfaceStyle::Shading::Toon ? uint32_t{GroundToon} : 0));
    frame.bind(program);
    bindParameters(program, surface);
    if (shadows) world.sunShadow().bind(program, frame.projection);
    program.set("area", shadedArea(contact_, casters, sun, height));
    program.set("height", height);
    program.set("contact", contactTexture_);
    program.set("contactPlace", vec3(contact_.corner, 1 / contact_.side));
    program.set("backdrop", frame.scene.sky.transparent ? vec3(0) : frame.scene.sky.horizon);
    noVertices_.bind();
    device_.drawQuads(program, {.blend = gl::Blend::Over, .depth = gl::Depth::Test, .cullBack = true}, 1);
}

}  // namespace inkpass
