// Under the tree: how the selected part or material is drawn, and where its object stands.
#include <imgui.h>

#include <algorithm>

#include "core/text.hpp"
#include "look/surface_style.hpp"
#include "scene/face/roles.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/context.hpp"

namespace inkpass::ui {
namespace {

using viewer::Selection;

/// Rows for settings that may each be left unset, and then show what holds in their place.
struct SettingRows {
    MaterialSettings& own;
    const MaterialSettings& under;  ///< what shows where `own` says nothing: the material's settings for a part
    std::string owner;              ///< of their addresses

    template <typename T>
    using Key = std::optional<T> MaterialSettings::*;

    /// `control` is given the value and its width, and returns whether it changed the value.
    template <typename T, typename Control>
    void row(const char* label, Key<T> key, T otherwise, const char* help, const Control& control) {
        T value = (own.*key).value_or((under.*key).value_or(otherwise));
        const bool set = (own.*key).has_value();
        std::string name = lowerCase(label);
        std::ranges::replace(name, ' ', '_');
        keyable(owner, name);
        // A key is of what the row shows, which is then set.
        if (control(value, beginRow(label, help, set)) || Context::current().keys.clicked == owner + "." + name)
            own.*key = value;
        if (endRow(label, set, under.*key ? "As its material has it" : "As the file has it")) (own.*key).reset();
    }

    /// While no colour is set, the swatch says `unset`, and the picker starts from `first`.
    void color(const char* label, Key<vec3> key, vec3 first, const char* unset, const char* help) {
        row(label, key, first, help, [&](vec3& value, float width) {
            const vec2 low = fromImGui(ImGui::GetCursorScreenPos());
            const vec2 high = low + vec2(width, ImGui::GetFrameHeight());
            const bool changed = colorField(label, value, width);
            if (own.*key || under.*key) return changed;
            ImGui::GetWindowDrawList()->AddRectFilled(toImGui(low - 1.0F), toImGui(high + 1.0F), kPanel);
            fillRounded(low, high, kWell);
            drawCentered(low, width, unset, kMuted);
            return changed;
        });
    }

    template <typename Enum>
    void choice(const char* label, Key<Enum> key, Enum otherwise, const std::vector<std::string>& names,
                const char* help) {
        row(label, key, otherwise, help, [&](Enum& value, float width) {
            int chosen = static_cast<int>(value);
            const bool changed = choiceField(label, chosen, names, width);
            value = static_cast<Enum>(chosen);
            return changed;
        });
    }

    void number(const char* label, Key<float> key, float otherwise, const SliderStyle& style, const char* help) {
        row(label, key, otherwise, help, [&](float& value, float width) { return slider(label, value, style, width); });
    }
};

void drawSettingRows(SettingRows rows, const Material& material, const Look& look, bool objectMarked) {
    using S = MaterialSettings;
    const vec3 base(material.baseColor);
    rows.color("Color", &S::color, base, "The file's", "One color, in place of the surface's own and its map.");
    rows.color("Tint", &S::tint, vec3(1), "None", "Multiplies the color, and keeps the map.");
    rows.color("Shade", &S::shade, base * 0.4F, "The look's", "Its color on the side away from the light.");
    rows.choice("Shading", &S::shading, static_cast<S::Shading>(SurfaceStyle(look.surface).shading),
                {"Lit", "Toon", "Unlit"}, "Smooth light, flat bands of light, or the color alone.");
    rows.number("Opacity", &S::opacity, 1, {}, "Below 1, what is behind shows through.");
    rows.choice("Lines", &S::lines, S::Lines::All, {"All", "Outer", "None"},
                "Which lines the look's passes draw on it.");
    rows.color("Line color", &S::lineColor, vec3(0), "The look's", "The color of its lines.");
    rows.number("Line width", &S::lineWidth, 1, {{0, 4}, {0, S::kWidestLine}}, "Multiplies the width of its lines.");
    const S::Role role = rows.own.role.value_or(rows.under.role.value_or(S::Role::None));
    rows.choice("Role", &S::role, S::Role::None, {"None", "Skin", "Face", "Hair", "Eyes", "Mixed"},
                "What it is to a figure. Mixed is for one map that covers skin, hair and clothes.");
    if (role != S::Role::None && role != S::Role::Hair)
        rows.color("Skin color", &S::skinColor, base, "Not set",
                   "The figure's skin, against which features are judged.");
    if (role == S::Role::Hair || role == S::Role::Mixed)
        rows.color("Hair color", &S::hairColor, vec3(0), "Not set", "The figure's hair, in its usual tone.");
    rows.row("Marked", &S::marked, objectMarked, "For Imprint, and for passes that apply to what is marked.",
             [](bool& value, float) { return toggle("Marked", value); });
}

void drawSurface(SceneTab& panel) {
    const Landmarks::Scope scope("surface");
    Scene& scene = panel.document.scene;
    Selection& selection = panel.toolbox.selection;
    int target = selection.kind == Selection::Kind::Material ? 1 : 0;
    if (segments(target, {"This part", "Its material"}, ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight())) {
        selection = (target == 1 ? viewer::selectMaterial : viewer::selectPart)(scene, selection.index, selection.node,
                                                                                selection.material);
    }
    const MaterialKey key = materialKey(*selection.model, selection.material);
    const MaterialSettings ofMaterial = settingsOfMaterial(scene, key);
    const Object& object = (*scene.objects)[selection.index];
    const MaterialSettings before = target == 1 ? ofMaterial : settingsOfPart(object, selection.part);
    MaterialSettings edited = before;
    drawSettingRows({edited, target == 1 ? MaterialSettings{} : ofMaterial,
                     target == 1 ? "material." + key.name : "object." + object.name + ".parts." + selection.part},
                    selection.model->materials[selection.material], panel.document.look, object.imprint);
    if (edited == before) return;
    if (target == 1) {
        setMaterialSettings(scene, key, edited);
    } else {
        setPartSettings(scene.objects.edit()[selection.index], selection.part, edited);
    }
    if (edited.role != before.role) completeRoles(scene);
}

void drawClipChoice(Scene& scene, int object) {
    std::vector<std::string> names;
    int chosen = 0;
    for (const ListedClip& listed : listClipsAndPoses((*scene.objects)[object])) {
        if (listed.ticked) chosen = static_cast<int>(names.size());
        names.push_back(listed.name);
    }
    if (names.size() > 1 && choiceRow("Animation", chosen, names)) chooseClipOrPose(scene, object, chosen);
}

void drawPathRows(std::optional<Route>& path, double metre) {
    if (!path) return;
    slider("Path speed", path->speed, {{0.1 * metre, 10 * metre}, {-1e9, 1e9}, true},
           beginRow("Path speed", "A figure's is set so that its feet do not slide."));
    if (endRow("Path speed", true, "Remove the path")) return path.reset();
    toggleRow("Goes round", path->closed, "Joins the end to the start. Otherwise it goes there and back.");
}

void drawObject(SceneTab& panel, int index) {
    Scene& scene = panel.document.scene;
    if (panel.toolbox.selection.kind == Selection::Kind::Part)
        paragraph("The part goes with all of " + (*scene.objects)[index].name);
    drawClipChoice(scene, index);
    Object object = (*scene.objects)[index];
    Placement& placement = object.placement;
    const std::string owner = "object." + object.name;
    keyable(owner, "position");
    vectorRow("Position", placement.position, panel.poseCache.current().restBounds().diagonal() / 2000);
    keyable(owner, "rotation");
    vectorRow("Rotation", placement.rotation, 0.5F);
    float scale = largest(glm::abs(placement.scale));
    keyable(owner, "scale");
    if (sliderRow("Scale", scale, {{0.05, 20}, {1e-6, 1e6}, true}))
        placement.scale *= scale / largest(glm::abs(placement.scale));
    drawPathRows(object.path, panel.toolbox.brush.scale);
    keyable(owner, "hidden");
    toggleRow("Hidden", object.hidden);
    toggleRow("Takes paint", object.paintable);
    toggleRow("Casts a shadow", object.shadow);
    if (placement != (*scene.objects)[index].placement || object.hidden != (*scene.objects)[index].hidden)
        pinStrokes(scene, index);
    if (object != (*scene.objects)[index]) scene.objects.edit()[index] = object;
}

}  // namespace

void drawSelection(SceneTab& panel) {
    const Selection& selection = panel.toolbox.selection;
    if (!selection.isOfObject()) return;
    const bool hasSurface = selection.node >= 0;
    if (hasSurface && section("Surface")) drawSurface(panel);
    if (selection.kind == Selection::Kind::Material) return;
    // It is folded under a surface and open without one, and each remembers its own.
    ImGui::PushID(hasSurface ? 1 : 0);
    if (section("Placement", !hasSurface)) drawObject(panel, viewer::movedWith(selection, panel.poseCache.current()));
    ImGui::PopID();
}

}  // namespace inkpass::ui
