#include "viewer/work/staging_actions.hpp"

#include <algorithm>

#include "scene/edit/edits.hpp"
#include "staging/staging.hpp"

namespace inkpass::viewer {
namespace {

Staging stagingOf(const Document& document, const Shot& shot) {
    return {document.scene.objects, {.aspect = shot.aspect(), .ortho = document.camera.ortho}};
}

void takeView(Document& document, ViewState& view, const Staging& staging, const Viewpoint& viewpoint) {
    document.camera = document.scene.cameras.front().camera = viewpoint.camera;
    staging.dress(document.scene, viewpoint);
    view.navigation = document.scene.navigation;
}

}  // namespace

bool canRestage(const Scene& scene) {
    const std::vector<Object>& objects = *scene.objects;
    return !objects.empty() && std::ranges::all_of(objects, [&](const Object& object) {
        return object.model == objects.front().model && object.up == objects.front().up &&
               object.placement == objects.front().placement && object.parent < 0;
    });
}

bool isStagedInside(const Scene& scene) {
    return scene.navigation != Navigation::Orbit;
}

void showNextView(Work& work, ViewState& view, Messages& messages) {
    const Staging staging = stagingOf(work.document, view.shot);
    std::vector<Viewpoint> views = staging.views(isStagedInside(work.document.scene) ? Side::Inside : Side::Outside);
    if (views.empty()) views = staging.views(Side::Outside);
    const Camera& last = work.document.scene.cameras.front().camera;
    const auto nearest = std::ranges::min_element(views, {}, [&](const Viewpoint& other) {
        return glm::distance(cameraAxes(other.camera)[2], cameraAxes(last)[2]) +
               glm::distance(other.camera.eye, last.eye) / glm::distance(last.eye, last.target);
    });
    const size_t next = static_cast<size_t>(nearest - views.begin() + 1) % views.size();
    work.restage([&] { takeView(work.document, view, staging, views[next]); });
    messages.say(fmt::format("View {} of {}", next + 1, views.size()));
}

void turnRound(Work& work, ViewState& view) {
    const Staging staging = stagingOf(work.document, view.shot);
    const Camera& camera = work.document.camera;
    const Viewpoint now = isStagedInside(work.document.scene) ? staging.viewThrough(camera) : Viewpoint{camera};
    work.restage([&] { takeView(work.document, view, staging, staging.turnedRound(now)); });
}

void changeSide(Work& work, ViewState& view, Messages& messages) {
    const Staging staging = stagingOf(work.document, view.shot);
    const std::vector<Viewpoint> views =
        staging.views(isStagedInside(work.document.scene) ? Side::Outside : Side::Inside);
    if (views.empty())
        return messages.say("This model has no floor to stand on. If it lies on its side, stand it up first.");
    work.restage([&] { takeView(work.document, view, staging, views.front()); });
}

void tipOver(Work& work, ViewState& view) {
    constexpr std::array<vec3, 6> kRotations{
        {{0, 0, 0}, {-90, 0, 0}, {90, 0, 0}, {180, 0, 0}, {0, 0, 90}, {0, 0, -90}}};
    Scene& scene = work.document.scene;
    // A file that was taken for Z-up and lies on its back is most likely Y-up, so that turn comes first for it.
    std::array order = kRotations;
    if (scene.objects->front().up == UpAxis::Z) std::swap(order[1], order[2]);
    const auto now = std::ranges::find(order, scene.objects->front().placement.rotation);
    work.restage([&] {
        turnWholeScene(scene, order[static_cast<size_t>(now - order.begin() + 1) % order.size()]);
        const Staging staging = stagingOf(work.document, view.shot);
        takeView(work.document, view, staging, staging.firstView());
    });
}

void followStaging(Document& document, ViewState& view, const std::function<void()>& step) {
    const auto openingView = [&] { return document.scene.cameras.front().camera; };
    const Camera before = openingView();
    const Navigation navigation = document.scene.navigation;
    step();
    if (document.camera != before) return;
    document.camera = openingView();
    if (document.scene.navigation != navigation) view.navigation = document.scene.navigation;
}

void fitToPicture(Document& document, float aspect) {
    Camera& camera = document.camera;
    if (!isStagedInside(document.scene))
        camera = Staging(document.scene.objects, {aspect, camera.fov, camera.ortho}).reframed(camera);
}

}  // namespace inkpass::viewer
