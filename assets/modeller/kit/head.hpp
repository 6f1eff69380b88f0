#pragma once

#include "kit/mesh.hpp"

namespace inkpass::modeller {

enum class Hair { Bald, Short, Quiff, Curly, Bob, Bun, Ponytail };

struct Head {
    Hex skin = 0xe8b894;
    Hair hair = Hair::Short;
    Hex hairColor = 0x4a3224;
    bool beard = false;
    bool glasses = false;
    Mesh hat{};  ///< In the head's space: the crown is at y = 0.14, and a brim of radius 0.13 sits at y = 0.07.
};

/// A head centred on the origin, without its neck.
Mesh modelHead(const Head& head);

}  // namespace inkpass::modeller
