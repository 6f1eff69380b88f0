#include "core/data_folders.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/platform.hpp"

namespace inkpass {
namespace {

constexpr std::string_view kBuiltInPrefix = "builtin:";

bool climbsOut(const std::string& relative) {
    return relative.starts_with("..") || relative.starts_with('/');
}

Path replacePart(const Path& path, const Path& from, const Path& to) {
    Path replaced;
    for (const Path& part : path) replaced /= !from.empty() && part == from ? to : part;
    return replaced;
}

}  // namespace

DataFolders findDataFolders() {
    // The code lies at the top of a build tree, in bin/ or lib/ of a prefix, or in lib/ARCHITECTURE/.
    const Path folder = codePath().parent_path();
    for (const Path& prefix : {folder, folder.parent_path(), folder.parent_path().parent_path()}) {
        const Path data = prefix / "share/inkpass";
        if (isFile(data / "shaders/lib/frame.glsl")) return {data, userFolder(UserFolder::Data)};
    }
    fail({(folder.parent_path() / "share/inkpass").string()}, "the shaders and scenes are missing; reinstall Inkpass");
}

std::vector<std::string> namesIn(const Path& folder, std::string_view extension) {
    std::vector<std::string> names;
    for (const Path& file : filesIn(folder, extension)) names.push_back(file.stem().string());
    return names;
}

std::string PathStyle::name(const Path& path) const {
    for (const std::string kind : {"models", "textures"}) {
        const std::string inside = relativePath(path, data.builtIn / kind);
        if (!climbsOut(inside)) return fmt::format("{}{}/{}", kBuiltInPrefix, kind, inside);
    }
    const std::string relative = relativePath(path, folder);
    if (!climbsOut(relative)) return relative.starts_with('~') ? "./" + relative : relative;
    const Path home = userFolder(UserFolder::Home);
    const std::string atHome = relativePath(path, home);
    if (!climbsOut(atHome) && climbsOut(relativePath(folder.empty() ? "." : folder, home))) return "~/" + atHome;
    return replacePart(relative, home.filename(), "$USER").generic_string();
}

Path PathStyle::resolve(const std::string& name) const {
    if (name.starts_with(kBuiltInPrefix)) return data.builtIn / name.substr(kBuiltInPrefix.size());
    const Path home = userFolder(UserFolder::Home);
    if (name.starts_with("~/")) return home / name.substr(2);
    if (isFile(folder / name)) return folder / name;
    std::string slashed = name;
    std::ranges::replace(slashed, '\\', '/');
    return folder / replacePart(slashed, "$USER", home.filename());
}

}  // namespace inkpass
