#pragma once

// Everything that depends on the operating system.

#include <chrono>
#include <cstdio>
#include <functional>
#include <optional>
#include <span>

#include "core/files.hpp"

namespace inkpass {

/// The file that this code was loaded from: the program, or the shared library.
Path codePath();

enum class UserFolder {
    Home,
    Settings,  ///< Inkpass's preferences
    Data,      ///< the user's own looks and passes
    State,     ///< recovery files
    Pictures,
};

/// The platform's usual place. It may not exist yet.
Path userFolder(UserFolder folder);

/// Returns once the file's contents would survive a power cut; false, with errno set, on failure.
bool flushToDisk(std::FILE* file);

bool isTerminal(std::FILE* stream);

int processId();
bool isProcessRunning(int id);

/// Asks for memory that is about to be filled to come in large pages. Taking it a small page at a time is a third
/// of the work of reading a large model.
void preferLargePages(void* start, size_t bytes);

/// The memory that this process has allocated and not freed; 0 where the C library does not tell.
size_t heapBytes();
/// Gives the heap large pages, and stops it shrinking after each frame. A software renderer takes and frees tens of
/// megabytes a frame, and faulting them in costs up to a third of its time. For main() only: it affects the process.
void tuneHeap();

struct ChildLimits {
    uint64_t seconds = 0;  ///< of processor time
    uint64_t bytes = 0;    ///< of memory, beyond what this process has
};

/// A copy of this process that does one piece of work and writes the result to a pipe. It has only the calling
/// thread, so it waits for ever on a lock that another held when it was made. It is killed with this object.
class ChildProcess {
public:
    ChildProcess(const std::function<void(std::FILE*)>& work, const ChildLimits& limits);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    [[nodiscard]] bool started() const { return id_ > 0; }

    /// What it has used so far.
    [[nodiscard]] std::chrono::nanoseconds processorTime() const;

    /// How many bytes came within `patience`; nothing once the child has ended and all is read.
    std::optional<size_t> read(std::span<char> bytes, std::chrono::milliseconds patience);

private:
    int id_ = -1;
    int pipe_ = -1;
};

}  // namespace inkpass
