#include "platform/interrupt.hpp"

#include <atomic>
#include <mutex>

namespace inkpass {
namespace {

struct Interrupts {
    std::atomic<int> listeners = 0;
    std::atomic<bool> asked = false;
    std::mutex mutex;
    std::list<std::function<void()>> cleanups;
};

/// Interrupts come to the process as a whole, and may come while it exits, so this is never destroyed.
Interrupts& interrupts() {
    static auto* state = new Interrupts;
    return *state;
}

}  // namespace

Interruptible::Interruptible() {
    ++interrupts().listeners;
}

Interruptible::~Interruptible() {
    --interrupts().listeners;
}

bool Interruptible::askedToStop() {
    return interrupts().asked;
}

Cleanup::Cleanup(const std::function<void()>& make, std::function<void()> undo) {
    const std::lock_guard lock(interrupts().mutex);
    make();
    undo_ = interrupts().cleanups.insert(interrupts().cleanups.begin(), std::move(undo));
}

Cleanup::~Cleanup() {
    const std::lock_guard lock(interrupts().mutex);
    (*undo_)();
    interrupts().cleanups.erase(undo_);
}

bool noteInterrupt() {
    Interrupts& state = interrupts();
    if (state.listeners > 0 && !state.asked.exchange(true)) return false;
    state.mutex.lock();
    for (const std::function<void()>& undo : state.cleanups) undo();
    return true;
}

}  // namespace inkpass
