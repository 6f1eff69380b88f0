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
            const Parameter& parameter = surface.pass->parameters[i];
            // A keyed slider keeps its variant of the shaders as it passes through zero.
            const float nudge = surface.keyed && !parameter.isConstant() ? 1e-9F : 0;
            if (surface.enabled || parameter.uniform != "shading")
                facts |= factsAbout(parameter.uniform, surface.values[i].number.x + nudge);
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
