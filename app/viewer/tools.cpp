#include "viewer/tools.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

#include "scene/defaults.hpp"
#include "scene/edits.hpp"
#include "viewer/navigation.hpp"

namespace inkpass::viewer {
namespace {

/// A press that moves less than this, in pixels, is a click.
constexpr float kClickSlack = 4;

RayOptions rayOptions(Studio& studio) {
    const bool limited = studio.tool == Tool::Paint && studio.navigation == Navigation::Walk;
    return {.limit = limited ? studio.brush.reach * walkerScale(studio.stage().restBounds()) : kInfinity,
            .cullBackfaces = studio.document.scene.cullBackfaces};
}

void addEmitter(Studio& studio, vec3 position) {
    std::vector<Emitter>& emitters = studio.document.scene.emitters;
    const bool fire = studio.tool == Tool::Fire;
    const float size = 0.45F * studio.brush.scale;
    const auto roof = studio.raycaster().cast({position + vec3(0, 2 * size, 0), {0, 1, 0}}, {.solidOnly = true});
    emitters.push_back({.name = fmt::format("{} {}", fire ? "fire" : "smoke", emitters.size() + 1),
                        .kind = fire ? Emitter::Kind::Fire : Emitter::Kind::Smoke,
                        .position = position,
                        .size = size,
                        .start = static_cast<float>(studio.document.time),
                        .seed = static_cast<int>(emitters.size()),
                        .ceiling = roof ? roof->position.y : Emitter::kNever});
    studio.playing = true;
    studio.tool = Tool::Move;
}

}  // namespace

Area editedArea(const Studio& studio) {
    if (!studio.comparison || studio.comparison->mode != Comparison::Mode::SideBySide) return studio.picture;
    const float half = std::floor(studio.picture.size.x / 2);
    return {studio.picture.corner + vec2(half, 0), {half, studio.picture.size.y}};
}

void dragSun(Studio& studio, vec2 drag) {
    std::vector<Light>& lights = studio.document.scene.lights;
    auto sun = std::ranges::find(lights, Light::Kind::Sun, &Light::kind);
    if (sun == lights.end()) sun = lights.insert(lights.begin(), defaultSun());
    // The sun is swung like a camera round the origin, and goes the way of the drag as the viewer sees it.
    Camera swung{.eye = -glm::normalize(sun->direction)};
    orbit(swung, -drag * kPi);
    sun->direction = -swung.eye;
}

Ray Tools::cursorRay(Studio& studio) const {
    const Area area = editedArea(studio);
    // Side by side, both halves show the same view.
    const vec2 local = cursor_ - area.corner +
                       vec2(cursor_.x < area.corner.x && area.corner != studio.picture.corner ? area.size.x : 0, 0);
    const vec2 point = (local / area.size * 2.0F - 1.0F) * vec2(1, -1);
    return rayThrough(project(studio.document.camera, studio.shot.aspect(), {}), point);
}

std::optional<Hit> Tools::pick(Studio& studio) const {
    return studio.raycaster().cast(cursorRay(studio), rayOptions(studio));
}

void Tools::handle(Studio& studio, const Event& event, bool overPicture) {
    if (event.kind == Event::Kind::Key && event.code < static_cast<int>(keys_.size())) {
        // Ctrl+S must not also step backwards.
        keys_[event.code] = event.action != GLFW_RELEASE && (event.modifiers & GLFW_MOD_CONTROL) == 0;
    } else if (event.kind == Event::Kind::Move) {
        if (busy()) drag(studio, event.amount);
        cursor_ = event.amount;
        if (!busy() && overPicture && studio.tool == Tool::Place) place(studio);
    } else if (event.kind == Event::Kind::Button) {
        if (event.action == GLFW_PRESS && !busy() && overPicture) press(studio, event);
        if (event.action == GLFW_RELEASE && busy() && event.code == button_) release(studio);
    } else if (event.kind == Event::Kind::Scroll && overPicture) {
        scroll(studio, event.amount.y);
    }
}

void Tools::press(Studio& studio, const Event& event) {
    constexpr float kHandleReach = 12;
    const bool left = event.code == GLFW_MOUSE_BUTTON_LEFT;
    const bool middle = event.code == GLFW_MOUSE_BUTTON_MIDDLE;
    const bool shift = (event.modifiers & GLFW_MOD_SHIFT) != 0;
    const bool usesTool = !middle && (event.modifiers & GLFW_MOD_ALT) == 0;
    const bool onHandle = studio.comparison && studio.comparison->mode == Comparison::Mode::Wipe &&
                          std::abs(studio.picture.corner.x + studio.comparison->divide * studio.picture.size.x -
                                   cursor_.x) < kHandleReach;
    button_ = event.code;
    travelled_ = 0;
    if (left && onHandle) {
        gesture_ = Gesture::Wipe;
    } else if (usesTool && studio.tool == Tool::Paint) {
        gesture_ = Gesture::Paint;
        Stroke brush = studio.brush.stroke;
        brush.erase = !left;
        brush.time = studio.stage().animated() ? static_cast<float>(studio.document.time) : 0;
        stroke_.emplace(brush);
        strokeIndex_ = studio.document.scene.strokes->size();
        paintTo(studio, false);
    } else if (usesTool && left && studio.tool == Tool::Sun) {
        gesture_ = Gesture::Sun;
    } else {
        // While painting, the middle button is the only one left for turning.
        const bool turns = left || (middle ? studio.tool == Tool::Paint : studio.navigation != Navigation::Orbit);
        gesture_ = turns && !shift ? Gesture::Turn : Gesture::Pan;
        const Camera& camera = studio.document.camera;
        const std::optional<Hit> hit = gesture_ == Gesture::Pan ? pick(studio) : std::nullopt;
        grabDepth_ = glm::dot(camera.eye - (hit ? hit->position : camera.target), cameraAxes(camera)[2]);
    }
}

void Tools::drag(Studio& studio, vec2 to) {
    const vec2 moved = (to - cursor_) * vec2(1, -1) / studio.picture.size.y;
    travelled_ += glm::distance(to, cursor_);
    cursor_ = to;
    Camera& camera = studio.document.camera;
    if (gesture_ == Gesture::Paint) paintTo(studio, false);
    if (gesture_ == Gesture::Sun) dragSun(studio, moved);
    if (gesture_ == Gesture::Wipe && studio.comparison) {
        studio.comparison->divide = std::clamp((to.x - studio.picture.corner.x) / studio.picture.size.x, 0.0F, 1.0F);
    }
    if (travelled_ < kClickSlack) return;
    if (gesture_ == Gesture::Pan && studio.navigation != Navigation::Walk) pan(camera, moved, grabDepth_);
    if (gesture_ == Gesture::Turn && studio.navigation == Navigation::Orbit) orbit(camera, moved * 3.0F);
    if (gesture_ == Gesture::Turn && studio.navigation != Navigation::Orbit)
        lookAround(camera, moved * glm::radians(camera.fov) * 1.6F);
}

void Tools::release(Studio& studio) {
    if (gesture_ == Gesture::Paint) paintTo(studio, true);
    if (gesture_ == Gesture::Turn && button_ == GLFW_MOUSE_BUTTON_LEFT && travelled_ < kClickSlack) click(studio);
    gesture_ = Gesture::Idle;
}

void Tools::click(Studio& studio) {
    constexpr double kDoubleClickTime = 0.35;
    const std::optional<Hit> hit = pick(studio);
    const int object = hit ? studio.stage().root(hit->object) : -1;
    const bool twice =
        studio.now - std::exchange(clickedAt_, studio.now) < kDoubleClickTime && object == studio.selected;
    if (studio.tool == Tool::Place) {
        studio.tool = Tool::Move;
    } else if (studio.tool == Tool::Move) {
        studio.selected = object;
        if (hit && twice && studio.navigation == Navigation::Orbit) studio.document.camera.target = hit->position;
    } else if (hit && studio.tool == Tool::Mark) {
        bool& marked = studio.document.scene.objects.edit()[object].imprint;
        marked = !marked;
        studio.say((marked ? "Marked " : "Unmarked ") + (*studio.document.scene.objects)[object].name);
    } else if (hit && (studio.tool == Tool::Fire || studio.tool == Tool::Smoke)) {
        addEmitter(studio, hit->position);
    }
}

void Tools::scroll(Studio& studio, float notches) const {
    Camera& camera = studio.document.camera;
    if (studio.navigation == Navigation::Walk) {
        const float scale = walkerScale(studio.stage().restBounds());
        walk(camera, {0, 0.5F * scale * std::clamp(notches, -8.0F, 8.0F)}, studio.raycaster(), scale);
        return;
    }
    const Ray ray = cursorRay(studio);
    const std::optional<Hit> hit = pick(studio);
    const vec3 point = hit ? hit->position : ray.at(glm::dot(camera.target - ray.origin, ray.direction));
    zoomTowards(camera, point, std::pow(0.86F, notches), studio.stage().restBounds().diagonal());
}

void Tools::paintTo(Studio& studio, bool last) {
    if (!stroke_) return;
    const Projection projection = project(studio.document.camera, studio.shot.aspect(), {});
    stroke_->moveTo(cursorRay(studio), 2 * projection.halfExtent.y / studio.picture.size.y, studio.raycaster(),
                    rayOptions(studio));
    if (last) stroke_->finish();
    Shared<std::vector<Shared<Stroke>>>& strokes = studio.document.scene.strokes;
    if (!stroke_->stroke().points.empty() && strokes->size() == strokeIndex_) strokes.edit().emplace_back();
    if (strokes->size() == strokeIndex_ + 1 && strokes->back()->points.size() != stroke_->stroke().points.size())
        strokes.edit().back() = stroke_->stroke();
    if (last) stroke_.reset();
}

/// Stands the selected object on whatever else is under the cursor, or on the level of the scene's lowest point.
void Tools::place(Studio& studio) const {
    if (studio.selected < 0) return;
    Shared<std::vector<Object>> others = studio.document.scene.objects;
    others.edit()[studio.selected].hidden = true;
    const Stage stage(others, studio.document.time);
    const Ray ray = cursorRay(studio);
    const std::optional<Hit> hit = Raycaster(stage, studio.raycaster()).cast(ray, rayOptions(studio));
    const float toGround = (stage.bounds().min.y - ray.origin.y) / ray.direction.y;
    if (hit || (toGround > 0 && toGround < 20 * stage.bounds().diagonal())) {
        standObjectOn(studio.document.scene, studio.selected, hit ? hit->position : ray.at(toGround));
    }
}

void Tools::steer(Studio& studio, float seconds, bool typing) {
    const auto axis = [&](int less, int more) {
        return typing ? 0.0F : static_cast<float>(keys_[more]) - static_cast<float>(keys_[less]);
    };
    const vec3 wish(axis(GLFW_KEY_A, GLFW_KEY_D), axis(GLFW_KEY_Q, GLFW_KEY_E),
                    axis(GLFW_KEY_S, GLFW_KEY_W) + axis(GLFW_KEY_DOWN, GLFW_KEY_UP));
    const float turn = axis(GLFW_KEY_LEFT, GLFW_KEY_RIGHT) * 1.6F * seconds;
    steering_ = wish != vec3(0) || turn != 0;
    if (!steering_) return;
    Camera& camera = studio.document.camera;
    const vec3 step =
        normalizeOr(wish, vec3(0)) * seconds * (keys_[GLFW_KEY_LEFT_SHIFT] || keys_[GLFW_KEY_RIGHT_SHIFT] ? 2.5F : 1);
    const Box& bounds = studio.stage().restBounds();
    if (turn != 0) (studio.navigation == Navigation::Orbit ? orbit : lookAround)(camera, {turn, 0});
    if (studio.navigation == Navigation::Walk) {
        constexpr float kWalkingSpeed = 2.2F;
        walk(camera, vec2(step.x, step.z) * kWalkingSpeed * walkerScale(bounds), studio.raycaster(),
             walkerScale(bounds));
    } else {
        fly(camera, step * std::clamp(glm::distance(camera.eye, camera.target), bounds.diagonal() * 0.01F,
                                      bounds.diagonal() * 2));
    }
    if (painting()) paintTo(studio, false);
}

}  // namespace inkpass::viewer
