#include "paint/patch.hpp"

#include <algorithm>

#include "scene/strokes.hpp"

namespace inkpass {
namespace {

/// A piece as it lay in the world when the stroke was painted.
struct PosedPiece {
    mat3 toWorld;  // from (x, y, 1) in the chart
    vec3 normal;   // of its front
};

float distanceTo(const Segment& segment, vec3 point) {
    const vec3 along = segment.end - segment.start;
    const float length2 = glm::dot(along, along);
    const float share = length2 > 0 ? glm::clamp(glm::dot(point - segment.start, along) / length2, 0.0F, 1.0F) : 0;
    return glm::distance(point, segment.start + along * share);
}

/// Whether the painter sees a point of a surface whose `normal` faces them.
bool isSeen(const Application& application, vec3 painter, vec3 point, vec3 normal) {
    const float texel = application.texel;
    const float lift =
        0.02F * texel + 2e-6F * (largest(glm::abs(point)) + largest(glm::abs(painter)));  // clear of rounding
    const auto hit =
        application.raycaster.cast({painter, point + normal * lift - painter}, {1, application.cullBackfaces});
    if (!hit) return true;
    // Where another surface cuts through this one, paint runs one texel under it, or filtering would leave a pale seam.
    const bool crossing = std::abs(glm::dot(hit->normal, normal)) < 0.9F;
    return crossing && glm::dot(hit->position - point, hit->normal) < texel &&
           glm::distance(hit->position, point) < 8 * texel;
}

/// An eraser takes its coverage off the paint's, so along a stroke's own path it leaves nothing. Taking a share of the
/// paint would leave a rim wherever both fade out.
void cover(Sheet& sheet, size_t texel, float coverage, const Stroke& stroke) {
    constexpr float kFull = 65535;
    const vec4 under = sheet.underneath[texel];
    sheet.coverage[texel] = coverage;
    if (stroke.erase) {
        const float left = under.a - coverage * kFull;
        sheet.paint[texel] = left < 1 ? vec4(0) : under * (left / under.a) + 0.5F;
    } else {
        sheet.paint[texel] = glm::mix(under, vec4(glm::min(stroke.color, 1.0F), 1) * kFull, coverage) + 0.5F;
        sheet.painted = true;
    }
}

void wet(Sheet& sheet, size_t texels) {
    if (!sheet.coverage.empty()) return;
    sheet.paint.resize(texels, glm::u16vec4(0));
    sheet.shielded.resize(texels);
    sheet.underneath = sheet.paint;
    sheet.coverage.resize(texels);
}

/// Applies the segments to one side of one texel. Whether it is seen is asked only when the answer matters.
void applyToTexel(Patch& patch, size_t side, size_t texel, const PosedPiece& posed, const Application& application,
                  std::span<const Segment> segments) {
    Sheet& sheet = patch.sides[side];
    const vec2 center = vec2(texel % patch.chart.size.x, texel / patch.chart.size.x) + 0.5F;
    const vec3 point = posed.toWorld * vec3(center, 1);
    const vec3 normal = side == 0 ? posed.normal : -posed.normal;
    const vec3* askedFrom = nullptr;
    bool seen = true;
    for (const Segment& segment : segments) {
        if (segment.painter != nullptr && glm::dot(*segment.painter - point, normal) <= 0) continue;
        const float coverage = brushCoverage(application.stroke, distanceTo(segment, point), 1.5F * application.texel);
        if (coverage <= (sheet.coverage.empty() ? 0 : sheet.coverage[texel])) continue;
        if (segment.painter != nullptr && (askedFrom == nullptr || *askedFrom != *segment.painter)) {
            // A texel of the padding hangs in the air or in a wall, so the nearest point of its piece answers for it.
            const std::span<const Corner> outline =
                patch.chart.outlineOf(patch.chart.pieces[patch.chart.owners[texel]]);
            askedFrom = segment.painter;
            seen = isSeen(application, *askedFrom, posed.toWorld * vec3(nearestInside(outline, center), 1), normal);
        }
        wet(sheet, patch.chart.owners.size());
        if (seen) cover(sheet, texel, coverage, application.stroke);
        sheet.shielded[texel] = seen ? 0 : 255;
        ++sheet.version;
    }
}

}  // namespace

mat3 posedCorners(const Instance& instance, TriangleIndex::Triangle triangle) {
    const std::vector<vec3>& positions = instance.positions(triangle.primitive);
    const uint32_t* corners = &instance.mesh->primitives[triangle.primitive].indices[triangle.first];
    return {positions[corners[0]], positions[corners[1]], positions[corners[2]]};
}

std::vector<Segment> segmentsOf(const Stroke& stroke, size_t firstPoint) {
    std::vector<Segment> segments;
    for (size_t i = firstPoint; i < stroke.points.size(); ++i) {
        const bool joined = i > 0 && !std::ranges::binary_search(stroke.breaks, static_cast<int>(i));
        segments.push_back({stroke.points[joined ? i - 1 : i], stroke.points[i], painterAt(stroke, i)});
    }
    return segments;
}

void Patch::apply(const Application& application, std::span<const Segment> segments) {
    const Instance& instance = application.instance;
    const float handedness = instance.mirrored() ? -1 : 1;
    std::vector<PosedPiece> posed;
    Box bounds;
    for (const Piece& piece : chart.pieces) {
        // Measured from a corner of the piece, since the weights of a far-flung triangle are large and nearly cancel.
        const mat3 corners = posedCorners(instance, piece.triangle);
        const mat3 edges = mat3(instance.world) * mat3(vec3(0), corners[1] - corners[0], corners[2] - corners[0]);
        const Corner& anchor = chart.corners[piece.firstCorner];
        mat3 toWorld = edges * piece.toWeights;
        toWorld[2] =
            transformPoint(instance.world, glm::dmat3(corners) * anchor.weights) - toWorld * vec3(anchor.point, 0);
        const vec3 normal = glm::cross(toWorld[0] / application.texel, toWorld[1] / application.texel);
        posed.push_back({toWorld, normalizeOr(normal, vec3(0)) * handedness});
        for (const Corner& corner : chart.outlineOf(piece)) bounds.add(toWorld * vec3(corner.point, 1));
    }
    const float reach = application.stroke.radius + (2 * kChartPadding + 1) * application.texel;
    std::vector<Segment> near;
    std::ranges::copy_if(segments, std::back_inserter(near), [&](const Segment& segment) {
        return distanceTo(segment, bounds.center()) < reach + bounds.diagonal() / 2;
    });
    if (near.empty()) return;

    const Primitive& primitive = instance.mesh->primitives[chart.pieces[0].triangle.primitive];
    const size_t sideCount = showsBack(*instance.model, primitive, application.cullBackfaces) ? 2 : 1;
    for (size_t texel = 0; texel < chart.owners.size(); ++texel) {
        if (chart.owners[texel] == Chart::kNoPiece) continue;
        for (size_t side = 0; side < sideCount; ++side)
            applyToTexel(*this, side, texel, posed[chart.owners[texel]], application, near);
    }
}

void Patch::dry() {
    for (Sheet& sheet : sides) {
        sheet.underneath = std::vector<glm::u16vec4>();
        sheet.coverage = std::vector<float>();
        if (!sheet.painted) sheet = {};
    }
}

size_t Patch::bytes() const {
    constexpr size_t kPerTexel = sizeof(glm::u16vec4) + 1;
    constexpr size_t kPerCorner = 3 * 8 * sizeof(float);  // at most a triangle of vertices
    size_t total = chart.bytes();
    for (const Sheet& sheet : sides) {
        // An atlas is taken to be half full.
        if (!sheet.paint.empty()) total += 3 * kPerTexel * sheet.paint.size() + kPerCorner * chart.corners.size();
    }
    return total;
}

}  // namespace inkpass
