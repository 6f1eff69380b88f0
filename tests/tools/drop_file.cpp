// Drops a file on a window by the XDND protocol, as a file manager does: drop_file WINDOW FILE
#include <X11/Xlib.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

int main(int argc, char** argv) {
    Display* display = argc == 3 ? XOpenDisplay(nullptr) : nullptr;
    if (display == nullptr) return 1;
    const Window target = std::strtoul(argv[1], nullptr, 10);
    const Window source = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    const auto atom = [&](const char* name) { return XInternAtom(display, name, False); };
    const auto tell = [&](const char* message, const std::array<unsigned long, 5>& data) {
        XEvent event{.xclient = {.type = ClientMessage, .window = target, .message_type = atom(message), .format = 32}};
        std::ranges::copy(data, event.xclient.data.l);
        XSendEvent(display, target, False, NoEventMask, &event);
    };
    constexpr unsigned long kVersion = 5;
    XSetSelectionOwner(display, atom("XdndSelection"), source, CurrentTime);
    tell("XdndEnter", {source, kVersion << 24, atom("text/uri-list")});
    tell("XdndPosition", {source, 0, 300 << 16 | 300, CurrentTime, atom("XdndActionCopy")});
    tell("XdndDrop", {source, 0, CurrentTime});

    const std::string uri = "file://" + std::string(argv[2]) + "\r\n";
    for (XEvent event{}; event.type != ClientMessage || event.xclient.message_type != atom("XdndFinished");) {
        XNextEvent(display, &event);
        if (event.type != SelectionRequest) continue;
        const XSelectionRequestEvent& asked = event.xselectionrequest;
        XChangeProperty(display, asked.requestor, asked.property, asked.target, 8, PropModeReplace,
                        reinterpret_cast<const unsigned char*>(uri.data()), static_cast<int>(uri.size()));
        XEvent answer{.xselection = {.type = SelectionNotify,
                                     .requestor = asked.requestor,
                                     .selection = asked.selection,
                                     .target = asked.target,
                                     .property = asked.property,
                                     .time = asked.time}};
        XSendEvent(display, asked.requestor, False, NoEventMask, &answer);
    }
    XCloseDisplay(display);
}
