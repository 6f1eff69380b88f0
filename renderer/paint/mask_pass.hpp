#pragma once

#include "paint/paint_pass.hpp"

namespace inkpass {

/// Draws painted masks. Each is a painting of its own, made only once a pass asks for it.
class MaskPass {
public:
    MaskPass(gl::Device& device, const Raycaster& sharesMeshes) : device_(device), raycaster_(sharesMeshes) {}

    /// Fills the alpha of the bound framebuffer with the mask as the frame sees it. `paint` is the look's.
    void draw(const Frame& frame, const PosedScene& posed, const std::string& mask, Entry paint);

private:
    struct Layer {
        Layer(gl::Device& device, const Raycaster& raycaster) : painting(raycaster, kPaintBudget / 4), pass(device) {}

        Painting painting;
        PaintPass pass;
    };

    gl::Device& device_;
    const Raycaster& raycaster_;
    std::map<std::string, Layer> layers_;
};

}  // namespace inkpass
