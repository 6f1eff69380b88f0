#include "paint/mask_pass.hpp"

#include "scene/strokes.hpp"

namespace inkpass {

void MaskPass::draw(const Frame& frame, const PosedScene& posed, const std::string& mask, Entry paint) {
    std::erase_if(layers_, [&](const auto& layer) { return !hasStrokes(frame.scene, layer.first); });
    Layer& layer = layers_.try_emplace(mask, device_, raycaster_).first->second;
    layer.pass.update(layer.painting, withStrokesOf(frame.scene, mask), posed);
    paint.values[paint.pass->find("distortion")] = {};
    gl::Device::clearColor(0, vec4(0));
    for (const auto on : {PaintPass::On::Opaque, PaintPass::On::SeeThrough}) layer.pass.draw(frame, posed, paint, on);
}

}  // namespace inkpass
