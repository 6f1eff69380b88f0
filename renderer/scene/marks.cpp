#include "scene/marks.hpp"

namespace inkpass {
namespace {

/// The object that the middle of the view meets, else the one whose centre lies nearest to that direction.
int centralObject(const Scene& scene) {
    const Stage stage(scene.objects, 0);  // at time 0, so that the choice does not wander as things move
    const Camera camera = scene.cameras.empty() ? Camera{} : scene.cameras.front().camera;
    const Ray ray{camera.eye, -cameraAxes(camera)[2]};
    if (const auto hit = Raycaster(stage).cast(ray, {.cullBackfaces = scene.cullBackfaces})) return hit->object;
    int nearest = -1;
    float best = -kInfinity;
    for (const Instance& instance : stage.instances()) {
        const float alignment =
            glm::dot(normalizeOr(instance.bounds.center() - ray.origin, ray.direction), ray.direction);
        if (instance.hidden || alignment <= best) continue;
        best = alignment;
        nearest = instance.object;
    }
    return nearest;
}

std::vector<int> objectsWithin(const Focus& focus, const Stage& stage) {
    std::vector<int> within;
    for (const Instance& instance : stage.instances()) {
        const bool inside = glm::distance(instance.bounds.center(), focus.center) <= focus.radius * std::sqrt(3.0F) &&
                            largest(instance.bounds.size()) <= 2.5F * focus.radius;
        if (inside && !instance.hidden && (within.empty() || within.back() != instance.object))
            within.push_back(instance.object);
    }
    return within;
}

}  // namespace

Marks marksOf(const Scene& scene, const Stage& stage) {
    Marks marks;
    for (int object = 0; object < static_cast<int>(stage.objects().size()); ++object) {
        const bool hidden = stage.objects()[object].hidden || stage.objects()[stage.root(object)].hidden;
        if (stage.objects()[object].imprint && !hidden) marks.objects.push_back(object);
    }
    if (!marks.objects.empty()) return marks;
    if (scene.focus) marks = {objectsWithin(*scene.focus, stage), scene.focus};
    if (!marks.objects.empty()) return marks;
    const int central = scene.objects->size() == 1 ? 0 : centralObject(scene);
    if (central >= 0) marks.objects.push_back(stage.root(central));
    return marks;
}

}  // namespace inkpass
