#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/memory.hpp"

namespace inkpass {

/// The indices that make up a vertex, in files that index each attribute on its own.
struct VertexKey {
    uint32_t position = 0;
    uint32_t normal = 0;
    uint32_t uv = 0;

    bool operator==(const VertexKey&) const = default;
};

/// Numbers distinct keys in the order in which they first come. Keys are chained by position, which follows a
/// file's own order through memory and is much quicker than hashing them.
template <typename Key>
class BasicVertexSet {
public:
    explicit BasicVertexSet(size_t positions) {
        resizeLarge(newest_, positions, kNone);
        reserveLarge(keys_, positions);
        reserveLarge(older_, positions);
    }

    uint32_t insert(const Key& key) {
        // At the tip of a cone of countless facets, a vertex twice costs less than the search for it.
        constexpr int kMostCompared = 32;
        uint32_t& newest = newest_[key.position];
        for (uint32_t at = newest, compared = 0; at != kNone && compared < kMostCompared; at = older_[at], ++compared) {
            if (keys_[at] == key) return at;
        }
        older_.push_back(newest);
        keys_.push_back(key);
        return newest = static_cast<uint32_t>(keys_.size() - 1);
    }

    /// Takes time by the number of keys, not of positions.
    void clear() {
        for (const Key& key : keys_) newest_[key.position] = kNone;
        keys_.clear();
        older_.clear();
    }

    [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }

private:
    static constexpr uint32_t kNone = UINT32_MAX;

    std::vector<Key> keys_;
    std::vector<uint32_t> newest_;  // by position: the last key that has it
    std::vector<uint32_t> older_;   // by key: the one before it with the same position
};

using VertexSet = BasicVertexSet<VertexKey>;

}  // namespace inkpass
