#include "scene/geometry/bvh.hpp"

#include <algorithm>
#include <bit>

namespace inkpass {

Bvh::Bvh(std::span<const Box> boxes) {
    if (boxes.empty()) return;
    std::array<uint32_t, 1024> spread{};  // of each 10-bit number, with bit k moved to bit 3k
    for (uint32_t i = 0; i < spread.size(); ++i) spread[i] = (spread[i / 2] << 3) | (i % 2);

    Box centers;
    for (const Box& box : boxes) centers.add(box.center());
    const float scale = 1023 / std::max(largest(centers.size()), 1e-30F);

    // A key is the Morton code above the item's number, so no two are equal.
    std::vector<uint64_t> keys(boxes.size());
    for (size_t i = 0; i < boxes.size(); ++i) {
        const glm::uvec3 cell = glm::uvec3((boxes[i].center() - centers.min) * scale) & 1023U;
        keys[i] = uint64_t{spread[cell.x] | (spread[cell.y] << 1) | (spread[cell.z] << 2)} << 32 | i;
    }
    std::ranges::sort(keys);
    items_.assign(keys.begin(), keys.end());
    branches_.reserve(boxes.size());
    build(boxes, keys, 0);
}

uint32_t Bvh::build(std::span<const Box> boxes, std::span<const uint64_t> keys, uint32_t first) {
    constexpr size_t kLeafSize = 4;
    const auto at = static_cast<uint32_t>(branches_.size());
    branches_.emplace_back();
    Branch branch{.first = first, .count = static_cast<uint32_t>(keys.size())};
    if (keys.size() <= kLeafSize) {
        for (const uint64_t key : keys) branch.bounds.add(boxes[static_cast<uint32_t>(key)]);
    } else {
        const uint64_t bit = std::bit_floor(keys.front() ^ keys.back());
        const auto lower = static_cast<uint32_t>(
            std::ranges::partition_point(keys, [bit](uint64_t key) { return (key & bit) == 0; }) - keys.begin());
        build(boxes, keys.first(lower), first);
        const uint32_t second = build(boxes, keys.subspan(lower), first + lower);
        branch = {branches_[at + 1].bounds, second, 0};
        branch.bounds.add(branches_[second].bounds);
    }
    branches_[at] = branch;
    return at;
}

}  // namespace inkpass
