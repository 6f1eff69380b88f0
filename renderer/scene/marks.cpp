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

}  // namespace

std::vector<int> markedObjects(const Scene& scene, const Stage& stage) {
    std::vector<int> marked;
    for (int object = 0; object < static_cast<int>(stage.objects().size()); ++object) {
        const bool hidden = stage.objects()[object].hidden || stage.objects()[stage.root(object)].hidden;
        if (stage.objects()[object].imprint && !hidden) marked.push_back(object);
    }
    if (!marked.empty()) return marked;
    const int central = scene.objects->size() == 1 ? 0 : centralObject(scene);
    if (central >= 0) marked.push_back(stage.root(central));
    return marked;
}

}  // namespace inkpass
