#pragma once

// Windows contacts a host, and offers it the user's credentials, as soon as a path on it is so much as looked at. So
// where a path leads is judged by its spelling alone.

#include "platform/platform.hpp"

namespace inkpass {

/// The share that a Windows path lies on, as "//host/share" in lower case; empty if it is relative or on a drive.
/// Each device, and each path whose end cannot be told from its spelling, counts as a share of its own.
std::string windowsShareOf(std::string_view path);

/// The same for a path of this system. Where all files lie in one tree, none is on a share.
std::string shareOf(const Path& path);

}  // namespace inkpass
