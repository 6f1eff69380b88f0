#include "scene/edit/clips.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "scene/motion.hpp"
#include "scene/particles.hpp"
#include "scene/strokes.hpp"

namespace inkpass {

float clipLength(const Scene& scene) {
    float length = 0;
    for (const Object& object : *scene.objects) {
        if (const Clip* clip = activeClip(object)) length = std::max(length, clip->duration);
    }
    return length;
}

bool onlyClipsMove(const Scene& scene) {
    return std::ranges::none_of(*scene.objects, hasMotion) && !hasLiveEmitters(scene);
}

void setClip(Scene& scene, int object, int clip) {
    if ((*scene.objects)[object].clip == clip) return;
    pinStrokes(scene, object);
    scene.objects.edit()[object].clip = clip;
}

std::vector<std::string> clipNames(const Scene& scene) {
    std::vector<std::string> names;
    for (const Object& object : *scene.objects) {
        for (const Clip& clip : object.model->clips) {
            if (std::ranges::count(names, clip.name) == 0) names.push_back(clip.name);
        }
    }
    return names;
}

std::string playClipNamed(Scene& scene, const std::string& typed, const Location& where) {
    std::vector<std::string> known = clipNames(scene);
    if (std::ranges::count(known, "none") == 0) known.emplace_back("none");
    const std::optional<size_t> index = findName(typed, known);
    if (!index) {
        const std::optional<std::string> close = closeName(typed, known);
        const std::string all = "clips are " + join(known);
        fail(
            where, "the scene has no clip '{}'; {}", typed,
            !close ? "its " + all : fmt::format("did you mean '{}'?{}", *close, known.size() > 1 ? " Its " + all : ""));
    }
    for (int object = 0; object < std::ssize(*scene.objects); ++object) {
        const std::vector<Clip>& clips = (*scene.objects)[object].model->clips;
        const auto found = std::ranges::find(clips, known[*index], &Clip::name);
        if (found != clips.end()) setClip(scene, object, static_cast<int>(found - clips.begin()));
        if (found == clips.end() && known[*index] == "none") setClip(scene, object, -1);
    }
    return known[*index];
}

}  // namespace inkpass
