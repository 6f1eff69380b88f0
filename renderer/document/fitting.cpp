#include "document/fitting.hpp"

#include <algorithm>

namespace inkpass {
namespace {

/// Moves it across its view, by less than a square, so that the scene always meets the grid alike.
Camera snapped(Camera camera, float grid, ivec2 size, float markRows) {
    const auto height = static_cast<float>(size.y);
    const double square = std::max(std::floor(grid * height / markRows + 0.5F), 1.0F) * viewHeight(camera) / height;
    const mat3 axes = cameraAxes(camera);
    for (int axis = 0; axis < 2 && square > 0; ++axis) {
        const double place = glm::dot(dvec3(camera.target), dvec3(axes[axis]));
        const vec3 shift = axes[axis] * static_cast<float>(std::round(place / square) * square - place);
        camera.eye += shift;
        camera.target += shift;
    }
    return camera;
}

}  // namespace

Document LookFitter::fitted(Document document, ivec2 size) {
    for (size_t index = 0; index < document.look.chain.size(); ++index) {
        Entry& entry = document.look.chain[index];
        for (size_t i = 0; i < entry.values.size() && entry.enabled; ++i) {
            if (entry.pass->parameters[i].paletteOf >= 0) entry.values[i].image = paletteFor(document, index, i);
        }
    }
    if (const float grid = gridOf(document.look); grid > 0 && document.camera.ortho)
        document.camera = snapped(document.camera, grid, size, markRowsOf(document, size));
    document.scene.objects = objectsAsDrawn(document);
    return document;
}

Shared<std::vector<Object>> LookFitter::objectsAsDrawn(const Document& document) {
    const bool smooth = document.look.surface.number("smooth_facets") != 0;
    return smooth ? facets_.smoothed(document.scene.objects) : document.scene.objects;
}

std::shared_ptr<const ImageFile> LookFitter::paletteFor(const Document& document, size_t entry, size_t parameter) {
    const Entry& user = document.look.chain[entry];
    const float asked = user.values[user.pass->parameters[parameter].paletteOf].number.x;
    const auto count = static_cast<size_t>(std::clamp(asked, 1.0F, 256.0F));
    if (const std::shared_ptr<const ImageFile>& own = user.values[parameter].image) {
        if (const std::pair key(own->checksum, count); std::exchange(picture_, key) != key)
            ofPicture_ = paletteOfPicture(own->image, count);
        return fileOf(ofPicture_);
    }
    const Scene& scene = document.scene;
    const bool ramps = hasRampsBefore(document.look, entry);
    if (scene.objects != objects_ || scene.materials != materials_ || ramps != ramps_)
        surfaces_ = surfaceSwatches(scene, ramps);
    ramps_ = ramps;
    objects_ = scene.objects;
    materials_ = scene.materials;
    WantedColors wanted = wantedColors(document, surfaces_, entry);
    wanted.exactly.resize(std::min(wanted.exactly.size(), ramps ? (count + 3) / 4 : (count + 1) / 2));
    return fileOf(paletteOf(quantize(wanted.roughly, count, wanted.exactly)));
}

std::shared_ptr<const ImageFile> LookFitter::fileOf(Image palette) {
    if (file_ && file_->image == palette) return file_;
    const uint32_t sum =
        checksum({reinterpret_cast<const char*>(palette.pixels.data()), palette.pixels.size() * sizeof(Rgba8)});
    return file_ = std::make_shared<const ImageFile>(ImageFile{"palette.png", sum, std::move(palette)});
}

}  // namespace inkpass
