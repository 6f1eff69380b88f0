#pragma once

#include "document/document.hpp"
#include "look/palette.hpp"

namespace inkpass {

/// The main colours of the surfaces that are shown, weighted by area. They are the same at every time and in any clip.
std::vector<Swatch> surfaceSwatches(const Scene& scene);

/// What a palette should have for the picture that comes into an entry of the chain.
struct WantedColors {
    std::vector<vec3> exactly;  ///< the background, and the colours that earlier passes name
    std::vector<Swatch> roughly;
};

/// An estimate, from the surfaces' swatches in the tones that the look's shading gives them.
WantedColors wantedColors(const Document& document, std::span<const Swatch> surfaces, size_t entry);

}  // namespace inkpass
