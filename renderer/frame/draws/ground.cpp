#include "frame/pipeline.hpp"
#include "look/surface_style.hpp"
#include "scene/contact_shade.hpp"

namespace inkpass::plan {
namespace {

/// The lowest and the highest x and z that the shade reaches.
vec4 shadedArea(const ContactShade& contact, const Box& casters, const Light& sun, float height) {
    constexpr float kLowestSun = 0.05F;  // its sine; a shadow is cut off at twenty times the caster's height
    const vec3 way = glm::normalize(sun.direction);
    const vec2 reach = vec2(way.x, way.z) / std::max(-way.y, kLowestSun) * std::max(casters.max.y - height, 0.0F);
    return {contact.corner + glm::min(reach, 0.0F), contact.corner + contact.side + glm::max(reach, 0.0F)};
}

struct GroundState {
    enum Feature : uint32_t { Shadows = 1, ToonShaded = 2, Traced = 4 };

    explicit GroundState(gl::Device& device)
        : programs(device.shaders(), "forward/ground.vert", "forward/ground.frag", {"SHADOWS", "TOON", "TRACED"}) {}

    void updateContact(const PosedScene& posed, const Box& casters, const Ground& ground) {
        const std::tuple source(posed.revision(), casters, ground);
        if (source == contactOf) return;
        contact = contactShadeOf(posed, casters, ground);
        contactTexture.ensure({.size = contact.shade.size, .format = GL_R16F, .filter = GL_LINEAR});
        contactTexture.upload({0, 0}, contact.shade.size, contact.shade.pixels.data());
        contactOf = source;
    }

    gl::ProgramFamily programs;
    gl::VertexArray noVertices;
    ContactShade contact;
    gl::Texture contactTexture;
    std::tuple<uint64_t, Box, Ground> contactOf;
};

}  // namespace

void GroundDraw::carryOut(const DrawContext& context) const {
    const World& world = context.pipeline.world;
    const Scene& scene = context.frame.scene;
    const Light& sun = world.lighting().sun();
    const Box casters = boundsOfCasters(world.posed(), sun);
    if (casters.empty()) return;
    const Ground ground = scene.ground.value_or(Ground{});
    const float height = ground.height;
    auto& state = context.pipeline.kept<GroundState>();
    state.updateContact(world.posed(), casters, ground);

    const Facts facts =
        deduce(SurfaceStyle(context.look.surface).facts.set(fact::HasSun, sun.intensity > 0 && sun.direction.y < 0));
    uint32_t features = facts[fact::Shadows] ? uint32_t{GroundState::Shadows} : 0;
    if (facts[fact::ToonShaded]) features |= GroundState::ToonShaded;
    if (context.look.surface.number("ground_brush") == 0) features |= GroundState::Traced;
    gl::Program& program = context.prepared(state.programs.use(features));
    bindParameters(program, context.look.surface);
    if (facts[fact::Shadows]) world.sunShadow().bind(program, context.frame.projection);
    program.set("area", shadedArea(state.contact, casters, sun, height));
    program.set("height", height);
    program.set("contact", state.contactTexture);
    program.set("contactPlace", vec3(state.contact.corner, 1 / state.contact.side));
    program.set("backdrop", scene.sky.transparent ? vec3(0) : scene.sky.horizon);
    state.noVertices.bind();
    context.pipeline.device.drawQuads(program, {.blend = gl::Blend::Over, .depth = gl::Depth::Test, .cullBack = true},
                                      1);
}

}  // namespace inkpass::plan
