#pragma once

#include <optional>
#include <string>

#include "image/image.hpp"

namespace inkpass {

/// A PNG file, with an alpha channel only if a pixel needs one. `note`, unless empty, travels in it as compressed text.
std::string encodePng(const Image& image, std::string_view note = {}, float dpi = 0);

/// The note that encodePng() was given, if the file has one. Errors name `where`.
std::optional<std::string> readPngNote(std::string_view bytes, const Location& where);

}  // namespace inkpass
