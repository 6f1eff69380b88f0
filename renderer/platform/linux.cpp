#include <dlfcn.h>
#include <link.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <memory>

#include "platform/posix.hpp"

namespace inkpass {
namespace {

Path configFolder() {
    return posix::environmentPath("XDG_CONFIG_HOME", posix::homeFolder() / ".config");
}

/// Desktops record these folders, whose names are translated, as XDG_PICTURES_DIR="$HOME/Bilder".
Path recordedFolder(const std::string& kind, const char* usualName) {
    constexpr std::string_view kHome = "$HOME/";
    const std::string key = "XDG_" + kind + "_DIR=\"";
    std::ifstream list(configFolder() / "user-dirs.dirs");
    for (std::string line; std::getline(list, line);) {
        const size_t end = line.find('"', key.size());
        if (!line.starts_with(key) || end == std::string::npos) continue;
        const std::string value = line.substr(key.size(), end - key.size());
        return value.starts_with(kHome) ? posix::homeFolder() / value.substr(kHome.size()) : Path(value);
    }
    return posix::homeFolder() / usualName;
}

}  // namespace

std::vector<Path> drives() {
    return {};
}

Path codePath() {
    Dl_info symbol{};
    link_map* module = nullptr;
    dladdr1(reinterpret_cast<void*>(&configFolder), &symbol, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP);
    // The loader knows libraries by their paths, and the program by an empty name.
    const bool isLibrary = module != nullptr && module->l_name[0] != '\0';
    std::error_code ignored;
    return realPath(isLibrary ? module->l_name : "/proc/self/exe", ignored);
}

Path userFolder(UserFolder folder) {
    Path home = posix::homeFolder();
    switch (folder) {
        case UserFolder::Settings: return configFolder() / "inkpass";
        case UserFolder::Data: return posix::environmentPath("XDG_DATA_HOME", home / ".local/share") / "inkpass";
        case UserFolder::State: return posix::environmentPath("XDG_STATE_HOME", home / ".local/state") / "inkpass";
        case UserFolder::Pictures: return recordedFolder("PICTURES", "Pictures");
        case UserFolder::Downloads: return recordedFolder("DOWNLOAD", "Downloads");
        case UserFolder::Desktop: return recordedFolder("DESKTOP", "Desktop");
        case UserFolder::Home: break;
    }
    return home;
}

bool flushToDisk(std::FILE* file) {
    // Some file systems cannot sync and say so with EINVAL; the data is as safe there as it can be made.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

void preferLargePages(void* start, size_t bytes) {
    constexpr size_t kLargePage = size_t{2} << 20;
    if (std::align(kLargePage, kLargePage, start, bytes) != nullptr)
        madvise(start, bytes - bytes % kLargePage, MADV_HUGEPAGE);
}

size_t heapBytes() {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

void tuneHeap() {
    constexpr int kKept = 256 << 20;
    mallopt(M_TRIM_THRESHOLD, 2 * kKept);
    mallopt(M_MMAP_THRESHOLD, 1 << 20);  // larger blocks still go back to the system as they are freed
    // Grows the heap in one step, to ask for large pages there. Nothing is resident until it is used.
    mallopt(M_TOP_PAD, kKept);
    void* first = std::malloc(512 << 10);
    if (first != nullptr) preferLargePages(first, kKept);
    std::free(first);
    mallopt(M_TOP_PAD, 128 << 10);
}

bool posix::openSocketPair(std::array<int, 2>& ends) {
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
}

char** posix::environment() {
    return environ;
}

void posix::limitMemory(uint64_t bytes) {
    if (uint64_t pages = 0; std::ifstream("/proc/self/statm") >> pages)
        lowerLimit(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + bytes);
}

}  // namespace inkpass
