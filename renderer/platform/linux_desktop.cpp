#include "platform/desktop.hpp"
// First, since Xlib defines macros such as None, Bool and Status.
#include <X11/XKBlib.h>
#include <X11/Xatom.h>

#include <memory>

namespace inkpass {
namespace {

/// Null if there is no display. Never closed: it is made before GLFW's, and a server whose last client leaves resets or
/// ends, as under xvfb-run and xinit.
Display* connection() {
    static Display* const kDisplay = XOpenDisplay(nullptr);
    return kDisplay;
}

/// The window that a property of `owner` names, or None.
::Window namedWindow(Display* display, ::Window owner, Atom property) {
    Atom type = None;
    int format = 0;
    unsigned long count = 0;
    unsigned long left = 0;
    unsigned char* data = nullptr;
    XGetWindowProperty(display, owner, property, 0, 1, False, XA_WINDOW, &type, &format, &count, &left, &data);
    const std::unique_ptr<unsigned char, decltype(&XFree)> owned(data, &XFree);
    return count == 1 && format == 32 ? *reinterpret_cast<const ::Window*>(data) : None;
}

}  // namespace

bool isShiftDown() {
    Display* display = connection();
    XkbStateRec state{};
    return display != nullptr && XkbGetState(display, XkbUseCoreKbd, &state) == Success &&
           (state.mods & ShiftMask) != 0;
}

void forgetDeadWindowManager() {
    Display* display = connection();
    if (display == nullptr) return;
    const ::Window root = DefaultRootWindow(display);
    const Atom check = XInternAtom(display, "_NET_SUPPORTING_WM_CHECK", False);
    // A live manager's window names itself. Asking a window that is gone is an error, which must not end the program.
    const XErrorHandler handler = XSetErrorHandler([](Display*, XErrorEvent*) { return 0; });
    const auto isStale = [&] {
        const ::Window manager = namedWindow(display, root, check);
        return manager != None && namedWindow(display, manager, check) != manager;
    };
    if (isStale()) {
        XGrabServer(display);  // a new manager may be starting just now
        if (isStale()) XDeleteProperty(display, root, check);
        XUngrabServer(display);
    }
    XSync(display, False);
    XSetErrorHandler(handler);
}

}  // namespace inkpass
