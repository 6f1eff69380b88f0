#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/context.hpp"
#include "ui/rows.hpp"

namespace inkpass::ui {
namespace {

void drawCameras(Studio& studio) {
    Camera& camera = studio.document.camera;
    std::vector<NamedCamera>& saved = studio.document.scene.cameras;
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

void drawGround(Studio& studio) {
    std::optional<Ground>& ground = studio.document.scene.ground;
    const Box& bounds = studio.stage().subjectBounds();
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

void drawSceneTab(Context& context) {
    const Landmarks::Scope scope("scene");
    drawTriggers(context.studio);
    if (section("Objects")) drawObjects(context);
    if (section("Fire and smoke", !context.studio.document.scene.emitters.empty())) drawEmitters(context);
    if (section("Light", false)) drawLights(context);
    if (section("Sky and ground", false)) {
        drawGround(context.studio);
        drawSky(context.studio.document.scene.sky);
    }
    if (section("Cameras", false)) drawCameras(context.studio);
    ImGui::Dummy({0, px(4)});
}

}  // namespace inkpass::ui
