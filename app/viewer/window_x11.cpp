// Built apart from the rest of the viewer: Xlib defines macros such as None, Bool and Status.
#include <X11/XKBlib.h>

namespace inkpass::viewer {

bool isShiftDown() {
    Display* display = XOpenDisplay(nullptr);
    if (display == nullptr) return false;
    XkbStateRec state{};
    const bool known = XkbGetState(display, XkbUseCoreKbd, &state) == Success;
    XCloseDisplay(display);
    return known && (state.mods & ShiftMask) != 0;
}

}  // namespace inkpass::viewer
