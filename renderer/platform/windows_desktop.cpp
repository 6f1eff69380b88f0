#include "platform/desktop.hpp"
#include "platform/windows.hpp"

namespace inkpass {

void forgetDeadWindowManager() {}

bool isShiftDown() {
    return GetAsyncKeyState(VK_SHIFT) < 0;
}

}  // namespace inkpass
