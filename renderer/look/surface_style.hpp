#pragma once

#include "look/look.hpp"

namespace inkpass {

/// The parameters of shaders/forward/surface.glsl that decide what is drawn, and by which program.
struct SurfaceStyle {
    enum class Shading { Lit, Toon, Unlit };

    explicit SurfaceStyle(const Entry& surface)
        : shading(surface.enabled ? static_cast<Shading>(surface.number("shading")) : Shading::Lit),
          shadows(shading != Shading::Unlit && surface.number("shadows") != 0),
          occlusion(shading == Shading::Lit ? surface.number("occlusion") : 0),
          styledBlends(surface.number("blending") != 0),
          normalMaps(surface.number("normal_maps") > 0),
          mapBlur(surface.number("map_blur") > 0),
          gloss(surface.number("gloss") > 0),
          relight(surface.number("relight") > 0),
          toonMaterials(surface.number("toon_materials") != 0),
          adaptation(surface.number("adaptation")),
          brightness(surface.number("brightness")) {}

    /// What the look makes of a scene's.
    [[nodiscard]] float exposureOf(float exposure) const { return std::pow(exposure, adaptation) * brightness; }

    Shading shading;
    bool shadows;
    float occlusion;
    bool styledBlends;
    bool normalMaps;
    bool mapBlur;
    bool gloss;
    bool relight;
    bool toonMaterials;
    float adaptation;
    float brightness;
};

}  // namespace inkpass
