#pragma once

#include "kit/scene.hpp"

namespace inkpass::modeller::office {

/// One floor of an office: cubicles, corridors, a meeting room and a kitchen.
Scene build();

}  // namespace inkpass::modeller::office
