#include "plan/damage.hpp"

#include "scene/defaults.hpp"
#include "scene/strokes.hpp"

namespace inkpass::plan {
namespace {

/// Round the points that were added.
std::optional<Box> addedPaint(const Scene& before, const Document& after) {
    const std::vector<Shared<Stroke>>&old = *before.strokes, &strokes = *after.scene.strokes;
    if (strokes.size() < old.size()) return std::nullopt;
    Box box;
    for (size_t i = 0; i < strokes.size(); ++i) {
        const Stroke& stroke = *strokes[i];
        if (i < old.size() && strokes[i] == old[i]) continue;
        if (i < old.size() && !continues(stroke, *old[i])) return std::nullopt;
        // Its points lie on the scene as it stood when they were painted.
        if (!stroke.snapshots.empty() || stroke.time != static_cast<float>(after.time)) return std::nullopt;
        const size_t known = i < old.size() ? old[i]->points.size() : 0;
        // Paint is filtered and distorted, which takes it a little beyond its radius.
        for (size_t point = std::max<size_t>(known, 1) - 1; point < stroke.points.size(); ++point)
            box.add(Box{stroke.points[point], stroke.points[point]}.grown(2 * stroke.radius));
    }
    return box;
}

/// With all that it can darken, by its shadow from the sun and by ambient occlusion.
Box withShade(Box box, const Document& document, const PosedScene& posed) {
    const Scene& scene = document.scene;
    if (box.empty()) return box;
    const vec3 way = normalizeOr(sunOf(scene).direction, vec3(0));
    const float floor = std::min(posed.bounds().min.y, scene.ground ? scene.ground->height : kInfinity);
    const float length = way.y < 0 ? (box.max.y - floor) / -way.y : kInfinity;
    const vec3 reach = way * std::min(length, 2 * posed.bounds().diagonal());
    box.add({box.min + reach, box.max + reach});
    box.min.y = std::max(box.min.y, floor);
    return document.look.surface.number("occlusion") > 0 ? box.grown(occlusionRadiusOf(scene, posed)) : box;
}

}  // namespace

std::vector<Box> boundsByObject(const PosedScene& posed) {
    std::vector<Box> bounds(posed.objects().size());
    for (size_t i = 0; i < bounds.size(); ++i) bounds[i] = posed.boundsOf(static_cast<int>(i));
    return bounds;
}

std::optional<Box> damageBetween(const Document& before, const std::vector<Box>& bounds, const Document& after,
                                 const PosedScene& posed) {
    const std::vector<Object>&old = *before.scene.objects, &objects = *after.scene.objects;
    std::optional<Box> damage = addedPaint(before.scene, after);
    if (!damage || old.size() != objects.size()) return std::nullopt;
    Document rest = before;
    rest.scene.strokes = after.scene.strokes;
    rest.scene.objects = after.scene.objects;
    if (rest != after) return std::nullopt;
    for (size_t i = 0; i < objects.size() && before.scene.objects != after.scene.objects; ++i) {
        if (old[i] == objects[i]) continue;
        Object moved = old[i];
        moved.placement = objects[i].placement;
        if (moved != objects[i]) return std::nullopt;
        for (const Box& place : {bounds[i], posed.boundsOf(static_cast<int>(i))})
            damage->add(withShade(place, after, posed));
    }
    return damage;
}

Rect pixelsOf(const Box& box, const Projection& view, ivec2 size) {
    if (box.empty()) return {};
    vec2 low(kInfinity), high(-kInfinity);
    for (int corner = 0; corner < 8; ++corner) {
        const vec4 clip = view.projection * view.view * vec4(box.corner(corner), 1);
        if (!(clip.w > 0)) return {.high = size};
        const vec2 pixel = glm::clamp(vec2(clip) / clip.w * 0.5F + 0.5F, 0.0F, 1.0F) * vec2(size);
        low = glm::min(low, pixel);
        high = glm::max(high, pixel);
    }
    return {ivec2(low), ivec2(glm::ceil(high))};
}

}  // namespace inkpass::plan
