#pragma once

// What the window needs of the desktop and GLFW does not offer. A target of its own, so that the library needs no Xlib.

namespace inkpass {

/// X11 only. Takes the name of a window manager that has crashed off the display, since GLFW up to 3.4 aborts on it.
void forgetDeadWindowManager();

/// Not under Wayland. Whether Shift is down, also while another program has the keyboard, as it has during a drag and
/// drop.
bool isShiftDown();

}  // namespace inkpass
