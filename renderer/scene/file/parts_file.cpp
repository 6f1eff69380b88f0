#include "scene/file/parts_file.hpp"

#include <set>

#include "core/text.hpp"
#include "scene/file/keys.hpp"

namespace inkpass {
namespace {

struct PartKeys {
    std::optional<bool> hidden;
    MaterialSettings settings;
};

/// Of a table whose keys are the user's names.
const std::vector<TomlValue>& entriesOf(const TomlValue& table) {
    if (table.kind != TomlValue::Kind::Table)
        fail(table.where, "'{}' should be a table with a key for the name of each part", table.key);
    return table.items;
}

void describePart(Fields& fields, PartKeys& part) {
    if (fields.has("hidden", part.hidden)) fields.flag("hidden", *part.hidden);
    describe(fields, part.settings);
}

/// The keys that the material has in each of the scene's models; if in none, the one that it would have in the first.
std::set<MaterialKey> materialsCalled(const std::string& name, const Scene& scene) {
    std::set<const Model*> models;
    std::set<MaterialKey> keys;
    for (const Object& object : *scene.objects) {
        if (!models.insert(object.model.get()).second) continue;
        for (int i = 0; i < std::ssize(object.model->materials); ++i) {
            if (materialName(*object.model, i) == name) keys.insert(materialKey(*object.model, i));
        }
    }
    if (keys.empty()) keys.insert({fileOfModel(*scene.objects->front().model), name});
    return keys;
}

}  // namespace

void readParts(const TomlValue* part, const TomlValue* parts, Object& object, PartNames& names) {
    if (part != nullptr) {
        const bool named = part->kind == TomlValue::Kind::Text;
        if (named) object.part = names.find(*object.model, part->text);
        // A number in quotes is a number too, unless a part is called so.
        if (named && object.part < 0 && !part->text.empty() && !parseNumber(part->text)) {
            object.lostPart = part->text;
        } else if (object.part < 0) {
            object.part = part->asInteger({0, static_cast<double>(object.model->nodes.size()) - 1});
        }
    }
    if (parts == nullptr) return;
    for (const TomlValue& item : entriesOf(*parts)) {
        TomlTable table(item);
        Fields fields(table, dvec3(0));
        PartKeys keys;
        describePart(fields, keys);
        table.finish();
        if (keys.hidden) object.hiddenParts[item.key] = *keys.hidden;
        setPartSettings(object, item.key, keys.settings);
    }
}

std::string writePart(const Object& object, PartNames& names) {
    if (object.part < 0 && object.lostPart.empty()) return "";
    const std::string& name = object.part < 0 ? object.lostPart : names.of(*object.model)[object.part];
    return name.empty() ? std::to_string(object.part) : tomlText(name);
}

std::string writePartsTable(const Object& object) {
    std::map<std::string, PartKeys> parts;
    for (const auto& [name, hidden] : object.hiddenParts) parts[name].hidden = hidden;
    for (const auto& [name, settings] : object.partSettings) parts[name].settings = settings;
    std::string text = parts.empty() ? "" : "\n[object.parts]\n";
    for (auto& [name, keys] : parts) {
        Fields fields(dvec3(0));
        describePart(fields, keys);
        text += fmt::format("{} = {}\n", tomlText(name), fields.asInlineTable());
    }
    return text;
}

HiddenParts readHiddenParts(const TomlValue& table) {
    HiddenParts parts;
    for (const TomlValue& item : entriesOf(table)) parts[item.key] = item.asBool();
    return parts;
}

std::string writeHiddenParts(const HiddenParts& parts) {
    std::vector<std::string> items;
    for (const auto& [name, hidden] : parts) items.push_back(fmt::format("{} = {}", tomlText(name), hidden));
    return "{ " + join(items) + " }";
}

void readMaterialTable(const TomlValue& source, const ModelLoader& loadModel, Scene& scene) {
    TomlTable table(source);
    Fields fields(table, dvec3(0));
    MaterialSettings settings;
    describe(fields, settings);
    const TomlValue* model = table.find("model");
    table.find("name");
    table.finish();
    const std::string& name = table.require("name").asText();
    const std::set<MaterialKey> keys =
        model != nullptr ? std::set{MaterialKey{fileOfModel(*loadModel(*model)), name}} : materialsCalled(name, scene);
    for (const MaterialKey& key : keys)
        setMaterialSettings(scene, key, overlaid(settings, settingsOfMaterial(scene, key)));
}

std::string writeMaterialTables(const Scene& scene, const ModelNamer& nameModel) {
    if (scene.materials->empty()) return "";
    std::map<Path, const Model*> models;
    for (const Object& object : *scene.objects) models.emplace(fileOfModel(*object.model), object.model.get());
    std::string text;
    for (auto [key, settings] : *scene.materials) {
        const auto model = models.find(key.model);
        if (model == models.end()) continue;
        Fields fields(dvec3(0));
        fields.put("name", tomlText(key.name));
        fields.put("model", tomlText(nameModel(*model->second)));
        describe(fields, settings);
        text += "\n[[material]]\n" + fields.asLines();
    }
    return text;
}

}  // namespace inkpass
