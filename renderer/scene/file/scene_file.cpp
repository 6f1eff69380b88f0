#include "scene/file/scene_file.hpp"

#include <map>

#include "core/names.hpp"
#include "core/text.hpp"
#include "scene/defaults.hpp"
#include "scene/edit/edits.hpp"
#include "scene/file/keys.hpp"
#include "scene/file/parts_file.hpp"

namespace inkpass {
namespace {

using ObjectNames = std::map<std::string, int>;

template <typename T>
std::string writeTable(const char* name, T value, dvec3 origin) {
    Fields fields(origin);
    describe(fields, value);
    return fmt::format("\n[{}]\n{}", name, fields.asLines());
}

int findObject(const TomlValue& name, const ObjectNames& names) {
    if (const auto found = names.find(name.asText()); found != names.end()) return found->second;
    std::vector<std::string> known;
    for (const auto& entry : names) known.push_back(entry.first);
    if (const auto meant = findName(name.text, known)) return names.at(known[*meant]);
    fail(name.where, "no object before this is called '{}'; {}", name.text, suggest(name.text, known));
}

/// What reading an object needs, and leaves for the tables after it.
struct ObjectReader {
    const ModelLoader& loadModel;
    const UpAxisGuesser& guessUp;
    /// Unless the file gives it, the first object decides it: zero, or where it stands if floats would blur it there.
    std::optional<dvec3> origin;
    ObjectNames names;
    PartNames partNames;

    Object read(const TomlValue& source) {
        TomlTable table(source);
        const TomlValue& model = table.require("model");
        Object object{.model = loadModel(model)};
        object.clip = defaultClip(*object.model);
        if (table.find("up") == nullptr) object.up = guessUp(*object.model);
        if (const TomlValue* parent = table.find("parent")) object.parent = findObject(*parent, names);
        readParts(table, object, partNames);
        Fields fields(table);
        describe(fields, object);
        fields.finish();
        if (object.name.empty()) object.name = Path(model.text).stem().string();

        const TomlValue* position = table.find("position");
        const dvec3 place = (position != nullptr ? position->asVector() : dvec3(0)) + modelOffset(object);
        constexpr double kFar = 1e4;
        if (!origin) origin = glm::length(place) > kFar || object.model->origin != dvec3(0) ? place : dvec3(0);
        object.placement.position = object.parent < 0 ? place - *origin : place;
        return object;
    }
};

Stroke readStroke(const TomlValue& source, const Scene& scene, const ObjectNames& names) {
    TomlTable table(source);
    Stroke stroke;
    Fields fields(table, scene.origin);
    describe(fields, stroke);
    for (const TomlValue& item : table.list("stood")) {
        TomlTable inner(item);
        PoseSnapshot& snapshot = stroke.snapshots.emplace_back();
        snapshot.object = findObject(inner.require("object"), names);
        Fields innerFields(inner);
        describe(innerFields, snapshot, *(*scene.objects)[snapshot.object].model);
        if (const TomlValue* parts = inner.find("hidden_parts")) snapshot.hiddenParts = readHiddenParts(*parts);
        innerFields.finish();
    }
    fields.finish();
    return stroke;
}

void readCameras(TomlTable& file, Scene& scene, float aspect) {
    const NamedCamera overview{kOverview, overviewCamera(scene.objects, aspect)};
    for (const TomlValue& table : file.list("camera")) {
        NamedCamera named{fmt::format("camera {}", scene.cameras.size() + 1)};
        named.camera.eye = overview.camera.eye;
        named.camera.target = overview.camera.target;
        scene.cameras.push_back(readTable(table, scene.origin, named));
    }
    if (scene.cameras.empty()) scene.cameras.push_back(overview);
}

std::string writeObject(const Scene& scene, const Object& object, const ModelNamer& nameModel, PartNames& partNames) {
    Fields fields = changedFields(object, scene.origin);
    fields.put({"model", tomlText(nameModel(*object.model))});
    if (object.parent >= 0) fields.put({"parent", tomlText((*scene.objects)[object.parent].name)});
    return fields.asLines() + writeParts(object, partNames);
}

std::string writeStroke(const Scene& scene, const Stroke& stroke) {
    Fields fields = changedFields(stroke, scene.origin);
    std::vector<std::string> snapshots;
    for (PoseSnapshot snapshot : stroke.snapshots) {
        const Object& object = (*scene.objects)[snapshot.object];
        PoseSnapshot blank;
        Fields inner;
        Fields defaults;
        inner.put({"object", tomlText(object.name)});
        describe(inner, snapshot, *object.model);
        describe(defaults, blank, *object.model);
        inner.dropDefaults(defaults);
        if (!snapshot.hiddenParts.empty()) inner.put({"hidden_parts", writeHiddenParts(snapshot.hiddenParts)});
        snapshots.push_back(inner.asInlineTable());
    }
    if (!snapshots.empty()) fields.put({"stood", "[" + join(snapshots) + "]"});
    return fields.asLines();
}

}  // namespace

Scene readScene(TomlTable& file, const ModelLoader& loadModel, const UpAxisGuesser& guessUp, float aspect) {
    Scene scene;
    Fields fields(file);
    describe(fields, scene);
    const TomlValue* sky = file.find("sky");
    const TomlValue* lights = file.find("light");
    const TomlValue* givenOrigin = file.find("origin");
    for (const char* key : {"object", "material", "camera", "emitter", "trigger", "stroke", "ground", "focus"})
        file.find(key);
    file.finish();

    const TomlValue& tables = file.require("object");
    if (tables.asList().empty() || tables.items.size() > kMaxObjects) {
        fail(tables.where, "there are {} objects; a scene has from 1 to {}", tables.items.size(), kMaxObjects);
    }
    ObjectReader reader{loadModel, guessUp};
    if (givenOrigin != nullptr) reader.origin = givenOrigin->asVector();
    std::vector<Object>& objects = scene.objects.edit();
    for (const TomlValue& table : tables.items) {
        objects.push_back(reader.read(table));
        reader.names[objects.back().name] = static_cast<int>(objects.size()) - 1;
    }
    placeRenamedParts(objects);
    makeNamesUnique(objects);
    scene.origin = reader.origin.value_or(dvec3(0));
    for (const TomlValue& table : file.list("material")) readMaterialTable(table, loadModel, scene);

    if (sky != nullptr) scene.sky = readTable<Sky>(*sky, scene.origin);
    if (const TomlValue* ground = file.find("ground")) scene.ground = readTable<Ground>(*ground, scene.origin);
    if (const TomlValue* focus = file.find("focus")) scene.focus = readTable<Focus>(*focus, scene.origin);
    if (lights == nullptr) scene.lights.push_back(defaultSun());
    for (const TomlValue& table : file.list("light")) scene.lights.push_back(readTable<Light>(table, scene.origin));
    for (const TomlValue& table : file.list("emitter"))
        scene.emitters.push_back(readTable<Emitter>(table, scene.origin));
    for (const TomlValue& table : file.list("trigger"))
        scene.triggers.push_back(readTable<Trigger>(table, scene.origin));
    for (const TomlValue& table : file.list("stroke"))
        scene.strokes.edit().emplace_back(readStroke(table, scene, reader.names));
    readCameras(file, scene, aspect);
    return scene;
}

std::string writeSceneKeys(const Scene& scene) {
    Fields fields = changedFields(scene, scene.origin);
    fields.put({"origin", tomlVector(scene.origin)});
    if (scene.lights.empty()) fields.put({"light", "[]"});
    return fields.asLines();
}

std::string writeCamera(const NamedCamera& named, dvec3 origin) {
    // An eye or a target that is left out would be framed anew, so both are always written.
    const NamedCamera unset{.camera = {.eye = vec3(kInfinity), .target = vec3(kInfinity)}};
    return changedFields(named, origin, unset).asLines();
}

std::string writeSceneTables(const Scene& scene, const ModelNamer& nameModel) {
    std::string text = writeTable("sky", scene.sky, scene.origin);
    if (scene.ground) text += writeTable("ground", *scene.ground, scene.origin);
    if (scene.focus) text += writeTable("focus", *scene.focus, scene.origin);
    for (const NamedCamera& named : scene.cameras) text += "\n[[camera]]\n" + writeCamera(named, scene.origin);
    for (const Light& light : scene.lights) text += "\n[[light]]\n" + changedFields(light, scene.origin).asLines();
    for (const Emitter& emitter : scene.emitters)
        text += "\n[[emitter]]\n" + changedFields(emitter, scene.origin).asLines();
    for (const Trigger& trigger : scene.triggers)
        text += "\n[[trigger]]\n" + changedFields(trigger, scene.origin).asLines();
    PartNames partNames;
    for (const Object& object : *scene.objects)
        text += "\n[[object]]\n" + writeObject(scene, object, nameModel, partNames);
    text += writeMaterialTables(scene, nameModel);
    for (const Shared<Stroke>& stroke : *scene.strokes) text += "\n[[stroke]]\n" + writeStroke(scene, *stroke);
    return text;
}

}  // namespace inkpass
