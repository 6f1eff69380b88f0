#include "post/imprint_mask.hpp"

#include "core/text.hpp"

namespace inkpass {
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
    const vec2 margin = 2.0F / vec2(frame.size);  // a pixel, for the shift of a sample
    return glm::clamp(vec4(low / frame.projection.halfExtent - margin, high / frame.projection.halfExtent + margin),
                      -1.0F, 1.0F);
}

}  // namespace

ImprintMask::ImprintMask(gl::Device& device)
    : device_(device),
      spheres_(device.shaders(), "post/imprint_sphere.vert", "post/imprint_sphere.frag"),
      meshes_(device.shaders(), "forward/mesh.vert", "post/imprint_mesh.frag", meshFeatureNames()) {}

Entry ImprintMask::shapeGivenBy(const Entry* reader) {
    const Path file = device_.shaders() / kMaskShapeFile;
    if (!declaration_) declaration_ = std::make_shared<const Pass>(parsePass(readText(file), "mask", file.string()));
    Entry shape{.pass = declaration_};
    for (const Parameter& parameter : declaration_->parameters)
        shape.values.push_back(
            {vec4(reader != nullptr ? reader->number(parameter.name, parameter.initial.x) : parameter.initial.x)});
    return shape;
}

void ImprintMask::draw(const Frame& frame, const World& world, const Entry* reader, vec4 groundPlane) {
    const Entry shape = shapeGivenBy(reader);
    const auto prepare = [&](gl::Program& program) -> gl::Program& {
        frame.bind(program);
        bindParameters(program, shape);
        program.set("groundPlane", groundPlane * frame.projection.viewToWorld());
        return program;
    };
    gl::Device::clearColor(0, vec4(0));
    if (shape.number("shape") == 0) {
        drawSpheres(frame, world, shape.number("scale"), groundPlane != vec4(0), prepare(spheres_.use()));
        return;
    }
    const Frustum frustum(frame.projection);
    list_.clear();
    for (size_t i = 0; i < world.posed().instances().size(); ++i) {
        const Instance& instance = world.posed().instances()[i];
        if (instance.hidden || !frustum.sees(instance.bounds)) continue;
        for (const Batch& batch : world.models().batchesOf(i)) {
            if (world.isMarked(i, batch.primitive)) list_.add({&instance, &batch});
        }
    }
    list_.draw(device_, DrawList::Order::NearFirst, {.blend = gl::Blend::Max}, frame.scene.cullBackfaces,
               [&](const Batch& batch) -> gl::Program& {
                   return prepare(meshes_.use(batch.features & (kAlphaFeatures | CutOut)));
               });
}

void ImprintMask::drawSpheres(const Frame& frame, const World& world, float scale, bool everywhere,
                              gl::Program& program) {
    instanceData_.clear();
    for (const Focus& ball : ballsOf(world.marks(), world.posed(), world.settings())) {
        const vec3 center = transformPoint(frame.projection.view, ball.center);
        const float radius = scale * ball.radius;
        // The pool of light on a ground may reach beyond the ball's outline.
        const vec4 rectangle = everywhere ? vec4(-1, -1, 1, 1) : sphereRectangle(frame, center, radius);
        if (radius > 0 && rectangle.x < rectangle.z && rectangle.y < rectangle.w)
            instanceData_.insert(instanceData_.end(), {vec4(center, radius), rectangle});
    }
    if (instanceData_.empty()) return;
    buffer_.upload(instanceData_, GL_STREAM_DRAW);
    vertices_.attachInstances(buffer_, 0, 2);
    device_.drawQuads(program, {.blend = gl::Blend::Max}, instanceData_.size() / 2);
}

}  // namespace inkpass
