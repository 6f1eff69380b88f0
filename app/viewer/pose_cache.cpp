#include "viewer/pose_cache.hpp"

#include "scene/particles.hpp"

namespace inkpass::viewer {

void PoseCache::pose() const {
    try {
        world_.update(document_.scene, document_.time);
    } catch (const gl::OutOfMemory& error) {
        messages_.sayError(error.what());  // the scene is posed before anything is uploaded
    }
}

const PosedScene& PoseCache::current() const {
    pose();
    return world_.posed();
}

Raycaster& PoseCache::raycaster() const {
    pose();
    return world_.raycaster();
}

bool PoseCache::isAnimated() const {
    return world_.posed().animated() || hasLiveEmitters(document_.scene);
}

}  // namespace inkpass::viewer
