#include "import/blender.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "io/data_folders.hpp"
#include "io/folders.hpp"
#include "io/limits.hpp"
#include "io/process.hpp"
#include "io/toml.hpp"

namespace inkpass {
namespace {

/// Where its installers put it on any system, the newest version first.
std::vector<Path> usualBlenders() {
    const Path home = userFolder(UserFolder::Home), programs = environmentVariable("ProgramFiles").value_or("/");
    std::vector<Path> places;
    std::error_code none;
    for (const auto& version : std::filesystem::directory_iterator(programs / "Blender Foundation", none))
        places.push_back(version.path() / "blender.exe");
    std::ranges::sort(places, std::greater());
    places.insert(places.begin(), findProgram("blender"));
    for (const Path& top : {Path("/"), home}) places.push_back(top / "Applications/Blender.app/Contents/MacOS/Blender");
    places.insert(places.end(), {"/snap/bin/blender", "/opt/blender/blender",
                                 home / ".steam/steam/steamapps/common/Blender/blender"});
    return places;
}

Path findBlender(const Location& where) {
    const Path settings = userFolder(UserFolder::Settings) / "settings.toml";
    const TomlValue root = parseToml(isFile(settings) ? readText(settings) : "", settings.string());
    if (const TomlValue* named = TomlTable(root).find("blender"); named != nullptr && !named->asText().empty()) {
        if (!isFile(named->text)) fail(named->where, "there is no Blender at '{}'", named->text);
        return named->text;
    }
    for (const Path& place : usualBlenders()) {
        if (isFile(place)) return place;
    }
    fail(where,
         "needs Blender, which was not found; install it, or name it in {} as blender = '/path/to/blender', or export "
         "a .glb",
         settings.string());
}

}  // namespace

ConvertedModel convertWithBlender(const ImportJob& job) {
    constexpr std::chrono::seconds kLimit(300);
    constexpr std::chrono::milliseconds kStep(50);
    const Path blender = findBlender(job.where), script = findDataFolders().builtIn / "runtimes/blender/to_glb.py";
    const ScratchFolder scratch(temporaryFolder());
    Process process =
        startProcess(blender,
                     {"--background", "--factory-startup", "--disable-autoexec", "-noaudio", "--python",
                      script.string(), "--", absolutePath(job.where.file).string(), scratch.path().string()},
                     Process::Output::Messages);
    for (auto waited = kStep; !process.finish(kStep); waited += kStep) {
        if (waited > kLimit)
            fail(job.where, "Blender did not convert it in {} seconds; export a .glb from it", kLimit.count());
        const float seconds = std::chrono::duration<float>(waited).count();
        job.progress.report(seconds / (seconds + 3));
    }
    if (!isFile(scratch.path() / "report.txt"))
        fail(job.where, "Blender ended before it had read it: {}", trim(process.messages()).substr(0, 300));

    ConvertedModel converted;
    const std::string report = readText(scratch.path() / "report.txt");
    for (const std::string_view line : split(report, '\n')) {
        const std::string text(line.substr(std::min(line.find(' ') + 1, line.size())));
        if (line.starts_with("error")) fail(job.where, "Blender cannot convert it: {}", text);
        if (line.starts_with("warning")) job.warnings.add(job.where, text);
        if (line.starts_with("file")) converted.files.emplace_back(text);
    }
    converted.glb = readFile(scratch.path() / "model.glb", kMaxModelBytes);
    return converted;
}

}  // namespace inkpass
