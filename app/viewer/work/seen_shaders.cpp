#include "viewer/work/seen_shaders.hpp"

#include <algorithm>

#include "viewer/settings.hpp"

namespace inkpass::viewer {

Path SeenShaders::fileFor(const std::string& source) const {
    return folder_ / fmt::format("{:08x}.glsl", checksum(source));
}

bool SeenShaders::has(const std::string& source) const {
    if (known_.contains(source)) return true;
    try {
        if (const Path file = fileFor(source); !isFile(file) || readFile(file, kMaxTextBytes) != source) return false;
    } catch (const Error&) {
        return false;
    }
    known_.insert(source);
    return true;
}

std::vector<std::shared_ptr<const Pass>> SeenShaders::unseenIn(const Look& look) const {
    std::vector<std::shared_ptr<const Pass>> unseen;
    for (const Entry& entry : look.chain) {
        if (entry.pass->file.empty() && !has(entry.pass->source)) unseen.push_back(entry.pass);
    }
    return unseen;
}

void SeenShaders::accept(const Look& look) {
    for (const Entry& entry : look.chain) {
        const std::string& source = entry.pass->source;
        if (entry.pass->builtIn || has(source)) continue;
        known_.insert(source);
        try {
            makeFolder(folder_);
            writeFile(fileFor(source), source);
        } catch (const Error&) {
            continue;  // the next run asks again
        }
        forgetOldest();
    }
}

/// Each save of a pass that is being edited adds one.
void SeenShaders::forgetOldest() const {
    constexpr size_t kMostKept = 2000;
    const std::vector<Path> files = filesIn(folder_, ".glsl");
    if (files.size() <= kMostKept) return;
    std::error_code ignored;
    const auto written = [&](const Path& file) { return std::filesystem::last_write_time(file, ignored); };
    std::filesystem::remove(*std::ranges::min_element(files, {}, written), ignored);
}

}  // namespace inkpass::viewer
