// A light, and the light from all round.
#include <algorithm>

#include "scene/defaults.hpp"
#include "staging/ray_image.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"
#include "viewer/work/set_actions.hpp"

namespace inkpass::ui {
namespace {

void drawDirection(vec3& direction, const std::string& owner) {
    const vec3 toSun = -glm::normalize(direction);
    float compass = staging::azimuthOf(toSun);
    float height = glm::degrees(std::asin(std::clamp(toSun.y, -1.0F, 1.0F)));
    constexpr const char* kHelp = "Where the light comes from, in degrees. The Sun tool drags the sun in the picture.";
    keyable(owner, "direction");
    bool changed = sliderRow("Direction", compass, {.slider = {-180, 180}, .whole = true, .help = kHelp});
    keyable(owner, "direction");
    changed = sliderRow("Height", height, {{0, 89}, {-89, 89}, false, true, "Degrees above the horizon."}) || changed;
    if (changed) direction = -staging::directionAt(compass, height);
}

void drawGround(std::optional<Ground>& ground, const Box& bounds) {
    bool shown = ground.has_value();
    if (toggleRow("Ground", shown, "An unseen floor that catches shadows."))
        ground = shown ? std::optional(Ground{bounds.min.y}) : std::nullopt;
    if (!ground) return;
    sliderRow("Ground height", ground->height, {{bounds.min.y - bounds.diagonal() / 2, bounds.max.y}, {-1e12, 1e12}});
    sliderRow("Contact shade", ground->contact,
              {{0, 1}, {0, 1}, false, false, "The soft shade round what stands on it."});
}

}  // namespace

void drawLight(SceneTab& panel, int index) {
    Light& light = panel.document.scene.lights[index];
    const std::string owner = viewer::ownerOf(panel.toolbox.selection, panel.document.scene);
    const float sceneSize = std::max(panel.poseCache.current().restBounds().diagonal(), 1e-6F);
    keyable(owner, "color");
    colorRow("Color", light.color);
    keyable(owner, "intensity");
    sliderRow("Intensity", light.intensity, {{0, 2}, {0, 1000}});
    if (light.kind == Light::Kind::Sun) return drawDirection(light.direction, owner);
    keyable(owner, "position");
    vectorRow("Position", light.position, sceneSize / 2000);
    keyable(owner, "range");
    sliderRow("Range", light.range,
              {{sceneSize / 100, sceneSize}, {1e-9, 1e9}, true, false, "How far the light reaches."});
    toggleRow("Shadow", light.shadow, fmt::format("Up to {} lamps cast one.", kMaxShadowedLamps));
    bool spot = light.kind == Light::Kind::Spot;
    if (toggleRow("Spot", spot, "Shines in a cone.")) light.kind = spot ? Light::Kind::Spot : Light::Kind::Point;
    if (!spot) return;
    const float softness = light.innerAngle / std::max(light.outerAngle, 1e-3F);
    drawDirection(light.direction, owner);
    keyable(owner, "outer_angle");
    if (sliderRow("Cone", light.outerAngle, {{1, 90}, {1, 180}, false, true, "Degrees from its axis to its edge."}))
        light.innerAngle = std::min(softness, 1.0F) * light.outerAngle;
}

void drawSurroundings(SceneTab& panel) {
    Scene& scene = panel.document.scene;
    Sky& sky = scene.sky;
    const auto color = [](const char* label, const char* key, vec3& value, const char* help) {
        keyable("sky", key);
        colorRow(label, value, help);
    };
    drawGround(scene.ground, panel.poseCache.current().subjectBounds());
    color("Overhead", "zenith", sky.zenith, "The backdrop, high up.");
    color("Horizon", "horizon", sky.horizon, "The backdrop, low down.");
    toggleRow("Transparent", sky.transparent, "No backdrop at all.");
    keyable("scene", "exposure");
    sliderRow("Exposure", scene.exposure,
              {{1, 8}, {1, 64}, true, false, "Brightens dark surfaces; white stays white."});
    keyable("sky", "ambient");
    sliderRow("Ambient", sky.ambient, {{0, 1.5}, {0, 1000}, false, false, "Light from all round."});
    color("From above", "light", sky.light, "The color of ambient light on what faces up.");
    color("From below", "bounce", sky.bounce, "The color of ambient light on what faces down.");
    keyable("sky", "headlight");
    sliderRow("Headlight", sky.headlight,
              {{0, 1}, {0, 1000}, false, false, "Light from the camera, which gives shape to the shaded side."});
}

}  // namespace inkpass::ui
