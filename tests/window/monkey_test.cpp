// Random input. INKPASS_MONKEY_ACTIONS sets how much, for a longer run than the usual one.
#include <fstream>
#include <random>
#include <set>

#include "support/mannequin.hpp"
#include "support/puppet.hpp"
#include "window/seat.hpp"

namespace inkpass::test {
namespace {

/// A file dialog is closed after each batch, so within one it can climb no more folders than this.
constexpr int kBatch = 5;

/// So that the controls of both are there from the start.
constexpr const char* kClipAndMask =
    "[[object]]\nmodel = 'puppet.gltf'\nposition = [-2, -1, 0]\n"
    "[[stroke]]\npoints = [[0, 0, 1]]\nradius = 0.5\nmask = 'spot'\n";

class Monkey : public Seat {
protected:
    Monkey() {
        Path nested = home;
        for (int i = 0; i < kBatch; ++i) nested /= "down";
        scratch.write(nested / "cube.obj", read("cube.obj"));
        scratch.write(nested / "scene.toml", read("scene.toml") + kClipAndMask);
        writePuppet(scratch, nested / "puppet.gltf", knightLimbs());
        home = folder = nested;
        for (const auto& [name, value] : isolatedEnvironment(home)) {
            if (value) environment[name] = value;
        }
        // Large blocks then go back to the system when freed, so that the process's size tells what it holds.
        environment["MALLOC_MMAP_THRESHOLD_"] = "65536";
        environment["ASAN_OPTIONS"] = "quarantine_size_mb=0";
    }

    /// With `groups`, only the controls whose names begin so are aimed at. `prepare` runs before each batch.
    void play(int actions, const std::set<std::string>& groups = {}, const std::function<void()>& prepare = {}) {
        std::mt19937 random(1);
        for (int done = 0; done < actions; done += kBatch) {
            std::vector<std::string> controls;
            if (prepare) prepare();
            for (const auto& [name, value] : facts()) {
                const std::string group = name.substr(0, name.find('/'));
                if (!groups.empty() && !groups.contains(group)) continue;
                if (std::ranges::count(value, ' ') != 3 || value.find_first_not_of("0123456789. ") != std::string::npos)
                    continue;
                controls.push_back(value);
                offered.insert(name);
            }
            if (controls.empty()) controls.push_back(fact("picture"));
            Words commands;
            for (int i = 0; i < kBatch; ++i) commands = commands + anyAction(random, controls);
            send(commands + moveTo({300, 300}));
            settle(false);
            if (shows("file/name") || shows("Cancel")) send({"key", "Escape"});
        }
    }

    /// The memory in use, in pages, with the first scene open again in a window of the first size.
    double memoryAtRest() {
        send({"windowsize", windowId(), "940", "800", "key", "Escape", "Escape", "Escape", "Escape"});
        settle(false);
        tool({buildFolder() / "tests/drop_file", windowId(), scratch / "start.png"});
        settle(false);
        for (const char* control : {"Don't save", "End comparison"}) {
            if (shows(control)) send(moveTo(spot(control).middle()) + Words{"click", "1"});
            settle(false);
        }
        settle();
        double whole = 0;
        double resident = 0;
        std::ifstream(fmt::format("/proc/{}/statm", viewer->id())) >> whole >> resident;
        return resident;
    }

    static int actionCount() {
        const char* asked = std::getenv("INKPASS_MONKEY_ACTIONS");
        return asked != nullptr ? std::stoi(asked) : 300;
    }

    std::set<std::string> offered;  ///< the controls that could have been aimed at

private:
    Words anyAction(std::mt19937& random, const std::vector<std::string>& controls) const {
        static const Words kKeys{"1",           "2",       "3",      "4",      "5",         "6",        "7",
                                 "8",           "9",       "0",      "b",      "b",         "v",        "m",
                                 "l",           "n",       "f",      "p",      "c",         "g",        "o",
                                 "w",           "a",       "space",  "Return", "Escape",    "question", "bracketright",
                                 "bracketleft", "ctrl+z",  "ctrl+z", "ctrl+y", "ctrl+o",    "F12",      "shift+F12",
                                 "h",           "shift+h", "alt+h",  "t",      "BackSpace", "comma",    "period",
                                 "k",           "ctrl+d",  "Delete"};
        const auto below = [&](size_t limit) { return static_cast<int>(random() % limit); };
        const auto anywhere = [&] { return moveTo({below(900), below(540)}); };
        const auto anyControl = [&] { return moveTo(spotOf(controls[below(controls.size())]).middle()); };
        const std::string button = std::to_string(std::max(below(5) - 1, 1));
        const int kind = below(100);
        if (kind < 3) return anyControl() + Words{"click", "--repeat", "2", "--delay", "20", "1"};
        if (kind < 6) return anyControl() + Words{"click", "--delay", "0", "3", "key", "3", "Return", "sleep", "0"};
        if (kind < 45) return anyControl() + Words{"click", "--delay", "0", "1"};
        if (kind < 55) return anywhere() + Words{"click", "--delay", "0", std::to_string(1 + below(5))};
        if (kind < 78) {
            const Words from = kind < 66 ? anyControl() : anywhere();
            const Words through = anywhere();
            return from + Words{"mousedown", button} + through + anywhere() + Words{"mouseup", button};
        }
        if (kind < 98) return anywhere() + Words{"key", kKeys[below(kKeys.size())], "sleep", "0"};
        return {"windowsize", windowId(), std::to_string(900 + below(300)), std::to_string(540 + below(300))};
    }
};

TEST_F(Monkey, RandomInputEndsWithNoCrashNoGlErrorAndNoGrowth) {
    drawThumbnails();
    const int actions = actionCount();
    succeed(Words{"render", "scene.toml", "-o", scratch / "start.png"} + kTiny);
    start({scratch / "start.png"});
    // The first half fills the caches of shaders, which the driver never gives back.
    play(actions / 2);
    const double warm = memoryAtRest();
    play(actions / 2);
    const double growth = memoryAtRest() / warm;
    fmt::print("After {} actions, memory is {:.2f} times what it was halfway.\n", actions, growth);
    EXPECT_LT(growth, 1.2);
}

TEST_F(Monkey, RandomInputOnPartsHandlesAndMarkersLeavesASceneThatReopens) {
    writePuppet(scratch, folder / "knight.gltf", knightLimbs());
    writePuppet(scratch, folder / "heap.gltf", {{"Bolt", {0, -2, 0}}, {"Bolt", {1, -2, 0}}, {"", {2, -2, 0}}}, false);
    write("stage.toml", R"(format = 1
        object = [{ name = "knight", model = "knight.gltf" }, { model = "heap.gltf", part = "Bolt 2" },
                  { model = "heap.gltf", parent = "knight" }]
        light = [{ kind = "sun" }, { kind = "spot", position = [1, 2, 1] }]
        emitter = [{ position = [-1, 0, 1], start = 900 }])");
    start({"stage.toml", "--time", "0"});
    const auto touch = [&](const std::string& control) {
        if (const std::string place = fact(control); !place.empty())
            send(moveTo(spotOf(place).middle()) + Words{"click", "1"});
        settle(false);
    };
    for (const char* control : {"Scene", "scene/tree/knight/Fold"}) click(control);
    play(actionCount() / 2, {"scene", "selection", "handle", "marker"}, [&] {
        if (!shows("selection/Edit")) send({"key", "Escape", "Escape", "v"});
        touch("Scene");
        if (!shows("selection/Edit")) touch("scene/tree/Badge_Shield/Select");
    });
    EXPECT_THAT(offered, testing::IsSupersetOf({"scene/tree/knight/Hide", "scene/surface/Opacity", "selection/Isolate",
                                                "handle/free", "marker/Lamp 1"}));
    send({"key", "Escape", "Escape", "Escape", "Escape", "F12"});
    ASSERT_TRUE(eventually([&] { return fact("notice").starts_with("Saved "); }));
    succeed({"info", fact("notice").substr(6)});
}

TEST_F(Monkey, RandomInputOnMasksLooksAndTheTimelineLeavesWorkThatReopens) {
    start({"scene.toml", "--look", "maze-corp", "--time", "0"});
    const auto touch = [&](const std::string& control) {
        if (const std::string place = fact(control); !place.empty())
            send(moveTo(spotOf(place).middle()) + Words{"click", "1"});
        settle(false);
    };
    int batch = 0;
    play(actionCount() / 2,
         {"brush", "looks", "posterize", "Revert", "Clip", "clips", "Loop", "Next frame", "Frame number", "Time"}, [&] {
             if (batch++ % 3 != 0) return;
             send({"key", "Escape", "Escape"});
             settle(false);
             for (const char* control : batch % 2 == 0 ? std::array{"Look", "Clip"} : std::array{"Brush", "brush/Mask"})
                 touch(control);
         });
    EXPECT_THAT(offered,
                testing::IsSupersetOf({"brush/masks/Remove mask", "brush/masks/Name", "clips/Search", "Loop"}));
    send({"key", "Escape", "Escape", "Escape", "Escape"});
    settle(false);
    send({"key", "ctrl+s"});
    ASSERT_TRUE(eventually([&] { return fact("notice").ends_with("scene.toml"); }));
    EXPECT_EQ(fact("unsaved"), "false");
    EXPECT_EQ(inkpass(Words{"render", "scene.toml", "-o", "a.png"} + kTiny).status, 0);
}

TEST_F(Monkey, RandomInputOnKeysFramesAndComparisonsLeavesWorkThatReopens) {
    write("keyed.toml", read("scene.toml") + R"(
[[track]]
target = "camera"
keys = [{ time = 0, value = "front" }, { time = 4, value = "corner" }]
[[track]]
target = "big.position"
keys = [{ time = 1, value = [0, 0, 0] }, { time = 6, value = [0, 1, 0] }])");
    succeed(Words{"render", "scene.toml", "--no-recipe", "-o", "plain.png"} + kTiny);
    start({"keyed.toml", "--time", "0"});
    drop("plain.png");
    for (const char* control : {"Scene", "Compare"}) click(control);
    int batch = 0;
    play(actionCount() / 2, {"keys", "scene", "reference", "side", "Side A", "Side B", "Time"}, [&] {
        if (++batch % 4 == 0) send({"key", "Escape", "Escape"});
        if (!shows("scene/Add")) send(moveTo(spot("Scene").middle()) + Words{"click", "1"});
        settle(false);
    });
    EXPECT_THAT(offered, testing::IsSupersetOf({"keys/camera/2", "scene/Frame", "scene/Key Roll", "scene/Add",
                                                "reference/Picture", "Side A"}));
    send({"key", "Escape", "Escape", "Escape", "Escape"});
    settle(false);
    send({"key", "ctrl+s"});
    ASSERT_TRUE(eventually([&] { return fact("notice").ends_with("keyed.toml"); }));
    EXPECT_EQ(inkpass(Words{"render", "keyed.toml", "--time", "2", "-o", "a.png"} + kTiny).status, 0);
}

TEST_F(Monkey, RandomInputOnAFigureLeavesWorkThatReopens) {
    writeMannequin(scratch, folder / "doll.gltf");
    writeMannequin(scratch, folder / "wave.gltf", {.withMesh = false, .turn = waving});
    start({"doll.gltf", "--motion", "wave.gltf", "--time", "1"});
    play(actionCount() / 2, {"joint", "handle", "scene", "Clip", "clips"}, [&] {
        if (!shows("joint/head")) send({"key", "Escape", "Escape", "Escape", "Escape", "j"});
        settle(false);
        if (const std::string head = fact("joint/head"); !head.empty())
            send(moveTo(spotOf(head).corner) + Words{"click", "1"});
        settle(false);
    });
    EXPECT_THAT(offered, testing::IsSupersetOf({"joint/leftHand", "scene/joints/Node"}));
    send({"key", "Escape", "Escape", "Escape", "Escape", "F12"});
    ASSERT_TRUE(eventually([&] { return fact("notice").starts_with("Saved "); }));
    succeed({"info", fact("notice").substr(6)});
}

}  // namespace
}  // namespace inkpass::test
