#pragma once

// Pictures from files, against the view or beside it. A failure becomes a notice.

#include "io/files.hpp"

namespace inkpass::viewer {

struct Studio;

inline const std::vector<std::string> kPictureExtensions{".png", ".jpg", ".jpeg", ".webp", ".psd", ".tga",
                                                         ".bmp", ".gif", ".tif",  ".tiff", ".exr"};
bool isPictureFile(const Path& file);

/// Makes it A, with a `side` of 0, or B.
void compareWith(Studio& studio, const Path& file, size_t side);
void showReference(Studio& studio, const Path& file);

}  // namespace inkpass::viewer
