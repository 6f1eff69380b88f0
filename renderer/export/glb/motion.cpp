#include "export/glb/motion.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <set>

#include "scene/edit/clips.hpp"
#include "scene/figure/posing.hpp"
#include "scene/motion.hpp"
#include "scene/parts.hpp"

namespace inkpass::exporting {
namespace {

constexpr float kLongestExported = 120;  // in seconds

/// -1 if it has none of that name.
int clipCalled(const Object& object, const std::string& name) {
    if (clipsOf(object).empty()) return -1;
    const std::vector<std::string> names = clipChoices(*object.model, object.rig);
    const auto found = std::ranges::find(names, name);
    return found == names.end() ? -1 : static_cast<int>(found - names.begin()) - 1;
}

}  // namespace

float secondsExported(const Scene& scene) {
    constexpr float kWhile = 20;
    const bool ownMotion = std::ranges::any_of(*scene.objects, hasMotion);
    return std::clamp(clipLength(scene), ownMotion ? kWhile : 0, kLongestExported);
}

mat4 shearOf(const mat4& matrix) {
    constexpr float kRounding = 1e-4F;
    const Trs parts = trsOf(matrix);
    if (parts.scale.x * parts.scale.y * parts.scale.z == 0) return mat4(1);
    mat3 shear = glm::transpose(glm::mat3_cast(parts.rotation)) * mat3(matrix);
    for (int column = 0; column < 3; ++column) shear[column] /= parts.scale;
    return largest(glm::abs(vec3(shear[1].x, shear[2].x, shear[2].y))) < kRounding ? mat4(1) : mat4(shear);
}

std::string nameOfPlaying(const Scene& scene) {
    std::set<std::string> names;
    for (const Object& object : *scene.objects) {
        if (activeClip(object) != nullptr) names.insert(clipChoices(*object.model, object.rig)[object.clip + 1]);
    }
    if (secondsExported(scene) == 0) return {};
    return names.size() == 1 && std::ranges::none_of(*scene.objects, hasMotion) ? *names.begin() : "the whole scene";
}

Motion::Motion(const Scene& scene, double start) : scene_(scene), start_(start) {
    const auto add = [&](const std::string& name, float seconds) {
        constexpr float kKeysASecond = 30;
        Reel reel{name, reels_.empty() ? 0 : reels_.back().first + reels_.back().times.size()};
        const float spans = std::ceil(seconds * kKeysASecond - 0.01F);
        for (int key = 0; key <= static_cast<int>(spans); ++key)
            reel.times.push_back(key == 0 ? 0 : seconds * static_cast<float>(key) / spans);
        reels_.push_back(std::move(reel));
    };
    add(nameOfPlaying(scene), secondsExported(scene));
    for (const std::string& name : clipNames(scene)) {
        float seconds = 0;
        for (const Object& object : *scene.objects) {
            if (const int clip = clipCalled(object, name); clip >= 0)
                seconds = std::max(seconds, clipsOf(object)[clip]->duration);
        }
        if (name != reels_.front().name) add(name, std::min(seconds, kLongestExported));
    }
}

std::map<int, Motion::Track> Motion::tracksOf(int object, const std::vector<int>& nodes, bool moves) const {
    const std::vector<Object>& objects = *scene_.objects;
    std::map<int, Track> tracks;
    Pose pose;
    for (const Reel& reel : std::span(reels_).first(moves ? reels_.size() : 1)) {
        Object playing = objects[object];
        const int other = reel.first == 0 ? -1 : clipCalled(playing, reel.name);
        if (other >= 0) playing.clip = other;
        for (size_t key = 0; key < (moves ? reel.times.size() : 1); ++key) {
            // The last key is just short of its time, at which a clip has begun again.
            const double since = reel.times[key] - (key > 0 && key + 1 == reel.times.size() ? 1e-4 : 0);
            const double time = start_ + (reel.first == 0 ? since : 0);
            mat4 toWorld = uprightMatrix(playing.up);
            for (int rider = object; rider >= 0; rider = objects[rider].parent)
                toWorld = objectMatrix(objects[rider], time) * toWorld;
            if (key == 0 || activeClip(playing) != nullptr) poseObject(playing, other >= 0 ? since : time, pose);
            for (const int node : nodes) {
                Track& track = tracks[node];
                if (track.matrices.size() > reel.first + key) continue;  // asked for twice
                track.matrices.push_back(toWorld * pose.matrices[node]);
                track.morphWeights.push_back(pose.morphWeights[node]);
                track.visible.push_back(pose.visible[node]);
            }
        }
    }
    return tracks;
}

size_t GlbNodes::add(Json node, const std::vector<mat4>& matrices) {
    std::vector<float> translations, rotations, scales;
    vec4 last(0);
    for (const mat4& matrix : matrices) {
        const Trs parts = trsOf(matrix);
        const vec4 turn(parts.rotation.x, parts.rotation.y, parts.rotation.z, parts.rotation.w);
        last = glm::dot(turn, last) < 0 ? -turn : turn;
        if (translations.empty())
            node.update({{"translation", jsonOf(parts.translation)},
                         {"rotation", jsonOf(last)},
                         {"scale", jsonOf(parts.scale)}});
        translations.insert(translations.end(), {parts.translation.x, parts.translation.y, parts.translation.z});
        rotations.insert(rotations.end(), {last.x, last.y, last.z, last.w});
        scales.insert(scales.end(), {parts.scale.x, parts.scale.y, parts.scale.z});
    }
    const size_t index = file_.add("nodes", std::move(node));
    if (matrices.size() > 1) {
        animate(index, "translation", translations, 3);
        animate(index, "rotation", rotations, 4);
        animate(index, "scale", scales, 3);
    }
    return index;
}

size_t GlbNodes::addSwitch(const std::vector<size_t>& children, const std::vector<bool>& visible) {
    std::vector<float> scales;
    for (const bool shown : visible) scales.insert(scales.end(), 3, shown ? 1.0F : 0.0F);
    const size_t index = add({{"name", "visibility"}, {"children", children}, {"scale", jsonOf(vec3(scales.front()))}});
    animate(index, "scale", scales, 3, true);
    return index;
}

void GlbNodes::animate(size_t node, const char* path, const std::vector<float>& values, size_t width, bool stepped) {
    const size_t perKey = values.size() / (reels_.back().first + reels_.back().times.size());
    const auto differsFrom = [perKey](std::span<const float> keys, const float* key) {
        constexpr float kRounding = 1e-5F;
        for (size_t i = 0; i < keys.size(); ++i) {
            if (std::abs(keys[i] - key[i % perKey]) > kRounding * std::abs(keys[i])) return true;
        }
        return false;
    };
    for (size_t index = 0; index < reels_.size(); ++index) {
        std::vector<float> times = reels_[index].times;
        std::vector<float> keys(values.begin() + static_cast<ptrdiff_t>(reels_[index].first * perKey),
                                values.begin() + static_cast<ptrdiff_t>((reels_[index].first + times.size()) * perKey));
        // A clip that only holds the first pose still needs one channel, to be there by its name.
        if (keys.empty() || (!differsFrom(keys, values.data()) &&
                             (index == 0 || animations_.contains(index) || !differsFrom(values, values.data()))))
            continue;
        if (times.size() > 2 && !differsFrom(keys, keys.data())) {
            times = {0, times.back()};
            keys.resize(2 * perKey);
        }
        const auto [input, added] = accessors_.try_emplace(times);
        if (added) input->second = file_.addElements(times, true);
        Json& animation = animations_.try_emplace(index, Json{{"name", reels_[index].name}}).first->second;
        animation["samplers"].push_back({{"input", input->second}, {"output", file_.addFloats(keys, width)}});
        if (stepped) animation["samplers"].back()["interpolation"] = "STEP";
        animation["channels"].push_back(
            {{"sampler", animation["samplers"].size() - 1}, {"target", {{"node", node}, {"path", path}}}});
    }
}

void GlbNodes::finish() {
    for (auto& [reel, animation] : animations_) file_.add("animations", std::move(animation));
}

}  // namespace inkpass::exporting
