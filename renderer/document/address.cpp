#include "document/address.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/names.hpp"
#include "core/text.hpp"
#include "look/look_file.hpp"
#include "scene/defaults.hpp"
#include "scene/face/roles.hpp"
#include "scene/figure/skeleton.hpp"
#include "scene/file/figure_keys.hpp"
#include "scene/file/keys.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass {
namespace {

using Describer = std::function<void(Fields&, Document&)>;

/// Changes an object as the window does: paint stays where it is on its surface, and names stay unique.
Describer ofObject(int index, const std::function<void(Fields&, Object&)>& describeIt) {
    return [index, describeIt](Fields& fields, Document& document) {
        const auto pose = [](const Object& o) {
            return std::tie(o.placement, o.hidden, o.hiddenParts, o.clip, o.posture);
        };
        Scene& scene = document.scene;
        Object object = (*scene.objects)[index];
        describeIt(fields, object);
        if (!fields.reading()) return;
        if (pose(object) != pose((*scene.objects)[index])) pinStrokes(scene, index);
        scene.objects.edit()[index] = std::move(object);
        makeNamesUnique(scene.objects.edit());
        if (fields.find("role") != nullptr) completeRoles(scene);
    };
}

constexpr const char* kMorphs = ".morphs";

/// The tables of a document outside its look.
class Owners {
public:
    explicit Owners(const Document& document) {
        for (const std::string& name : entryNames(document.look)) taken_.insert(looseName(name));
        addSingleTables();
        const Scene& scene = document.scene;
        addObjects(scene);
        addEach("camera", scene, &Scene::cameras);
        addEach("emitter", scene, &Scene::emitters);
        addEach("trigger", scene, &Scene::triggers);
        addEach("light", scene, &Scene::lights);
        addMaterials(scene);
        addStrokes(scene);
    }

    /// Its index. Moves the names of groups, such as "spin", from the end of `name` to the front of `keys`.
    std::optional<size_t> find(std::string name, std::vector<std::string>& keys) const {
        while (true) {
            for (const std::vector<std::string>* known : {&names, &fullNames_}) {
                const auto found = findName(name, *known);
                if (found && names[*found].ends_with(kMorphs))
                    keys = {join(keys, ".")};  // a morph's name may have dots
                if (found) return found;
            }
            if (const auto found = findName(name, numbers_)) return numbered_[*found];
            const size_t dot = name.rfind('.');
            if (dot == std::string::npos) return std::nullopt;
            keys.insert(keys.begin(), name.substr(dot + 1));
            name.resize(dot);
        }
    }

    /// The name that goes on finding it whatever is added to the document.
    [[nodiscard]] const std::string& lastingName(size_t owner) const {
        return fullNames_[owner].starts_with("scene.") ? names[owner] : fullNames_[owner];
    }

    std::vector<std::string> names;
    std::vector<Describer> describers;

private:
    /// "KIND.NAME" always finds it. So does `name` alone, if that is `enough` and no earlier owner has it.
    void add(const std::string& kind, const std::string& name, bool enough, Describer describer) {
        fullNames_.push_back(kind + "." + name);
        names.push_back(enough && taken_.insert(looseName(name)).second ? name : fullNames_.back());
        describers.push_back(std::move(describer));
    }

    /// Lets "KIND.NUMBER" find the owner that was added last, unless another has that for a name.
    void number(const std::string& kind, size_t index) {
        numbers_.push_back(fmt::format("{}.{}", kind, index + 1));
        numbered_.push_back(describers.size() - 1);
    }

    void addSingleTables() {
        const auto made = [](auto& table) -> auto& {
            return table ? *table : table.emplace();
        };
        add("scene", "scene", true, [](Fields& fields, Document& document) {
            auto& [scene, look, camera, time, output] =
                document;  // so that a new member does not compile without an address
            fields.number("time", time);
            describe(fields, scene);
        });
        add("scene", "view", true, [](Fields& fields, Document& d) {
            describe(fields, d.camera);
            describe(fields, d.output);
        });
        add("scene", "sky", true, [](Fields& fields, Document& d) { describe(fields, d.scene.sky); });
        add("scene", "ground", true, [made](Fields& fields, Document& d) { describe(fields, made(d.scene.ground)); });
        add("scene", "focus", true, [made](Fields& fields, Document& d) { describe(fields, made(d.scene.focus)); });
    }

    /// An item without a name goes by its number, from 1.
    template <typename Item>
    void addEach(const std::string& kind, const Scene& scene, std::vector<Item> Scene::*list) {
        std::vector<std::string> given;
        for (const Item& item : scene.*list) {
            given.push_back(std::to_string(given.size() + 1));
            if constexpr (requires { item.name; }) {
                if (!item.name.empty()) given.back() = item.name;
            }
        }
        given = uniqueNames(std::move(given), kind);
        for (size_t i = 0; i < given.size(); ++i) {
            add(kind, given[i], !parseNumber(given[i]),
                [list, i](Fields& fields, Document& document) { describe(fields, (document.scene.*list)[i]); });
            number(kind, i);
        }
    }

    void addRigging(const Object& object, int index) {
        if (object.part < 0 && anatomy::hasSkeleton(*object.model))
            add("object", object.name + ".bones", true, ofObject(index, describeBones));
        if (!object.rig.bones().empty()) {
            add("object", object.name + ".joints", true, ofObject(index, [](Fields& fields, Object& own) {
                    describeJoints(fields, own.posture, own.rig.bones());
                }));
        }
        if (!object.model->morphs.empty()) {
            add("object", object.name + kMorphs, true, ofObject(index, [](Fields& fields, Object& own) {
                    describeMorphs(fields, own.posture, morphNames(*own.model));
                }));
        }
    }

    void addObjects(const Scene& scene) {
        PartNames partNames;
        for (int i = 0; i < std::ssize(*scene.objects); ++i) {
            const Object& object = (*scene.objects)[i];
            add("object", object.name, true, ofObject(i, [](Fields& fields, Object& own) { describe(fields, own); }));
            number("object", i);
            addRigging(object, i);
            for (const int node : partsOf(object)) {
                const std::string& part = partNames.of(*object.model)[node];
                add("object", object.name + ".parts." + part, true,
                    ofObject(i, [part](Fields& fields, Object& own) { describePart(fields, own, part); }));
            }
        }
    }

    /// Materials of one name count as one, whichever models have them.
    void addMaterials(const Scene& scene) {
        std::map<std::string, std::set<MaterialKey>> byName;
        for (const Object& object : *scene.objects) {
            for (int i = 0; i < std::ssize(object.model->materials); ++i)
                byName[materialName(*object.model, i)].insert(materialKey(*object.model, i));
        }
        for (const auto& entry : byName) {
            add("material", entry.first, false, [keys = entry.second](Fields& fields, Document& document) {
                for (const MaterialKey& key : keys) {
                    MaterialSettings settings = settingsOfMaterial(document.scene, key);
                    describe(fields, settings);
                    if (!fields.reading()) return;
                    setMaterialSettings(document.scene, key, settings);
                }
                if (fields.find("role") != nullptr) completeRoles(document.scene);
            });
        }
    }

    void addStrokes(const Scene& scene) {
        for (size_t i = 0; i < scene.strokes->size(); ++i) {
            const auto stroke = [i](Document& document) -> Stroke& { return document.scene.strokes.edit()[i].edit(); };
            add("stroke", std::to_string(i + 1), false,
                [stroke](Fields& fields, Document& d) { describe(fields, stroke(d)); });
            for (size_t k = 0; k < (*scene.strokes)[i]->snapshots.size(); ++k) {
                const Object& object = (*scene.objects)[(*scene.strokes)[i]->snapshots[k].object];
                add("stroke", fmt::format("{}.stood.{}", i + 1, object.name), false,
                    [stroke, k, object](Fields& fields, Document& d) {
                        describe(fields, stroke(d).snapshots[k], object);
                    });
            }
        }
    }

    std::vector<std::string> fullNames_;
    std::vector<std::string> numbers_;
    std::vector<size_t> numbered_;  // the describer of each of those
    std::set<std::string> taken_;
};

/// An address, cut at its last dot.
struct Address {
    explicit Address(std::string_view text)
        : owner(trim(text.substr(0, text.rfind('.')))), keys{std::string(trim(text.substr(text.rfind('.') + 1)))} {}

    std::string owner;
    std::vector<std::string> keys;  ///< any groups, then the key itself
};

/// The look's entries come first. An owner of the scene leaves its lasting name in `address`. Throws Error if there is
/// none.
Describer findOwner(const Document& document, Address& address, const ImageNames& images, const Location& where) {
    const std::vector<std::string> entries = entryNames(document.look);
    if (!findName(address.owner, entries)) {
        const Owners owners(document);
        if (const std::optional<size_t> found = owners.find(address.owner, address.keys)) {
            address.owner = owners.lastingName(*found);
            return owners.describers[*found];
        }
        if (const size_t dot = address.owner.find('.');
            dot != std::string::npos && parseNumber(address.owner.substr(dot + 1))) {
            const std::string kind = address.owner.substr(0, dot);
            if (findName(kind, {"camera", "emitter", "light", "object", "stroke", "trigger"}))
                fail(where, "the scene has no {} {}; they are numbered from 1", kind, address.owner.substr(dot + 1));
        }
        const std::optional<std::string> close = closeName(address.owner, owners.names);
        if (close && !closeName(address.owner, entries))
            fail(where, "the scene has nothing called '{}'; did you mean '{}'?", address.owner, *close);
        if (!close && !closeName(address.owner, entries)) {
            fail(where, "the look has no pass '{}', and the scene nothing of that name; {}", address.owner,
                 suggest(address.owner, entries));
        }
    }
    return [name = address.owner, images, where](Fields& fields, Document& own) {
        describe(fields, findEntry(own.look, name, where), images);
    };
}

std::vector<Field> valuesOfOwner(Document& document, Address& address, const Location& where) {
    Fields fields = Fields::exhaustive(document.scene.origin);
    findOwner(document, address, {}, where)(fields, document);
    return fields.all();
}

std::vector<std::string> keysOf(const std::vector<Field>& fields) {
    std::vector<std::string> keys(fields.size());
    std::ranges::transform(fields, keys.begin(), &Field::key);
    return keys;
}

}  // namespace

std::vector<std::string> entryNames(const Look& look) {
    std::vector<std::string> names{"surface", "paint"};
    for (const Entry& entry : look.chain) {
        for (const std::string& name : {entry.name(), entry.pass->name}) {
            if (std::ranges::count(names, name) == 0) names.push_back(name);
        }
    }
    return names;
}

Entry& findEntry(Look& look, const std::string& typed, const Location& where) {
    const std::string name = knownSpelling(typed, entryNames(look));
    if (name == "surface") return look.surface;
    if (name == "paint") return look.paint;
    const auto named = [&](const Entry& entry) { return entry.name() == name; };
    const auto uses = [&](const Entry& entry) { return entry.pass->name == name; };
    const auto byName = std::ranges::count_if(look.chain, named);
    const auto byPass = std::ranges::count_if(look.chain, uses);
    if (byName == 1) return *std::ranges::find_if(look.chain, named);
    if (byName == 0 && byPass == 1) return *std::ranges::find_if(look.chain, uses);
    if (byPass > 1)
        fail(where, "the look has '{}' more than once; give each an id in the look file and name that", name);
    std::vector<std::string> known{"surface", "paint"};
    for (const Entry& entry : look.chain) known.push_back(entry.name());
    fail(where, "the look has no pass '{}'; {}", name, suggest(name, known));
}

std::vector<Field> listValues(Document document) {
    std::vector<Field> values;
    const auto list = [&](const std::string& owner, const auto& describeIt) {
        Fields fields = Fields::exhaustive(document.scene.origin);
        describeIt(fields);
        for (const Field& field : fields.all()) values.emplace_back(field).key.insert(0, owner + ".");
    };
    const auto listEntry = [&](Entry& entry) { list(entry.name(), [&](Fields& fields) { describe(fields, entry); }); };
    auto& [name, summary, surface, paint, chain] = document.look;  // as in addSingleTables()
    listEntry(surface);
    listEntry(paint);
    std::ranges::for_each(chain, listEntry);
    const Owners owners(document);
    for (size_t i = 0; i < owners.names.size(); ++i)
        list(owners.names[i], [&](Fields& fields) { owners.describers[i](fields, document); });
    return values;
}

std::optional<Field> findValue(Document document, std::string_view address, const Location& where) {
    Address parts(address);
    const std::vector<Field> fields = valuesOfOwner(document, parts, where);
    const std::optional<size_t> found = findName(join(parts.keys, "."), keysOf(fields));
    return found ? std::optional(fields[*found]) : std::nullopt;
}

Field requireValue(Document document, std::string_view address, const Location& where) {
    if (address.find('.') == std::string_view::npos)
        fail(where, "'{}' should be OWNER.KEY, as in strokes.width or crate.position", address);
    Address parts(address);
    const std::vector<Field> fields = valuesOfOwner(document, parts, where);
    if (findName(parts.owner, entryNames(document.look)))
        parts.owner = findEntry(document.look, parts.owner, where).name();
    const std::string key = join(parts.keys, ".");
    const std::optional<size_t> found = findName(key, keysOf(fields));
    if (!found) fail(where, "'{}' has no '{}'; {}", parts.owner, key, suggest(key, keysOf(fields)));
    Field field = fields[*found];
    field.key.insert(0, parts.owner + ".");
    return field;
}

bool isInScene(const Document& document, std::string_view address) {
    Address parts(address);
    return Owners(document).find(parts.owner, parts.keys).has_value();
}

void setValue(Document& document, std::string_view address, TomlValue value, const ImageNames& images) {
    const Location where = value.where;
    Address parts(address);
    const Describer describeOwner = findOwner(document, parts, images, where);
    // The owner reads a table that has this one value, inside any groups.
    for (size_t i = parts.keys.size(); i-- > 0;) {
        value.key = parts.keys[i];
        value = TomlValue{.where = where, .items = {value}};
    }
    Document changed = document;
    TomlTable table(value);
    Fields fields(table, document.scene.origin);
    describeOwner(fields, changed);
    fields.finish();
    document = std::move(changed);
}

void setValue(Document& document, std::string_view address, TomlValue value, Library& library) {
    setValue(document, address, std::move(value), imagesIn(library, {}));
}

void applySetting(Document& document, std::string_view setting, Library& library, const Location& where) {
    const size_t equals = setting.find('=');
    const std::string_view address = setting.substr(0, equals);
    if (equals == std::string_view::npos || address.find('.') == std::string_view::npos)
        fail(where, "'{}' should be PASS.PARAMETER=VALUE, as in posterize.steps=8", setting);
    std::vector<Track>& tracks = document.scene.tracks;
    const std::optional<Field> keyed = tracks.empty() ? std::nullopt : findValue(document, address, where);
    const std::string target = keyed ? requireValue(document, address, where).key : "";
    setValue(document, address, parseTyped(setting.substr(equals + 1), Address(address).keys.back(), where), library);
    std::erase_if(tracks, [&](const Track& track) { return track.target == target; });
}

}  // namespace inkpass
