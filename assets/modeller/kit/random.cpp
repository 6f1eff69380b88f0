#include "kit/random.hpp"

namespace inkpass::modeller {

double Random::between(double low, double high) {
    // SplitMix64, whose first output is already well mixed for neighbouring seeds.
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    bits ^= bits >> 31;
    return glm::mix(low, high, static_cast<double>(bits >> 11) * 0x1p-53);
}

double noise(Vec3 point, std::uint64_t seed) {
    const Vec3 cell = glm::floor(point);
    const Vec3 ease = glm::smoothstep(0.0, 1.0, point - cell);
    double sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const Vec3 side(corner & 1, (corner >> 1) & 1, corner >> 2);
        const Vec3 weight = glm::mix(1.0 - ease, ease, side);
        const auto key = static_cast<std::int64_t>(glm::dot(cell + side, Vec3(1, 7919, 15485863)));
        sum += weight.x * weight.y * weight.z * Random((seed << 40) + static_cast<std::uint64_t>(key)).around(1);
    }
    return sum;
}

}  // namespace inkpass::modeller
