#pragma once

#include "kit/canvas.hpp"

namespace inkpass::modeller {

/// The pencil pass's seamless strokes: black on white, rising to the right, a third of the picture dark.
Canvas drawPencil();

}  // namespace inkpass::modeller
