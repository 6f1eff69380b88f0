#include "document/settings.hpp"

#include <algorithm>

namespace inkpass {
namespace {

void flatten(const TomlValue& value, const std::string& name, SceneSettings& settings) {
    // Files are named from wherever the document lies, and the rest says nothing of what is seen.
    constexpr std::array kLeftOut{"format",  "look",  "spare_looks", "paused", "shot",  "model",
                                  "motions", "bones", "origin",      "name",   "target"};
    const bool listsTables = value.kind == TomlValue::Kind::List && !value.items.empty() &&
                             value.items.front().kind == TomlValue::Kind::Table;
    if (name == "stroke") {
        settings["strokes"] = std::to_string(value.items.size());
    } else if (value.kind == TomlValue::Kind::Table) {
        for (const TomlValue& item : value.items) {
            const bool isPoint = item.key == "target" && item.kind == TomlValue::Kind::List;
            if (isPoint || std::ranges::count(kLeftOut, item.key) == 0)
                flatten(item, name.empty() ? item.key : name + "." + item.key, settings);
        }
    } else if (listsTables && value.key != "keys") {
        for (size_t i = 0; i < value.items.size(); ++i) {
            const TomlValue* own = TomlTable(value.items[i]).findExactly(name == "track" ? "target" : "name");
            flatten(value.items[i], name + "." + (own != nullptr ? own->text : std::to_string(i + 1)), settings);
        }
    } else {
        settings[name] = tomlOf(value);
    }
}

}  // namespace

SceneSettings readSceneSettings(std::string_view document, const Path& file) {
    SceneSettings settings;
    flatten(parseToml(document, file.string()), "", settings);
    return settings;
}

std::vector<Difference> differences(const SceneSettings& first, const SceneSettings& second) {
    SceneSettings all = first;
    all.insert(second.begin(), second.end());
    std::vector<Difference> found;
    for (const auto& entry : all) {
        const auto in = [&](const SceneSettings& side) {
            return side.contains(entry.first) ? side.at(entry.first) : "default";
        };
        if (in(first) != in(second)) found.push_back({entry.first, in(first), in(second)});
    }
    return found;
}

}  // namespace inkpass
