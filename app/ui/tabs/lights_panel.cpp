#include <algorithm>

#include "scene/defaults.hpp"
#include "staging/ray_image.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

void drawDirection(vec3& direction) {
    const vec3 toSun = -glm::normalize(direction);
    float compass = staging::azimuthOf(toSun);
    float height = glm::degrees(std::asin(std::clamp(toSun.y, -1.0F, 1.0F)));
    constexpr const char* kHelp = "Where the light comes from, in degrees. The Sun tool drags the sun in the picture.";
    bool changed = sliderRow("Direction", compass, {.slider = {-180, 180}, .whole = true, .help = kHelp});
    changed = sliderRow("Height", height, {{0, 89}, {-89, 89}, false, true, "Degrees above the horizon."}) || changed;
    if (changed) direction = -staging::directionAt(compass, height);
}

/// Returns false if the light is to be removed.
bool drawLight(Light& light, float sceneSize) {
    if (light.kind == Light::Kind::Sun) {
        drawDirection(light.direction);
    } else {
        vectorRow("Position", light.position, sceneSize / 2000);
        sliderRow("Range", light.range,
                  {{sceneSize / 100, sceneSize}, {1e-9, 1e9}, true, false, "How far the light reaches."});
        toggleRow("Shadow", light.shadow, fmt::format("Up to {} lamps cast one.", kMaxShadowedLamps));
        bool spot = light.kind == Light::Kind::Spot;
        if (toggleRow("Spot", spot, "Shines in a cone.")) light.kind = spot ? Light::Kind::Spot : Light::Kind::Point;
    }
    if (light.kind == Light::Kind::Spot) {
        const float softness = light.innerAngle / std::max(light.outerAngle, 1e-3F);
        drawDirection(light.direction);
        if (sliderRow("Cone", light.outerAngle, {{1, 90}, {1, 180}, false, true, "Degrees from its axis to its edge."}))
            light.innerAngle = std::min(softness, 1.0F) * light.outerAngle;
    }
    colorRow("Color", light.color);
    sliderRow("Intensity", light.intensity, {{0, 2}, {0, 1000}});
    return !button("Remove light", {.icon = icon::kTrash});
}

}  // namespace

void drawLights(SceneTab& panel) {
    using viewer::Selection;
    Scene& scene = panel.document.scene;
    const Camera& camera = panel.document.camera;
    std::vector<Light>& lights = scene.lights;
    const float sceneSize = std::max(panel.poseCache.current().restBounds().diagonal(), 1e-6F);
    const auto select = [&](int light) { panel.toolbox.selection = panel.revealed = {Selection::Kind::Light, light}; };
    const bool selected = panel.toolbox.selection.kind == Selection::Kind::Light;
    int chosen = selected ? panel.toolbox.selection.index : 0;
    sliderRow("Exposure", scene.exposure,
              {{1, 8}, {1, 64}, true, false, "Brightens dark surfaces; white stays white."});
    if (!lights.empty()) {
        std::vector<std::string> names(lights.size());
        for (int i = 0; i < std::ssize(names); ++i) names[i] = viewer::nameOf({Selection::Kind::Light, i}, scene);
        if (lights.size() > 1 && choiceRow("Which", chosen, names)) select(chosen);
        if (!drawLight(lights[chosen], sceneSize)) {
            lights.erase(lights.begin() + chosen);
            if (panel.toolbox.selection.kind == Selection::Kind::Light) panel.toolbox.selection = {};
        }
        ImGui::SameLine();
    }
    const bool hasSun = std::ranges::count(lights, Light::Kind::Sun, &Light::kind) > 0;
    if (button(hasSun ? "Add a lamp" : "Add the sun",
               {.icon = icon::kPlus, .tip = hasSun ? "Between the camera and what it looks at" : ""})) {
        const Light lamp{.kind = Light::Kind::Point,
                         .position = glm::mix(camera.eye, camera.target, 0.6F),
                         .intensity = 0.6F,
                         .range = glm::distance(camera.eye, camera.target),
                         .shadow = true};
        select(static_cast<int>(lights.size()));
        lights.push_back(hasSun ? lamp : defaultSun());
    }
}

}  // namespace inkpass::ui
