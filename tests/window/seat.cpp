#include "window/seat.hpp"

#include <sstream>

#include "core/text.hpp"

namespace inkpass::test {
namespace {

/// With newer keymaps xdotool adds Alt to a function key that it is given by name, so it gets the X server's code.
std::string withKeyCode(const std::string& word) {
    for (int number = 1; number <= 12; ++number) {
        const std::string name = fmt::format("F{}", number);
        if (word == name || word.ends_with('+' + name))
            return word.substr(0, word.size() - name.size()) + std::to_string(number + (number <= 10 ? 66 : 84));
    }
    return word;
}

}  // namespace

VirtualDisplay::VirtualDisplay(const std::string& option)
    : server_({{"Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp", option}}) {
    if (!eventually([&] { return server_.out().ends_with('\n') || server_.hasEnded(); }) || server_.hasEnded())
        fail({"Xvfb"}, "did not start; scripts/test installs it. {}", server_.err());
}

std::string VirtualDisplay::name() const {
    return ":" + std::string(trim(server_.out()));
}

Spot spotOf(const std::string& place) {
    vec4 numbers(0);
    std::istringstream(place) >> numbers.x >> numbers.y >> numbers.z >> numbers.w;
    return {{numbers.x, numbers.y}, {numbers.z, numbers.w}};
}

Words moveTo(ivec2 point) {
    return {"mousemove", std::to_string(point.x), std::to_string(point.y)};
}

Seat::Seat() {
    static const VirtualDisplay kShared("-noreset");
    environment["DISPLAY"] = kShared.name();
    environment["INKPASS_LANDMARKS"] = scratch / "landmarks";
    environment["INKPASS_BLANK_THUMBNAILS"] = "1";
}

void Seat::TearDown() {
    send({"keyup", "shift", "keyup", "o", "mouseup", "1"});  // what a failed test may have left held
    if (viewer) {
        EXPECT_FALSE(viewer->hasEnded());
        EXPECT_EQ(viewer->err(), "");
    }
}

void Seat::start(const Words& arguments) {
    const bool sampled = std::ranges::count(arguments, "--samples") > 0;
    viewer.reset();
    std::filesystem::remove(scratch / "landmarks");
    pauses_ = 0;
    send(moveTo({500, 2}));
    viewer.emplace(launch(Words{inkpassProgram(), "--size", "940x800"} + (sampled ? Words{} : Words{"--samples", "1"}) +
                          arguments));
    if (!eventually([&] { return shows("Help") || viewer->hasEnded(); }) || viewer->hasEnded())
        fail({}, "the viewer did not open: {}", viewer->err());
    send({"windowmove", windowId(), "0", "0"});  // Wine leaves room for a frame
    settle();
}

void Seat::send(const Words& commands) const {
    Words words{"xdotool"};
    for (const std::string& word : commands) words.push_back(commands.front() == "type" ? word : withKeyCode(word));
    tool(words);
}

void Seat::settle(bool idle) {
    // Input arrives in order, so once this key has been counted, so has all before it.
    send({"key", "Pause"});
    const std::string expected = std::to_string(++pauses_);
    const auto settled = [&] {
        std::map<std::string, std::string> now = facts();
        return viewer->hasEnded() || (now["pauses"] == expected && (!idle || now["idle"] == "true"));
    };
    if (!eventually(settled, std::chrono::seconds(90)) || viewer->hasEnded())
        fail({}, "the viewer hangs or has ended: {}", viewer->err());
}

void Seat::press(const std::string& keys) {
    send({"key", keys});
    settle();
}

void Seat::type(const std::string& text) {
    send({"type", "--delay", "1", "--", text});
    press("Return");
}

void Seat::click(ivec2 point, int button) {
    send(moveTo(point) + Words{"click", "--delay", "0", std::to_string(button)});
    settle();
}

void Seat::drag(const std::vector<ivec2>& path, int button) {
    send(moveTo(path.front()) + Words{"mousedown", std::to_string(button)});
    for (size_t i = 1; i < path.size(); ++i) {
        send(moveTo(path[i]));
        settle(false);
    }
    send({"mouseup", std::to_string(button)});
    settle();
}

void Seat::drop(const Path& file) {
    tool({buildFolder() / "tests/drop_file", windowId(), folder / file});
    settle();
}

std::map<std::string, std::string> Seat::facts() const {
    std::map<std::string, std::string> found;
    const std::string text = isFile(scratch / "landmarks") ? readText(scratch / "landmarks") : "";
    for (const std::string_view line : split(text, '\n')) {
        const size_t tab = line.find('\t');
        if (tab != std::string_view::npos) found.emplace(line.substr(0, tab), line.substr(tab + 1));
    }
    return found;
}

Spot Seat::spot(const std::string& control) const {
    const std::string place = fact(control);
    if (place.empty()) fail({}, "'{}' is not on the screen", control);
    return spotOf(place);
}

std::string Seat::windowId() const {
    return std::string(trim(tool({"xdotool", "search", "--onlyvisible", "--class", "inkpass"})));
}

Image Seat::shown() {
    if (shows("chip notice")) press("Scroll_Lock");
    EXPECT_FALSE(shows("chip notice"));
    const Spot area = spot("picture");
    tool({"import", "-window", "root", "-crop",
          fmt::format("{}x{}+{}+{}", area.size.x, area.size.y, area.corner.x, area.corner.y), "+repage",
          "BMP3:" + (scratch / "screen.bmp").string()});
    return readImage(scratch / "screen.bmp");
}

Path Seat::capture() {
    const Path pictures = home / "Pictures/Inkpass";
    const size_t before = filesIn(pictures, ".png").size();
    press("F12");
    std::string notice = fact("notice");
    std::ranges::replace(notice, '\\', '/');  // for the Windows program
    EXPECT_THAT(notice, testing::MatchesRegex(fmt::format("Saved .*/{}/(.*/)?Pictures/Inkpass/[^/]+", kUser)));
    EXPECT_EQ(filesIn(pictures, ".png").size(), before + 1);
    press("Escape");
    return pictures / Path(notice).filename();
}

Image Seat::rendered(const Words& arguments) const {
    const ivec2 size = spot("picture").size;
    const bool sampled = std::ranges::count(arguments, "--samples") > 0;
    succeed(Words{"render", "-o", scratch / "rendered.png", "--size", fmt::format("{}x{}", size.x, size.y)} +
            (sampled ? Words{} : Words{"--samples", "1"}) + arguments);
    return readImage(scratch / "rendered.png");
}

void Seat::saveAs(const std::string& name) {
    press("ctrl+shift+s");
    type(name);
}

}  // namespace inkpass::test
