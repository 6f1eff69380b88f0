#pragma once

#include "document/document.hpp"
#include "look/palette.hpp"
#include "scene/geometry/facets.hpp"

namespace inkpass {

/// The main colours of the surfaces that are shown, weighted by area. They are the same at every time and in any clip.
/// For `ramps` there are more, and glass counts too, by itself and over the others.
std::vector<Swatch> surfaceSwatches(const Scene& scene, bool ramps);

/// Whether a pass before that entry of the chain paints the surfaces in ramps.
bool hasRampsBefore(const Look& look, size_t entry);

/// What a palette should have for the picture that comes into an entry of the chain.
struct WantedColors {
    std::vector<vec3> exactly;  ///< the background, and the colours that earlier passes name
    std::vector<Swatch> roughly;
};

/// An estimate, from the surfaces' swatches in the tones that the look's shading gives them.
WantedColors wantedColors(const Document& document, std::span<const Swatch> surfaces, size_t entry);

/// Works out what a look leaves to the scene and the picture. It keeps what is slow to find from call to call.
class LookFitter {
public:
    /// With each palette as a row of colours, an orthographic camera moved onto the look's grid, and facets smoothed if
    /// it asks.
    Document fitted(Document document, ivec2 size);
    /// Its objects alone.
    Shared<std::vector<Object>> objectsAsDrawn(const Document& document);

private:
    std::shared_ptr<const ImageFile> paletteFor(const Document& document, size_t entry, size_t parameter);
    /// The same file for the same colours, so that it is uploaded once.
    std::shared_ptr<const ImageFile> fileOf(Image palette);

    FacetSmoother facets_;
    Shared<std::vector<Object>> objects_;
    Shared<SettingsByMaterial> materials_;
    bool ramps_ = false;
    std::vector<Swatch> surfaces_;               // of those three
    std::pair<uint32_t, size_t> picture_{0, 0};  // a checksum and a count
    Image ofPicture_;
    std::shared_ptr<const ImageFile> file_;
};

}  // namespace inkpass
