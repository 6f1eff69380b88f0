#pragma once

#include <string>

namespace inkpass::viewer {

/// Shows why the viewer cannot go on, to a user who has no terminal, and returns once that is closed. Does nothing
/// if there can be no window.
void showFailure(const std::string& message);

}  // namespace inkpass::viewer
