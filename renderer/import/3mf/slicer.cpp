#include "import/3mf/slicer.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "core/text.hpp"
#include "import/3mf/properties.hpp"

namespace inkpass {
namespace {

void readSettings(pugi::xml_node element, SlicerSettings& settings) {
    constexpr std::array kNotSolid = {"negative_part",  "modifier_part",     "support_blocker", "support_enforcer",
                                      "NegativeVolume", "ParameterModifier", "SupportBlocker",  "SupportEnforcer"};
    const auto isSolid = [&](std::string_view type) { return std::ranges::find(kNotSolid, type) == kNotSolid.end(); };
    settings.solid = isSolid(attributeNamed(element, "subtype"));
    for (const pugi::xml_node entry : childrenNamed(element, "metadata")) {
        const std::string_view key = attributeNamed(entry, "key"), value = attributeNamed(entry, "value");
        if (key == "name") settings.name = value;
        if (key == "extruder") settings.filament = indexFrom(value).value_or(0);
        if ((key == "volume_type" && !isSolid(value)) || (key == "modifier" && value == "1")) settings.solid = false;
    }
}

void readObjects(const XmlPart& config, SlicerProject& project) {
    for (const pugi::xml_node element : childrenNamed(config.root(), "object")) {
        SlicerObject& object = project.objects[indexFrom(attributeNamed(element, "id")).value_or(0)] = {};
        readSettings(element, object);
        for (const pugi::xml_node child : element.children()) {
            SlicerVolume volume;
            const auto first = indexFrom(attributeNamed(child, "firstid"));
            const auto last = indexFrom(attributeNamed(child, "lastid"));
            if (first && last) {
                volume.firstTriangle = *first;
                volume.lastTriangle = *last;
            } else if (localName(child.name()) == "part") {
                volume.component = indexFrom(attributeNamed(child, "id")).value_or(0);
            } else {
                continue;
            }
            readSettings(child, volume);
            object.volumes.push_back(std::move(volume));
        }
    }
}

void readBambuFilaments(const std::string& text, SlicerProject& project) {
    const auto settings = nlohmann::json::parse(text, nullptr, false);
    const auto colors = settings.find("filament_colour");
    if (colors == settings.end()) return;
    for (const auto& color : *colors)
        project.filaments.push_back(color.is_string() ? displayColor(color.get<std::string>()) : std::nullopt);
}

/// From lines such as `; extruder_colour = "";#FF8000`. An extruder's colour, if it has one, hides its filament's.
void readPrusaFilaments(const std::string& text, SlicerProject& project) {
    for (const std::string_view key : {"; filament_colour = ", "; extruder_colour = "}) {
        const size_t at = text.find(key);
        if (at == std::string::npos) continue;
        std::string line = text.substr(at + key.size(), text.find('\n', at) - at - key.size());
        std::erase(line, '"');
        const std::vector<std::string_view> colors = split(line, ';');
        project.filaments.resize(std::max(project.filaments.size(), colors.size()));
        for (size_t i = 0; i < colors.size(); ++i) {
            if (const std::optional<Rgba8> color = displayColor(colors[i])) project.filaments[i] = color;
        }
    }
}

}  // namespace

SlicerProject readSlicerProject(Package& package, Warnings& warnings) {
    constexpr uint64_t kMostSettingsBytes = 16 << 20;
    SlicerProject project;
    try {
        for (const char* name : {"Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config"}) {
            if (const std::optional<Path> file = package.find(name)) readObjects(*package.readXml(*file), project);
        }
        if (const std::optional<Path> bambu = package.find("Metadata/project_settings.config")) {
            readBambuFilaments(package.read(*bambu, kMostSettingsBytes), project);
        } else if (const std::optional<Path> prusa = package.find("Metadata/Slic3r_PE.config")) {
            readPrusaFilaments(package.read(*prusa, kMostSettingsBytes), project);
        }
    } catch (const Error& error) {
        warnings.add({}, "{}; leaving out the slicer's settings", error.what());
    }
    return project;
}

}  // namespace inkpass
