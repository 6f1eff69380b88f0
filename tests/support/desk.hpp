#pragma once

#include <gmock/gmock.h>

#include "image/difference.hpp"
#include "support/program.hpp"

namespace inkpass::test {

using Words = std::vector<std::string>;

inline Words operator+(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// A user's folder, with `cube.obj` (from -1 to 1) and `scene.toml` in it, where commands are run.
/// The scene has that cube, a small one that bobs beside it, a stroke of paint, a fire that waits for the trigger
/// "Alarm", and the cameras "front", at (0, 0, 5), and "corner".
class Desk : public testing::Test {
protected:
    static constexpr const char* kUser = "login-4821";

    Desk();

    [[nodiscard]] Launch launch(const Words& words) const { return {words, folder, environment}; }
    [[nodiscard]] Outcome inkpass(const Words& arguments) const;
    /// Each of these fails the test unless the command succeeds without a word on standard error.
    std::string succeed(const Words& arguments) const;
    std::string tool(const Words& words) const;
    /// Renders, by default at 64x48 with one sample, and returns the pixels of the file.
    Image picture(const Words& arguments, const std::string& output = "out.png") const;
    [[nodiscard]] FloatImage floats(const Words& arguments, const std::string& output = "out.pfm") const;
    /// Expects exactly that status and message, nothing on standard output, and no new file.
    void expectRefusal(const Words& arguments, int status, const std::string& message) const;

    void write(const Path& name, std::string_view bytes) const { scratch.write(folder / name, bytes); }
    [[nodiscard]] std::string read(const Path& name) const { return readFile(folder / name, kMaxImageBytes); }
    [[nodiscard]] Image image(const Path& name) const { return readImage(folder / name); }
    /// The names in the folder, hidden ones too, less the two that it started with.
    [[nodiscard]] Words newFiles() const;

    Scratch scratch;
    Path home = scratch / kUser;
    Path folder = home / "work";
    Environment environment = isolatedEnvironment(home);
};

/// The flags that picture() adds.
inline const Words kTiny{"--size", "64x48", "--samples", "1"};

/// A user's pass that multiplies the picture by its `amount`, 0.5 by default.
constexpr const char* kDimPass =
    "// Dims.\n\n// @range(0, 1) How much is left.\nuniform float amount = 0.5;\n\n"
    "vec4 effect(ivec2 p) { return colorAt(p) * vec4(vec3(amount), 1.0); }\n";

inline ImageDifference differenceOf(const Image& first, const Image& second) {
    return measureDifference(valuesOf(first), valuesOf(second));
}

/// The pixels that are off by more than `levels` of 255, as a share of the reference's subject.
inline double wrongShare(const Image& reference, const Image& picture, int levels = 8) {
    return countWrongPixels(valuesOf(reference), valuesOf(picture), levels / 255.0).share();
}

}  // namespace inkpass::test
