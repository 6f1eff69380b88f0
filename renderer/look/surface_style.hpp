#pragma once

#include "look/facts.hpp"
#include "look/look.hpp"

namespace inkpass {

/// What the parameters of shaders/forward/surface.glsl say of what is drawn, and by which program.
struct SurfaceStyle {
    enum class Shading { Lit, Toon, Unlit };

    explicit SurfaceStyle(const Entry& surface)
        : shading(surface.enabled ? static_cast<Shading>(surface.number("shading")) : Shading::Lit),
          adaptation(surface.number("adaptation")),
          brightness(surface.number("brightness")) {
        for (size_t i = 0; i < surface.values.size(); ++i) {
            const std::string& uniform = surface.pass->parameters[i].uniform;
            if (surface.enabled || uniform != "shading") facts |= factsAbout(uniform, surface.values[i].number.x);
        }
    }

    /// What the look makes of a scene's.
    [[nodiscard]] float exposureOf(float exposure) const { return std::pow(exposure, adaptation) * brightness; }
    [[nodiscard]] bool castsShadows() const { return deduce(facts)[fact::CastsShadows]; }

    Shading shading;
    float adaptation;
    float brightness;
    Facts facts;  ///< as given, with nothing deduced
};

}  // namespace inkpass
