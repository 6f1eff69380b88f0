#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace inkpass {

/// The indices that make up a vertex, in files that index each attribute on its own.
struct VertexKey {
    uint32_t position = 0;
    uint32_t normal = 0;
    uint32_t uv = 0;

    bool operator==(const VertexKey&) const = default;
};

/// Numbers distinct keys in the order in which they first come.
class VertexSet {
public:
    uint32_t insert(const VertexKey& key) {
        if (keys_.size() * 2 >= slots_.size()) grow();
        uint32_t& slot = slotOf(key);
        if (slot == kFree) {
            slot = static_cast<uint32_t>(keys_.size());
            keys_.push_back(key);
        }
        return slot;
    }

    [[nodiscard]] const std::vector<VertexKey>& keys() const { return keys_; }

private:
    static constexpr uint32_t kFree = UINT32_MAX;

    uint32_t& slotOf(const VertexKey& key) {
        // Large odd factors carry every bit of the indices into the top bits, which choose the slot.
        const uint64_t hash =
            key.position * 0x9e3779b97f4a7c15U + key.normal * 0xc2b2ae3d27d4eb4fU + key.uv * 0xd6e8feb86659fd93U;
        size_t at = ((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15U) >> (64 - std::countr_zero(slots_.size()));
        while (slots_[at] != kFree && keys_[slots_[at]] != key) at = (at + 1) & (slots_.size() - 1);
        return slots_[at];
    }

    void grow() {
        slots_.assign(std::max<size_t>(64, slots_.size() * 4), kFree);
        for (uint32_t i = 0; i < keys_.size(); ++i) slotOf(keys_[i]) = i;
    }

    std::vector<VertexKey> keys_;
    std::vector<uint32_t> slots_;  // a power of two of them, at most half in use
};

}  // namespace inkpass
