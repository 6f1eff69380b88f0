#include "scene/edit/clips.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "scene/defaults.hpp"
#include "scene/figure/stances.hpp"
#include "scene/motion.hpp"
#include "scene/particles.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass {

float clipLength(const Scene& scene) {
    float length = 0;
    for (const Object& object : *scene.objects) {
        if (const Clip* clip = activeClip(object)) length = std::max(length, clip->duration);
    }
    return length;
}

float filmLength(const Scene& scene) {
    const auto keyed = static_cast<float>(lastKeyTime(scene.tracks));
    return keyed > 0 ? keyed : clipLength(scene);
}

bool onlyClipsMove(const Scene& scene) {
    return std::ranges::none_of(*scene.objects, hasMotion) && !hasLiveEmitters(scene) && scene.tracks.empty();
}

void setClip(Scene& scene, int object, int clip) {
    if ((*scene.objects)[object].clip == clip && (*scene.objects)[object].posture.pose == kNoPose) return;
    pinStrokes(scene, object);
    scene.objects.edit()[object].clip = clip;
    scene.objects.edit()[object].posture.pose = kNoPose;
}

void warnOfLostClips(const Scene& before, const Scene& after, Warnings& warnings) {
    for (const Object& old : *before.objects) {
        const Clip* played = activeClip(old);
        if (played == nullptr) continue;
        const auto now = std::ranges::find(*after.objects, old.name, &Object::name);
        if (now == after.objects->end()) continue;
        const Clip* plays = activeClip(*now);
        if (plays != nullptr && plays->name == played->name) continue;
        warnings.add({}, "'{}' no longer has the clip '{}', and plays {}", old.name, played->name,
                     plays != nullptr ? "'" + plays->name + "'" : "none");
    }
}

std::vector<std::string> clipNames(const Scene& scene) {
    std::vector<std::string> names;
    for (const Object& object : *scene.objects) {
        for (const std::string& name : clipChoices(*object.model, object.rig)) {
            if (name != "none" && std::ranges::count(names, name) == 0) names.push_back(name);
        }
    }
    return names;
}

std::string playClipNamed(Scene& scene, const std::string& typed, const Location& where) {
    std::vector<std::string> known = clipNames(scene);
    // A model whose clips all move the same nodes can only play one.
    const bool together = looseName(typed) == "all" && !known.empty();
    if (together && !findName(typed, known)) known.emplace_back("all");
    known.emplace_back("none");
    const std::optional<size_t> index = findName(typed, known);
    if (!index) {
        const std::optional<std::string> close = closeName(typed, known);
        const std::string all = "clips are " + join(known);
        fail(
            where, "the scene has no clip '{}'; {}", typed,
            !close ? "its " + all : fmt::format("did you mean '{}'?{}", *close, known.size() > 1 ? " Its " + all : ""));
    }
    for (int object = 0; object < std::ssize(*scene.objects); ++object) {
        const Object own = (*scene.objects)[object];
        const std::vector<std::string> names = clipChoices(*own.model, own.rig);
        const auto found = std::ranges::find(names, known[*index]);
        if (found != names.end()) setClip(scene, object, static_cast<int>(found - names.begin()) - 1);
        if (found == names.end() && together && !own.model->clips.empty())
            setClip(scene, object, defaultClip(*own.model));
    }
    return known[*index];
}

}  // namespace inkpass
