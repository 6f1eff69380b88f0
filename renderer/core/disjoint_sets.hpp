#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace inkpass {

/// Union-find with path halving. A set goes by its lowest member.
class DisjointSets {
public:
    explicit DisjointSets(size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0U); }

    uint32_t find(uint32_t member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }

    void unite(uint32_t first, uint32_t second) {
        const uint32_t a = find(first), b = find(second);
        parents_[std::max(a, b)] = std::min(a, b);
    }

private:
    std::vector<uint32_t> parents_;
};

}  // namespace inkpass
