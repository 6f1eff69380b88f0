#include "frame/pipeline.hpp"

namespace inkpass::plan {
namespace {

/// The rectangle, in clip space, that a view-space sphere covers; empty if it is out of sight.
vec4 sphereRectangle(const Frame& frame, vec3 center, float radius) {
    const float depth = -center.z;
    if (depth <= -radius) return vec4(0);
    vec2 low = vec2(center) - radius;
    vec2 high = vec2(center) + radius;
    if (!frame.projection.ortho) {
        if (depth <= radius * 1.001F) return {-1, -1, 1, 1};
        // The slopes of the two tangents from the eye, along each axis.
        const vec2 across(center);
        const vec2 tangent = radius * glm::sqrt(across * across + depth * depth - radius * radius);
        low = (across * depth - tangent) / (depth * depth - radius * radius);
        high = (across * depth + tangent) / (depth * depth - radius * radius);
    }
    low -= frame.projection.center;
    high -= frame.projection.center;
    const vec2 margin = 2.0F / vec2(frame.size);  // a pixel, for the shift of a sample
    const vec4 crop = frame.crop();
    const auto inWindow = [&](vec2 clip) { return glm::clamp(clip * vec2(crop) + vec2(crop.z, crop.w), -1.0F, 1.0F); };
    return {inWindow(low / frame.projection.halfExtent - margin),
            inWindow(high / frame.projection.halfExtent + margin)};
}

struct ImprintState {
    explicit ImprintState(gl::Device& device)
        : spheres(device.shaders(), "post/imprint_sphere.vert", "post/imprint_sphere.frag") {}

    gl::ProgramFamily spheres;
    gl::Buffer buffer;
    gl::VertexArray vertices;
};

}  // namespace

void ImprintDraw::carryOut(const DrawContext& context) const {
    const World& world = context.pipeline.world;
    const Frame& frame = context.frame;
    const auto isMarked = [&](size_t instance, const Batch& batch) {
        return world.isMarked(instance, batch.primitive);
    };
    if (ofMeshes) return context.drawShapes("post/imprint_mesh.frag", isMarked);

    std::vector<vec4> instances;
    for (const Focus& ball : ballsOf(world.marks(), world.posed(), world.settings())) {
        const vec3 center = transformPoint(frame.projection.view, ball.center);
        const float radius = scale * ball.radius;
        // The pool of light on a ground may reach beyond the ball's outline.
        const vec4 rectangle = groundPlane != vec4(0) ? vec4(-1, -1, 1, 1) : sphereRectangle(frame, center, radius);
        if (radius > 0 && rectangle.x < rectangle.z && rectangle.y < rectangle.w)
            instances.insert(instances.end(), {vec4(center, radius), rectangle});
    }
    if (instances.empty()) return;
    auto& state = context.pipeline.kept<ImprintState>();
    gl::Program& program = context.prepared(state.spheres.use());
    program.set("groundPlane", groundPlane * frame.projection.viewToWorld());
    state.buffer.upload(instances, GL_STREAM_DRAW);
    state.vertices.attachInstances(state.buffer, 0, 2);
    context.pipeline.device.drawQuads(program, {.blend = gl::Blend::Max}, instances.size() / 2);
}

}  // namespace inkpass::plan
