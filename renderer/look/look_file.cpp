#include "look/look_file.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"

namespace inkpass {
namespace {

Value readValue(const Parameter& parameter, const TomlValue& given, Library& library, const Path& folder) {
    Value value;
    switch (parameter.type) {
        case Parameter::Type::Float: value.number.x = static_cast<float>(given.asNumber(parameter.range)); break;
        case Parameter::Type::Int: value.number.x = static_cast<float>(given.asInteger(parameter.range)); break;
        case Parameter::Type::Bool: value.number.x = given.asBool() ? 1 : 0; break;
        case Parameter::Type::Choice: value.number.x = static_cast<float>(given.asChoice(parameter.choices)); break;
        case Parameter::Type::Color: value.number = vec4(given.asColor(), 0); break;
        case Parameter::Type::Texture: {
            if (given.asText().empty()) break;
            const Path file = PathStyle{library.data(), folder}.resolve(given.text);
            if (!library.disk().isFile(file))
                fail(given.where, "the image '{}' is not there{}", file.string(), library.disk().whyHidden(file));
            value.image = library.image(file);
            break;
        }
        default: {
            const std::vector<double> numbers = given.asNumbers(parameter.components(), parameter.range);
            for (int i = 0; i < parameter.components(); ++i) value.number[i] = static_cast<float>(numbers[i]);
        }
    }
    return value;
}

/// A pass may have parameters such as "Opacity" that differ from another key only in spelling.
void reserveParameters(TomlTable& table, const Pass& pass) {
    for (const Parameter& parameter : pass.parameters) table.reserve(parameter.name);
}

void readMasks(TomlTable& table, Entry& entry) {
    for (size_t use = 0; use < kMaskKeys.size(); ++use) {
        const TomlValue* given = entry.pass->findTyped(kMaskKeys[use]) < 0 ? table.find(kMaskKeys[use]) : nullptr;
        // After a flag, a name such as 2 comes as a number, with its text.
        if (given != nullptr) entry.masks[use] = given->text.empty() ? given->asText() : given->text;
    }
}

/// Sets what the table gives, and throws for any key of it that is still unread.
void readSettings(TomlTable& table, Entry& entry, Library& library, const Path& folder) {
    reserveParameters(table, *entry.pass);
    if (const TomlValue* enabled = table.find("enabled")) entry.enabled = enabled->asBool();
    if (!entry.pass->steps.empty()) {
        if (const TomlValue* opacity = table.find("opacity"))
            entry.opacity = static_cast<float>(opacity->asNumber({0, 1}));
        if (const TomlValue* only = table.find("only"))
            entry.only = static_cast<Entry::Only>(only->asChoice(kOnlyNames));
        readMasks(table, entry);
    }
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        if (const TomlValue* given = table.find(parameter.name))
            entry.values[i] = readValue(parameter, *given, library, folder);
    }
    table.finish();
}

std::shared_ptr<const Pass> readUse(TomlTable& table, Library& library, const Path& folder) {
    const TomlValue& use = table.require("use");
    const bool namesFile = extensionOf(use.asText()) == ".glsl";
    const TomlValue* source = table.findExactly("source");
    if (source == nullptr ||
        (namesFile && library.disk().isFile(PathStyle{library.data(), folder}.resolve(use.text)))) {
        return library.pass(use.text, folder, use.where);
    }
    const std::string name = namesFile ? Path(use.text).stem().string() : use.text;
    return std::make_shared<const Pass>(
        library.carriedPass(source->asText(), name, fmt::format("{} (pass '{}')", use.where.file, name)));
}

Entry readEntry(const TomlValue& source, Library& library, const Path& folder) {
    TomlTable table(source);
    const std::shared_ptr<const Pass> pass = readUse(table, library, folder);
    reserveParameters(table, *pass);
    // Images first: the declared one need not exist if another is named.
    std::vector<Value> images(pass->parameters.size());
    for (size_t i = 0; i < images.size(); ++i) {
        const Parameter& parameter = pass->parameters[i];
        const TomlValue* given = parameter.type == Parameter::Type::Texture ? table.find(parameter.name) : nullptr;
        if (given != nullptr) images[i] = readValue(parameter, *given, library, folder);
    }
    Entry entry = library.entry(pass, images);
    if (const TomlValue* id = table.find("id")) entry.id = id->asText();
    readSettings(table, entry, library, folder);
    return entry;
}

std::string writeSettings(const Entry& entry, const PathStyle& paths) {
    std::string text = entry.enabled ? "" : "enabled = false\n";
    if (entry.opacity != 1) text += "opacity = " + tomlNumber(entry.opacity) + "\n";
    if (entry.only != Entry::Only::All)
        text += "only = " + tomlText(kOnlyNames[static_cast<size_t>(entry.only)]) + "\n";
    for (size_t use = 0; use < kMaskKeys.size(); ++use) {
        if (!entry.masks[use].empty() && entry.pass->findTyped(kMaskKeys[use]) < 0)
            text += fmt::format("{} = {}\n", kMaskKeys[use], tomlText(entry.masks[use]));
    }
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        const Value& value = entry.values[i];
        text += parameter.name + " = " +
                (value.image ? tomlText(paths.name(value.image->path)) : valueText(parameter, value)) + "\n";
    }
    return text;
}

/// Release 1 began its files in one of two ways, with no comment, and wrote every setting of surface and paint.
bool isSavedByRelease1(std::string_view text, const TomlValue& root) {
    constexpr size_t kSurfaceKeys = 8;
    constexpr size_t kPaintKeys = 6;
    const auto member = [](const TomlValue& table, std::string_view key) -> const TomlValue& {
        static const TomlValue none;
        const auto found = std::ranges::find(table.items, key, &TomlValue::key);
        return found == table.items.end() ? none : *found;
    };
    const bool scene = text.starts_with("format = 1\ntime = ");
    const TomlValue& look = scene ? member(root, "look") : root;
    return (scene || text.starts_with("format = 1\nname = ")) && member(look, "surface").items.size() >= kSurfaceKeys &&
           member(look, "paint").items.size() >= kPaintKeys;
}

void markLinear(TomlValue& value) {
    value.linear = true;
    for (TomlValue& item : value.items) markLinear(item);
}

}  // namespace

TomlValue parseSavedFile(std::string_view text, const std::string& file) {
    TomlValue root = parseToml(text, file);
    if (isSavedByRelease1(text, root)) markLinear(root);
    return root;
}

std::string savedFileHeader(int format) {
    return fmt::format("format = {}\n# A colour is \"#rrggbb\", a CSS name, [255, 128, 0], or linear [1, 0.2, 0].\n",
                       format);
}

std::vector<std::string> entryNames(const Look& look) {
    std::vector<std::string> names{"surface", "paint"};
    for (const Entry& entry : look.chain) names.insert(names.end(), {entry.name(), entry.pass->name});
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

Look readLook(TomlTable& table, Library& library, const Path& folder) {
    Look look = library.plainLook();
    const TomlValue* name = table.find("name");
    const TomlValue* summary = table.find("summary");
    look.name = name != nullptr ? name->asText() : "";
    look.summary = summary != nullptr ? summary->asText() : "";
    for (Entry* settings : {&look.surface, &look.paint}) {
        if (const TomlValue* given = table.find(settings->pass->name)) {
            TomlTable inner(*given);
            readSettings(inner, *settings, library, folder);
        }
    }
    for (const TomlValue& source : table.list("pass")) {
        if (look.chain.size() == kMaxChainLength) fail(source.where, "a look has at most {} passes", kMaxChainLength);
        Entry entry = readEntry(source, library, folder);
        if (!entry.id.empty() && std::ranges::find(look.chain, entry.id, &Entry::id) != look.chain.end()) {
            fail(source.where, "the id '{}' is used twice", entry.id);
        }
        look.chain.push_back(std::move(entry));
    }
    table.finish();
    return look;
}

Look readLookFile(const Path& file, Library& library) {
    const TomlValue root = parseSavedFile(library.disk().readText(file), file.string());
    TomlTable table(root);
    table.checkFormat(kLookFormat);
    Look look = readLook(table, library, file.parent_path());
    if (look.name.empty()) look.name = file.stem().string();
    return look;
}

Look findLook(const std::string& name, Library& library, const Path& folder, const Location& where) {
    if (name == "none") return library.noLook();
    if (const Path known = library.lookFile(name); !known.empty()) {
        const Library::Reading installed(library, Disk());
        return readLookFile(known, library);
    }
    const Path file = PathStyle{library.data(), folder}.resolve(name);
    if (library.disk().isFile(file) || file.has_extension() || name.find('/') != std::string::npos)
        return readLookFile(file, library);
    std::vector<std::string> known = library.lookNames();
    known.emplace_back("none");
    if (const std::string meant = knownSpelling(name, known); meant != name)
        return findLook(meant, library, folder, where);
    fail(where, "unknown look '{}'; {}", name, suggest(name, known));
}

std::string writeLook(const Look& look, const PathStyle& paths, const std::string& table, PassSources sources) {
    const std::string prefix = table.empty() ? "" : table + ".";
    std::string text = table.empty() ? savedFileHeader(kLookFormat) : "\n[" + table + "]\n";
    text += "name = " + tomlText(look.name) + "\n";
    if (!look.summary.empty()) text += "summary = " + tomlText(look.summary) + "\n";
    text += "\n[" + prefix + "surface]\n" + writeSettings(look.surface, paths);
    text += "\n[" + prefix + "paint]\n" + writeSettings(look.paint, paths);
    for (const Entry& entry : look.chain) {
        const Pass& pass = *entry.pass;
        const bool linked = !pass.builtIn && !pass.file.empty() && sources == PassSources::Linked;
        text += "\n[[" + prefix + "pass]]\nuse = " + tomlText(linked ? paths.name(pass.file) : pass.name) + "\n";
        if (!entry.id.empty()) text += "id = " + tomlText(entry.id) + "\n";
        text += writeSettings(entry, paths);
        if (!pass.builtIn) text += "source = " + tomlText(pass.source) + "\n";
    }
    return text;
}

void saveLook(const Look& look, const Path& file, const DataFolders& data) {
    writeFile(file, writeLook(look, {data, file.parent_path()}, "", PassSources::Linked));
}

void applySetting(Look& look, std::string_view setting, Library& library, const Location& where) {
    const size_t equals = setting.find('=');
    const size_t dot = setting.substr(0, equals).rfind('.');
    if (equals == std::string_view::npos || dot == std::string_view::npos) {
        fail(where, "'{}' should be PASS.PARAMETER=VALUE, as in posterize.steps=8", setting);
    }
    Entry& entry = findEntry(look, std::string(trim(setting.substr(0, dot))), where);
    const std::string key(trim(setting.substr(dot + 1, equals - dot - 1)));
    const TomlValue one{.where = where, .items = {parseTyped(setting.substr(equals + 1), key, where)}};
    TomlTable table(one);
    readSettings(table, entry, library, {});
}

}  // namespace inkpass
