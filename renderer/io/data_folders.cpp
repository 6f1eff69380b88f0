#include "io/data_folders.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/process.hpp"
#include "platform/shares.hpp"

namespace inkpass {
namespace {

bool climbsOut(const std::string& relative) {
    return relative.starts_with("..") || !rootOf(relative).empty();
}

std::string replacePart(const std::string& path, const std::string& from, const std::string& to) {
    std::string replaced;
    for (const std::string_view part : split(path, '/'))
        replaced.append(!from.empty() && part == from ? to : part) += '/';
    return replaced.substr(0, replaced.size() - 1);
}

/// A file's name need not be UTF-8, but a saved file's text must. One that is not is written as in a URL.
std::string asText(const std::string& path) {
    std::string text;
    bool escaped = false;
    for (std::string_view rest = path; !rest.empty();) {
        const char* first = rest.data();
        const bool valid = takeCodePoint(rest).has_value();
        escaped = escaped || !valid;
        text += valid && *first != '%' ? std::string(first, rest.data())
                                       : fmt::format("%{:02X}", static_cast<uint8_t>(*first));
    }
    return escaped ? text : path;
}

std::string nameFrom(const Path& folder, const Path& path) {
    const std::string relative = relativePath(path, folder);
    if (!climbsOut(relative))
        return relative.starts_with('~') || relative.starts_with(kBuiltInPrefix) ? "./" + relative : relative;
    const Path home = userFolder(UserFolder::Home);
    const std::string atHome = relativePath(path, home);
    if (!climbsOut(atHome) && climbsOut(relativePath(folder.empty() ? "." : folder, home))) return "~/" + atHome;
    return replacePart(relative, home.filename().string(), "$USER");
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
    if (const auto copy = packed.find(path); copy != packed.end()) return asText(copy->second);
    for (const std::string kind : {"models", "textures"}) {
        const std::string inside = relativePath(path, data.builtIn / kind);
        if (!climbsOut(inside)) return fmt::format("{}{}/{}", kBuiltInPrefix, kind, inside);
    }
    return asText(nameFrom(folder, path));
}

Path PathStyle::resolve(const std::string& name) const {
    if (name.starts_with(kBuiltInPrefix)) return data.builtIn / name.substr(kBuiltInPrefix.size());
    if (Path exact = pathFrom(folder, name); !name.starts_with("~/") && shareOf(exact).empty() && isFile(exact))
        return exact;
    const Path home = userFolder(UserFolder::Home);
    std::string bytes = asText(percentDecoded(name)) == name ? percentDecoded(name) : name;
    if (bytes.starts_with("~/")) return home / bytes.substr(2);
    std::ranges::replace(bytes, '\\', '/');
    return pathFrom(folder, replacePart(bytes, "$USER", home.filename().string()));
}

}  // namespace inkpass
