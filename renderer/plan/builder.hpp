#pragma once

// planFrame() in parts. Every draw that could matter is added; cullUnread() then drops what nothing reads.

#include "plan/plan.hpp"

namespace inkpass::plan {

/// The forward renderer's targets, which passes read through shaders/lib/frame.glsl.
struct GBuffer {
    int lit = kNoTarget;       ///< the colour before ambient occlusion
    int color = kNoTarget;     ///< and after it
    int geometry = kNoTarget;  ///< view-space normal and eye depth, in one texel because edge passes want both
    int ids = kNoTarget;
    int shading = kNoTarget;  ///< base colour and direct light
    int surface = kNoTarget;  ///< a position and a normal that stay on the surface
    int lines = kNoTarget;    ///< the colour and the width of each surface's lines, if any has its own
    int roles = kNoTarget;    ///< what each surface is to a figure, if any is something
    int ground = kNoTarget;   ///< what its shade took from each channel, and how deep that is
    int depth = kNoTarget;
    int shadows = kNoTarget;
};

struct Builder {
    const Document& document;
    const Shot& shot;
    bool unconditional = false;
    Facts facts;  ///< of the look and the scene, with all that follows
    Plan plan;
    GBuffer buffers;
    float widestLine = 1;  ///< the largest factor in the line buffer

    float markRows = markRowsOf(document, shot.size);

    /// The pixels to a unit of a width or a spacing.
    [[nodiscard]] float markScale() const { return static_cast<float>(shot.size.y) / markRows; }
    /// Tells a draw that calls pixelScale() of a scale that is not the usual.
    void scaleMarks(Draw& draw) const {
        if (markRows == kUsualMarkRows) return;
        draw.defines.emplace_back("INK_MARK_ROWS");
        draw.uniforms.push_back({"inkMarkRows", vec4(markRows)});
    }
    int addTarget(std::string name, Format format = Format::Rgba16f, int shrink = 1) {
        const ivec2 size = (plan.tile.window.size() + shrink - 1) / shrink;
        plan.targets.push_back({.name = std::move(name), .size = size, .format = format, .shrink = shrink});
        return static_cast<int>(plan.targets.size()) - 1;
    }
    /// Whether to plan a draw that this document does or does not call for.
    [[nodiscard]] bool plans(bool calledFor) const { return calledFor || unconditional; }
    /// Targets that the frame does not have are left out; they read as zero.
    void add(Draw draw) {
        std::erase_if(draw.reads, [](const Input& input) { return input.target == kNoTarget; });
        std::erase_if(draw.writes, [](const Output& output) { return output.target == kNoTarget; });
        plan.draws.push_back(std::move(draw));
    }
    /// Gives it a target of its own name to write, and returns that.
    int addWithTarget(Draw draw, Format format = Format::Rgba16f, int shrink = 1, Attachment attachment = kResult) {
        const int target = addTarget(draw.name, format, shrink);
        draw.writes = {{target, attachment}};
        add(std::move(draw));
        return target;
    }
};

/// From the shadow maps to the scene's colour before any pass.
void addScene(Builder& builder);
/// The look's passes. Returns the target of the last.
int addChain(Builder& builder, Reflection& reflection);
/// The imprint, as the entry of that number shapes it; with -1, as it is by default. Returns its target.
int addImprint(Builder& builder, int entry, bool withGround);

/// Of a draw or a target that belongs to the chain's entry of that number.
std::string nameOf(const Builder& builder, int index, std::string_view part);

/// Whether the entry is limited to a mask that has no strokes.
bool isMaskedAway(const Builder& builder, const Entry& entry);
/// The painted masks of the entry of that number, as lib/frame.glsl reads them. Returns their target, if it has any.
int addPaintedMasks(Builder& builder, int index);
/// Applies them to `result`, which the entry has drawn from `input`. Returns the target of the outcome.
/// A pass `boostsItself` if it calls maskBoostAt().
int addMasking(Builder& builder, int index, int input, int result, int masks, bool boostsItself);

/// Has a tile take from the overview what is coarse, and what is read anywhere.
void referToOverview(Plan& plan);
/// Sets Plan::later, and the margins of all draws.
void planRegions(Plan& plan);

/// Drops the draws and the outputs that lead neither to the last draw nor to one of `kept`.
void cullUnread(Plan& plan, const std::vector<int>& kept);
/// Sets Target::slot.
void assignSlots(Plan& plan, Storage storage);

}  // namespace inkpass::plan
