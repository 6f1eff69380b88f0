#pragma once

#include "export/lines/pen.hpp"
#include "export/lines/polyline.hpp"
#include "export/lines/visibility.hpp"

namespace inkpass::lines {

/// The parts of the meshes' contours, creases and borders that lie behind something. As in a technical drawing, one
/// that runs along a visible line or another hidden one is left out.
std::vector<Polyline> findHiddenLines(const Visibility& visibility, const Pen& pen,
                                      const std::vector<Polyline>& visible, const Progress& progress);

}  // namespace inkpass::lines
