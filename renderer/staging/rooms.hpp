#pragma once

#include "staging/analysis.hpp"

namespace inkpass::staging {

/// Somewhere to stand.
struct Place {
    vec3 floor{0};
    float headroom = 0;  ///< to the ceiling, or to the top of the model
    float eyeHeight = 0;
    bool roofed = false;
    bool enclosed = false;  ///< by walls, or by fewer walls and a ceiling

    [[nodiscard]] vec3 eye() const { return floor + vec3(0, eyeHeight, 0); }
};

/// Those of `samples` points spread over the floors that can be stood on. Where any is enclosed, all are; and the tops
/// of tables are left out. With `indoors`, so is a terrace or a yard.
std::vector<Place> findPlaces(const Analysis& analysis, int samples, bool indoors = false);

/// All round an eye, from a little above its level to well below. Rays meet the backs of faces too.
RayImage panorama(const Analysis& analysis, vec3 eye, ivec2 size);

/// From 0 to 1: how far a box round the model is open towards `direction`, so that most rays go deep into it and meet
/// something there. The end of a corridor does not count.
float opennessFrom(const Analysis& analysis, const Box& bounds, vec3 direction);

struct RoomGuess {
    /// Above 0 for a room, a hall or a corridor: it has space to stand in with walls round it, and was made to be seen
    /// from there. It is minus infinity without such space.
    float score = -kInfinity;
    bool set = false;  ///< it is built as a room, but to be seen through an open side

    [[nodiscard]] bool inside() const { return score > 0 && !set; }
};

RoomGuess guessRoom(const Analysis& analysis);

/// Whether a room of that height is likely to be in metres.
inline bool isLifeSize(float headroom) {
    return headroom > 2 && headroom < 12;
}

}  // namespace inkpass::staging
