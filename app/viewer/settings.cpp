#include "viewer/settings.hpp"

#include "core/text.hpp"
#include "io/toml.hpp"

namespace inkpass::viewer {

void Settings::noteRecent(const Path& file) {
    constexpr size_t kMostRecent = 10;
    const Path whole = absolutePath(file);
    std::erase(recent, whole);
    recent.insert(recent.begin(), whole);
    if (recent.size() > kMostRecent) recent.pop_back();
}

Settings readSettings(const Path& file) {
    Settings settings;
    if (!isFile(file)) return settings;
    const TomlValue root = parseToml(readText(file), file.string());
    TomlTable table(root);
    table.checkFormat(1);
    if (const TomlValue* adaptive = table.find("adaptive_resolution")) settings.adaptiveResolution = adaptive->asBool();
    if (const TomlValue* folder = table.find("capture_folder")) settings.captureFolder = folder->asText();
    if (const TomlValue* blender = table.find("blender")) settings.blender = blender->asText();
    for (const TomlValue& path : table.list("recent")) settings.recent.emplace_back(path.asText());
    return settings;
}

void saveSettings(const Settings& settings, const Path& file) {
    std::string text = fmt::format(
        "format = 1\nadaptive_resolution = {}\ncapture_folder = {}\nblender = {}\nrecent = [\n",
        settings.adaptiveResolution, tomlText(settings.captureFolder.string()), tomlText(settings.blender.string()));
    for (const Path& path : settings.recent) text += "    " + tomlText(path.string()) + ",\n";
    makeFolder(file.parent_path());
    writeFile(file, text + "]\n");
}

Path captureFolder(const Settings& settings) {
    return settings.captureFolder.empty() ? userFolder(UserFolder::Pictures) / "Inkpass" : settings.captureFolder;
}

void makeFolder(const Path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) fail({folder.string()}, "the folder cannot be made: {}", lowerCase(error.message()));
}

}  // namespace inkpass::viewer
