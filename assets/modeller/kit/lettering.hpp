#pragma once

#include <string_view>

#include "kit/mesh.hpp"

namespace inkpass::modeller {

/// The pen strokes of a line of capitals, spaces and '!', standing on y = 0 and centred on x = 0.
std::vector<Outline> penStrokes(std::string_view text, double height);

/// A flat band along a path in the XY plane, facing +Z.
Mesh ribbon(const Outline& path, double width, const Material& material);

/// Flat lettering for signs, centred on the origin and facing +Z.
Mesh lettering(std::string_view text, double height, const Material& material);

}  // namespace inkpass::modeller
