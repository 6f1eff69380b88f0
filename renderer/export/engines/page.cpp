// The three.js project as one file. runtimes/three/page.html unpacks its files and links their modules.
#include <algorithm>

#include "core/text.hpp"
#include "export/engines/engines.hpp"
#include "io/base64.hpp"
#include "io/deflate.hpp"

namespace inkpass::exporting {
namespace {

/// A line of JSON with the name and the length of each file, and then their bytes.
std::string payloadOf(const FolderContents& files) {
    constexpr int kLevel = 9;
    Json index = Json::array();
    std::string bytes;
    for (const auto& [name, contents] : files) {
        index.push_back({name, contents.size()});
        bytes += contents;
    }
    return base64Encoded(zlibCompress(index.dump() + '\n' + bytes, kLevel));
}

}  // namespace

std::vector<std::string> exportPage(const Document& document, const std::vector<Look>& moreLooks, const Path& file,
                                    ivec2 size, const DataFolders& data, const Progress& progress) {
    if (!isFile(data.builtIn / "three/build/three.module.min.js"))
        fail({file.string()},
             "this Inkpass was built without three.js, which a page holds; install npm and build it again, or use --to "
             "three");
    PendingFile pending(file);
    FolderContents files;
    for (auto& [name, text] : filesUnder(data.builtIn / "three")) files["three/" + name] = std::move(text);
    std::vector<std::string> limits;
    const float share = 1 / static_cast<float>(moreLooks.size() + 1);
    for (size_t i = 0; i <= moreLooks.size(); ++i) {
        Document shown = document;
        if (i > 0) shown.look = moreLooks[i - 1];
        const float done = share * static_cast<float>(i);
        Project project = makeProject(shown, Engine::Three, size, i == 0 ? std::optional(Maps::Small) : std::nullopt,
                                      data, progress.part(done, done + share));
        for (auto& [name, bytes] : project.files) {
            // The first look's files serve the others too, where theirs are the same.
            if (i == 0 || (name.starts_with("inkpass/") && files[name] != bytes))
                files[i == 0 ? name : fmt::format("{}/{}", i, name)] = std::move(bytes);
        }
        std::ranges::copy_if(project.limits, std::back_inserter(limits),
                             [&](const std::string& limit) { return std::ranges::count(limits, limit) == 0; });
    }
    std::string page = readText(data.builtIn / "runtimes/three/page.html");
    replaceAll(page, "{{license}}", files["three/LICENSE"]);
    replaceAll(page, "{{looks}}", std::to_string(moreLooks.size() + 1));
    replaceAll(page, "{{files}}", payloadOf(files));
    pending.write(page);
    pending.commit();
    return limits;
}

}  // namespace inkpass::exporting
