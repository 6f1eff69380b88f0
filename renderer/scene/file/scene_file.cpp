#include "scene/file/scene_file.hpp"

#include <algorithm>
#include <map>

#include "core/names.hpp"
#include "core/text.hpp"
#include "scene/defaults.hpp"
#include "scene/edit/edits.hpp"
#include "scene/file/keys.hpp"
#include "scene/file/parts_file.hpp"
#include "scene/motion.hpp"

namespace inkpass {
namespace {

using ObjectNames = std::map<std::string, int>;

template <typename T>
T readTable(const TomlValue& source, dvec3 origin, T value = {}) {
    TomlTable table(source);
    Fields fields(table, origin);
    describe(fields, value);
    table.finish();
    return value;
}

/// The keys of `value` that differ from those of a new one.
template <typename T>
Fields changedFields(T value, dvec3 origin, T defaults = {}) {
    Fields fields(origin);
    Fields unchanged(dvec3(0));
    describe(fields, value);
    describe(unchanged, defaults);
    fields.dropDefaults(unchanged);
    return fields;
}

template <typename T>
std::string writeTable(const char* name, T value, dvec3 origin) {
    Fields fields(origin);
    describe(fields, value);
    return fmt::format("\n[{}]\n{}", name, fields.asLines());
}

/// Where the model's own `origin` lands, relative to the object's position.
dvec3 modelOffset(const Object& object) {
    if (object.model->origin == dvec3(0)) return dvec3(0);
    return glm::dmat3(mat3(placementMatrix(object.placement))) * object.model->origin;
}

int findObject(const TomlValue& name, const ObjectNames& names) {
    if (const auto found = names.find(name.asText()); found != names.end()) return found->second;
    std::vector<std::string> known;
    for (const auto& entry : names) known.push_back(entry.first);
    if (const auto meant = findName(name.text, known)) return names.at(known[*meant]);
    fail(name.where, "no object before this is called '{}'; {}", name.text, suggest(name.text, known));
}

int readClip(const TomlValue& clip, const Model& model) {
    if (clip.kind == TomlValue::Kind::Number) return clip.asInteger({-1, static_cast<double>(model.clips.size()) - 1});
    std::vector<std::string> names{"none"};
    for (const Clip& known : model.clips) names.push_back(known.name);
    return clip.asChoice(names) - 1;
}

/// Unless the file gives `origin`, the first object decides it: zero, or where it stands if floats would blur it there.
Object readObject(const TomlValue& source, const ModelLoader& loadModel, const ObjectNames& names, PartNames& partNames,
                  std::optional<dvec3>& origin) {
    TomlTable table(source);
    Object object;
    Fields fields(table, dvec3(0));
    describe(fields, object);
    const TomlValue* position = table.find("position");
    const TomlValue* parent = table.find("parent");
    const TomlValue* part = table.find("part");
    const TomlValue* parts = table.find("parts");
    const TomlValue* clip = table.find("clip");
    table.find("model");
    table.finish();
    const TomlValue& model = table.require("model");

    object.model = loadModel(model);
    if (object.name.empty()) object.name = Path(model.text).stem().string();
    if (parent != nullptr) object.parent = findObject(*parent, names);
    if (clip != nullptr) object.clip = readClip(*clip, *object.model);
    readParts(part, parts, object, partNames);
    if (object.path && object.path->points.size() < 2) fail(source.where, "a path needs at least two points");

    const dvec3 place = (position != nullptr ? position->asVector() : dvec3(0)) + modelOffset(object);
    constexpr double kFar = 1e4;
    if (!origin) origin = glm::length(place) > kFar || object.model->origin != dvec3(0) ? place : dvec3(0);
    object.placement.position = object.parent < 0 ? place - *origin : place;
    return object;
}

Stroke readStroke(const TomlValue& source, dvec3 origin, const ObjectNames& names) {
    TomlTable table(source);
    Stroke stroke;
    Fields fields(table, origin);
    describe(fields, stroke);
    for (const TomlValue& item : table.list("stood")) {
        TomlTable inner(item);
        PoseSnapshot& snapshot = stroke.snapshots.emplace_back();
        snapshot.object = findObject(inner.require("object"), names);
        Fields innerFields(inner, origin);
        describe(innerFields, snapshot);
        if (const TomlValue* parts = inner.find("hidden_parts")) snapshot.hiddenParts = readHiddenParts(*parts);
        inner.finish();
    }
    table.finish();
    const int count = static_cast<int>(stroke.points.size());
    if (count == 0) fail(source.where, "a stroke needs 'points', such as [[0, 1, -2], [1, 1.4, -2]]");
    if (stroke.from.size() > 1 && stroke.from.size() != stroke.points.size()) {
        fail(source.where, "'from' has {} points; give one, or one for each of the {} points", stroke.from.size(),
             count);
    }
    if (!std::ranges::is_sorted(stroke.breaks) ||
        std::ranges::any_of(stroke.breaks, [&](int at) { return at < 1 || at >= count; })) {
        fail(source.where, "'breaks' should rise from 1 to at most {}", count - 1);
    }
    return stroke;
}

void readCameras(TomlTable& file, Scene& scene, float aspect) {
    const NamedCamera overview{kOverview, overviewCamera(scene.objects, aspect)};
    for (const TomlValue& table : file.list("camera")) {
        NamedCamera named{fmt::format("camera {}", scene.cameras.size() + 1)};
        named.camera.eye = overview.camera.eye;
        named.camera.target = overview.camera.target;
        scene.cameras.push_back(readCamera(table, scene.origin, named));
    }
    if (scene.cameras.empty()) scene.cameras.push_back(overview);
}

std::string writeObject(const Scene& scene, const Object& object, const ModelNamer& nameModel, PartNames& partNames) {
    Fields fields = changedFields(object, dvec3(0));
    fields.put("model", tomlText(nameModel(*object.model)));
    const dvec3 shift = (object.parent < 0 ? scene.origin : dvec3(0)) - modelOffset(object);
    const vec3 position = object.placement.position;
    if (shift != dvec3(0)) fields.put("position", tomlVector(dvec3(position) + shift));
    if (shift == dvec3(0) && position != vec3(0)) fields.put("position", tomlVector(position));
    if (object.parent >= 0) fields.put("parent", tomlText((*scene.objects)[object.parent].name));
    if (const std::string part = writePart(object, partNames); !part.empty()) fields.put("part", part);
    if (object.clip != 0) fields.put("clip", std::to_string(object.clip));
    return fields.asLines() + writePartsTable(object);
}

std::string writeStroke(const Scene& scene, const Stroke& stroke) {
    Fields fields = changedFields(stroke, scene.origin);
    std::vector<std::string> snapshots;
    for (const PoseSnapshot& earlier : stroke.snapshots) {
        Fields inner = changedFields(earlier, dvec3(0));
        inner.put("object", tomlText((*scene.objects)[earlier.object].name));
        if (!earlier.hiddenParts.empty()) inner.put("hidden_parts", writeHiddenParts(earlier.hiddenParts));
        snapshots.push_back(inner.asInlineTable());
    }
    if (!snapshots.empty()) fields.put("stood", "[" + join(snapshots) + "]");
    return fields.asLines();
}

}  // namespace

NamedCamera readCamera(const TomlValue& table, dvec3 origin, NamedCamera named) {
    named = readTable(table, origin, named);
    if (named.camera.eye == named.camera.target) fail(table.where, "the camera's eye and target are the same point");
    return named;
}

Scene readScene(TomlTable& file, const ModelLoader& loadModel, float aspect) {
    Scene scene;
    Fields fields(file, dvec3(0));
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
    std::optional<dvec3> origin;
    if (givenOrigin != nullptr) origin = givenOrigin->asVector();
    ObjectNames names;
    PartNames partNames;
    std::vector<Object>& objects = scene.objects.edit();
    for (const TomlValue& table : tables.items) {
        objects.push_back(readObject(table, loadModel, names, partNames, origin));
        names[objects.back().name] = static_cast<int>(objects.size()) - 1;
    }
    placeRenamedParts(objects);
    makeNamesUnique(objects);
    scene.origin = origin.value_or(dvec3(0));
    for (const TomlValue& table : file.list("material")) readMaterialTable(table, loadModel, scene);

    if (sky != nullptr) scene.sky = readTable<Sky>(*sky, scene.origin);
    if (const TomlValue* ground = file.find("ground")) scene.ground = readTable<Ground>(*ground, scene.origin);
    if (const TomlValue* focus = file.find("focus")) scene.focus = readTable<Focus>(*focus, scene.origin);
    if (lights == nullptr) scene.lights.push_back(defaultSun());
    for (const TomlValue& table : file.list("light")) {
        scene.lights.push_back(readTable<Light>(table, scene.origin));
        if (scene.lights.back().direction == vec3(0)) fail(table.where, "the light's direction is zero");
    }
    for (const TomlValue& table : file.list("emitter"))
        scene.emitters.push_back(readTable<Emitter>(table, scene.origin));
    for (const TomlValue& table : file.list("trigger"))
        scene.triggers.push_back(readTable<Trigger>(table, scene.origin));
    for (const TomlValue& table : file.list("stroke"))
        scene.strokes.edit().emplace_back(readStroke(table, scene.origin, names));
    readCameras(file, scene, aspect);
    return scene;
}

std::string writeSceneKeys(const Scene& scene) {
    Fields fields = changedFields(scene, scene.origin);
    fields.put("origin", tomlVector(scene.origin));
    if (scene.lights.empty()) fields.put("light", "[]");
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
