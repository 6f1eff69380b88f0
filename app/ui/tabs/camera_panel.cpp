// The lens and the frame, of the view and of a saved camera.
#include <algorithm>

#include "document/camera_track.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

void drawLens(Camera& camera, const std::string& owner) {
    constexpr const char* kHelp = "Two-point keeps verticals upright, as an architect's drawing does.";
    int projection = camera.ortho ? 2 : camera.twoPoint ? 1 : 0;
    if (choiceRow("Projection", projection, {"Perspective", "Two-point", "Orthographic"}, kHelp))
        std::tie(camera.twoPoint, camera.ortho) = std::pair(projection == 1, projection == 2);
    keyable(owner, "fov");
    sliderRow("Field of view", camera.fov, {{10, 110}, {1, 170}, false, false, "The vertical angle, in degrees."});
    keyable(owner, "roll");
    sliderRow("Roll", camera.roll, {{-45, 45}, {-3600, 3600}, false, true, "Leans the camera, in degrees."});
}

void drawFrameChoice(Output& output) {
    const auto paper = [&](const char* name) {
        return Output{.paper = parsePaper(name).value_or(vec2(0)), .dpi = output.dpi};
    };
    const std::vector<std::pair<std::string, Output>> frames{{"None", {}},
                                                             {"Wide", {{1920, 1080}}},
                                                             {"Square", {{1080, 1080}}},
                                                             {"Tall", {{1080, 1920}}},
                                                             {"Strip", {{2160, 720}}},
                                                             {"A5", paper("A5")},
                                                             {"A4", paper("A4")},
                                                             {"A4 landscape", paper("A4-landscape")},
                                                             {"A3", paper("A3")},
                                                             {"Letter", paper("letter")}};
    std::vector<std::string> names;
    int chosen = static_cast<int>(frames.size());
    for (const auto& [name, frame] : frames) {
        if (frame.pixels == output.pixels && frame.paper == output.paper) chosen = static_cast<int>(names.size());
        names.push_back(name);
    }
    if (chosen == std::ssize(frames)) names.emplace_back("Your own");
    if (choiceRow("Frame", chosen, names, "The size of the picture. What is inside the frame is what is captured."))
        output = frames[chosen].second;
}

void drawFrame(Output& output, float& markScale) {
    drawFrameChoice(output);
    if (output.empty()) return;
    const bool onPaper = output.paper != vec2(0);
    const char* unit = onPaper ? "Millimetres" : "Pixels";
    vec2 size = onPaper ? output.paper : vec2(output.pixels);
    const float width = beginRow(unit) / 2 - px(2);
    const NumberStyle style{.speed = onPaper ? 0.5F : 4, .allowed = {8, onPaper ? 5000.0 : 30000.0}, .whole = !onPaper};
    numberField("Width", size.x, style, width);
    ImGui::SameLine(0, px(4));
    numberField("Height", size.y, style, width);
    endRow(unit);
    if (onPaper) output.paper = size;
    if (!onPaper) output.pixels = size;
    float dpi = output.dotsPerInch();
    if (onPaper && sliderRow("Dots per inch", dpi, {{72, 600}, {10, 2400}, false, true})) output.dpi = dpi;
    bool matched = markScale > 0;
    if (toggleRow("Matching panels", matched, "Lines and screens keep their size in every frame, whatever its height."))
        markScale = matched ? std::clamp(static_cast<float>(output.size().y) / kUsualMarkRows, 0.01F, 64.0F) : 0;
    if (matched)
        sliderRow("Mark scale", markScale,
                  {{0.25, 4}, {0.01, 64}, true, false, "Pixels for each unit of a width or a spacing."});
}

}  // namespace

void drawView(SceneTab& panel) {
    drawLens(panel.document.camera, "view");
    drawFrame(panel.document.output, panel.document.scene.markScale);
}

void drawCamera(SceneTab& panel, int index) {
    Document& document = panel.document;
    std::string name = document.scene.cameras[index].name;
    beginRow("Name");
    if (textField("Name", name)) renameCamera(document.scene, index, name);
    endRow("Name");
    NamedCamera& named = document.scene.cameras[index];
    const bool through = isSeenThrough(document, named);
    drawLens(named.camera, "camera." + named.name);
    drawFrame(named.output, document.scene.markScale);
    const float width = columnWidth(2);
    if (button("Look through", {.icon = icon::kEye, .on = through, .width = width}) || through)
        takeView(document, named);
    ImGui::SameLine();
    if (button("Move here",
               {.icon = icon::kPin, .enabled = !through, .width = width, .tip = "Put it where the view is now"})) {
        named.camera = document.camera;
        named.mount.clear();
        document.output = named.output;
    }
}

}  // namespace inkpass::ui
