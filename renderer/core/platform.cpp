#include "core/platform.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <memory>

#ifdef __GLIBC__
#include <malloc.h>
#endif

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

void lowerLimit(int resource, uint64_t value) {
    const rlimit limit{value, value};
    setrlimit(resource, &limit);
}

[[noreturn]] void runAsChild(const std::function<void(std::FILE*)>& work, const ChildLimits& limits, int pipe) {
    // The parent reports a crash; its handlers, a core file and a library's last words would only confuse.
    for (const int number : {SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGINT, SIGTERM, SIGPIPE}) std::signal(number, SIG_DFL);
    std::FILE* out = fdopen(fcntl(pipe, F_DUPFD, STDERR_FILENO + 1), "wb");
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    lowerLimit(RLIMIT_CORE, 0);
    lowerLimit(RLIMIT_CPU, limits.seconds);
    unsigned long pages = 0;
    if (std::FILE* sizes = std::fopen("/proc/self/statm", "r");
        sizes != nullptr && std::fscanf(sizes, "%lu", &pages) == 1) {
        lowerLimit(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + limits.bytes);
    }
    try {
        work(out);
        std::fflush(out);
    } catch (...) {
        _exit(1);  // unwinding further would run the parent's code a second time
    }
    _exit(0);
}

}  // namespace

Path codePath() {
    Dl_info symbol{};
    link_map* module = nullptr;
    dladdr1(reinterpret_cast<void*>(&lowerLimit), &symbol, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP);
    // The loader knows libraries by their paths, and the program by an empty name.
    const bool isLibrary = module != nullptr && module->l_name[0] != '\0';
    std::error_code ignored;
    return std::filesystem::weakly_canonical(isLibrary ? module->l_name : "/proc/self/exe", ignored);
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

size_t heapBytes() {
#ifdef __GLIBC__
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
#else
    return 0;
#endif
}

void tuneHeap() {
#ifdef __GLIBC__
    constexpr int kKept = 256 << 20;
    mallopt(M_TRIM_THRESHOLD, 2 * kKept);
    mallopt(M_MMAP_THRESHOLD, 1 << 20);  // larger blocks still go back to the system as they are freed
    // Grows the heap in one step, to ask for large pages there. Nothing is resident until it is used.
    mallopt(M_TOP_PAD, kKept);
    void* first = std::malloc(512 << 10);
    if (first != nullptr) preferLargePages(first, kKept);
    std::free(first);
    mallopt(M_TOP_PAD, 128 << 10);
#endif
}

int processId() {
    return getpid();
}

bool isProcessRunning(int id) {
    return id > 0 && (kill(id, 0) == 0 || errno == EPERM);
}

void preferLargePages([[maybe_unused]] void* start, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr size_t kLargePage = size_t{2} << 20;
    if (std::align(kLargePage, kLargePage, start, bytes) != nullptr)
        madvise(start, bytes - bytes % kLargePage, MADV_HUGEPAGE);
#endif
}

ChildProcess::ChildProcess(const std::function<void(std::FILE*)>& work, const ChildLimits& limits) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) return;
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    id_ = fork();
    close(ends[id_ == 0 ? 0 : 1]);
    if (id_ == 0) runAsChild(work, limits, ends[1]);
    pipe_ = ends[0];
}

ChildProcess::~ChildProcess() {
    if (pipe_ >= 0) close(pipe_);
    if (id_ <= 0) return;
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

std::chrono::nanoseconds ChildProcess::processorTime() const {
    clockid_t clock{};
    timespec used{};
    if (clock_getcpuclockid(id_, &clock) == 0) clock_gettime(clock, &used);
    return std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec);
}

std::optional<size_t> ChildProcess::read(std::span<char> bytes, std::chrono::milliseconds patience) {
    pollfd waiting{pipe_, POLLIN, 0};
    if (poll(&waiting, 1, static_cast<int>(patience.count())) <= 0) return 0;
    const ssize_t count = ::read(pipe_, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) return 0;
    return count > 0 ? std::optional<size_t>(count) : std::nullopt;
}

}  // namespace inkpass
