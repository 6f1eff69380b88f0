#pragma once

#include <deque>
#include <functional>

#include "document/document.hpp"

namespace inkpass::viewer {

/// What undo restores: the document without its camera and time, and the look that its sliders started from.
struct Snapshot {
    Scene scene;
    Look look;
    Look baseline;
    std::string lookSource;  ///< the name or the file that `baseline` came from

    bool operator==(const Snapshot&) const = default;
};

/// One history for every kind of edit. Nothing reports to it: it is shown the work whenever no gesture is under way,
/// and whatever differs from last time is one step.
class History {
public:
    static constexpr size_t kMostSteps = 1000;

    explicit History(Snapshot first = {}) : states_{std::move(first)} {}

    void record(const Snapshot& state);
    /// These do nothing at the ends of the history.
    void undo() { position_ -= canUndo() ? 1 : 0; }
    void redo() { position_ += canRedo() ? 1 : 0; }

    [[nodiscard]] const Snapshot& current() const { return states_[position_]; }
    [[nodiscard]] bool canUndo() const { return position_ > 0; }
    [[nodiscard]] bool canRedo() const { return position_ + 1 < states_.size(); }

    /// Changes every step alike, so that undo does not bring back the old version of a file that was reloaded.
    void rewrite(const std::function<void(Snapshot&)>& change);

private:
    std::deque<Snapshot> states_;
    size_t position_ = 0;
};

}  // namespace inkpass::viewer
