#include "viewer/recovery.hpp"

#include <random>

#include "document/document_file.hpp"
#include "platform/process.hpp"
#include "viewer/settings.hpp"

namespace inkpass::viewer {

// The name begins with the process's number. The rest keeps a later process of that number from overwriting it.
Recovery::Recovery(const Path& folder, DataFolders data)
    : file_(folder / fmt::format("{}-{:08x}.toml", processId(), std::random_device()())), data_(std::move(data)) {}

void Recovery::keep(const Document* unsaved, double now) {
    if (unsaved == nullptr) {
        std::error_code ignored;
        if (std::exchange(kept_, std::nullopt)) std::filesystem::remove(file_, ignored);
        return;
    }
    if (now - keptAt_ < kInterval ||
        (kept_ && kept_->scene == unsaved->scene && kept_->look == unsaved->look && kept_->camera == unsaved->camera))
        return;
    keptAt_ = now;
    keepNow(*unsaved);
}

Path Recovery::keepNow(const Document& unsaved) {
    makeFolder(file_.parent_path());
    saveDocument(unsaved, file_, data_);
    kept_ = unsaved;
    return file_;
}

Path Recovery::findOrphan() const {
    Path latest;
    std::error_code ignored;
    for (const Path& file : filesIn(file_.parent_path(), ".toml")) {
        const auto owner = static_cast<int>(std::strtol(file.filename().string().c_str(), nullptr, 10));
        if (file == file_ || (owner != processId() && isProcessRunning(owner))) continue;
        if (latest.empty() ||
            std::filesystem::last_write_time(file, ignored) > std::filesystem::last_write_time(latest, ignored))
            latest = file;
    }
    return latest;
}

}  // namespace inkpass::viewer
