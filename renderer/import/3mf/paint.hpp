#pragma once

// Slicers keep multi-material painting as a tree for each triangle, whose leaves are pieces of it in one filament.

#include <array>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/math.hpp"

namespace inkpass {

struct PaintedTriangle {
    std::array<uint32_t, 3> corners;
    uint32_t filament = 0;  ///< counted from 1; 0 where there is no paint
};

class PaintSplitter {
public:
    /// The middles of edges are added to `positions`.
    explicit PaintSplitter(std::vector<vec3>& positions) : positions_(positions) {}

    /// Appends the pieces of a triangle. A damaged `code` leaves the rest of it unpainted.
    void split(std::array<uint32_t, 3> corners, std::string_view code, std::vector<PaintedTriangle>& pieces);

    /// Cuts each piece where a neighbour has a corner on its edge, which could open a crack.
    void closeJunctions(std::vector<PaintedTriangle>& pieces) const;

private:
    void splitNode(std::array<uint32_t, 3> corners, std::string_view& code, int depth,
                   std::vector<PaintedTriangle>& pieces);
    uint32_t middle(uint32_t a, uint32_t b);

    std::vector<vec3>& positions_;
    std::unordered_map<uint64_t, uint32_t> middles_;  // by edge
};

}  // namespace inkpass
