#include "scene/file/parts_file.hpp"

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "scene/file/keys.hpp"

namespace inkpass {
namespace {

/// Of a table whose keys are the user's names.
const std::vector<TomlValue>& entriesOf(const TomlValue& table) {
    if (table.kind != TomlValue::Kind::Table)
        fail(table.where, "'{}' should be a table with a key for the name of each part", table.key);
    return table.items;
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

void readParts(TomlTable& table, Object& object, PartNames& names) {
    if (const TomlValue* part = table.find("part")) {
        if (part->kind != TomlValue::Kind::Text)
            fail(part->where, "'part' should be a name in quotes; `inkpass info` lists a model's parts");
        // An empty name finds a node without a mesh, for an object that only carries others.
        const std::vector<std::string>& known = names.of(*object.model);
        const auto blank = part->text.empty() ? std::ranges::find(known, "") : known.end();
        object.part =
            blank != known.end() ? static_cast<int>(blank - known.begin()) : names.find(*object.model, part->text);
        if (object.part < 0 && part->text.empty()) fail(part->where, "'part' is empty; give the name of one");
        if (object.part < 0) object.lostPart = part->text;
    }
    const TomlValue* parts = table.find("parts");
    if (parts == nullptr) return;
    for (const TomlValue& item : entriesOf(*parts)) {
        TomlTable inner(item);
        Fields fields(inner);
        describePart(fields, object, item.key);
        fields.finish();
    }
}

std::string writeParts(Object object, PartNames& names) {
    std::string text;
    if (object.part >= 0 || !object.lostPart.empty())
        text = "part = " + tomlText(object.part < 0 ? object.lostPart : names.of(*object.model)[object.part]) + "\n";
    std::set<std::string> parts;
    for (const auto& entry : object.hiddenParts) parts.insert(entry.first);
    for (const auto& entry : object.partSettings) parts.insert(entry.first);
    if (!parts.empty()) text += "\n[object.parts]\n";
    for (const std::string& part : parts) {
        Fields fields;
        describePart(fields, object, part);
        text += fmt::format("{} = {}\n", tomlText(part), fields.asInlineTable());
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
    Fields fields(table);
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
        Fields fields;
        fields.put({"name", tomlText(key.name)});
        fields.put({"model", tomlText(nameModel(*model->second))});
        describe(fields, settings);
        text += "\n[[material]]\n" + fields.asLines();
    }
    return text;
}

}  // namespace inkpass
