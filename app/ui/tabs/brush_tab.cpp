#include <algorithm>

#include "core/text.hpp"
#include "document/masks.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

void drawPalette(vec3& color) {
    constexpr std::array<uint32_t, 16> kPalette{0x00ff00, 0xffe600, 0xff8a00, 0xff2a2a, 0xff3dbb, 0x9a4dff,
                                                0x2a6bff, 0x00e0ff, 0x2f8f4e, 0xf3d9a4, 0x9a5b2e, 0x8c1d2f,
                                                0x1d2a5a, 0x000000, 0x8a8a8a, 0xffffff};
    constexpr size_t kColumns = 8;
    const float side = columnWidth(kColumns);
    for (size_t i = 0; i < kPalette.size(); ++i) {
        const vec3 swatch = colorFromHex(kPalette[i]);
        const std::string name = formatColor(swatch);
        const vec3 encoded = linearToSrgb(swatch);
        if (i % kColumns != 0) ImGui::SameLine();
        if (ImGui::ColorButton(name.c_str(), {encoded.r, encoded.g, encoded.b, 1},
                               ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {side, side}))
            color = swatch;
        landmark(name);
        if (color == swatch)
            ImGui::GetWindowDrawList()->AddRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                                                i == kPalette.size() - 1 ? kAccent : kText, px(5), 0, px(2));
    }
}

/// A slider with the range and the help that shaders/paint/paint.glsl declares. Lengths are `scale` times as long.
void brushRow(const Entry& paint, const char* name, float& value, double scale = 1) {
    const Parameter& declared = paint.pass->parameters[paint.pass->find(name)];
    sliderRow(declared.label.empty() ? titled(name) : declared.label, value,
              {{declared.slider.min * scale, declared.slider.max * scale},
               declared.range,
               declared.logarithmic,
               false,
               declared.help});
}

/// The brush's own may have neither a stroke nor a pass yet.
std::vector<std::string> masksOnOffer(const BrushTab& panel) {
    std::vector<std::string> names = maskNames(panel.work.document);
    const std::string& own = panel.brush.stroke.mask;
    if (!own.empty() && std::ranges::find(names, own) == names.end()) names.push_back(own);
    return names;
}

std::string unusedMaskName(const std::vector<std::string>& taken) {
    for (size_t number = 1;; ++number) {
        std::string name = fmt::format("mask {}", number);
        if (std::ranges::find(taken, name) == taken.end()) return name;
    }
}

void drawMaskName(BrushTab& panel, const std::vector<std::string>& taken) {
    std::string& mask = panel.brush.stroke.mask;
    std::string typed = mask;
    beginRow("Name", "What look files and --set call it.");
    textField("Name", typed, "", ImGuiInputTextFlags_AutoSelectAll);
    endRow("Name");
    // Two masks must not become one because a name is half typed.
    const std::string name(trim(typed));
    if (name.empty() || std::ranges::find(taken, name) != taken.end()) return;
    panel.work.renameMask(mask, name);
    mask = name;
}

void drawMaskUses(Look& look, const std::string& mask) {
    const std::vector<std::string> choices{"As elsewhere", "Only here", "Not here", "More here"};
    for (Entry& entry : look.chain) {
        ImGui::PushID(&entry);
        const Landmarks::Scope scope(entry.name());
        const auto use = static_cast<size_t>(std::ranges::find(entry.masks, mask) - entry.masks.begin());
        int chosen = use < entry.masks.size() ? static_cast<int>(use) + 1 : 0;
        if (choiceRow(titled(entry.name()), chosen, choices, entry.pass->summary)) {
            std::ranges::replace(entry.masks, mask, std::string());
            if (chosen > 0) entry.masks[chosen - 1] = mask;
        }
        ImGui::PopID();
    }
    if (look.chain.empty()) paragraph("This look has no passes for a mask to act on.");
}

/// Or a new one, if there is none.
void chooseFirstMask(BrushTab& panel) {
    const std::vector<std::string> names = masksOnOffer(panel);
    panel.brush.stroke.mask = names.empty() ? unusedMaskName(names) : names.front();
}

/// Chooses a mask, and says which passes heed it.
void drawMasks(BrushTab& panel) {
    const Landmarks::Scope scope("masks");
    const std::vector<std::string> names = masksOnOffer(panel);
    std::string& mask = panel.brush.stroke.mask;
    for (const std::string& name : names) {
        if (listItem(name, name == mask, {}, icon::kBrush)) mask = name;
    }
    const float width = columnWidth(2);
    if (button("New mask", {.icon = icon::kPlus, .width = width})) mask = unusedMaskName(names);
    ImGui::SameLine();
    if (button("Remove mask", {.icon = icon::kTrash, .width = width, .tip = "Undo brings it back"})) {
        panel.work.renameMask(std::exchange(mask, {}), "");
        if (names.size() > 1) chooseFirstMask(panel);
        return;
    }
    drawMaskName(panel, names);
    toggleRow("Tinted", panel.brush.tintsMask, "Shows the mask in red while you paint it. Captures never do.");
    if (section("Passes")) drawMaskUses(panel.work.document.look, mask);
}

}  // namespace

void drawBrushTab(BrushTab& panel) {
    const Landmarks::Scope scope("brush");
    viewer::Brush& brush = panel.brush;
    Entry& paint = panel.work.document.look.paint;
    Scene& scene = panel.work.document.scene;
    int masking = brush.stroke.mask.empty() ? 0 : 1;
    ImGui::Dummy({0, 0});
    if (segments(masking, {"Color", "Mask"}, ImGui::GetContentRegionAvail().x)) {
        brush.stroke.mask.clear();
        if (masking == 1) chooseFirstMask(panel);
    }
    if (masking == 1) {
        drawMasks(panel);
    } else {
        drawPalette(brush.stroke.color);
        colorRow("Any color", brush.stroke.color);
        toggleRow("Under the light", brush.stroke.lit,
                  "The paint takes light, shade and the look, as the surface's own color does.");
    }
    if (section("Shape")) {
        brushRow(paint, "radius", brush.stroke.radius, brush.scale);
        brushRow(paint, "hardness", brush.stroke.hardness);
        brushRow(paint, "strength", brush.stroke.strength);
        brushRow(paint, "reach", brush.reach);
    }
    if (masking == 1 || !section("All paint")) return;
    toggleRow("Shown", paint.enabled);
    brushRow(paint, "distortion", paint.values[paint.pass->find("distortion")].number.x);
    const auto colored = [](const Shared<Stroke>& stroke) { return stroke->mask.empty(); };
    const auto strokes = std::ranges::count_if(*scene.strokes, colored);
    paragraph(countWithNoun(strokes, "stroke") +
              (panel.painting.coarseness() > 0 ? ". The paint is drawn coarser, to fit in memory." : "."));
    if (button("Remove all paint", {.icon = icon::kTrash, .enabled = strokes > 0, .tip = "Undo brings it back"}))
        std::erase_if(scene.strokes.edit(), colored);
}

}  // namespace inkpass::ui
