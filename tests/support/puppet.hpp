#pragma once

// Models of named boxes, written as glTF.

#include "core/math.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {

struct Limb {
    std::string name;
    vec3 center{0};
    vec3 halfSize{0.5F};
    std::string material = "atlas";
};

/// A knight who faces +Z, with three swords and four shields, all of one material. No part hides another's middle.
std::vector<Limb> knightLimbs();

/// Writes `name` and its buffer. With a clip, the model is placed as one object; without, as one for each part.
Path writePuppet(const Scratch& folder, const Path& name, const std::vector<Limb>& limbs, bool withClip = true);

}  // namespace inkpass::test
