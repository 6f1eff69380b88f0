#pragma once

// Ctrl+C, and the system's other requests to stop.

#include <functional>
#include <list>

namespace inkpass {

/// From now on an interrupt undoes every Cleanup and ends the program. For main() only.
void catchInterrupts();

/// While one lives, the first interrupt only asks the work to stop. The second still ends the program.
class Interruptible {
public:
    Interruptible();
    ~Interruptible();
    Interruptible(const Interruptible&) = delete;
    Interruptible& operator=(const Interruptible&) = delete;

    [[nodiscard]] static bool askedToStop();
};

/// Something outside this process that must not outlast it, such as a temporary file or another program.
/// It is undone with this object, or by an interrupt that ends the program: the latest first.
class Cleanup {
public:
    /// No interrupt comes between `make` and the readiness of `undo`. If `make` throws, nothing is undone.
    Cleanup(const std::function<void()>& make, std::function<void()> undo);
    ~Cleanup();
    Cleanup(const Cleanup&) = delete;
    Cleanup& operator=(const Cleanup&) = delete;

private:
    std::list<std::function<void()>>::iterator undo_;
};

/// For each system's catchInterrupts() to call, on a thread of its own. Returns whether the process must now end;
/// if so, all is undone, and any thread that touches a Cleanup waits for that end.
bool noteInterrupt();

}  // namespace inkpass
