#include "viewer/staging_actions.hpp"

#include <algorithm>

#include "scene/edits.hpp"
#include "staging/staging.hpp"

namespace inkpass::viewer {
namespace {

Staging stagingOf(const Studio& studio) {
    return {studio.document.scene.objects, {.aspect = studio.shot.aspect(), .ortho = studio.document.camera.ortho}};
}

/// A mend is made again in one click, so it is not work that could be lost.
void mend(Studio& studio, const std::function<void()>& change) {
    const bool unsaved = studio.hasUnsavedWork();
    change();
    if (!unsaved && studio.sceneFile.empty()) studio.saved.scene = studio.document.scene;
}

void takeView(Studio& studio, const Staging& staging, const Viewpoint& view) {
    Scene& scene = studio.document.scene;
    studio.document.camera = scene.cameras.front().camera = view.camera;
    staging.dress(scene, view);
    studio.navigation = scene.navigation;
}

}  // namespace

bool canRestage(const Studio& studio) {
    const std::vector<Object>& objects = *studio.document.scene.objects;
    return studio.hasScene() && std::ranges::all_of(objects, [&](const Object& object) {
               return object.model == objects.front().model && object.placement == objects.front().placement &&
                      object.parent < 0;
           });
}

bool isStagedInside(const Studio& studio) {
    return studio.document.scene.navigation != Navigation::Orbit;
}

void showNextView(Studio& studio) {
    const Staging staging = stagingOf(studio);
    std::vector<Viewpoint> views = staging.views(isStagedInside(studio) ? Side::Inside : Side::Outside);
    if (views.empty()) views = staging.views(Side::Outside);
    const Camera& last = studio.document.scene.cameras.front().camera;
    const auto nearest = std::ranges::min_element(views, {}, [&](const Viewpoint& view) {
        return glm::distance(cameraAxes(view.camera)[2], cameraAxes(last)[2]) +
               glm::distance(view.camera.eye, last.eye) / glm::distance(last.eye, last.target);
    });
    const size_t next = static_cast<size_t>(nearest - views.begin() + 1) % views.size();
    mend(studio, [&] { takeView(studio, staging, views[next]); });
    studio.say(fmt::format("View {} of {}", next + 1, views.size()));
}

void turnRound(Studio& studio) {
    const Staging staging = stagingOf(studio);
    const Camera& camera = studio.document.camera;
    const Viewpoint now = isStagedInside(studio) ? staging.viewThrough(camera) : Viewpoint{camera};
    mend(studio, [&] { takeView(studio, staging, staging.turnedRound(now)); });
}

void changeSide(Studio& studio) {
    const Staging staging = stagingOf(studio);
    const std::vector<Viewpoint> views = staging.views(isStagedInside(studio) ? Side::Outside : Side::Inside);
    if (views.empty())
        return studio.say("This model has no floor to stand on. If it lies on its side, stand it up first.");
    mend(studio, [&] { takeView(studio, staging, views.front()); });
}

void tipOver(Studio& studio) {
    constexpr std::array<vec3, 6> kRotations{
        {{0, 0, 0}, {-90, 0, 0}, {90, 0, 0}, {180, 0, 0}, {0, 0, 90}, {0, 0, -90}}};
    Scene& scene = studio.document.scene;
    // A file that was taken for Z-up and lies on its back is most likely Y-up, so the first two change places for it.
    std::array order = kRotations;
    if (scene.objects->front().model->up == UpAxis::Z) std::swap(order[0], order[1]);
    const auto now = std::ranges::find(order, scene.objects->front().placement.rotation);
    mend(studio, [&] {
        turnWholeScene(scene, order[static_cast<size_t>(now - order.begin() + 1) % order.size()]);
        const Staging staging = stagingOf(studio);
        takeView(studio, staging, staging.firstView());
    });
}

void fitToPicture(Studio& studio) {
    Camera& camera = studio.document.camera;
    if (!isStagedInside(studio))
        camera =
            Staging(studio.document.scene.objects, {studio.shot.aspect(), camera.fov, camera.ortho}).reframed(camera);
}

}  // namespace inkpass::viewer
