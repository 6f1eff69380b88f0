#pragma once

// The kinds of draw, each with what only it needs. A kind's carryOut() lies in frame/draws, with all that it keeps on
// the GPU; the engines' runtimes have a method of its name.

#include <optional>
#include <variant>

#include "core/math.hpp"
#include "look/facts.hpp"

namespace inkpass {
struct DrawContext;
}  // namespace inkpass

namespace inkpass::plan {

/// One output of a draw's shaders.
struct Attachment {
    enum class Clear {
        No,
        ToValue,
        ToBackdrop,  ///< the colour behind everything, with at least the value's alpha
        ToInteger,   ///< zero
    };

    int location = 0;
    Clear clear = Clear::No;
    vec4 value{0};
    std::optional<Fact> macro;  ///< has the shaders work it out, which they need not if nothing reads it
};

/// The only output of most draws.
constexpr Attachment kResult{}, kClearedResult{0, Attachment::Clear::ToValue};

inline void hashInto(size_t& hash, size_t value) {
    hash = (hash ^ value) * 0x9e3779b97f4a7c15ULL;  // Fibonacci hashing, folded so that high bits reach the low ones
    hash ^= hash >> 29;
}
void hashInto(size_t& hash, vec4 value);

/// A built-in fullscreen shader.
struct ShaderDraw {
    static constexpr auto kName = "fullscreen";
    std::string shader;
    float share = 1;  ///< of the mixture of what it draws with what its target held

    void carryOut(const DrawContext& context) const;
    [[nodiscard]] size_t hash() const { return std::hash<std::string>()(shader); }
};

/// One run of one step of a pass.
struct StepDraw {
    static constexpr auto kName = "fullscreen";
    size_t step = 0;
    bool ownLines = false;       ///< its pass draws lines by their surfaces' widths, so a flood must span the widest
    size_t sourceAndValues = 0;  ///< a hash of the pass's source, and of those of its values that the step uses
    ivec2 part{0};               ///< for a step on squares, how many of them there are; else zero

    void carryOut(const DrawContext& context) const;
    [[nodiscard]] size_t hash() const {
        size_t all = sourceAndValues;
        hashInto(all, vec4(part, 0, 0));
        return all;
    }
};

/// A step that draws marks, all its runs over one another. Other renderers are given a StepDraw of its stand-in.
struct MarksDraw {
    static constexpr auto kName = "marks";
    size_t step = 0;
    int runs = 1;
    vec4 focus{0};
    size_t sourceAndValues = 0;
    float markRows = 0;

    void carryOut(const DrawContext& context) const;
    [[nodiscard]] size_t hash() const {
        size_t all = sourceAndValues + runs;
        hashInto(all, vec4(markRows));
        hashInto(all, focus);
        return all;
    }
};

struct ShadowsDraw {
    static constexpr auto kName = "shadows";
    void carryOut(const DrawContext& context) const;
};

struct OpaqueDraw {
    static constexpr auto kName = "opaque";
    /// With ambient occlusion, the colour's alpha says how much that should darken it, and not what is covered.
    static constexpr Attachment kColor{0, Attachment::Clear::ToBackdrop};
    static constexpr Attachment kGeometry{1, Attachment::Clear::ToValue, {0, 0, 0, kInfinity}};
    static constexpr Attachment kIds{2, Attachment::Clear::ToInteger};
    static constexpr Attachment kShading{3, Attachment::Clear::ToBackdrop, {0, 0, 0, 1}, fact::WritesShading};
    static constexpr Attachment kSurface{4, Attachment::Clear::ToValue, vec4(0), fact::WritesSurface};
    static constexpr Attachment kLines{5, Attachment::Clear::ToValue, {-1, -1, -1, 1}, fact::WritesLines};
    static constexpr Attachment kRoles{6, Attachment::Clear::ToValue, vec4(0), fact::WritesRoles};
    void carryOut(const DrawContext& context) const;
};

/// The backdrop's gradient and the objects that stand for the sky, wherever the depth buffer is clear.
struct SkyDraw {
    static constexpr auto kName = "sky";
    void carryOut(const DrawContext& context) const;
};

/// A shadow catcher. It stays sky in the geometry buffer, so that no pass finds an edge or a horizon.
struct GroundDraw {
    static constexpr auto kName = "ground";
    static constexpr Attachment kColor{0}, kShade{1, Attachment::Clear::ToValue}, kSurface{2};
    void carryOut(const DrawContext& context) const;
};

/// Blended materials that take the look.
struct TranslucentDraw {
    static constexpr auto kName = "translucent";
    static constexpr Attachment kColor{0}, kOccludedColor{1}, kShading{3};
    void carryOut(const DrawContext& context) const;
};

/// One over the depth of the nearest glass.
struct GlassDraw {
    static constexpr auto kName = "glass";
    void carryOut(const DrawContext& context) const;
};

/// What imprintAt() reads: a soft ball, or the object's own shape, for each mark.
struct ImprintDraw {
    static constexpr auto kName = "imprint";
    bool ofMeshes = false;
    float scale = 1;
    vec4 groundPlane{0};  ///< in the world; zero if the balls light none

    void carryOut(const DrawContext& context) const;
    [[nodiscard]] size_t hash() const {
        size_t all = ofMeshes ? 1 : 2;
        for (const vec4 value : {vec4(scale), groundPlane}) hashInto(all, value);
        return all;
    }
};

/// A copy of its input, with paint, particles and the blended materials that do not take the look over it.
struct OverlayDraw {
    static constexpr auto kName = "overlay";
    bool withPaint = false;
    bool withBlended = false;

    void carryOut(const DrawContext& context) const;
    [[nodiscard]] size_t hash() const { return 2 * size_t{withPaint} + size_t{withBlended}; }
};

/// The paint alone.
struct PaintDraw {
    static constexpr auto kName = "paint";
    void carryOut(const DrawContext& context) const;
};

/// The strokes of one painted mask, in alpha; with no name, the paint that lies under the light.
struct MaskDraw {
    static constexpr auto kName = "mask";
    std::string mask;

    void carryOut(const DrawContext& context) const;
    [[nodiscard]] size_t hash() const { return std::hash<std::string>()(mask); }
};

using Payload = std::variant<ShaderDraw, StepDraw, MarksDraw, ShadowsDraw, OpaqueDraw, SkyDraw, GroundDraw,
                             TranslucentDraw, GlassDraw, ImprintDraw, OverlayDraw, PaintDraw, MaskDraw>;

}  // namespace inkpass::plan
