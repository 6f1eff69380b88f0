#include "forward/world.hpp"

namespace inkpass {

void World::update(const Scene& scene, double time) {
    stage_.update(scene.objects, time);
    models_.update(stage_);
    lighting_.update(scene, stage_, time);
    marked_.resize(stage_.objects().size());
    cullBackfaces_ = scene.cullBackfaces;
}

void World::castShadows(bool styledBlends) {
    const CasterRules rules{cullBackfaces_, styledBlends};
    if (lighting_.sun().intensity > 0) shadow_.update(stage_, models_, lighting_.sun(), rules);
    if (!lighting_.shadowedLamps().empty()) lampShadows_.update(stage_, models_, lighting_.shadowedLamps(), rules);
}

void World::findMarks(const Scene& scene) {
    const Camera opening = scene.cameras.empty() ? Camera{} : scene.cameras.front().camera;
    if (markedLayout_ == stage_.layoutRevision() && markedFrom_ == opening && markedFocus_ == scene.focus) return;
    markedFocus_ = scene.focus;
    markedLayout_ = stage_.layoutRevision();
    markedFrom_ = opening;
    marks_ = marksOf(scene, stage_);
    marked_.assign(marked_.size(), false);
    for (const int object : marks_.objects) marked_[object] = true;
    for (size_t i = 0; i < marked_.size(); ++i) {
        if (const int parent = stage_.objects()[i].parent; parent >= 0 && marked_[parent]) marked_[i] = true;
    }
}

}  // namespace inkpass
