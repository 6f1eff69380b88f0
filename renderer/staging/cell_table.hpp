#pragma once

#include <bit>
#include <vector>

#include "core/math.hpp"

namespace inkpass::staging {

/// A hash table from three whole numbers to the first value that was offered for them, with open addressing.
template <typename Value>
class CellTable {
public:
    explicit CellTable(size_t most) : slots_(std::bit_ceil(2 * most + 1)) {}

    const Value& firstAt(glm::uvec3 cell, const Value& value) {
        const uint64_t mixed =
            cell.x * 0x9e3779b97f4a7c15ULL + cell.y * 0xc2b2ae3d27d4eb4fULL + cell.z * 0x165667b19e3779f9ULL;
        for (size_t at = mixed >> 32;; ++at) {
            Slot& slot = slots_[at & (slots_.size() - 1)];
            if (!slot.used) slot = {cell, value, true};
            if (slot.cell == cell) return slot.value;
        }
    }

private:
    struct Slot {
        glm::uvec3 cell{0};
        Value value{};
        bool used = false;
    };
    std::vector<Slot> slots_;
};

}  // namespace inkpass::staging
