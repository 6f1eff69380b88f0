#pragma once

// A frame as data: a small frame graph. It says what is drawn, into what, from what and in which order, without OpenGL.

#include "core/rect.hpp"
#include "document/document.hpp"
#include "look/reflection.hpp"
#include "plan/payloads.hpp"

namespace inkpass::plan {

/// The first four are those of Step::Format.
enum class Format { Rgba16f, Rgba32f, Rg32f, R32f, R32ui, Rgba8, Depth32f };

/// A texture that draws write and read.
struct Target {
    std::string name;
    ivec2 size{0};                    ///< zero for one that is kept outside the frame, as the shadow maps are
    Format format = Format::Rgba16f;  ///< that of its slot, which may have more channels than were asked for
    /// The memory that it lies in. Targets that are never needed at one time may have the same; -1 if it has none.
    int slot = -1;
    int shrink = 1;           ///< it is this many times smaller than the picture each way
    int square = 1;           ///< each of its pixels stands for a square this wide, and only its bottom left is used
    bool inOverview = false;  ///< a tile reads it from the overview's target of the same name
};

constexpr int kNoTarget = -1;

/// The parts of a document and a shot that a draw can depend on, as bits.
enum Dependency : uint32_t {
    OnObjects = 1 << 0,  ///< and their pose
    OnLights = 1 << 1,
    OnSetting = 1 << 2,  ///< the sky, the ground, the exposure and the scales of effects
    OnMarks = 1 << 3,
    OnParticles = 1 << 4,
    OnStrokes = 1 << 5,
    OnCamera = 1 << 6,
    OnTime = 1 << 7,
    OnSample = 1 << 8,  ///< the sub-pixel shift
    OnSurface = 1 << 9,
    OnPaintStyle = 1 << 10,
};
constexpr int kDependencyCount = 11;
/// The projection is fitted to the objects.
constexpr uint32_t kOnView = OnCamera | OnSample | OnObjects | OnSetting;

struct Input {
    std::string sampler;  ///< the uniform that reads it; empty if the draw finds it another way
    int target = kNoTarget;
    bool whole = false;  ///< it is read anywhere, and may therefore be the first sample's, or the overview's
};

struct Output {
    int target = kNoTarget;
    Attachment attachment = kResult;
    bool keeps = false;  ///< what the target held is drawn over, not replaced
};

struct DepthBuffer {
    int target = kNoTarget;
    bool keeps = false;  ///< it is only tested against; otherwise it is cleared and written
};

struct Uniform {
    std::string name;
    vec4 value{0};
    std::string from;  ///< the parameter's uniform that gave it, for those who run a plan with other values
};

/// A footprint or a margin that takes in any picture.
constexpr int kEverywhere = 1 << 20;

struct Draw {
    std::string name;
    Payload payload;
    std::vector<Input> reads;
    std::vector<Output> writes;  ///< less those that nothing reads
    DepthBuffer depth;
    uint32_t dependencies = 0;
    int entry = -1;  ///< of the look's chain, if it belongs to one

    int footprint = 0;    ///< how many pixels from its own it reads
    int margin = 0;       ///< how many pixels beyond a region it must be drawn, for the picture to be right within that
    bool once = false;    ///< what it draws in the first sample serves the others
    bool coarse = false;  ///< it is small and reads anywhere, so a tile takes it from the overview

    std::vector<std::string> defines;
    std::vector<Uniform> uniforms;
    Facts facts;  ///< that choose its meshes and their variants
    /// What must be true of a frame for it to be drawn, for those who run an unconditional plan.
    std::optional<Fact> needs;

    template <typename Kind>
    [[nodiscard]] bool is() const {
        return std::holds_alternative<Kind>(payload);
    }
};

/// A part of a picture that is too large to be drawn at once.
struct Tile {
    Rect kept;
    Rect window;  ///< what its targets hold: that, and the margins of the draws

    bool operator==(const Tile&) const = default;
};

struct Plan {
    std::vector<Target> targets;
    /// In order: the first sample; with several, two draws that begin the mean and measure the contrast; the encoding.
    std::vector<Draw> draws;
    size_t sampleDraws = 0;   ///< how many are the first sample's
    std::vector<Draw> later;  ///< each later sample, in targets of its own. The last adds it to the mean
    bool adaptive = false;    ///< and only where the first has contrast, since no draw of it reads the whole picture
    int samples = 1;
    ivec2 size{0};  ///< of the whole picture
    Tile tile;      ///< all of it, unless the options give one

    // Targets that are read from outside.
    int result = kNoTarget;  ///< the colour of the first sample
    int contrast = kNoTarget;
    int picture = kNoTarget;
    int geometry = kNoTarget;
    int ids = kNoTarget;
    std::vector<int> kept;  ///< all that must outlast the picture
};

enum class Storage {
    Kept,    ///< each target has its own memory, so that an edit redraws little: for the window
    Shared,  ///< targets take turns in as little memory as will do: for captures
};

struct Options {
    Storage storage = Storage::Kept;
    bool inspected = false;  ///< the colour, the geometry and the ids will be probed
    /// Plans for any scene and any values: each draw that they could call for is there, and each step once. A draw that
    /// is then skipped hands on its input `inkPrevious`, or else `inkColor`.
    bool unconditional = false;
    std::optional<Tile> tile;
    std::vector<std::string> kept;  ///< the names of targets that tiles will read
};

/// Throws Error if a pass includes a file that is not there.
Plan planFrame(const Document& document, const Shot& shot, Reflection& reflection, const Options& options = {});

/// The memory that its targets take.
size_t bytesOf(const Plan& plan);

/// The targets whose contents a draw needs, and those that it changes.
std::vector<int> inputsOf(const Draw& draw);
std::vector<int> outputsOf(const Draw& draw);

/// Its own, and the macros of its attachments.
Facts factsOf(const Draw& draw);

}  // namespace inkpass::plan
