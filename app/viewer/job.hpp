#pragma once

#include <functional>
#include <string>

#include "core/progress.hpp"

namespace inkpass::viewer {

/// Long work that the window shows with a progress bar. Dropping it cancels it.
struct Job {
    std::string title;
    /// Does a little of the work, sets the share done, and returns whether more remains. Throws Error.
    std::function<bool(float& share)> step;
    float share = 0;
    double started = 0;
};

/// What a background task hands back: the rest of the work, to be done on the window's thread.
using Completion = std::function<void()>;

/// A job that runs `task` on a thread of its own.
Job backgroundJob(std::string title, std::function<Completion(const Progress&)> task);

}  // namespace inkpass::viewer
