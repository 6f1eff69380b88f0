#pragma once

#include "support/desk.hpp"

namespace inkpass::test {

/// An X server. It has no window manager, so a window opens at the top left.
class VirtualDisplay {
public:
    /// `option` is Xvfb's, for what to do when its last client leaves.
    explicit VirtualDisplay(const std::string& option);
    [[nodiscard]] std::string name() const;

private:
    Running server_;
};

/// A rectangle of the screen, from its top left.
struct Spot {
    ivec2 corner{0};
    ivec2 size{0};

    [[nodiscard]] ivec2 at(vec2 share) const { return corner + ivec2(share * vec2(size)); }
    [[nodiscard]] ivec2 middle() const { return at(vec2(0.5F)); }
};

/// From "X Y WIDTH HEIGHT".
Spot spotOf(const std::string& place);

/// A desk with the real viewer on a virtual screen, worked through xdotool's mouse and keyboard.
/// The viewer tells where its controls are (see app/ui/widgets/landmarks.hpp); what it draws is read off the screen.
/// Each action returns once the viewer has nothing left to do.
class Seat : public Desk {
protected:
    Seat();
    void TearDown() override;

    /// Before start(). The looks' thumbnails take longer than all else in a test, so by default they stay blank.
    void drawThumbnails() { environment["INKPASS_BLANK_THUMBNAILS"].reset(); }
    /// With one sample, unless the arguments say otherwise.
    void start(const Words& arguments);
    /// Runs xdotool.
    void send(const Words& commands) const;
    /// Waits until the viewer has taken all input, and with `idle`, until it has finished drawing too.
    void settle(bool idle = true);

    /// For a window that has been reopened, and so counts from nothing again.
    void forgetPauses() { pauses_ = 0; }

    void press(const std::string& keys);
    void type(const std::string& text);
    void click(ivec2 point, int button = 1);
    void click(const std::string& control, int button = 1) { click(spot(control).middle(), button); }
    void typeValue(const std::string& slider, const std::string& value) {
        click(slider, 3);
        type(value);
    }
    void drag(const std::vector<ivec2>& path, int button = 1);
    /// As a file manager does.
    void drop(const Path& file);

    /// What the viewer last published, by name.
    [[nodiscard]] std::map<std::string, std::string> facts() const;
    [[nodiscard]] std::string fact(const std::string& name) const { return facts()[name]; }
    [[nodiscard]] bool shows(const std::string& control) const { return facts().contains(control); }
    /// Throws if the control is not on the screen.
    [[nodiscard]] Spot spot(const std::string& control) const;
    /// The point at that share of the picture's width and height.
    [[nodiscard]] ivec2 inPicture(vec2 share) const { return spot("picture").at(share); }
    [[nodiscard]] std::string windowId() const;

    /// The picture as the screen shows it, without a notice over it.
    Image shown();
    /// Presses the capture key and returns the new file.
    Path capture();
    /// What the command line draws at the size of the window's picture.
    [[nodiscard]] Image rendered(const Words& arguments) const;
    /// Saves through the dialog.
    void saveAs(const std::string& name);

    std::optional<Running> viewer;

private:
    int pauses_ = 0;
};

/// The xdotool command that moves the mouse there.
Words moveTo(ivec2 point);

}  // namespace inkpass::test
