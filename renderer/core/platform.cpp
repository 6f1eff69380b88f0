#include "core/platform.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "core/text.hpp"

namespace inkpass {
namespace {

Path environmentPath(const char* variable, const Path& fallback) {
    const char* value = std::getenv(variable);
    return value != nullptr && value[0] == '/' ? Path(value) : fallback;
}

/// Desktops record the folder, whose name is translated, as XDG_PICTURES_DIR="$HOME/Bilder".
Path picturesFolder(const Path& home) {
    const Path list = environmentPath("XDG_CONFIG_HOME", home / ".config") / "user-dirs.dirs";
    const std::string text = isFile(list) ? readText(list) : "";
    for (const std::string_view line : split(text, '\n')) {
        const auto parts = split(line, '"');
        if (parts.size() < 3 || parts[0] != "XDG_PICTURES_DIR=") continue;
        return parts[1].starts_with("$HOME/") ? home / parts[1].substr(6) : Path(parts[1]);
    }
    return home / "Pictures";
}

}  // namespace

Path executablePath() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

Path userFolder(UserFolder folder) {
    Path home = environmentPath("HOME", "/tmp");
    switch (folder) {
        case UserFolder::Settings: return environmentPath("XDG_CONFIG_HOME", home / ".config") / "inkpass";
        case UserFolder::Data: return environmentPath("XDG_DATA_HOME", home / ".local/share") / "inkpass";
        case UserFolder::State: return environmentPath("XDG_STATE_HOME", home / ".local/state") / "inkpass";
        case UserFolder::Pictures: return picturesFolder(home);
        case UserFolder::Home: break;
    }
    return home;
}

bool flushToDisk(std::FILE* file) {
    // Some file systems cannot sync and say so with EINVAL; the data is as safe there as it can be made.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

bool isTerminal(std::FILE* stream) {
    return isatty(fileno(stream)) == 1;
}

int processId() {
    return getpid();
}

bool isProcessRunning(int id) {
    return id > 0 && (kill(id, 0) == 0 || errno == EPERM);
}

}  // namespace inkpass
