#pragma once

#include "kit/scene.hpp"

namespace inkpass::modeller::market {

/// A cobbled square on market day, closed in by timber-framed houses.
Scene build();

}  // namespace inkpass::modeller::market
