#include "document/camera_track.hpp"

#include <algorithm>

#include "document/tracks.hpp"
#include "scene/animation.hpp"
#include "scene/motion.hpp"

namespace inkpass {
namespace {

/// From where a node of an object is at rest to where it is at `time`, in the world.
mat4 motionOfNode(const std::vector<Object>& objects, const Object& object, int node, double time) {
    mat4 toWorld = objectMatrix(object, time) * uprightMatrix(object.up),
         still = placementMatrix(object.placement) * uprightMatrix(object.up);
    for (int parent = object.parent; parent >= 0; parent = objects[parent].parent) {
        toWorld = objectMatrix(objects[parent], time) * toWorld;
        still = placementMatrix(objects[parent].placement) * still;
    }
    Pose rest, now;
    samplePose(*object.model, nullptr, 0, rest);
    samplePose(*object.model, activeClip(object), time, now);
    return toWorld * now.matrices[node] * glm::inverse(still * rest.matrices[node]);
}

const NamedCamera& cameraOfKey(const Scene& scene, const Keyframe& key) {
    const auto found = std::ranges::find(scene.cameras, valueOf(key).text, &NamedCamera::name);
    return found != scene.cameras.end() ? *found : scene.cameras.front();
}

/// Whether they all look at about one point, so that a smooth move goes round it and not past it.
bool circleOneTarget(const std::vector<Camera>& cameras) {
    return std::ranges::all_of(cameras, [&](const Camera& camera) {
        return glm::distance(camera.target, cameras.front().target) < 0.35F * glm::distance(camera.eye, camera.target);
    });
}

/// The azimuth, the elevation and the logarithm of the distance of each eye from its target. Each turn is the short
/// one.
std::vector<vec3> polarPlaces(const std::vector<Camera>& cameras) {
    std::vector<vec3> places;
    for (const Camera& camera : cameras) {
        const vec3 back = camera.eye - camera.target;
        const float azimuth = std::atan2(back.x, back.z), last = places.empty() ? azimuth : places.back().x;
        places.emplace_back(last + std::remainder(azimuth - last, 2 * kPi),
                            std::atan2(back.y, std::hypot(back.x, back.z)), std::log(glm::length(back)));
    }
    return places;
}

Camera cameraOnTrack(const Scene& scene, const Track& track, double time) {
    std::vector<Camera> cameras(track.keys.size());
    std::ranges::transform(track.keys, cameras.begin(),
                           [&](const Keyframe& key) { return cameraAt(scene, cameraOfKey(scene, key), time); });
    const size_t first = keyBefore(track, time);
    Camera camera = cameras[first];
    if (first + 1 == cameras.size() || time <= track.keys[first].time || track.keys[first + 1].cut ||
        track.ease == Track::Ease::Step || camera == cameras[first + 1])
        return camera;

    const auto number = [&](const auto& ofKey) {
        std::vector<double> values(cameras.size());
        for (size_t key = 0; key < values.size(); ++key) values[key] = ofKey(key);
        return static_cast<float>(interpolate(track, values, time));
    };
    const auto vector = [&](const auto& ofKey) {
        vec3 result(0);
        for (int axis = 0; axis < 3; ++axis) result[axis] = number([&](size_t key) { return ofKey(key)[axis]; });
        return result;
    };
    camera.target = vector([&](size_t key) { return cameras[key].target; });
    camera.eye = vector([&](size_t key) { return cameras[key].eye; });
    camera.up = vector([&](size_t key) { return cameras[key].up; });
    camera.fov = number([&](size_t key) { return cameras[key].fov; });
    camera.roll = number([&](size_t key) { return cameras[key].roll; });
    if (track.ease == Track::Ease::Smooth && circleOneTarget(cameras)) {
        const vec3 polar = vector([places = polarPlaces(cameras)](size_t key) { return places[key]; });
        camera.eye = camera.target + std::exp(polar.z) * vec3(std::sin(polar.x) * std::cos(polar.y), std::sin(polar.y),
                                                              std::cos(polar.x) * std::cos(polar.y));
    }
    return camera.eye == camera.target ? cameras[first] : camera;
}

const Track* cameraTrackOf(const Scene& scene) {
    const auto found = std::ranges::find(scene.tracks, kCameraTrack, &Track::target);
    return found == scene.tracks.end() ? nullptr : &*found;
}

}  // namespace

Camera cameraAt(const Scene& scene, const NamedCamera& named, double time) {
    if (named.mount.empty()) return named.camera;
    for (const Object& object : *scene.objects) {
        const auto mount = std::ranges::find(object.model->cameraNodes, named.mount, &CameraNode::name);
        if (mount == object.model->cameraNodes.end()) continue;
        const mat4 motion = motionOfNode(*scene.objects, object, mount->node, time);
        Camera camera = named.camera;
        camera.eye = transformPoint(motion, camera.eye);
        camera.target = transformPoint(motion, camera.target);
        camera.up = normalizeOr(mat3(motion) * camera.up, camera.up);
        return glm::distance(camera.eye, camera.target) > 0 ? camera : named.camera;
    }
    return named.camera;
}

bool followCameraTrack(Document& document) {
    const Track* track = cameraTrackOf(document.scene);
    if (track != nullptr) document.camera = cameraOnTrack(document.scene, *track, document.time);
    return track != nullptr;
}

const NamedCamera& cameraInUse(const Scene& scene, double time) {
    const Track* track = cameraTrackOf(scene);
    return track == nullptr ? scene.cameras.front() : cameraOfKey(scene, track->keys[keyBefore(*track, time)]);
}

void freeCamera(Scene& scene) {
    std::erase_if(scene.tracks, [](const Track& track) { return track.target == kCameraTrack; });
}

void takeView(Document& document, const NamedCamera& named) {
    document.camera = cameraAt(document.scene, named, document.time);
    document.output = named.output;
}

bool isSeenThrough(const Document& document, const NamedCamera& named) {
    return named.output == document.output && cameraAt(document.scene, named, document.time) == document.camera;
}

void lookThrough(Document& document, size_t camera) {
    Scene& scene = document.scene;
    const NamedCamera& named = scene.cameras[camera];
    takeView(document, named);
    freeCamera(scene);
    const auto isOwn = [&](const Track& track) { return track.target.starts_with("camera." + named.name + "."); };
    if (!named.mount.empty() || std::ranges::any_of(scene.tracks, isOwn))
        putKey(scene.tracks, kCameraTrack, 0, tomlText(named.name));
}

size_t saveView(Document& document) {
    std::vector<NamedCamera>& cameras = document.scene.cameras;
    for (size_t i = 0; i < cameras.size(); ++i) {
        if (isSeenThrough(document, cameras[i])) return i;
    }
    std::string name;
    for (size_t number = cameras.size() + 1; name.empty() || std::ranges::count(cameras, name, &NamedCamera::name) > 0;
         ++number)
        name = fmt::format("view {}", number);
    cameras.push_back({name, document.camera, document.output});
    return cameras.size() - 1;
}

void keyView(Document& document) {
    const size_t camera = saveView(document);
    putKey(document.scene.tracks, kCameraTrack, document.time, tomlText(document.scene.cameras[camera].name));
}

void renameCamera(Scene& scene, size_t camera, const std::string& name) {
    if (name.empty() || std::ranges::count(scene.cameras, name, &NamedCamera::name) > 0) return;
    const std::string old = std::exchange(scene.cameras[camera].name, name);
    renameOwner(scene.tracks, "camera." + old, "camera." + name);
    for (Track& track : scene.tracks) {
        for (Keyframe& key : track.keys) {
            if (track.target == kCameraTrack && key.value == tomlText(old)) key.value = tomlText(name);
        }
    }
}

void removeCamera(Scene& scene, size_t camera) {
    const std::string name = scene.cameras[camera].name;
    scene.cameras.erase(scene.cameras.begin() + static_cast<ptrdiff_t>(camera));
    renameOwner(scene.tracks, "camera." + name, "");
    for (Track& track : scene.tracks)
        std::erase_if(track.keys,
                      [&](const Keyframe& key) { return track.target == kCameraTrack && key.value == tomlText(name); });
    std::erase_if(scene.tracks, [](const Track& track) { return track.keys.empty(); });
}

}  // namespace inkpass
