#include "frame/pipeline.hpp"

#include <algorithm>

#include "scene/strokes.hpp"

namespace inkpass {

gl::Program& Pipeline::fullscreen(const std::string& shader, const std::vector<std::string>& defines) {
    auto found = fullscreen_.find({shader, defines});
    if (found == fullscreen_.end())
        found = fullscreen_.emplace(std::pair(shader, defines), device.fullscreen(shader, defines)).first;
    return found->second.use((1U << defines.size()) - 1);
}

void Pipeline::drawOverlay(const Frame& frame, const Look& look, bool withBlended) {
    const auto input = std::find_if(frame.textures.rbegin(), frame.textures.rend(),
                                    [](const auto& texture) { return texture.first == "inkColor"; });
    source_.copyToBound(*input->second);
    const bool painted = look.paint.enabled && hasStrokes(frame.scene, "");
    if (painted) paint.draw(frame, world.posed(), look.paint, PaintPass::On::Opaque);
    if (withBlended) forward.drawTranslucent(frame, world, look.surface);
    if (painted) paint.draw(frame, world.posed(), look.paint, PaintPass::On::SeeThrough);
    if (particles.gather(frame)) particles.draw(frame, world.lighting());
}

void Pipeline::execute(const plan::Draw& draw, const Frame& frame, const Look& look) {
    using Kind = plan::Draw::Kind;
    const Entry* entry = draw.entry < 0 ? nullptr : &look.chain[draw.entry];
    const auto writes = [&](size_t output) { return draw.writes[output].target != plan::kNoTarget; };
    const auto prepared = [&](gl::Program& program) -> gl::Program& {
        frame.bind(program);
        for (const auto& [name, value] : draw.uniforms) program.set(name, value);
        return program;
    };
    if ((draw.dependencies & plan::OnMarks) != 0) world.findMarks(frame.scene);
    if (draw.kind == Kind::Paint || (draw.kind == Kind::Overlay && look.paint.enabled))
        paint.update(painting, withStrokesOf(frame.scene, ""), world.posed());
    switch (draw.kind) {
        case Kind::Shadows: return world.castShadows(SurfaceStyle(look.surface).styledBlends);
        case Kind::Opaque: return forward.drawOpaque(frame, world, look.surface, {writes(3), writes(4), writes(5)});
        case Kind::Sky: return forward.drawSky(frame, world, look.surface);
        case Kind::Ground: return ground.draw(frame, world, look.surface, frame.scene.ground.value_or(Ground{}));
        case Kind::Translucent: return forward.drawTranslucent(frame, world, look.surface);
        case Kind::GlassLayer: return glass.draw(frame, world);
        case Kind::Mask: return mask.draw(frame, world, entry, draw.uniforms.front().second);
        case Kind::Overlay: return drawOverlay(frame, look, draw.depth.target != plan::kNoTarget);
        case Kind::Paint:
            gl::Device::clearColor(0, vec4(0));
            for (const auto on : {PaintPass::On::Opaque, PaintPass::On::SeeThrough})
                paint.draw(frame, world.posed(), look.paint, on);
            return;
        case Kind::PaintedMask: return paintedMasks.draw(frame, world.posed(), draw.mask, look.paint);
        case Kind::Step: {
            const Entry& own = look.chain[draw.entry];
            const gl::Program& program = prepared(passes.use(own, draw.step, draw.defines));
            if (const std::string_view unset = program.firstUnset(); !unset.empty())
                fail({own.pass->label},
                     "the uniform '{}' is not a parameter; declare it at the start of a line of its own", unset);
            ++device.counters.steps;
            return device.drawFullscreen(program);
        }
        case Kind::Shader:
        case Kind::Accumulate:
        case Kind::Encode:
            return device.drawFullscreen(
                prepared(fullscreen(draw.shader, draw.defines)),
                {.blend =
                     draw.kind == Kind::Accumulate && draw.writes.front().keeps ? gl::Blend::Add : gl::Blend::Off});
    }
}

}  // namespace inkpass
