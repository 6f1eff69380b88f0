#pragma once

// Everything that depends on the operating system.

#include <cstdio>

#include "core/files.hpp"

namespace inkpass {

Path executablePath();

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

}  // namespace inkpass
