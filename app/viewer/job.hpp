#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/progress.hpp"
#include "viewer/clock.hpp"

namespace inkpass::viewer {

/// Long work that the window shows with a progress bar. Dropping it cancels it.
struct Job {
    std::string title;
    /// Does a little of the work, sets the share done, and returns whether more remains. Throws Error.
    std::function<bool(float& share)> step;
    float share = 0;
};

/// Runs one job at a time.
class Jobs {
public:
    explicit Jobs(const Clock& clock) : clock_(clock) {}

    /// Cancels the one that is running.
    void start(Job job);
    void cancel() { job_.reset(); }
    /// Does a step, and returns whether that job goes on. One that throws is over.
    bool advance();

    [[nodiscard]] bool busy() const { return job_.has_value(); }
    [[nodiscard]] const std::optional<Job>& current() const { return job_; }
    /// How long it has run; 0 if there is none.
    [[nodiscard]] double seconds() const { return job_ ? clock_.now - startedAt_ : 0; }

private:
    const Clock& clock_;
    std::optional<Job> job_;
    double startedAt_ = 0;
};

/// What a background task hands back: the rest of the work, to be done on the window's thread.
using Completion = std::function<void()>;

/// A job that runs `task` on a thread of its own.
Job backgroundJob(std::string title, std::function<Completion(const Progress&)> task);

}  // namespace inkpass::viewer
