#include <CoreGraphics/CoreGraphics.h>

#include "platform/desktop.hpp"

namespace inkpass {

void forgetDeadWindowManager() {}

bool isShiftDown() {
    return (CGEventSourceFlagsState(kCGEventSourceStateCombinedSessionState) & kCGEventFlagMaskShift) != 0;
}

}  // namespace inkpass
