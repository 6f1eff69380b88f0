#pragma once

// Finished pictures in the formats that Inkpass writes.

#include <string>

#include "image/image.hpp"

namespace inkpass {

enum class PictureFormat { Png, Jpeg, Webp, Exr, Pfm, Psd, Ora };

/// Whether the name has the extension of one of them.
bool namesPicture(const Path& path);

/// By extension. Throws Error for any other.
PictureFormat pictureFormatOf(const Path& path);

inline bool holdsFloats(PictureFormat format) {
    return format == PictureFormat::Exr || format == PictureFormat::Pfm;
}

inline bool holdsLayers(PictureFormat format) {
    return format == PictureFormat::Psd || format == PictureFormat::Ora;
}

/// The picture for a format without alpha.
Image laidOnWhite(Image image);

/// 32-bit channels; alpha is premultiplied, as the format wants.
std::string encodeExr(const FloatImage& image);
/// Three channels, bottom row first.
std::string encodePfm(const FloatImage& image);

/// Any picture as numbers: float files as they are, others as their encoded values from 0 to 1.
FloatImage readPictureValues(const Path& path);

/// Throws Error unless the name is that of a PNG, a JPEG or a WebP, the formats for sheets and other pictures without
/// floats.
void checkImageName(const Path& path);
/// Throws Error if the format that a picture's or a video's name picks cannot hold that size.
void checkFormatHolds(const Path& path, ivec2 size);
/// As the one of those that `path` names. WebP has no place for `dpi`.
std::string encodeImage(const Image& image, const Path& path, float dpi = 0);
/// The file appears whole or not at all.
void writeImage(const Image& image, const Path& path);

}  // namespace inkpass
