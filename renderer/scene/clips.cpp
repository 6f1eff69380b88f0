#include "scene/clips.hpp"

#include <algorithm>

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

}  // namespace inkpass
