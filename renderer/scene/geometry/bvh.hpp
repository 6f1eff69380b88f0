#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace inkpass {

/// How far along the ray it enters the box, or infinity. `inverse` is 1 / ray.direction.
inline float entryDistance(const Box& box, vec3 origin, vec3 inverse, float limit) {
    const vec3 a = (box.min - origin) * inverse;
    const vec3 b = (box.max - origin) * inverse;
    const float enter = glm::max(largest(glm::min(a, b)), 0.0F);
    const float leave = glm::min(-largest(-glm::max(a, b)), limit);
    return enter <= leave * 1.00001F ? enter : kInfinity;  // the slack keeps flat boxes from being rounded away
}

/// 1 / direction, kept finite so that a ray along a box's face gives no NaN.
inline vec3 inverseDirection(vec3 direction) {
    return 1.0F / glm::mix(direction, vec3(1e-25F), glm::lessThan(glm::abs(direction), vec3(1e-25F)));
}

/// A bounding volume hierarchy over numbered boxes. It is split by Morton order, which builds several times
/// faster than a surface-area tree: it is built on the first click, while the user waits.
class Bvh {
public:
    Bvh() = default;
    explicit Bvh(std::span<const Box> boxes);

    /// Calls visit(item) for the items that may overlap `box`.
    template <typename Visit>
    void overlap(const Box& box, Visit&& visit) const {
        walk([&](const Box& bounds) { return bounds.overlaps(box) ? 0 : kInfinity; }, visit);
    }

    /// Calls visit(item) for the items that the ray may meet before `limit`, roughly nearest first.
    /// `visit` may lower `limit` as it goes.
    template <typename Visit>
    void trace(const Ray& ray, const float& limit, Visit&& visit) const {
        const vec3 inverse = inverseDirection(ray.direction);
        walk([&](const Box& bounds) { return entryDistance(bounds, ray.origin, inverse, limit); }, visit);
    }

private:
    struct Branch {
        Box bounds;
        uint32_t first = 0;  // item of a leaf; else the second child, the first being the next branch
        uint32_t count = 0;  // 0 unless a leaf
    };

    uint32_t build(std::span<const Box> boxes, std::span<const uint64_t> keys, uint32_t first);

    template <typename Distance, typename Visit>
    void walk(const Distance& distance, Visit& visit) const {
        std::array<uint32_t, 72> stack;  // a level for each bit of a key, and some to spare
        size_t size = 0;
        if (!branches_.empty() && distance(branches_[0].bounds) < kInfinity) stack[size++] = 0;
        while (size > 0) {
            const uint32_t at = stack[--size];
            const Branch& branch = branches_[at];
            if (branch.count > 0) {
                for (uint32_t i = 0; i < branch.count; ++i) visit(items_[branch.first + i]);
                continue;
            }
            const std::array<uint32_t, 2> children{at + 1, branch.first};
            const std::array<float, 2> entry{distance(branches_[at + 1].bounds),
                                             distance(branches_[branch.first].bounds)};
            const size_t nearer = entry[1] < entry[0] ? 1 : 0;
            if (entry[1 - nearer] < kInfinity) stack[size++] = children[1 - nearer];
            if (entry[nearer] < kInfinity) stack[size++] = children[nearer];
        }
    }

    std::vector<Branch> branches_;
    std::vector<uint32_t> items_;
};

}  // namespace inkpass
