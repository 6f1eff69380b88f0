#include "scene/strokes.hpp"

#include <algorithm>

#include "scene/motion.hpp"

namespace inkpass {
namespace {

Ray between(const Ray& a, const Ray& b, float share) {
    // mix() of two equal origins need not give them back exactly, and a stroke from one place should say so.
    const vec3 origin = a.origin == b.origin ? b.origin : glm::mix(a.origin, b.origin, share);
    return {origin, normalizeOr(glm::mix(a.direction, b.direction, share), b.direction)};
}

}  // namespace

float brushCoverage(const Stroke& stroke, float distance, float feather) {
    const float soft = stroke.radius * (1 - stroke.hardness);
    const float widen = std::max(feather - soft, 0.0F) / 2;
    const float inner = stroke.radius - soft - widen;
    const float outer = stroke.radius + widen;
    if (distance >= outer) return 0;
    return distance <= inner ? stroke.strength : stroke.strength * (1 - glm::smoothstep(inner, outer, distance));
}

bool continues(const Stroke& longer, const Stroke& shorter) {
    const auto brush = [](const Stroke& s) {
        return std::tie(s.radius, s.hardness, s.strength, s.color, s.erase, s.time, s.snapshots, s.mask, s.lit);
    };
    const size_t count = shorter.points.size();
    if (brush(longer) != brush(shorter) || longer.points.size() < count || longer.from.empty() != shorter.from.empty())
        return false;
    for (size_t i = 0; i < count; ++i) {
        if (longer.points[i] != shorter.points[i] ||
            (!longer.from.empty() && *painterAt(longer, i) != *painterAt(shorter, i)))
            return false;
    }
    const auto end = std::ranges::lower_bound(longer.breaks, static_cast<int>(count));
    return std::equal(longer.breaks.begin(), end, shorter.breaks.begin(), shorter.breaks.end());
}

bool hasStrokes(const Scene& scene, const PaintLayer& layer) {
    return std::ranges::any_of(*scene.strokes, [&](const Shared<Stroke>& stroke) {
        return stroke->mask == layer.mask && (stroke->lit == layer.lit || !layer.mask.empty());
    });
}

Scene withStrokesOf(Scene scene, const PaintLayer& layer) {
    const auto other = [&](const Shared<Stroke>& stroke) {
        return stroke->mask != layer.mask || (layer.mask.empty() && stroke->lit != layer.lit && !stroke->erase);
    };
    if (std::ranges::any_of(*scene.strokes, other)) std::erase_if(scene.strokes.edit(), other);
    return scene;
}

void pinStrokes(Scene& scene, int object) {
    const Object& now = (*scene.objects)[object];
    for (size_t i = 0; i < scene.strokes->size(); ++i) {
        const std::vector<PoseSnapshot>& known = (*scene.strokes)[i]->snapshots;
        const size_t at = std::ranges::find(known, object, &PoseSnapshot::object) - known.begin();
        if (at < known.size() && known[at].clip != PoseSnapshot::kSameClip) continue;
        std::vector<PoseSnapshot>& snapshots = scene.strokes.edit()[i].edit().snapshots;
        if (at == snapshots.size())
            snapshots.push_back({object, now.placement, now.hidden, now.hiddenParts, -1, now.posture});
        snapshots[at].clip = activeClip(now) == nullptr ? -1 : now.clip;
    }
}

Shared<std::vector<Object>> objectsAsPainted(const Scene& scene, const Stroke& stroke) {
    Shared<std::vector<Object>> objects = scene.objects;
    for (const PoseSnapshot& snapshot : stroke.snapshots) {
        Object& object = objects.edit()[snapshot.object];
        object.placement = snapshot.placement;
        object.hidden = snapshot.hidden;
        object.hiddenParts = snapshot.hiddenParts;
        object.posture = snapshot.posture;
        if (snapshot.clip != PoseSnapshot::kSameClip) object.clip = snapshot.clip;
    }
    return objects;
}

void StrokeBuilder::moveTo(const Ray& ray, float pixel, Raycaster& raycaster, const RayOptions& options) {
    constexpr float kPixelsPerStep = 3;
    constexpr int kMostSplits = 6;
    if (!last_) {
        last_ = {ray, raycaster.cast(ray, options)};
        append(*last_, false);
        return;
    }
    const Ray start = last_->ray;
    const float travel = start.direction == ray.direction ? glm::distance(start.origin, ray.origin)
                                                          : glm::distance(start.direction, ray.direction);
    const int steps = static_cast<int>(std::clamp(std::ceil(travel / (pixel * kPixelsPerStep)), 1.0F, 2000.0F));
    for (int step = 1; step <= steps; ++step) {
        const Ray next = between(start, ray, static_cast<float>(step) / static_cast<float>(steps));
        advance({next, raycaster.cast(next, options)}, kMostSplits, raycaster, options);
    }
}

/// Two hits far apart may lie on one slanting surface or on two. Halving the step tells: only a real gap stays wide.
void StrokeBuilder::advance(const Sample& next, int splitsLeft, Raycaster& raycaster, const RayOptions& options) {
    const Sample last = last_.value_or(next);
    const bool joined = last.hit && next.hit && glm::distance(last.hit->position, next.hit->position) <= stroke_.radius;
    if (!joined && (last.hit || next.hit) && splitsLeft > 0) {
        const Ray middle = between(last.ray, next.ray, 0.5F);
        advance({middle, raycaster.cast(middle, options)}, splitsLeft - 1, raycaster, options);
        advance(next, splitsLeft - 1, raycaster, options);
        return;
    }
    if (!joined) finish();
    if (!joined || glm::distance(next.hit->position, stroke_.points.back()) >= stroke_.radius * 0.4F)
        append(next, joined);
    last_ = next;
}

void StrokeBuilder::finish() {
    if (last_ && last_->hit && last_->hit->position != stroke_.points.back()) append(*last_, true);
}

void StrokeBuilder::append(const Sample& sample, bool joined) {
    if (!sample.hit) return;
    const size_t count = stroke_.points.size();
    if (!joined && count > 0) stroke_.breaks.push_back(static_cast<int>(count));
    stroke_.points.push_back(sample.hit->position);
    if (stroke_.from.size() == 1 && stroke_.from[0] == sample.ray.origin) return;
    if (stroke_.from.size() == 1) stroke_.from.resize(count, vec3(stroke_.from[0]));
    stroke_.from.push_back(sample.ray.origin);
}

}  // namespace inkpass
