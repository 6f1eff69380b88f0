#pragma once

#include <map>
#include <set>

#include "paint/patch.hpp"

namespace inkpass {

/// The paint on one placed mesh, at one density of texels.
class Canvas {
public:
    /// `texel` is a texel's width in the world, with the mesh scaled as `instance` has it.
    Canvas(const Instance& instance, float texel);

    /// Applies stroke `number` from one of its points on. Gives up, returning false, once it holds over `budget` bytes.
    bool apply(size_t number, const Application& application, size_t budget);
    /// Ends the wet stroke, and forgets what it unfolded in vain.
    void dry();

    /// Wipes the patches that stroke `number` or a later one came near. Returns, for each earlier stroke, the wiped
    /// patches to which it must be applied again.
    std::map<size_t, std::vector<Patch*>> wipeFrom(size_t number);

    /// The painted sides. The list only grows, until generation() changes.
    struct PaintedSide {
        const Patch* patch;
        size_t side;
    };
    [[nodiscard]] const std::vector<PaintedSide>& painted() const { return painted_; }
    [[nodiscard]] uint64_t generation() const { return generation_; }
    /// Lists the painted sides anew, after patches were wiped and painted again.
    void relist();

    [[nodiscard]] float texel() const { return texel_; }
    [[nodiscard]] dvec3 toTexels() const { return toTexels_; }
    [[nodiscard]] size_t bytes() const { return bytes_; }

private:
    using CellKey = std::array<int, 3>;

    void findCells(const Application& application, const Segment& segment, std::set<CellKey>& found, size_t most) const;

    float texel_;
    dvec3 toTexels_;
    std::map<CellKey, std::vector<Patch>> cells_;
    std::set<CellKey> wet_;
    std::vector<PaintedSide> painted_;
    uint64_t generation_ = 0;
    size_t bytes_ = 0;
};

}  // namespace inkpass
