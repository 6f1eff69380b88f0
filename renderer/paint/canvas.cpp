#include "paint/canvas.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

namespace inkpass {
namespace {

/// The shares of the segment, from 0 to 1, between which it is inside the box; out of order if it misses.
glm::dvec2 spanInside(const Segment& segment, const Box& box) {
    glm::dvec2 span(0, 1);
    for (int axis = 0; axis < 3; ++axis) {
        const double step = static_cast<double>(segment.end[axis]) - segment.start[axis] + 1e-300;
        const glm::dvec2 ends =
            (glm::dvec2(box.min[axis], box.max[axis]) - static_cast<double>(segment.start[axis])) / step;
        span = {std::max(span.x, std::min(ends.x, ends.y)), std::min(span.y, std::max(ends.x, ends.y))};
    }
    return span;
}

}  // namespace

Canvas::Canvas(const Instance& instance, float texel) : texel_(texel) {
    for (int axis = 0; axis < 3; ++axis)
        toTexels_[axis] = std::max(glm::length(dvec3(instance.world[axis])), 1e-30) / texel;
}

/// The brush meets the mesh as it is posed; cells divide it as it is at rest. Barycentric weights lead from one to the
/// other.
void Canvas::findCells(const Application& application, const Segment& segment, std::set<CellKey>& found,
                       size_t most) const {
    const Instance& instance = application.instance;
    const float reach = application.stroke.radius + (2 * kChartPadding + 1) * texel_;
    const glm::dvec2 span = spanInside(segment, instance.bounds.grown(reach));
    if (span.x > span.y) return;
    const TriangleIndex& index = application.raycaster.indexOf(instance);
    const mat4 toLocal(glm::inverse(glm::dmat4(instance.world)));
    const auto pointAt = [&](double share) {
        return vec3(glm::mix(dvec3(segment.start), dvec3(segment.end), glm::mix(span.x, span.y, share)));
    };
    // In short lengths, since the box round a long slanting segment is mostly empty.
    const int lengths =
        1 + static_cast<int>(glm::distance(pointAt(0), pointAt(1)) / std::max(kCellTexels * texel_, reach));
    for (int length = 0; length < lengths && found.size() <= most; ++length) {
        Box near;
        for (const int end : {length, length + 1}) near.add(pointAt(static_cast<double>(end) / lengths));
        near = near.grown(reach).transformed(toLocal);
        index.bvh.overlap(near, [&](uint32_t item) {
            const TriangleIndex::Triangle triangle = index.triangles[item];
            const mat3 posed = posedCorners(instance, triangle);
            const Clipped clipped = clipTriangle({posed[0], posed[1], posed[2]}, near.min, near.max);
            const Primitive& primitive = instance.mesh->primitives[triangle.primitive];
            const uint32_t* corners = &primitive.indices[triangle.first];
            const glm::dmat3 rest(primitive.positions[corners[0]], primitive.positions[corners[1]],
                                  primitive.positions[corners[2]]);
            Box cells;
            for (int i = 0; i < clipped.count; ++i)
                cells.add(glm::floor(rest * clipped.weights[i] * toTexels_ / double{kCellTexels} - kCellOffset));
            if (cells.empty() || !(largest(glm::max(cells.max, -cells.min)) < 1e7F)) return;
            const glm::ivec3 low(cells.min), high(cells.max);
            for (int z = low.z; z <= high.z; ++z) {
                for (int y = low.y; y <= high.y && found.size() <= most; ++y) {
                    for (int x = low.x; x <= high.x; ++x) found.insert({x, y, z});
                }
            }
        });
    }
}

bool Canvas::apply(size_t number, const Application& application, size_t budget) {
    const std::vector<Segment> segments = segmentsOf(application.stroke, application.firstPoint);
    const size_t mostCells = budget / 1024 + 4096;  // far more than the budget holds, but few enough to list
    std::set<CellKey> cells;
    for (const Segment& segment : segments) findCells(application, segment, cells, mostCells);
    if (cells.size() > mostCells) return false;

    const Instance& posed = application.instance;
    const Instance rest{.object = posed.object, .model = posed.model, .mesh = posed.mesh};
    for (const CellKey& key : cells) {
        const auto [cell, fresh] = cells_.try_emplace(key);
        wet_.insert(key);
        if (fresh) {
            for (Chart& chart :
                 unfoldCell(*posed.mesh, application.raycaster.indexOf(rest), toTexels_, {key[0], key[1], key[2]})) {
                bytes_ += cell->second.emplace_back(Patch{std::move(chart)}).bytes();
            }
        }
        for (Patch& patch : cell->second) {
            const std::array wasPainted{patch.sides[0].painted, patch.sides[1].painted};
            bytes_ -= patch.bytes();
            patch.apply(application, segments);
            bytes_ += patch.bytes();
            if (patch.strokes.empty() || patch.strokes.back() != number) patch.strokes.push_back(number);
            for (size_t side = 0; side < 2; ++side) {
                if (patch.sides[side].painted && !wasPainted[side]) painted_.push_back({&patch, side});
            }
        }
        if (bytes_ > budget) return false;
    }
    return true;
}

void Canvas::dry() {
    for (const CellKey& key : std::exchange(wet_, {})) {
        std::vector<Patch>& patches = cells_[key];
        const bool keep = std::ranges::any_of(patches, &Patch::painted);
        for (Patch& patch : patches) {
            bytes_ -= patch.bytes();
            patch.dry();
            if (keep) bytes_ += patch.bytes();
        }
        if (!keep) cells_.erase(key);
    }
}

std::map<size_t, std::vector<Patch*>> Canvas::wipeFrom(size_t number) {
    std::map<size_t, std::vector<Patch*>> again;
    for (auto& [key, patches] : cells_) {
        for (Patch& patch : patches) {
            if (std::erase_if(patch.strokes, [&](size_t stroke) { return stroke >= number; }) == 0) continue;
            patch.sides = {};
            for (const size_t stroke : patch.strokes) again[stroke].push_back(&patch);
        }
    }
    return again;
}

void Canvas::relist() {
    std::erase_if(cells_, [](const auto& cell) { return std::ranges::none_of(cell.second, &Patch::painted); });
    painted_.clear();
    bytes_ = 0;
    for (const auto& [key, patches] : cells_) {
        for (const Patch& patch : patches) {
            bytes_ += patch.bytes();
            for (size_t side = 0; side < 2; ++side) {
                if (patch.sides[side].painted) painted_.push_back({&patch, side});
            }
        }
    }
    ++generation_;
}

}  // namespace inkpass
