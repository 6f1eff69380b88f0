#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/panels.hpp"
#include "ui/rows.hpp"

namespace inkpass::ui {
namespace {

void drawCameras(Camera& camera, std::vector<NamedCamera>& saved) {
    int projection = camera.ortho ? 1 : 0;
    if (segments(projection, {"Perspective", "Orthographic"}, ImGui::GetContentRegionAvail().x))
        camera.ortho = projection == 1;
    sliderRow("Field of view", camera.fov, {{10, 110}, {1, 170}, false, false, "The vertical angle, in degrees."});
    for (size_t i = 0; i < saved.size(); ++i) {
        const Landmarks::Scope scope(fmt::format("camera {}", i));
        if (iconButton("Go", icon::kVideo, "Go to this view", saved[i].camera == camera ? kAccent : kMuted))
            camera = saved[i].camera;
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-ImGui::GetFrameHeight());
        ImGui::InputText("##name", &saved[i].name);
        ImGui::SameLine(0, 0);
        if (saved.size() == 1) ImGui::NewLine();
        if (saved.size() > 1 && iconButton("Forget", icon::kClose, "Forget this view"))
            saved.erase(saved.begin() + static_cast<std::ptrdiff_t>(i));
    }
    if (button("Save this view", {.icon = icon::kPlus}))
        saved.push_back({fmt::format("view {}", saved.size() + 1), camera});
}

void drawGround(std::optional<Ground>& ground, const Box& bounds) {
    bool shown = ground.has_value();
    if (toggleRow("Ground", shown, "An unseen floor that catches shadows."))
        ground = shown ? std::optional(Ground{bounds.min.y}) : std::nullopt;
    if (ground)
        sliderRow("Ground height", ground->height,
                  {{bounds.min.y - bounds.diagonal() / 2, bounds.max.y}, {-1e12, 1e12}});
}

void drawSky(Sky& sky) {
    colorRow("Overhead", sky.zenith, "The backdrop, high up.");
    colorRow("Horizon", sky.horizon, "The backdrop, low down.");
    toggleRow("Transparent", sky.transparent, "No backdrop at all.");
    sliderRow("Ambient", sky.ambient, {{0, 1.5}, {0, 1000}, false, false, "Light from all round."});
    colorRow("From above", sky.light, "The colour of ambient light on what faces up.");
    colorRow("From below", sky.bounce, "The colour of ambient light on what faces down.");
    sliderRow("Headlight", sky.headlight,
              {{0, 1}, {0, 1000}, false, false, "Light from the camera, which gives shape to the shaded side."});
}

}  // namespace

void drawSceneTab(SceneTab& panel) {
    const Landmarks::Scope scope("scene");
    Scene& scene = panel.document.scene;
    drawTriggers(panel);
    if (section("Objects")) drawObjects(panel);
    if (section("Fire and smoke", !scene.emitters.empty())) drawEmitters(panel);
    if (section("Light", false)) drawLights(scene, panel.document.camera, panel.posed.stage());
    if (section("Sky and ground", false)) {
        drawGround(scene.ground, panel.posed.stage().subjectBounds());
        drawSky(scene.sky);
    }
    if (section("Cameras", false)) drawCameras(panel.document.camera, scene.cameras);
    ImGui::Dummy({0, px(4)});
}

}  // namespace inkpass::ui
