#include "viewer/tools/tools.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

#include "scene/defaults.hpp"
#include "scene/edit/edits.hpp"
#include "scene/edit/paths.hpp"
#include "viewer/navigation.hpp"

namespace inkpass::viewer {
namespace {

/// A press that moves less than this, in pixels, is a click.
constexpr float kClickSlack = 4;

/// Turns the sun, as seen from the camera, by a drag in heights of the picture. Adds a sun if there is none.
void dragSun(std::vector<Light>& lights, vec2 drag) {
    auto sun = std::ranges::find(lights, Light::Kind::Sun, &Light::kind);
    if (sun == lights.end()) sun = lights.insert(lights.begin(), defaultSun());
    // The sun is swung like a camera round the origin, and goes the way of the drag as the viewer sees it.
    Camera swung{.eye = -glm::normalize(sun->direction)};
    orbit(swung, -drag * kPi);
    sun->direction = -swung.eye;
}

/// A ball round the point that was hit, as large as its part, unless that is a speck or fills the picture.
Focus focusAt(const Hit& hit, const PosedScene& posed, Camera camera) {
    if (!camera.ortho) camera.target = hit.position;
    const float view = viewHeight(camera);
    return {hit.position, std::clamp(posed.instances()[hit.instance].bounds.diagonal() / 2, 0.15F * view, 0.3F * view)};
}

}  // namespace

RayOptions Tools::rayOptions() const {
    const bool limited = toolbox_.tool == Tool::Paint && view_.navigation == Navigation::Walk;
    return {.limit = limited ? toolbox_.brush.reach * walkerScale(poseCache_.current().restBounds()) : kInfinity,
            .cullBackfaces = document_.scene.cullBackfaces};
}

void Tools::addEmitter(vec3 position) {
    std::vector<Emitter>& emitters = document_.scene.emitters;
    const bool fire = toolbox_.tool == Tool::Fire;
    const float size = 0.45F * toolbox_.brush.scale;
    const auto roof = poseCache_.raycaster().cast({position + vec3(0, 2 * size, 0), {0, 1, 0}}, {.solidOnly = true});
    emitters.push_back({.name = fmt::format("{} {}", fire ? "fire" : "smoke", emitters.size() + 1),
                        .kind = fire ? Emitter::Kind::Fire : Emitter::Kind::Smoke,
                        .position = position,
                        .size = size,
                        .start = static_cast<float>(document_.time),
                        .seed = static_cast<int>(emitters.size()),
                        .ceiling = roof ? roof->position.y : Emitter::kNever});
    view_.playing = true;
    toolbox_.tool = Tool::Move;
}

Ray Tools::cursorRay() const {
    const Area area = view_.editedArea();
    // Side by side, both halves show the same view.
    const vec2 local =
        cursor_ - area.corner + vec2(cursor_.x < view_.picture.corner.x + view_.beside() ? view_.beside() : 0, 0);
    const vec2 point = (local / area.size * 2.0F - 1.0F) * vec2(1, -1);
    return rayThrough(project(document_.camera, view_.shot.aspect(), {}), point);
}

std::optional<Hit> Tools::pick() const {
    return poseCache_.raycaster().cast(cursorRay(), rayOptions());
}

void Tools::handle(const Event& event, bool overPicture) {
    if (event.kind == Event::Kind::Key && event.code < static_cast<int>(keys_.size())) {
        // Ctrl+S must not also step backwards.
        keys_[event.code] = event.action != GLFW_RELEASE && (event.modifiers & GLFW_MOD_CONTROL) == 0;
        if (event.code == GLFW_KEY_LEFT_CONTROL || event.code == GLFW_KEY_RIGHT_CONTROL)
            control_ = event.action != GLFW_RELEASE;
        if (event.code == GLFW_KEY_ESCAPE) manipulator_.cancel();
    } else if (event.kind == Event::Kind::Move) {
        if (busy()) drag(event.amount);
        cursor_ = event.amount;
        if (!busy() && overPicture && toolbox_.tool == Tool::Place) place();
    } else if (event.kind == Event::Kind::Button) {
        if (event.action == GLFW_PRESS && !busy() && overPicture) press(event);
        if (event.action == GLFW_RELEASE && busy() && event.code == button_) release();
    } else if (event.kind == Event::Kind::Scroll && overPicture) {
        scroll(event.amount.y);
    }
}

void Tools::press(const Event& event) {
    constexpr float kHandleReach = 12;
    const bool left = event.code == GLFW_MOUSE_BUTTON_LEFT;
    const bool middle = event.code == GLFW_MOUSE_BUTTON_MIDDLE;
    const bool shift = (event.modifiers & GLFW_MOD_SHIFT) != 0;
    const bool usesTool = !middle && (event.modifiers & GLFW_MOD_ALT) == 0;
    const Area area = view_.editedArea();
    const bool onHandle = view_.comparison && view_.comparison->mode == Comparison::Mode::Wipe &&
                          std::abs(area.corner.x + view_.comparison->divide * area.size.x - cursor_.x) < kHandleReach;
    button_ = event.code;
    travelled_ = 0;
    if (left && onHandle) {
        gesture_ = Gesture::Wipe;
    } else if (usesTool && left && !shift && manipulator_.grab(cursor_)) {
        gesture_ = Gesture::Handle;
        if (toolbox_.posing.shown) view_.playing = false;
        control_ = (event.modifiers & GLFW_MOD_CONTROL) != 0;
    } else if (usesTool && toolbox_.tool == Tool::Paint) {
        gesture_ = Gesture::Paint;
        Stroke brush = toolbox_.brush.stroke;
        brush.erase = !left;
        brush.lit = brush.lit && left && brush.mask.empty();
        brush.time = poseCache_.current().animated() ? static_cast<float>(document_.time) : 0;
        stroke_.emplace(brush);
        strokeIndex_ = document_.scene.strokes->size();
        paintTo(false);
    } else if (usesTool && left && toolbox_.tool == Tool::Sun) {
        gesture_ = Gesture::Sun;
    } else {
        // While painting, the middle button is the only one left for turning.
        const bool turns = left || (middle ? toolbox_.tool == Tool::Paint : view_.navigation != Navigation::Orbit);
        gesture_ = turns && !shift ? Gesture::Turn : Gesture::Pan;
        const Camera& camera = document_.camera;
        const std::optional<Hit> hit = gesture_ == Gesture::Pan ? pick() : std::nullopt;
        grabDepth_ = glm::dot(camera.eye - (hit ? hit->position : camera.target), cameraAxes(camera)[2]);
    }
}

void Tools::drag(vec2 to) {
    const Area area = view_.editedArea();
    const vec2 moved = (to - cursor_) * vec2(1, -1) / area.size.y;
    travelled_ += glm::distance(to, cursor_);
    cursor_ = to;
    Camera& camera = document_.camera;
    if (gesture_ == Gesture::Paint) paintTo(false);
    if (gesture_ == Gesture::Sun) dragSun(document_.scene.lights, moved);
    if (gesture_ == Gesture::Wipe && view_.comparison) {
        view_.comparison->divide = std::clamp((to.x - area.corner.x) / area.size.x, 0.0F, 1.0F);
    }
    if (travelled_ < kClickSlack) return;
    if (gesture_ == Gesture::Handle) manipulator_.drag(to, toolbox_.snapping != control_);
    if (gesture_ == Gesture::Pan && view_.navigation != Navigation::Walk) pan(camera, moved, grabDepth_);
    if (gesture_ == Gesture::Turn && view_.navigation == Navigation::Orbit) orbit(camera, moved * 3.0F);
    if (gesture_ == Gesture::Turn && view_.navigation != Navigation::Orbit)
        lookAround(camera, moved * glm::radians(camera.fov) * 1.6F);
}

void Tools::release() {
    if (gesture_ == Gesture::Paint) paintTo(true);
    manipulator_.release();
    // A click goes through handles to what is behind them, so that they never hide a neighbour.
    const bool clickable = gesture_ == Gesture::Turn ||
                           (gesture_ == Gesture::Handle && !toolbox_.posing.shown && !manipulator_.markerAt(cursor_));
    if (clickable && button_ == GLFW_MOUSE_BUTTON_LEFT && travelled_ < kClickSlack) click();
    gesture_ = Gesture::Idle;
}

void Tools::select(const std::optional<Hit>& hit) {
    constexpr double kDoubleClickTime = 0.35;
    // A click that misses a joint does not end the posing, and one on another figure goes on with that.
    toolbox_.posing.joint = bone::None;
    if (toolbox_.posing.shown &&
        (!hit || hit->object == toolbox_.selection.object() || !canPose(document_.scene, hit->object)))
        return;
    const bool soon = clock_.now - std::exchange(clickedAt_, clock_.now) < kDoubleClickTime;
    const Selection before = std::exchange(toolbox_.selection, {});
    if (!hit) return;
    const Instance& instance = poseCache_.current().instances()[hit->instance];
    toolbox_.selection =
        selectPart(document_.scene, hit->object, instance.node, instance.mesh->primitives[hit->primitive].material);
    if (soon && before == toolbox_.selection && view_.navigation == Navigation::Orbit)
        document_.camera.target = hit->position;
}

void Tools::click() {
    const std::optional<Hit> hit = pick();
    const int object = hit ? poseCache_.current().root(hit->object) : -1;
    if (toolbox_.tool == Tool::Place) {
        toolbox_.tool = Tool::Move;
    } else if (toolbox_.tool == Tool::Path) {
        leadPath();
    } else if (toolbox_.tool == Tool::Move) {
        select(hit);
    } else if (hit && toolbox_.tool == Tool::Mark) {
        bool& marked = document_.scene.objects.edit()[object].imprint;
        marked = !marked;
        messages_.say((marked ? "Marked " : "Unmarked ") + (*document_.scene.objects)[object].name);
    } else if (hit && toolbox_.tool == Tool::Subject) {
        document_.scene.focus = focusAt(*hit, poseCache_.current(), document_.camera);
        messages_.say("The subject is now here");
    } else if (toolbox_.tool == Tool::Fire || toolbox_.tool == Tool::Smoke) {
        if (const std::optional<vec3> point = footing(hit, poseCache_.current().bounds())) addEmitter(*point);
    }
}

void Tools::scroll(float notches) {
    Camera& camera = document_.camera;
    if (view_.navigation == Navigation::Walk) {
        const float scale = walkerScale(poseCache_.current().restBounds());
        walk(camera, {0, 0.5F * scale * std::clamp(notches, -8.0F, 8.0F)}, poseCache_.raycaster(), scale);
        return;
    }
    const Ray ray = cursorRay();
    const std::optional<Hit> hit = pick();
    const vec3 point = hit ? hit->position : ray.at(glm::dot(camera.target - ray.origin, ray.direction));
    zoomTowards(camera, point, std::pow(0.86F, notches), poseCache_.current().restBounds().diagonal());
}

void Tools::paintTo(bool last) {
    if (!stroke_) return;
    const Projection projection = project(document_.camera, view_.shot.aspect(), {});
    stroke_->moveTo(cursorRay(), 2 * projection.halfExtent.y / view_.editedArea().size.y, poseCache_.raycaster(),
                    rayOptions());
    if (last) stroke_->finish();
    Shared<std::vector<Shared<Stroke>>>& strokes = document_.scene.strokes;
    if (!stroke_->stroke().points.empty() && strokes->size() == strokeIndex_) strokes.edit().emplace_back();
    if (strokes->size() == strokeIndex_ + 1 && strokes->back()->points.size() != stroke_->stroke().points.size())
        strokes.edit().back() = stroke_->stroke();
    if (last) stroke_.reset();
}

/// Where to stand a thing: on `hit`, or else where the cursor meets the ground, or the level of the lowest of `bounds`.
std::optional<vec3> Tools::footing(const std::optional<Hit>& hit, const Box& bounds) const {
    if (hit) return hit->position;
    const Ray ray = cursorRay();
    const float level = document_.scene.ground.value_or(Ground{bounds.min.y}).height;
    const float distance = (level - ray.origin.y) / ray.direction.y;
    if (distance > 0 && distance < 20 * bounds.diagonal()) return ray.at(distance);
    return std::nullopt;
}

/// The same for an object, which is itself nothing to stand on.
std::optional<vec3> Tools::footingFor(int object) const {
    Shared<std::vector<Object>> others = poseCache_.current().objects();
    others.edit()[object].hidden = true;
    const PosedScene posed(others, document_.time);
    const std::optional<Hit> hit = Raycaster(posed, poseCache_.raycaster()).cast(cursorRay(), rayOptions());
    return footing(hit, posed.bounds().empty() ? poseCache_.current().restBounds() : posed.bounds());
}

void Tools::place() {
    const int selected = toolbox_.selection.object();
    if (const std::optional<vec3> point = selected < 0 ? std::nullopt : footingFor(selected))
        standObjectOn(document_.scene, selected, *point);
}

void Tools::leadPath() {
    if (!toolbox_.selection.isOfObject()) return;
    const int object = poseCache_.current().root(toolbox_.selection.index);
    const std::optional<vec3> point = footingFor(object);
    if (!point) return;
    const bool begins = !(*document_.scene.objects)[object].path;
    extendPath(document_.scene, object, *point);
    if (begins) walkAlongPath(document_.scene, object);
}

void Tools::steer(float seconds, bool typing) {
    const auto axis = [&](int less, int more) {
        return typing ? 0.0F : static_cast<float>(keys_[more]) - static_cast<float>(keys_[less]);
    };
    const vec3 wish(axis(GLFW_KEY_A, GLFW_KEY_D), axis(GLFW_KEY_Q, GLFW_KEY_E),
                    axis(GLFW_KEY_S, GLFW_KEY_W) + axis(GLFW_KEY_DOWN, GLFW_KEY_UP));
    const float turn = axis(GLFW_KEY_LEFT, GLFW_KEY_RIGHT) * 1.6F * seconds;
    steering_ = wish != vec3(0) || turn != 0;
    if (!steering_) return;
    Camera& camera = document_.camera;
    const vec3 step =
        normalizeOr(wish, vec3(0)) * seconds * (keys_[GLFW_KEY_LEFT_SHIFT] || keys_[GLFW_KEY_RIGHT_SHIFT] ? 2.5F : 1);
    const Box& bounds = poseCache_.current().restBounds();
    if (turn != 0) (view_.navigation == Navigation::Orbit ? orbit : lookAround)(camera, {turn, 0});
    if (view_.navigation == Navigation::Walk) {
        constexpr float kWalkingSpeed = 2.2F;
        walk(camera, vec2(step.x, step.z) * kWalkingSpeed * walkerScale(bounds), poseCache_.raycaster(),
             walkerScale(bounds));
    } else {
        fly(camera, step * std::clamp(glm::distance(camera.eye, camera.target), bounds.diagonal() * 0.01F,
                                      bounds.diagonal() * 2));
    }
    if (painting()) paintTo(false);
}

}  // namespace inkpass::viewer
