#include <algorithm>

#include "export/lines/drawing.hpp"

namespace inkpass::lines {
namespace {

float cross(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

vec2 unit(vec2 v) {
    return normalizeOr({v, 0}, vec3(0));
}

float angleBetween(vec2 a, vec2 b) {
    return std::abs(std::atan2(cross(a, b), glm::dot(a, b)));
}

/// Of the points between two, the one that is furthest from their chord, and how far.
std::pair<size_t, float> furthestBetween(std::span<const vec2> points, size_t first, size_t last) {
    const vec2 chord = points[last] - points[first];
    const float scale = 1 / std::max(glm::dot(chord, chord), 1e-12F);
    std::pair<size_t, float> furthest{first, 0};
    for (size_t i = first + 1; i < last; ++i) {
        const vec2 offset = points[i] - points[first];
        const float away = glm::distance(offset, chord * std::clamp(glm::dot(offset, chord) * scale, 0.0F, 1.0F));
        if (away > furthest.second) furthest = {i, away};
    }
    return furthest;
}

/// Douglas and Peucker's simplification. Returns the indices of the points that stay.
std::vector<size_t> simplify(std::span<const vec2> points, float tolerance) {
    const auto fits = [&](size_t first, size_t last) {
        return furthestBetween(points, first, last).second <= tolerance;
    };
    std::vector<size_t> kept{0}, pending{points.size() - 1};
    while (!pending.empty()) {
        const size_t next = pending.back();
        if (const auto [furthest, away] = furthestBetween(points, kept.back(), next); away > tolerance) {
            pending.push_back(furthest);
            continue;
        }
        // It splits a side that is parallel to a chord just anywhere. So the last point may be needless, or the last
        // two may flank a corner that would do for both.
        if (kept.size() > 1 && fits(kept[kept.size() - 2], next)) kept.pop_back();
        for (size_t replaced = std::min<size_t>(kept.size() - 1, 2); replaced > 0; --replaced) {
            const size_t before = kept[kept.size() - 1 - replaced],
                         corner = furthestBetween(points, before, next).first;
            if (corner == before || !fits(before, corner) || !fits(corner, next)) continue;
            kept.resize(kept.size() - replaced);
            kept.push_back(corner);
            break;
        }
        kept.push_back(next);
        pending.pop_back();
    }
    return kept;
}

/// A closed line begins and ends at a point that its simplification would keep anyway.
std::vector<vec2> openedUp(const Polyline& line, float tolerance) {
    std::vector<vec2> points = line.points;
    if (!line.closed) return points;
    points.push_back(points.front());
    const std::vector<size_t> kept = simplify(points, tolerance);
    points.pop_back();
    std::rotate(points.begin(), points.begin() + static_cast<ptrdiff_t>(kept[kept.size() / 2]), points.end());
    points.push_back(points.front());
    return points;
}

struct StraightLine {
    vec2 point;
    vec2 direction;
};

/// By least squares.
StraightLine lineThrough(std::span<const vec2> points) {
    glm::dvec2 mean(0), doubled(0);
    for (const vec2 point : points) mean += glm::dvec2(point) / static_cast<double>(points.size());
    for (const vec2 point : points) {
        const glm::dvec2 offset = glm::dvec2(point) - mean;
        doubled += glm::dvec2(offset.x * offset.x - offset.y * offset.y, 2 * offset.x * offset.y);
    }
    const double angle = std::atan2(doubled.y, doubled.x) / 2;
    return {mean, {std::cos(angle), std::sin(angle)}};
}

class CurveFitter {
public:
    CurveFitter(const Polyline& line, float tolerance)
        : closed_(line.closed),
          tolerance_(tolerance),
          points_(openedUp(line, tolerance)),
          kept_(simplify(points_, tolerance)) {}

    [[nodiscard]] Curve fit() const {
        Knot from = knotAt(0);
        Curve curve{.start = from.point, .closed = closed_};
        for (size_t i = 1; i < kept_.size(); ++i) {
            const Knot to = knotAt(i);
            const vec2 chord = to.point - from.point;
            const std::array handles{from.point + handleFor(from, chord), to.point - handleFor(to, chord)};
            const float bulge = std::max(std::abs(cross(handles[0] - from.point, unit(chord))),
                                         std::abs(cross(handles[1] - from.point, unit(chord))));
            curve.segments.push_back({to.point, bulge > tolerance_ / 10 ? std::optional(handles) : std::nullopt});
            from = to;
        }
        return curve;
    }

private:
    struct Knot {
        vec2 point;
        vec2 tangent{0};  // zero at a corner or an end
    };

    /// Of segments.
    [[nodiscard]] size_t count() const { return kept_.size() - 1; }

    /// Those of the segment after a knot, counting round.
    [[nodiscard]] std::span<const vec2> pointsOf(size_t knot) const {
        const size_t segment = knot % count();
        return std::span(points_).subspan(kept_[segment], kept_[segment + 1] - kept_[segment] + 1);
    }

    /// The ways into a knot and out of it.
    [[nodiscard]] std::pair<vec2, vec2> waysAt(size_t knot) const {
        const std::span<const vec2> after = pointsOf(knot);
        return {after.front() - pointsOf(knot + count() - 1).front(), after.back() - after.front()};
    }

    /// Whether it is an end, or turns much and all at once.
    [[nodiscard]] bool isSharp(size_t knot) const {
        constexpr float kGentle = 0.45F;  // radians: a sphere of 16 facets round is still smooth
        if (!closed_ && knot % count() == 0) return true;
        const std::span<const vec2> before = pointsOf(knot + count() - 1), after = pointsOf(knot);
        const vec2 point = after.front();
        const auto isOff = [&](vec2 other) { return glm::distance(other, point) > 3 * tolerance_; };
        const float turnHere = angleBetween(point - *std::find_if(before.rbegin(), before.rend() - 1, isOff),
                                            *std::find_if(after.begin(), after.end() - 1, isOff) - point);
        const auto [in, out] = waysAt(knot);
        const float turn = angleBetween(in, out);
        // A tight arc is simplified to short sides and large turns, but to none that an arc would stray far from.
        const bool couldBeArc = turn < 1.2F && (glm::length(in) + glm::length(out)) / 2 * turn / 8 < 1.5F * tolerance_;
        return turn > kGentle && turnHere > 0.6F * turn && !couldBeArc;
    }

    [[nodiscard]] Knot knotAt(size_t knot) const {
        const vec2 point = points_[kept_[knot]];
        if (!closed_ && knot % count() == 0) return {point};
        const auto [in, out] = waysAt(knot);
        // A lone bend between two straight sides is a corner too, however gentle, if an arc would have bulged.
        const float sagitta = std::min(glm::length(in), glm::length(out)) * angleBetween(in, out) / 8;
        if (isSharp(knot) || (sagitta > tolerance_ && isSharp(knot + count() - 1) && isSharp(knot + 1)))
            return {sharpened(point, pointsOf(knot + count() - 1), pointsOf(knot))};
        // That of the circle through the three knots; but a long straight stretch keeps its own direction.
        const float ratio = glm::length(in) / glm::length(out);
        return {point, unit(ratio > 3 ? in : 3 * ratio < 1 ? out : in / ratio + out * ratio)};
    }

    /// A grid blunts corners. Where two long sides meet, their own crossing is the truer one.
    [[nodiscard]] vec2 sharpened(vec2 corner, std::span<const vec2> before, std::span<const vec2> after) const {
        constexpr size_t kEnoughPoints = 24;
        if (std::min(before.size(), after.size()) < kEnoughPoints) return corner;
        const StraightLine a = lineThrough(before), b = lineThrough(after);
        const vec2 crossing =
            a.point + a.direction * (cross(b.point - a.point, b.direction) / cross(a.direction, b.direction));
        return glm::distance(crossing, corner) < 2 * tolerance_ ? crossing : corner;
    }

    /// Short enough that the curve stays near its chord, which is where a coarse mesh has its outline.
    [[nodiscard]] vec2 handleFor(const Knot& knot, vec2 chord) const {
        const vec2 handle = knot.tangent == vec2(0) ? chord / 3.0F : knot.tangent * (glm::length(chord) / 3);
        return handle * std::min(1.0F, 2.5F * tolerance_ / std::max(std::abs(cross(handle, unit(chord))), 1e-6F));
    }

    bool closed_;
    float tolerance_;
    std::vector<vec2> points_;
    std::vector<size_t> kept_;
};

}  // namespace

Curve fitCurve(const Polyline& line, float tolerance) {
    return CurveFitter(line, tolerance).fit();
}

}  // namespace inkpass::lines
