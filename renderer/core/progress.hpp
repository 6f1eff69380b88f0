#pragma once

#include <exception>
#include <functional>

namespace inkpass {

/// Thrown out of long work that the user stopped.
struct Cancelled : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// How long work tells how far it is, and learns that it should stop.
struct Progress {
    /// Gets the share done, 0 to 1, on the working thread. Returns false to cancel.
    std::function<bool(float)> listener;
    float from = 0;
    float to = 1;

    /// Throws Cancelled if the listener asks for it.
    void report(float share) const {
        if (listener && !listener(from + (to - from) * share)) throw Cancelled();
    }

    void report(size_t done, size_t total) const { report(static_cast<float>(done) / static_cast<float>(total)); }

    /// The progress of a part of this work that spans `begin` to `end` of it.
    [[nodiscard]] Progress part(float begin, float end) const {
        return {listener, from + (to - from) * begin, from + (to - from) * end};
    }
};

}  // namespace inkpass
