// The pen goes to the nearest end that is left, and then stretches of that tour are turned round while that shortens
// it.
#include <algorithm>
#include <map>

#include "export/lines/drawing.hpp"

namespace inkpass::lines {
namespace {

/// A curve as the pen takes it.
struct Visit {
    size_t curve = 0;
    vec2 from{0};
    vec2 to{0};
    bool backwards = false;

    void turn() {
        std::swap(from, to);
        backwards = !backwards;
    }
};

Curve reversed(const Curve& curve) {
    Curve back{.start = curve.segments.back().end, .closed = curve.closed};
    for (size_t i = curve.segments.size(); i-- > 0;) {
        Curve::Segment& segment = back.segments.emplace_back(curve.segments[i]);
        segment.end = i > 0 ? curve.segments[i - 1].end : curve.start;
        if (segment.handles) std::ranges::reverse(*segment.handles);
    }
    return back;
}

std::vector<Visit> nearestFirst(const std::vector<Visit>& visits, vec2 pen) {
    // By x, so that a search can stop where x alone is further than the best so far.
    std::multimap<float, Visit> ends;
    std::vector<std::array<std::multimap<float, Visit>::iterator, 2>> endsOf;
    endsOf.reserve(visits.size());
    for (Visit visit : visits) {
        const auto first = ends.emplace(visit.from.x, visit);
        visit.turn();
        endsOf.push_back({first, ends.emplace(visit.from.x, visit)});
    }
    std::vector<Visit> tour;
    while (!ends.empty()) {
        Visit best;
        float least = kInfinity;
        const auto consider = [&](const Visit& visit) {
            if (const float away = glm::distance(pen, visit.from); away < least)
                std::tie(least, best) = std::pair(away, visit);
            return std::abs(visit.from.x - pen.x) < least;
        };
        const auto middle = ends.lower_bound(pen.x);
        for (auto right = middle; right != ends.end() && consider(right->second);) ++right;
        for (auto left = middle; left != ends.begin() && consider(std::prev(left)->second);) --left;
        for (const auto& end : endsOf[best.curve]) ends.erase(end);
        tour.push_back(best);
        pen = best.to;
    }
    return tour;
}

/// One round of 2-opt, over stretches of a bounded length. Returns whether it gained anything.
bool untangle(std::vector<Visit>& tour, vec2 pen) {
    const size_t longest = 20'000'000 / std::max<size_t>(tour.size(), 1);
    bool gained = false;
    for (size_t i = 0; i < tour.size(); ++i) {
        const vec2 before = i > 0 ? tour[i - 1].to : pen;
        for (size_t k = i; k + 1 < std::min(tour.size(), i + longest); ++k) {
            const float now = glm::distance(before, tour[i].from) + glm::distance(tour[k].to, tour[k + 1].from);
            if (glm::distance(before, tour[k].to) + glm::distance(tour[i].from, tour[k + 1].from) > now - 0.01F)
                continue;
            const std::span stretch = std::span(tour).subspan(i, k + 1 - i);
            std::ranges::reverse(stretch);
            std::ranges::for_each(stretch, &Visit::turn);
            gained = true;
        }
    }
    return gained;
}

}  // namespace

std::vector<Curve> inPlottingOrder(std::vector<Curve> curves, vec2& pen) {
    constexpr int kMostRounds = 6;
    std::erase_if(curves, [](const Curve& curve) { return curve.segments.empty(); });
    std::vector<Visit> tour(curves.size());
    for (size_t i = 0; i < curves.size(); ++i) tour[i] = {i, curves[i].start, curves[i].segments.back().end};
    tour = nearestFirst(tour, pen);
    for (int round = 0; round < kMostRounds && untangle(tour, pen);) ++round;
    std::vector<Curve> ordered(tour.size());
    std::ranges::transform(tour, ordered.begin(), [&](const Visit& visit) {
        return visit.backwards ? reversed(curves[visit.curve]) : curves[visit.curve];
    });
    if (!tour.empty()) pen = tour.back().to;
    return ordered;
}

}  // namespace inkpass::lines
