#pragma once

#include <iterator>

#include "kit/maths.hpp"

namespace inkpass::modeller {

/// Gives the same numbers everywhere, which the standard distributions do not. Compilers evaluate a call's arguments
/// in different orders, so draw once a statement, or inside braces.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    double between(double low, double high);
    double around(double reach) { return between(-reach, reach); }
    Vec3 within(Vec3 reach) { return {around(reach.x), around(reach.y), around(reach.z)}; }
    bool chance(double probability) { return between(0, 1) < probability; }

    template <class Choices>
    auto pick(const Choices& choices) {
        return choices[static_cast<std::size_t>(between(0, static_cast<double>(std::size(choices))))];
    }

private:
    std::uint64_t state_;
};

/// Smooth value noise from -1 to 1, with features about one unit across.
double noise(Vec3 point, std::uint64_t seed = 0);

}  // namespace inkpass::modeller
