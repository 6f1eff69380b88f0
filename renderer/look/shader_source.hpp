#pragma once

// Putting GLSL files together into what the driver compiles, without losing track of where each line came from.

#include "look/look.hpp"

namespace inkpass {

class ShaderSource {
public:
    /// Starts with the version and a #define for each name. `folder` is the root of the built-in shaders.
    explicit ShaderSource(Path folder, const std::vector<std::string>& defines = {});

    /// Appends text, replacing each `#include "lib/name.glsl"` by that built-in file, the first time only.
    void append(std::string_view text, const std::string& label);
    void include(const std::string& name, const Location& where = {});

    [[nodiscard]] const std::string& text() const { return text_; }
    /// The first errors of a compiler's log, as "FILE:LINE: what".
    [[nodiscard]] std::string explain(std::string_view log) const;

private:
    struct Run {
        int firstLine = 0;  // in the text
        Location origin;
    };
    [[nodiscard]] Location originOf(int line) const;

    Path folder_;
    std::string text_;
    int lines_ = 0;
    std::vector<Run> runs_;
    std::vector<std::string> included_;
};

/// What goes before a pass's source: the functions that read the buffers and the pass's own steps.
std::string passPreamble(const Pass& pass);
/// What goes after it.
constexpr const char* kStepMainFile = "post/step_main.glsl";
/// `more`, and the macros that have that file run one step; of one that draws marks, its stand-in.
std::vector<std::string> stepDefines(const Pass& pass, size_t step, bool mixed, std::vector<std::string> more);

/// `text`, which is a pass's source, after its preamble.
ShaderSource passSource(const Path& folder, const Pass& pass, const std::string& text,
                        const std::vector<std::string>& defines = {});

/// Among a step's defines, has one that draws marks do so, where it would otherwise run its stand-in.
constexpr const char* kDrawsMarks = "INK_MARKS";
/// Tells a draw of a tile that what it reads anywhere is the overview's. Marks are then shaped from samplers with that
/// suffix.
inline constexpr const char *kTiled = "INK_TILED", *kWholeSuffix = "Whole";
/// The samplers of shaders/lib/frame.glsl.
inline constexpr std::array kBuffers{"inkIds",     "inkLit",     "inkOccluded", "inkColor", "inkGeometry",
                                     "inkShading", "inkSurface", "inkGround",   "inkLines", "inkRoles",
                                     "inkImprint", "inkMasks",   "inkPrevious"};

/// The vertex shader and the fragment shader of one step of a pass.
ShaderSource stepVertexSource(const Path& folder, const Entry& entry, size_t step,
                              std::vector<std::string> defines = {});
ShaderSource stepSource(const Path& folder, const Entry& entry, size_t step, std::vector<std::string> defines = {});

/// Whether the entry's result is mixed with its input, for its opacity or its limit to some objects.
inline bool isMixed(const Entry& entry) {
    return entry.opacity < 1 || entry.keyed || entry.only != Entry::Only::All;
}

}  // namespace inkpass
