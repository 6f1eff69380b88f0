// Never linked or run: see docs/install.md.

#include <crt_externs.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <mach/mach.h>
#include <malloc/malloc.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>

#include "platform/posix.hpp"

namespace inkpass {
namespace {

uint64_t memoryFootprint() {
    task_vm_info_data_t memory{};
    mach_msg_type_number_t count = TASK_VM_INFO_COUNT;
    task_info(mach_task_self(), TASK_VM_INFO, reinterpret_cast<task_info_t>(&memory), &count);
    return memory.phys_footprint;
}

}  // namespace

std::vector<Path> drives() {
    std::vector<Path> volumes;
    std::error_code error;
    for (std::filesystem::directory_iterator entry("/Volumes", error), end; !error && entry != end;
         entry.increment(error))
        volumes.push_back(entry->path());
    return volumes;
}

Path codePath() {
    Dl_info symbol{};
    if (dladdr(reinterpret_cast<void*>(&memoryFootprint), &symbol) == 0) return {};
    std::error_code ignored;
    return realPath(symbol.dli_fname, ignored);
}

Path userFolder(UserFolder folder) {
    Path home = posix::homeFolder();
    switch (folder) {
        case UserFolder::Settings:
        case UserFolder::Data:
        case UserFolder::State: return home / "Library/Application Support/Inkpass";
        case UserFolder::Pictures: return home / "Pictures";
        case UserFolder::Downloads: return home / "Downloads";
        case UserFolder::Desktop: return home / "Desktop";
        case UserFolder::Home: break;
    }
    return home;
}

bool flushToDisk(std::FILE* file) {
    // Here fsync() leaves the data in the drive's cache. Not every file system offers the full flush, or any.
    return std::fflush(file) == 0 &&
           (fcntl(fileno(file), F_FULLFSYNC) == 0 || fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP);
}

void preferLargePages(void*, size_t) {}

size_t heapBytes() {
    return mstats().bytes_used;
}

void tuneHeap() {}

bool posix::openSocketPair(std::array<int, 2>& ends) {
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) return false;
    const int on = 1;
    for (const int end : ends) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
        setsockopt(end, SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on);
    }
    return true;
}

char** posix::environment() {
    return *_NSGetEnviron();
}

void posix::limitMemory(uint64_t bytes) {
    // RLIMIT_AS cannot be relied on here, so a thread keeps watch.
    std::thread([most = memoryFootprint() + bytes] {
        while (memoryFootprint() <= most) std::this_thread::sleep_for(std::chrono::milliseconds(10));
        _exit(1);
    }).detach();
}

}  // namespace inkpass
