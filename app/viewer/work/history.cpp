#include "viewer/work/history.hpp"

namespace inkpass::viewer {

void History::record(const Snapshot& state) {
    if (state == current()) return;
    states_.resize(position_ + 1);
    states_.push_back(state);
    if (states_.size() > kMostSteps + 1) states_.pop_front();
    position_ = states_.size() - 1;
}

void History::rewrite(const std::function<void(Snapshot&)>& change) {
    for (Snapshot& state : states_) change(state);
}

}  // namespace inkpass::viewer
