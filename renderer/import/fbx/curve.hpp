#pragma once

#include <vector>

#include "import/fbx/file.hpp"

namespace inkpass::fbx {

/// One number over time, in seconds.
class Curve {
public:
    enum class Interpolation : uint8_t { Step, StepToNext, Linear, Cubic };

    /// One side of a key. The Bézier handle reaches `weight` of the way to the neighbouring key in time.
    struct Tangent {
        float slope = 0;
        float weight = 1.0F / 3;
    };

    struct Key {
        double time = 0;
        float value = 0;
        Interpolation interpolation = Interpolation::Linear;  ///< from here to the next key
        Tangent arriving;
        Tangent leaving;
    };

    /// What the curve does between two keys, or beyond its ends.
    enum class Shape { Flat, Stepped, Straight, Curved, Cycling };

    Curve() = default;
    Curve(const Object& source, File& file);

    /// In rising order of time. A curve without any has no value and no shape.
    [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }
    [[nodiscard]] double at(double time) const;
    [[nodiscard]] Shape shapeAt(double time) const;

private:
    /// By the letters that files have for them.
    enum class Extrapolation : char { Hold = 'C', Slope = 'K', Repeat = 'R', Mirror = 'M', RepeatWithOffset = 'A' };

    [[nodiscard]] double interpolated(double time) const;
    [[nodiscard]] double extrapolated(double time) const;

    std::vector<Key> keys_;
    Extrapolation before_ = Extrapolation::Hold;
    Extrapolation after_ = Extrapolation::Hold;
};

}  // namespace inkpass::fbx
