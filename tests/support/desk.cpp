#include "support/desk.hpp"

#include "core/text.hpp"
#include "image/picture_file.hpp"

namespace inkpass::test {
namespace {

constexpr const char* kCubeObj = R"(v -1 -1 -1
v 1 -1 -1
v 1 1 -1
v -1 1 -1
v -1 -1 1
v 1 -1 1
v 1 1 1
v -1 1 1
f 5 6 7 8
f 2 1 4 3
f 6 2 3 7
f 1 5 8 4
f 8 7 3 4
f 1 2 6 5
)";

constexpr const char* kDeskScene = R"(format = 2

[[object]]
name = "big"
model = "cube.obj"

[[object]]
name = "small"
model = "cube.obj"
position = [2, 0, 0]
scale = 0.4
bob = { height = 1, period = 2 }

[[camera]]
name = "front"
eye = [0, 0, 5]
target = [0, 0, 0]
fov = 60

[[camera]]
name = "corner"
eye = [3, 2, 4]
target = [0.5, 0, 0]
fov = 45

[[emitter]]
kind = "fire"
position = [-2, -1, 0]
size = 2
trigger = "Alarm"

[[stroke]]
points = [[-0.7, 0.6, 1], [0.7, 0.6, 1]]
from = [0, 0, 5]
radius = 0.2
color = "#00ff00"
)";

std::string outputOfSuccess(const Outcome& outcome, const Words& words) {
    EXPECT_EQ(outcome.status, 0) << join(words, " ");
    EXPECT_EQ(outcome.err, "") << join(words, " ");
    return outcome.out;
}

}  // namespace

Desk::Desk() {
    write("cube.obj", kCubeObj);
    write("scene.toml", kDeskScene);
}

Outcome Desk::inkpass(const Words& arguments) const {
    return runProgram(launch(Words{inkpassProgram()} + arguments));
}

std::string Desk::succeed(const Words& arguments) const {
    return outputOfSuccess(inkpass(arguments), arguments);
}

std::string Desk::tool(const Words& words) const {
    return outputOfSuccess(runProgram(launch(words)), words);
}

Image Desk::picture(const Words& arguments, const std::string& output) const {
    succeed(Words{"render", "-o", output} + kTiny + arguments);
    return image(output);
}

FloatImage Desk::floats(const Words& arguments, const std::string& output) const {
    succeed(Words{"render", "-o", output} + kTiny + arguments);
    return readPictureValues(folder / output);
}

void Desk::expectRefusal(const Words& arguments, int status, const std::string& message) const {
    SCOPED_TRACE(join(arguments, " "));
    const Words before = newFiles();
    const Outcome outcome = inkpass(arguments);
    EXPECT_EQ(outcome.status, status);
    EXPECT_EQ(outcome.err, message + "\n");
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(newFiles(), before);
}

Words Desk::newFiles() const {
    Words names;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) names.push_back(entry.path().filename());
    std::erase(names, "cube.obj");
    std::erase(names, "scene.toml");
    std::ranges::sort(names);
    return names;
}

}  // namespace inkpass::test
