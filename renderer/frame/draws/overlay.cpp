// The draws of strokes: the overlay, the paint alone, and painted masks.
#include <algorithm>

#include "forward/particle_pass.hpp"
#include "frame/pipeline.hpp"
#include "paint/paint_pass.hpp"
#include "scene/strokes.hpp"

namespace inkpass::plan {
namespace {

struct OverlayState {
    /// A mask is a painting of its own, made only once a pass asks for it.
    struct Mask {
        Mask(gl::Device& device, const Raycaster& sharesMeshes)
            : painting(sharesMeshes, kPaintBudget / 4), pass(device) {}

        Painting painting;
        PaintPass pass;
    };

    explicit OverlayState(gl::Device& device) : paint(device), particles(device) {}

    PaintPass paint;
    ParticlePass particles;
    gl::Framebuffer source;
    std::map<std::string, Mask> masks;
};

constexpr std::array kBothSides{PaintPass::On::Opaque, PaintPass::On::SeeThrough};

}  // namespace

void OverlayDraw::carryOut(const DrawContext& context) const {
    const auto& [pipeline, draw, frame, look] = context;
    const PosedScene& posed = pipeline.world.posed();
    auto& state = pipeline.kept<OverlayState>();
    if (look.paint.enabled)
        state.paint.update(pipeline.painting, withStrokesOf(frame.scene, kOverlayPaint), posed, frame.progress);
    const auto input = std::find_if(frame.textures.rbegin(), frame.textures.rend(),
                                    [](const Sampled& texture) { return texture.sampler == "inkColor"; });
    state.source.copyToBound(*input->texture);
    if (withPaint) state.paint.draw(frame, posed, look.paint, PaintPass::On::Opaque);
    if (withBlended) context.drawSurfaces();
    if (withPaint) state.paint.draw(frame, posed, look.paint, PaintPass::On::SeeThrough);
    state.particles.draw(frame, pipeline.world.lighting(), look.paint.number("drawn_fire") != 0);
}

void PaintDraw::carryOut(const DrawContext& context) const {
    const auto& [pipeline, draw, frame, look] = context;
    PaintPass& paint = pipeline.kept<OverlayState>().paint;
    paint.update(pipeline.painting, withStrokesOf(frame.scene, kOverlayPaint), pipeline.world.posed(), frame.progress);
    for (const auto on : kBothSides) paint.draw(frame, pipeline.world.posed(), look.paint, on);
}

void MaskDraw::carryOut(const DrawContext& context) const {
    const Frame& frame = context.frame;
    World& world = context.pipeline.world;
    auto& masks = context.pipeline.kept<OverlayState>().masks;
    std::erase_if(masks, [&](const auto& known) { return !hasStrokes(frame.scene, {known.first, true}); });
    OverlayState::Mask& own = masks.try_emplace(mask, context.pipeline.device, world.raycaster()).first->second;
    own.pass.update(own.painting, withStrokesOf(frame.scene, {mask, true}), world.posed(), frame.progress);
    Entry smooth = context.look.paint;
    if (!mask.empty()) smooth.values[smooth.pass->find("distortion")] = {};
    for (const auto on : kBothSides) own.pass.draw(frame, world.posed(), smooth, on);
}

}  // namespace inkpass::plan
