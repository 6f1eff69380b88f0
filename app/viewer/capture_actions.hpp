#pragma once

// Pictures, sheets and films made from the window. Each goes to a new file in the user's pictures folder.

#include "frame/film.hpp"
#include "frame/sheet.hpp"
#include "viewer/studio.hpp"

namespace inkpass::viewer {

struct CaptureRequest {
    Shot shot;
    std::string extension = ".png";
    bool transparent = false;
    bool recipe = true;
};

Path captureFolder();

/// These start a job, and throw Error if it cannot begin.
void capturePicture(Studio& studio, const CaptureRequest& request);
void captureFilm(Studio& studio, const CaptureRequest& request, const FilmOptions& options);
void captureSheet(Studio& studio, const Grid& grid, const Shot& cell);

/// Saves a picture of the whole window.
void captureWindow(Studio& studio, const Image& image);

}  // namespace inkpass::viewer
