#include "scene/edit/paths.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "scene/edit/clips.hpp"
#include "scene/figure/figure.hpp"
#include "scene/motion.hpp"
#include "scene/posed_scene.hpp"
#include "scene/strokes.hpp"

namespace inkpass {
namespace {

mat3 figureToParent(const Object& object) {
    return mat3(placementMatrix(object.placement) * uprightMatrix(object.up)) * object.rig.figure()->axes;
}

}  // namespace

void extendPath(Scene& scene, int object, vec3 spot) {
    Object own = (*scene.objects)[object];
    Object standing = own;
    standing.path.reset();
    const Box bounds = PosedScene(std::vector{standing}, 0).bounds();
    const vec3 place = own.placement.position;
    if (!own.path) {
        own.path = Route{.points = {vec3(0)}, .speed = bounds.empty() ? 1 : bounds.diagonal() / 2, .closed = false};
        // Only what is turned about a point within it stays on the path.
        own.path->turn = !bounds.empty() &&
                         glm::distance(place * vec3(1, 0, 1), bounds.center() * vec3(1, 0, 1)) < bounds.diagonal() / 2;
        const vec3 front = own.rig.figure() != nullptr ? figureToParent(own)[2] : vec3(0, 0, 1);
        if (own.path->turn) own.placement.rotation.y -= std::round(glm::degrees(std::atan2(front.x, front.z)));
        pinStrokes(scene, object);
        // A subject that walks off would leave its ball behind. Without one, it is what the camera looks at.
        if (scene.focus && scene.focus->center == glm::clamp(scene.focus->center, bounds.min, bounds.max))
            scene.focus.reset();
    }
    const vec3 middle = own.path->turn || bounds.empty() ? place : bounds.center();
    vec3 point = spot - vec3(middle.x, bounds.empty() ? place.y : bounds.min.y, middle.z);
    // A foot that is lifted a little is no reason to climb.
    if (!bounds.empty() && std::abs(point.y) < 0.05F * bounds.size().y) point.y = 0;
    own.path->points.push_back(point);
    scene.objects.edit()[object] = own;
}

float gaitSpeed(const Object& object, const Clip& clip) {
    constexpr int kSteps = 48;
    const Figure* figure = object.rig.figure();
    if (figure == nullptr || clip.duration <= 0) return 0;
    std::vector<ByBone<vec3>> joints;
    Pose pose;
    for (int i = 0; i < kSteps; ++i) {
        samplePose(*object.model, &clip, static_cast<double>(clip.duration) * i / kSteps, pose);
        joints.push_back(jointsIn(*figure, readHumanPose(*figure, pose.matrices)));
    }
    std::vector<float> speeds;  // backwards, of the foot that bears the weight
    for (int i = 0; i + 1 < kSteps; ++i) {
        const Bone right = bone::onSide(bone::kRight, bone::Foot);
        const Bone foot = joints[i][bone::Foot].y < joints[i][right].y ? bone::Foot : right;
        speeds.push_back((joints[i][foot].z - joints[i + 1][foot].z) * kSteps / clip.duration);
    }
    std::ranges::sort(speeds);
    const float speed = speeds[speeds.size() / 2], leg = figure->legLength();
    const bool travels = glm::distance(joints.front()[bone::Hips], joints.back()[bone::Hips]) > leg / 2;
    return travels || speed < 0.4F * leg ? 0 : speed * glm::length(figureToParent(object)[2]);
}

bool walkAlongPath(Scene& scene, int object) {
    const Object own = (*scene.objects)[object];
    const std::vector<const Clip*> clips = clipsOf(own);
    std::vector<int> candidates;
    if (activeClip(own) != nullptr) candidates.push_back(own.clip);
    for (int i = 0; i < std::ssize(clips); ++i) {
        if (looseName(clips[i]->name).find("walk") != std::string::npos) candidates.push_back(i);
    }
    for (const int clip : candidates) {
        const float speed = gaitSpeed(own, *clips[clip]);
        if (speed == 0) continue;
        setClip(scene, object, clip);
        if (std::optional<Route>& path = scene.objects.edit()[object].path) path->speed = speed;
        return true;
    }
    return false;
}

}  // namespace inkpass
