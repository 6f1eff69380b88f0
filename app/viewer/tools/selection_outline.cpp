#include "viewer/tools/selection_outline.hpp"

namespace inkpass::viewer {
namespace {

/// The corners, from 0 to 1, of the part of the picture that a box may cover.
std::pair<vec2, vec2> coverOfBox(const Box& box, const Projection& projection) {
    vec2 low(1), high(0);
    for (int corner = 0; corner < 8; ++corner) {
        const vec4 clip = projection.projection * projection.view * vec4(box.corner(corner), 1);
        if (!(clip.w > 0)) return {vec2(0), vec2(1)};
        const vec2 point = glm::clamp(vec2(clip) / clip.w * 0.5F + 0.5F, 0.0F, 1.0F);
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    return {low, high};
}

}  // namespace

SelectionOutline::SelectionOutline(gl::Device& device)
    : device_(device),
      silhouette_(device.shaders(), "post/silhouette.vert", "post/silhouette.frag"),
      outline_(device.fullscreen("post/selection.frag")) {}

void SelectionOutline::drawSilhouette(const Subject& subject, const PosedScene& posed, const Projection& projection) {
    coverage_.bind({.size = subject.size, .format = GL_R8, .filter = GL_LINEAR});
    gl::Device::clearColor(0, vec4(0));
    gl::Program& program = silhouette_.use();
    bounds_ = {};
    for (const auto& [index, number] : primitivesOf(subject.selection, posed)) {
        const Instance& instance = posed.instances()[index];
        if (instance.hidden || instance.sky) continue;
        const Primitive& primitive = instance.mesh->primitives[number];
        models_.insert(posed.objects()[instance.object].model);
        const auto [entry, added] = shapes_.try_emplace(&primitive);
        Shape& shape = entry->second;
        if (added) shape.indices.upload(primitive.indices);
        if (added || instance.deformed) shape.positions.upload(instance.positions(number));
        shape.vertices.attach(shape.positions, {0, 3});
        shape.vertices.attachIndices(shape.indices);
        program.set("toClip", projection.projection * projection.view * instance.world);
        device_.drawIndexed(program, {}, primitive.indices.size(), 1);
        bounds_.add(instance.bounds);
    }
}

void SelectionOutline::draw(const Selection& selection, const PosedScene& posed, const Camera& camera, const Area& area,
                            float scale) {
    const Subject subject{selection, posed.revision(), camera, glm::max(ivec2(area.size / std::max(scale, 1.0F)), 1)};
    const Projection projection = project(camera, area.size.x / area.size.y, posed.bounds());
    if (subject != drawn_) {
        // Until the silhouette is whole again, nothing counts as drawn: a failure may leave a shape half uploaded.
        if (std::exchange(drawn_, {}).selection != selection) {
            shapes_.clear();
            models_.clear();
        }
        if (selection.isOfObject()) drawSilhouette(subject, posed, projection);
        drawn_ = subject;
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
    }
    if (!selection.isOfObject() || bounds_.empty()) return;

    const auto [low, high] = coverOfBox(bounds_, projection);
    const float margin = 4 * std::max(scale, 1.0F);
    const ivec2 first(area.corner + glm::max(low * area.size - margin, 0.0F));
    const ivec2 last(area.corner + glm::min(high * area.size + margin, area.size));
    glViewport(first.x, first.y, last.x - first.x, last.y - first.y);
    gl::Program& program = outline_.use();
    program.set("silhouette", coverage_.texture);
    program.set("area", vec4(area.corner, 1.0F / area.size));
    device_.drawFullscreen(program, {.blend = gl::Blend::Over});
}

}  // namespace inkpass::viewer
