#include "io/data_folders.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/process.hpp"
#include "platform/shares.hpp"

namespace inkpass {
namespace {

constexpr std::string_view kBuiltInPrefix = "builtin:";

bool climbsOut(const std::string& relative) {
    return relative.starts_with("..") || !rootOf(relative).empty();
}

std::string replacePart(const std::string& path, const std::string& from, const std::string& to) {
    std::string replaced;
    for (const std::string_view part : split(path, '/'))
        replaced.append(!from.empty() && part == from ? to : part) += '/';
    return replaced.substr(0, replaced.size() - 1);
}

/// The top of the installation or build tree that holds `file`; where there is none, the likeliest.
Path prefixWith(const Path& file) {
    // The code lies at the top of a build tree or a Windows folder, in bin/ or lib/, or in lib/ARCHITECTURE/.
    const Path folder = codePath().parent_path();
    for (const Path& prefix : {folder, folder.parent_path(), folder.parent_path().parent_path()}) {
        if (isFile(prefix / file)) return prefix;
    }
    return folder.parent_path();
}

}  // namespace

DataFolders findDataFolders() {
    const Path data = Path("share") / "inkpass", sign = "shaders/lib/frame.glsl";
    const Path found = prefixWith(data / sign) / data;
    if (!isFile(found / sign)) fail({found.string()}, "the shaders and scenes are missing; reinstall Inkpass");
    return {found, userFolder(UserFolder::Data)};
}

Path findWorker() {
    const Path file = Path("libexec") / "inkpass" / programFile("inkpass-worker");
    Path found = prefixWith(file) / file;
    if (!isFile(found)) fail({found.string()}, "is missing; reinstall Inkpass");
    return found;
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
    return replacePart(relative, home.filename().string(), "$USER");
}

Path PathStyle::resolve(const std::string& name) const {
    if (name.starts_with(kBuiltInPrefix)) return data.builtIn / name.substr(kBuiltInPrefix.size());
    const Path home = userFolder(UserFolder::Home);
    if (name.starts_with("~/")) return home / name.substr(2);
    if (Path exact = pathFrom(folder, name); shareOf(exact).empty() && isFile(exact)) return exact;
    std::string slashed = name;
    std::ranges::replace(slashed, '\\', '/');
    return pathFrom(folder, replacePart(slashed, "$USER", home.filename().string()));
}

}  // namespace inkpass
