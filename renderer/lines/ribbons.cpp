#include "lines/ribbons.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "lines/noise.hpp"
#include "lines/tracing.hpp"

namespace inkpass::lines {
namespace {

namespace subject {
using glm::distance, glm::max;
#include "../../shaders/lib/subject.glsl"
}  // namespace subject

// Until describe(), lengths are pixels of the geometry, which has half the reference's rows or fewer.
constexpr float kStep = 1.25F;
constexpr float kMostRoom = 10;
constexpr int kRanksOfAKind = 64;

/// A stretch of a line between two corners or ends.
struct Piece {
    const Polyline* line;
    std::vector<vec2> points;
    std::array<bool, 2> corners{};
    bool loop = false;
};

/// A loop round a few cells in a row, as something thinner than a cell leaves along its way.
bool isSpeck(const Polyline& line) {
    if (!line.closed) return false;
    float twiceArea = 0;
    for (size_t i = 1; i < line.points.size(); ++i)
        twiceArea += glm::determinant(glm::mat2(line.points[i - 1] - line.points[0], line.points[i] - line.points[0]));
    const float length = lengthOf(line.points);
    return length < 40 && std::abs(twiceArea) < 0.55F * length;
}

std::vector<vec2> resampled(const Polyline& line) {
    std::vector<vec2> given = line.points;
    if (line.closed) given.push_back(given.front());
    const float length = lengthOf(given), step = length / std::max(std::round(length / kStep), 1.0F);
    std::vector<vec2> points{given.front()};
    float next = step;
    for (size_t i = 1; i < given.size(); ++i) {
        const float span = glm::distance(given[i - 1], given[i]);
        while (next < span && step > 0) {
            points.push_back(glm::mix(given[i - 1], given[i], next / span));
            next += step;
        }
        next -= span;
    }
    if (points.size() > 1 && glm::distance(points.back(), given.back()) < step / 2) points.pop_back();
    points.push_back(given.back());
    return points;
}

/// Binomial smoothing that holds the ends.
template <typename Value>
void blurAlong(std::vector<Value>& values, int rounds) {
    for (int round = 0; round < rounds; ++round) {
        Value before = values.front();
        for (size_t i = 1; i + 1 < values.size(); ++i)
            values[i] = (std::exchange(before, values[i]) + 2.0F * values[i] + values[i + 1]) / 4.0F;
    }
}

/// The points at which a line turns sharply between two stretches that are long and straight enough to be strokes.
std::vector<size_t> cornersOf(const std::vector<vec2>& points, bool closed) {
    constexpr ptrdiff_t kArm = 3, kShortest = 7;
    constexpr float kSharp = 0.62F;  // the cosine of 52 degrees
    const ptrdiff_t count = std::ssize(points) - (closed ? 1 : 0);
    const auto turnAt = [&](ptrdiff_t i, ptrdiff_t arm) {
        const auto at = [&](ptrdiff_t k) {
            return points[closed ? (k % count + count) % count : std::clamp<ptrdiff_t>(k, 0, count - 1)];
        };
        const vec2 in = at(i) - at(i - arm), out = at(i + arm) - at(i);
        return glm::dot(in, out) / std::max(glm::length(in) * glm::length(out), 1e-12F);
    };
    std::vector<size_t> corners;
    for (ptrdiff_t i = closed ? 0 : kShortest; i < count - (closed ? 0 : kShortest) && count > 3 * kShortest; ++i) {
        const float turn = turnAt(i, kArm);
        // A notch or a small circle turns as much close by, but not the same further off.
        if (turn > kSharp || std::abs(turnAt(i, kShortest) - turn) > 0.45F) continue;
        if (turn > turnAt(i - 1, kArm) || turn > turnAt(i + 1, kArm)) continue;
        if (corners.empty() || i - static_cast<ptrdiff_t>(corners.back()) >= kShortest) corners.push_back(i);
    }
    return corners;
}

void addPieces(const Polyline& line, std::vector<Piece>& pieces) {
    std::vector<vec2> points = resampled(line);
    std::vector<size_t> cuts = cornersOf(points, line.closed);
    const bool reopened = line.closed && !cuts.empty();
    if (reopened) {
        points.pop_back();
        std::rotate(points.begin(), points.begin() + static_cast<ptrdiff_t>(cuts.front()), points.end());
        points.push_back(points.front());
        for (size_t i = cuts.size(); i-- > 0;) cuts[i] -= cuts.front();
    } else {
        cuts.insert(cuts.begin(), 0);
    }
    cuts.push_back(points.size() - 1);
    for (size_t i = 1; i < cuts.size(); ++i) {
        Piece piece{&line,
                    {points.begin() + static_cast<ptrdiff_t>(cuts[i - 1]),
                     points.begin() + static_cast<ptrdiff_t>(cuts[i]) + 1},
                    {reopened || i > 1, reopened || i + 1 < cuts.size()},
                    line.closed && !reopened};
        blurAlong(piece.points, line.kind >= LineKind::Form ? 8 : 4);
        pieces.push_back(std::move(piece));
    }
}

/// Turns pieces into ribbons, by what the visibility buffer and the other pieces show round them.
class RibbonMaker {
public:
    RibbonMaker(const Visibility& visibility, const std::vector<Piece>& pieces, vec3 toSun, vec4 focus)
        : visibility_(visibility),
          toSun_(mat3(geometry_.projection.view) * toSun),
          focus_(transformPoint(geometry_.projection.view, focus), focus.w),
          ranks_(geometry_.size) {
        for (const Piece& piece : pieces) {
            for (size_t i = 1; i < piece.points.size(); ++i) {
                for (const vec2 point : {piece.points[i], (piece.points[i - 1] + piece.points[i]) / 2.0F})
                    rankAt(ranks_, point) = std::max(rankAt(ranks_, point), rankOf(piece));
            }
        }
    }

    [[nodiscard]] Ribbon make(const Piece& piece) const {
        constexpr float kEndless = 1e4F;
        const std::vector<vec2>& points = piece.points;
        const size_t last = points.size() - 1;
        const float length = lengthOf(points);
        std::vector<vec2> tangents;
        for (size_t i = 0; i <= last; ++i) {
            const vec2 chord = points[std::min(i + 2, last)] - points[i - std::min<size_t>(i, 2)];
            tangents.emplace_back(normalizeOr({chord, 0}, {1, 0, 0}));
        }
        const float side = ownSide(points, tangents);
        const std::array open{piece.loop || isAtBorder(points.front()), piece.loop || isAtBorder(points.back())};
        Ribbon ribbon{piece.line->kind, piece.line->group, piece.line->surfaceColor};
        std::vector<vec4> noises, measures;
        float along = 0;
        for (size_t i = 0; i <= last; ++i) {
            along += glm::distance(points[i], points[i > 0 ? i - 1 : 0]);
            const vec2 inward = side * vec2(-tangents[i].y, tangents[i].x);
            StrokePoint& at =
                ribbon.points.emplace_back(i > 0 ? ribbon.points.back() : StrokePoint{.depth = 1, .subject = 1});
            // The surface is read at every third point, since what it gives is smoothed.
            if (i % 3 == std::min<size_t>(last, 1) || i == 0) readSurface(points[i], inward, at);
            at.point = scale_ * vec2(points[i].x, static_cast<float>(geometry_.size.y) - points[i].y);
            at.tangent = tangents[i] * vec2(1, -1);
            at.inward = inward * vec2(1, -1);
            at.along = scale_ * along;
            at.toEnds = {open[0] ? kEndless : at.along, open[1] ? kEndless : std::max(scale_ * (length - along), 0.0F)};
            noises.push_back(at.noise);
            measures.emplace_back(scale_ * roomAt(points[i], inward, rankOf(piece)), at.light, at.subject, 0);
        }
        // Where two lines cross or meet, neither is crowded.
        for (size_t i = 0; i < std::min<size_t>(3, last / 2); ++i) {
            measures[i].x = measures[std::min<size_t>(3, last / 2)].x;
            measures[last - i].x = measures[last - std::min<size_t>(3, last / 2)].x;
        }
        blurAlong(noises, 10);
        blurAlong(measures, 24);
        const vec2 ends(
            endAt(points.front(), -tangents.front(), piece.corners[0], ribbon.points[std::min<size_t>(2, last)].depth),
            endAt(points.back(), tangents.back(), piece.corners[1],
                  ribbon.points[last - std::min<size_t>(2, last)].depth));
        for (size_t i = 0; i <= last; ++i) {
            StrokePoint& at = ribbon.points[i];
            std::tie(at.noise, at.room, at.light, at.subject) =
                std::tie(noises[i], measures[i].x, measures[i].y, measures[i].z);
            std::tie(at.ends, at.weight, at.kind) =
                std::tuple(ends, piece.line->weight, static_cast<float>(ribbon.kind));
        }
        return ribbon;
    }

private:
    /// By kind, and then by length: of two lines side by side, the shorter gives way.
    static uint8_t rankOf(const Piece& piece) {
        const int kind = piece.line->kind == LineKind::Silhouette ? 3 : piece.line->kind < LineKind::Form ? 2 : 1;
        const auto length = static_cast<int>(6 * std::log2(piece.points.size()));
        return static_cast<uint8_t>(kind * kRanksOfAKind + std::min(length, kRanksOfAKind - 1));
    }
    template <typename Ranks>
    static auto rankAt(Ranks& ranks, vec2 point) -> decltype(ranks.at(0, 0)) {
        const ivec2 cell = glm::clamp(ivec2(point), ivec2(0), ranks.size - 1);
        return ranks.at(cell.x, cell.y);
    }
    [[nodiscard]] ivec2 cellAt(vec2 point) const {
        return glm::clamp(ivec2(point / visibility_.cellSize()), ivec2(0), visibility_.size() - 1);
    }
    [[nodiscard]] float depthAt(vec2 point) const { return visibility_.at(cellAt(point)).depth; }
    [[nodiscard]] bool isAtBorder(vec2 point) const {
        return std::min({point.x, point.y, static_cast<float>(geometry_.size.x) - point.x,
                         static_cast<float>(geometry_.size.y) - point.y}) < 1.5F;
    }

    /// 1 or -1: on which side the nearer surface lies, along most of it.
    [[nodiscard]] float ownSide(const std::vector<vec2>& points, const std::vector<vec2>& tangents) const {
        int votes = 0;
        for (size_t i = 0; i < points.size(); ++i) {
            const vec2 across(-tangents[i].y, tangents[i].x);
            votes += depthAt(points[i] + across) < depthAt(points[i] - across) ? 1 : -1;
        }
        return votes > 0 ? 1 : -1;
    }

    /// Leaves `at` as it is where there is only sky, as beside a wire.
    void readSurface(vec2 point, vec2 inward, StrokePoint& at) const {
        const ivec2 cell = cellAt(
            point + inward * (depthAt(point + 0.3F * inward) < 0.99F * depthAt(point + 0.8F * inward) ? 0.3F : 0.8F));
        const Visibility::Cell& seen = visibility_.at(cell);
        if (seen.triangle == Visibility::kSky) return;
        const Surface& surface = geometry_.surfaceOf(seen.triangle);
        const SurfacePoint place = visibility_.placeAt(cell);
        const vec3 weights(1 - place.weights.x - place.weights.y, place.weights);
        const auto [a, b, c] = geometry_.cornersOf(seen.triangle);
        at.surface = place.interpolate(surface.primitive->positions) * surface.scale;
        at.depth = seen.depth;
        at.light = glm::dot(visibility_.normalAt(cell), toSun_);
        at.subject = subject::inkProminence(
            mat3(geometry_.points[a], geometry_.points[b], geometry_.points[c]) * weights, focus_);
        const float pixel = geometry_.pixelSpan(seen.depth) / scale_;
        constexpr vec4 kWavelengths(150, 60, 60, 20);
        for (int i = 0; i < 4; ++i)
            at.noise[i] = steadyNoise(at.surface, kWavelengths[i] * pixel, 4 * surface.name + i);
    }

    [[nodiscard]] float roomAt(vec2 point, vec2 across, uint8_t rank) const {
        float room = kMostRoom;
        for (int halves = 3; halves < 2 * static_cast<int>(kMostRoom); ++halves) {
            const float away = static_cast<float>(halves) / 2;
            const uint8_t other =
                std::max(rankAt(ranks_, point + across * away), rankAt(ranks_, point - across * away));
            if (other >= rank) return std::min(away, room);
            if (other / kRanksOfAKind == rank / kRanksOfAKind) room = std::min(room, away + 2.5F);
        }
        return room;
    }

    [[nodiscard]] float endAt(vec2 point, vec2 onward, bool corner, float depth) const {
        if (corner) return kCornerEnd;
        constexpr float kBeyond = 2, kNearer = 14;  // pixels, and widths of one
        const vec2 beyond = point + kBeyond * onward, aside(-onward.y, onward.x);
        const float limit = depth - kNearer * geometry_.pixelSpan(depth);
        if (std::max(depthAt(beyond + aside), depthAt(beyond - aside)) < limit) return kHiddenEnd;
        for (const vec2 near : {point + 1.5F * aside, point - 1.5F * aside, point + 1.5F * onward}) {
            if (rankAt(ranks_, near) >= 2 * kRanksOfAKind) return kCornerEnd;
        }
        return kFreeEnd;
    }

    const Visibility& visibility_;
    const ViewGeometry& geometry_ = visibility_.geometry();
    float scale_ = geometry_.markRows / static_cast<float>(geometry_.size.y);
    vec3 toSun_;  // in view space, like `focus_`
    vec4 focus_;
    Raster<uint8_t> ranks_;  // of the most important line in each pixel
};

std::vector<Ribbon> ribbonsOf(const std::vector<Polyline>& found, const Visibility& visibility, vec3 toSun, vec4 focus,
                              const Progress& progress) {
    std::vector<Piece> pieces;
    for (const Polyline& line : found) addPieces(line, pieces);
    const RibbonMaker maker(visibility, pieces, toSun, focus);
    std::vector<Ribbon> ribbons(pieces.size());
    parallelFor(
        pieces.size(), [&](size_t i) { ribbons[i] = maker.make(pieces[i]); }, progress);
    return ribbons;
}

}  // namespace

ivec2 tracingSize(ivec2 pictureSize, float markRows) {
    constexpr float kMostPixels = 1e6F, kFewestRows = 180;
    const float aspect = Shot{pictureSize}.aspect();
    const float rows = std::min(
        {static_cast<float>(pictureSize.y), std::max(markRows / 2, kFewestRows), std::sqrt(kMostPixels / aspect)});
    return glm::max(ivec2(glm::round(vec2(aspect, 1) * std::round(rows))), 1);
}

std::vector<Ribbon> findRibbons(const ViewGeometry& geometry, Pen pen, vec3 toSun, vec4 focus,
                                const Progress& progress) {
    const Visibility visibility(geometry, 2, progress.part(0, 0.3F));
    pen.steps = true;
    std::vector<Polyline> found = findVisibleLines(visibility, pen, progress.part(0.3F, 0.6F));
    std::erase_if(found, isSpeck);
    found = bridged(std::move(found), 5);
    std::ranges::move(findInnerLines(visibility, pen, found, progress.part(0.6F, 0.9F)), std::back_inserter(found));
    std::vector<Ribbon> ribbons = ribbonsOf(found, visibility, toSun, focus, progress.part(0.9F, 1));
    if (std::ranges::none_of(geometry.surfaces, &Surface::glass)) return ribbons;
    // Glass has its outline, and what lies behind it keeps its own lines.
    const Visibility glazed(geometry, 1.5F, progress.part(1, 1), true);
    found = findVisibleLines(glazed,
                             {.creases = false,
                              .objects = false,
                              .materials = false,
                              .innerWidth = pen.innerWidth,
                              .thinning = pen.thinning},
                             progress.part(1, 1));
    std::erase_if(found, [&](const Polyline& line) { return !geometry.surfaces[line.group].glass; });
    std::ranges::move(ribbonsOf(found, glazed, toSun, focus, progress.part(1, 1)), std::back_inserter(ribbons));
    return ribbons;
}

}  // namespace inkpass::lines
