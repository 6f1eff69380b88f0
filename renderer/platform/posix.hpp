#pragma once

// What linux.cpp and macos.cpp share with posix*.cpp.

#include <array>

#include "platform/platform.hpp"

namespace inkpass::posix {

/// The variable's value if it is a whole path.
Path environmentPath(const char* variable, const Path& fallback);
Path homeFolder();
void lowerLimit(int resource, uint64_t value);

/// Two connected sockets that started programs do not inherit. Returns false, with errno set, on failure.
bool openSocketPair(std::array<int, 2>& ends);
char** environment();
/// Holds this process to that much more memory than it has.
void limitMemory(uint64_t bytes);

}  // namespace inkpass::posix
