// An object's joints, and its morphs.
#include <imgui.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "scene/edit/figures.hpp"
#include "scene/figure/recognition.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

/// Exporters begin every name with that of the rig or the deformer, which would fill the row.
std::string_view afterPrefix(std::string_view name, char separator) {
    constexpr size_t kShortest = 4;  // so that "smile.L" and "key.001" stay whole
    const size_t end = name.find(separator);
    return end != std::string_view::npos && name.size() - end > kShortest ? name.substr(end + 1) : name;
}

/// A row whose control is a menu with a search. Returns what was chosen.
std::optional<size_t> searchRow(const char* label, const char* help, std::string_view shown, std::string& search,
                                const std::function<std::vector<ListedClip>()>& list) {
    std::optional<size_t> chosen;
    if (beginDropDown(label, px(300), {.width = beginRow(label, help), .shown = shown})) {
        chosen = drawClipList(list(), search);
        if (chosen) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    endRow(label);
    return chosen;
}

void drawJointChoice(SceneTab& panel, const Object& object) {
    Bone& joint = panel.toolbox.posing.joint;
    const auto list = [&] {
        std::vector<ListedClip> listed;
        for (int index = 0; index < bone::kCount; ++index) {
            const auto which = static_cast<Bone>(index);
            const char* note = !object.rig.bones().contains(which)     ? "no node"
                               : object.posture.joints.contains(which) ? "turned"
                                                                       : "";
            listed.push_back({viewer::boneTitle(which), which == joint, note});
        }
        return listed;
    };
    if (const auto chosen =
            searchRow("Joint", "Click one in the picture, or choose it here.",
                      joint == bone::None ? "Click one" : viewer::boneTitle(joint), panel.nodeSearch, list))
        joint = static_cast<Bone>(*chosen);
}

void drawNodeChoice(SceneTab& panel, int index, const Object& object, Bone joint) {
    const auto mapped = object.rig.bones().find(joint);
    const std::string node = mapped != object.rig.bones().end() ? mapped->second : "none";
    const auto list = [&] {
        std::vector<ListedClip> listed{{"none", node == "none"}};
        for (const std::string& name : nodeNames(*object.model)) listed.push_back({name, name == node});
        return listed;
    };
    if (const auto chosen =
            searchRow("Node", "Which of the file's nodes this bone is. Correct it if the guess was wrong.",
                      afterPrefix(node, ':'), panel.nodeSearch, list))
        panel.requests.mapBone(index, joint, list()[*chosen].name);
}

/// Each button keeps its place whether the other is there or not.
void drawJointResets(Posture& posture, Bone joint) {
    const float width = columnWidth(2);
    const auto offer = [&](const char* name, bool useful, const char* tip) {
        if (!useful) ImGui::Dummy({width, ImGui::GetFrameHeight()});
        return useful && button(name, {.icon = icon::kUndo, .width = width, .tip = tip});
    };
    if (offer("Reset all", !posture.joints.empty(), "Back to the clip or the built-in pose")) posture.joints.clear();
    ImGui::SameLine();
    if (offer("Reset joint", posture.joints.contains(joint), "Only this joint")) posture.joints.erase(joint);
}

/// How far the model's file has it on.
float restValueOf(const Model& model, const Morph& morph) {
    if (morph.binds.empty()) return 0;
    const Morph::Bind& bind = morph.binds.front();
    const std::vector<float>& weights = model.nodes[bind.node].morphWeights;
    return bind.target < std::ssize(weights) && bind.weight == 1 ? weights[bind.target] * bind.span.y : 0;
}

void drawMorphRow(const Model& model, const Morph& morph, MorphValues& values) {
    const bool set = values.contains(morph.name);
    float value = set ? values[morph.name] : restValueOf(model, morph);
    ImGui::PushID(&morph);
    if (slider(morph.name, value, {}, beginRow(afterPrefix(morph.name, '.'), morph.name, set)))
        values[morph.name] = value;
    if (endRow(morph.name, set, "As the file or the clip has it")) values.erase(morph.name);
    ImGui::PopID();
}

}  // namespace

void drawPose(SceneTab& panel, int object) {
    const Landmarks::Scope scope("joints");
    const Object own = (*panel.document.scene.objects)[object];
    const viewer::Posing& posing = panel.toolbox.posing;
    Posture posture = own.posture;
    drawJointChoice(panel, own);
    if (posing.joint != bone::None) drawNodeChoice(panel, object, own, posing.joint);
    if (own.rig.figure() == nullptr) {
        paragraph("It cannot be posed until these bones have nodes: " + join(missingBones(own.rig.bones())), kChanged);
    } else if (own.rig.bones().contains(posing.joint)) {
        vec3 angles = posture.joints.contains(posing.joint) ? posture.joints[posing.joint] : vec3(0);
        keyable("object." + own.name + ".joints", bone::names()[posing.joint]);
        if (vectorRow("Angles", angles, 0.5F)) posture.joints[posing.joint] = angles;
    }
    drawJointResets(posture, posing.joint);
    setPosture(panel.document.scene, object, posture);
}

void drawMorphs(SceneTab& panel, int object) {
    constexpr size_t kMostRows = 10;
    const Landmarks::Scope scope("morphs");
    const std::shared_ptr<const Model> model = (*panel.document.scene.objects)[object].model;
    Posture posture = (*panel.document.scene.objects)[object].posture;
    const bool many = model->morphs.size() > kMostRows;
    const auto offerReset = [&] {
        if (posture.morphs.empty()) return ImGui::Dummy({0, ImGui::GetFrameHeight()});
        if (button("Reset all", {.icon = icon::kUndo, .width = ImGui::GetContentRegionAvail().x}))
            posture.morphs.clear();
    };
    if (many) {
        ImGui::SetNextItemWidth(-px(104));
        textField("Search", panel.morphSearch, fmt::format("Search {}", model->morphs.size()).c_str());
        ImGui::SameLine();
        offerReset();
        // It keeps its height as the search narrows, so that the tab does not scroll.
        ImGui::BeginChild("morphs", {0, kMostRows * ImGui::GetFrameHeightWithSpacing()});
    }
    const std::string search = many ? looseName(panel.morphSearch) : "";
    bool found = false;
    for (const Morph& morph : model->morphs) {
        if (looseName(morph.name + morph.alias).find(search) == std::string::npos) continue;
        found = true;
        keyable("object." + (*panel.document.scene.objects)[object].name + ".morphs", morph.name);
        drawMorphRow(*model, morph, posture.morphs);
    }
    if (!found) paragraph("Nothing has that in its name.");
    if (many) ImGui::EndChild();
    if (!many) offerReset();
    setPosture(panel.document.scene, object, posture);
}

}  // namespace inkpass::ui
