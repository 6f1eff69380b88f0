#include "viewer/posed_scene.hpp"

#include "scene/particles.hpp"

namespace inkpass::viewer {

void PosedScene::pose() const {
    try {
        world_.update(document_.scene, document_.time);
    } catch (const gl::OutOfMemory& error) {
        messages_.sayError(error.what());  // the stage is posed before anything is uploaded
    }
}

const Stage& PosedScene::stage() const {
    pose();
    return world_.stage();
}

Raycaster& PosedScene::raycaster() const {
    pose();
    return world_.raycaster();
}

bool PosedScene::isAnimated() const {
    return world_.stage().animated() || hasLiveEmitters(document_.scene);
}

}  // namespace inkpass::viewer
