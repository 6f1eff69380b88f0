// The controls that a pass's declarations call for.
#include <algorithm>

#include "document/masks.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

/// The dialog outlives this frame, so the entry is found again by name once a file is chosen.
void askForImage(LookTab& panel, const Entry& entry, size_t index) {
    const auto chosen = [&panel, name = entry.name(),
                         parameter = entry.pass->parameters[index].name](const Path& file) {
        for (Entry& candidate : panel.look.chain) {
            const int found = candidate.pass->find(parameter);
            if (candidate.name() == name && found >= 0) candidate.values[found].image = panel.library.image(file);
        }
    };
    panel.dialogs.files.show(
        {.title = "Choose an image",
         .verb = "Choose",
         .extensions = {".png", ".jpg", ".jpeg", ".webp", ".tga", ".bmp", ".hex", ".gpl", ".pal", ".txt"},
         .chosen = chosen});
}

void drawNumbers(const Parameter& parameter, const std::string& label, vec4& number, float width) {
    const SliderStyle style{parameter.slider, parameter.range, parameter.logarithmic,
                            parameter.type == Parameter::Type::Int, parameter.help};
    const int count = parameter.components();
    ImGui::BeginGroup();
    for (int i = 0; i < count; ++i) {
        if (i % 2 == 1) ImGui::SameLine(0, px(2));
        slider(count == 1 ? label : fmt::format("{} {}", label, "xyzw"[i]), number[i], style,
               count == 1 ? width : width / 2 - px(1));
    }
    ImGui::EndGroup();
}

void drawControl(LookTab& panel, Entry& entry, size_t index, const std::string& label, float width) {
    const Parameter& parameter = entry.pass->parameters[index];
    Value& value = entry.values[index];
    bool on = value.number.x != 0;
    int chosen = static_cast<int>(value.number.x);
    vec3 color = value.number;
    switch (parameter.type) {
        case Parameter::Type::Bool:
            if (toggle(label, on)) value.number.x = on ? 1 : 0;
            tooltip(parameter.help);
            break;
        case Parameter::Type::Choice:
            if (choiceField(label, chosen, parameter.choices, width)) value.number.x = static_cast<float>(chosen);
            break;
        case Parameter::Type::Color:
            if (colorField(label, color, width)) value.number = vec4(color, 0);
            break;
        case Parameter::Type::Texture:
            if (button(label, {.width = width,
                               .shown = value.image                ? value.image->path.filename().string()
                                        : parameter.paletteOf >= 0 ? "The scene's"
                                                                   : "Choose…",
                               .tip = parameter.help}))
                askForImage(panel, entry, index);
            break;
        default: drawNumbers(parameter, label, value.number, width);
    }
}

void drawMixing(Entry& entry, const Entry* baseline) {
    const Entry plain;
    const Entry& usual = baseline != nullptr ? *baseline : plain;
    const bool faded = entry.opacity != usual.opacity;
    constexpr const char* kOpacityHelp = "How much of this pass shows.";
    keyable(entry.name(), "opacity");
    slider("Opacity", entry.opacity, {.help = kOpacityHelp}, beginRow("Opacity", kOpacityHelp, faded));
    if (endRow("Opacity", faded)) entry.opacity = usual.opacity;

    const bool limited = entry.only != usual.only;
    int only = static_cast<int>(entry.only);
    choiceField("Applies to", only, kOnlyNames,
                beginRow("Applies to", "Limits this pass to the marked objects, or keeps it off them.", limited));
    entry.only = endRow("Applies to", limited) ? usual.only : static_cast<Entry::Only>(only);
}

/// These rows are there only once there is a mask to choose.
void drawMaskChoices(std::vector<std::string> names, Entry& entry, const Entry* baseline) {
    constexpr std::array kHelp{"Shows this pass only where that mask is painted.",
                               "Rubs this pass out where that mask is painted.",
                               "Strengthens this pass where that mask is painted."};
    if (names.empty()) return;
    names.insert(names.begin(), "none");
    for (size_t use = 0; use < entry.masks.size(); ++use) {
        std::string& mask = entry.masks[use];
        const std::string usual = baseline != nullptr ? baseline->masks[use] : "";
        const std::string label = titled(kMaskKeys[use]);
        const bool changed = mask != usual;
        int chosen =
            mask.empty() ? 0 : static_cast<int>(std::find(names.begin() + 1, names.end(), mask) - names.begin());
        if (choiceField(label, chosen, names, beginRow(label, kHelp[use], changed)))
            mask = chosen > 0 ? names[chosen] : "";
        if (endRow(label, changed)) mask = usual;
    }
}

/// Whether it does anything with the other values as they are.
bool acts(const Entry& entry, const Parameter& parameter) {
    if (parameter.needs < 0) return true;
    const float needed = entry.values[parameter.needs].number.x;
    return (parameter.needsChoice < 0 ? needed != 0 : static_cast<int>(needed) == parameter.needsChoice) &&
           acts(entry, entry.pass->parameters[parameter.needs]);
}

/// Returns how many there are.
size_t drawParameterRows(LookTab& panel, Entry& entry, bool rare, bool shown) {
    const Entry* baseline = panel.work.baselineOf(entry);
    size_t count = 0;
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        if (parameter.rare != rare || !acts(entry, parameter)) continue;
        ++count;
        if (!shown) continue;
        const Value usual = baseline != nullptr ? baseline->values[i] : Value{parameter.initial, entry.values[i].image};
        const std::string label = parameter.label.empty() ? titled(parameter.name) : parameter.label;
        const bool changed = entry.values[i] != usual;
        if (parameter.type != Parameter::Type::Texture) keyable(entry.name(), parameter.name);
        drawControl(panel, entry, i, label,
                    beginRow(label, fmt::format("{}\n{}.{}", parameter.help, entry.name(), parameter.name), changed));
        if (!changed && parameter.paletteOf >= 0 && usual.image) {
            if (endRow(label, true, "Back to the scene's own colors")) entry.values[i].image = nullptr;
        } else if (endRow(label, changed)) {
            entry.values[i] = usual;
        }
    }
    return count;
}

}  // namespace

float heightOfParameters(const LookTab& panel, const Entry& entry) {
    const std::vector<Parameter>& parameters = entry.pass->parameters;
    size_t rows = 2 + (maskNames(panel.work.document).empty() ? 0 : entry.masks.size()) +
                  (std::ranges::any_of(parameters, &Parameter::rare) ? 1 : 0);
    for (const Parameter& parameter : parameters) {
        if (!parameter.rare && acts(entry, parameter))
            rows += parameter.components() > 2 && parameter.type != Parameter::Type::Color ? 2 : 1;
    }
    return static_cast<float>(rows) * ImGui::GetFrameHeightWithSpacing();
}

void drawParameters(LookTab& panel, Entry& entry) {
    const Entry* baseline = panel.work.baselineOf(entry);
    if (entry.pass->aliased) paragraph("Its pixels must stay hard, so anti-aliasing is off while it is on.");
    drawParameterRows(panel, entry, false, true);
    if (drawParameterRows(panel, entry, true, false) > 0)
        drawParameterRows(panel, entry, true, section("More settings", false));
    if (entry.pass->steps.empty()) return;
    drawMixing(entry, baseline);
    drawMaskChoices(maskNames(panel.work.document), entry, baseline);
}

}  // namespace inkpass::ui
