#include "viewer/studio.hpp"

#include <algorithm>

#include "scene/particles.hpp"

namespace inkpass::viewer {

void Studio::restore(const Work& work) {
    document.scene = work.scene;
    document.look = work.look;
    baseline = work.baseline;
    lookSource = work.lookSource;
    solo = lastShown = -1;
    if (selected >= static_cast<int>(document.scene.objects->size())) selected = -1;
}

bool Studio::hasUnsavedWork() const {
    return hasScene() && (document.scene != saved.scene || (document.look != saved.look && document.look != baseline));
}

bool Studio::isAnimated() const {
    return pipeline.world.stage().animated() || hasLiveEmitters(document.scene);
}

Look lookUpTo(Look look, int last) {
    for (int i = last + 1; i < static_cast<int>(look.chain.size()); ++i) look.chain[i].enabled = false;
    return look;
}

Look Studio::shownLook() const {
    Look look = lastShown < 0 ? document.look : lookUpTo(document.look, lastShown);
    for (int i = 0; i < static_cast<int>(look.chain.size()); ++i) {
        Entry& entry = look.chain[i];
        if (solo >= 0) entry.enabled = i == solo;
        if (bypassed) entry.enabled = !entry.pass->hasShader();
        if (std::ranges::find(brokenPasses, entry.pass) != brokenPasses.end()) entry.enabled = false;
    }
    return look;
}

const Stage& Studio::stage() {
    try {
        pipeline.world.update(document.scene, document.time);
    } catch (const gl::OutOfMemory& error) {
        notice = {error.what(), true, now};  // the stage is posed before anything is uploaded
    }
    return pipeline.world.stage();
}

Raycaster& Studio::raycaster() {
    stage();
    return pipeline.world.raycaster();
}

bool Studio::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const gl::ContextReset&) {
        throw;
    } catch (const std::bad_alloc&) {
        notice = {"There is not enough memory for that.", true, now};
    } catch (const std::exception& error) {
        notice = {error.what(), true, now};
    }
    return false;
}

void Studio::start(Job next) {
    next.started = now;
    job = std::move(next);
}

}  // namespace inkpass::viewer
