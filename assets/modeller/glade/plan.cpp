#include "glade/plan.hpp"
#include <algorithm>
#include "kit/random.hpp"

namespace inkpass::modeller::glade {

namespace {

Outline closedSpline(const Outline& knots) {
    constexpr int kSteps = 12;
    Outline wrapped{knots.back()};
    wrapped.insert(wrapped.end(), knots.begin(), knots.end());
    wrapped.insert(wrapped.end(), knots.begin(), knots.begin() + 2);
    const Outline curve = spline(wrapped, kSteps);
    return {curve.begin() + kSteps, curve.end() - kSteps - 1};
}

bool encloses(const Outline& rim, Vec2 point) {
    bool inside = false;
    Vec2 from = rim.back();
    for (const Vec2& to : rim) {
        const bool straddles = (from.y > point.y) != (to.y > point.y);
        if (straddles && point.x < glm::mix(from.x, to.x, (point.y - from.y) / (to.y - from.y))) inside = !inside;
        from = to;
    }
    return inside;
}

}  // namespace

const Outline& lowerTerrace() {
    static const Outline kRim =
        closedSpline({{-22, -2},  {-16, 0.5},  {-13, -0.5}, {-11, -3},   {-9, -5.2}, {-6, -6},    {-3.3, -5.4},
                      {-1, -4.1}, {1.6, -3.9}, {3.6, -2.8}, {5.6, -1.5}, {8, -1.2},  {10.2, 0.4}, {12.5, 2},
                      {16, 2},    {22, -2},    {25, -16},   {14, -30},   {-14, -30}, {-25, -16}});
    return kRim;
}

const Outline& upperTerrace() {
    static const Outline kRim = closedSpline({{-7.5, -15},
                                              {-6.4, -11.5},
                                              {-4, -9.6},
                                              {-1.4, -9.4},
                                              {1.3, -9.6},
                                              {4, -9.2},
                                              {6.2, -7.9},
                                              {8.6, -7},
                                              {11.2, -6.4},
                                              {14, -5},
                                              {18, -6},
                                              {21, -14},
                                              {12, -25},
                                              {-3, -23}});
    return kRim;
}

const std::vector<Points>& footpaths() {
    static const std::vector<Points> kPaths{
        spline<Vec3>({{-5, 0, 25}, {-1, 0, 17}, {1.6, 0, 11}, {0.9, 0, 6.5}, {-0.1, 0, 3}, {0.5, 0, 0}, {0.9, 0, -2.6}},
                     8),
        spline<Vec3>({{0.1, 0, 2.2}, {-1.6, 0, 1.5}, {-3.2, 0, 1}, {-4.3, 0, -0.2}}, 6),
        spline<Vec3>({{0.9, kLowerHeight, -4.1}, {0.9, kLowerHeight, -6}, kGate}, 6)};
    return kPaths;
}

const Points& streamBed() {
    static const Points kBed = spline<Vec3>({{7.7, kLowerHeight, -7.3},
                                             {7.4, kLowerHeight, -5.6},
                                             {6.3, kLowerHeight, -3.9},
                                             {5.9, kLowerHeight, -2.6},
                                             {5.6, kLowerHeight, -1.5}},
                                            5);
    return kBed;
}

double hillHeight(Vec2 point) {
    const double rise = glm::smoothstep(21.0, 62.0, glm::length(point));
    const double knoll = 4.6 * (1 - glm::smoothstep(2.0, 17.0, glm::distance(point, kWindmill)));
    return rise * (6.5 + 5 * noise(onMap(point / 17.0, 0), 4)) + knoll - 0.15;
}

double groundHeight(Vec2 point) {
    const double terrace = encloses(upperTerrace(), point)   ? kUpperHeight
                           : encloses(lowerTerrace(), point) ? kLowerHeight
                                                             : 0;
    return std::max(terrace, hillHeight(point));
}

bool isOpenGrass(Vec2 point) {
    const auto near = [&](Vec3 place, double reach) { return glm::distance(point, mapOf(place)) < reach; };
    const auto beside = [&](const Points& line) {
        return std::ranges::any_of(line, [&](Vec3 at) { return near(at, 1.05); });
    };
    const auto atRim = [&](const Outline& rim) {
        return std::ranges::any_of(rim, [&](Vec2 at) { return glm::distance(point, at) < 0.45; });
    };
    return !(near(kHut, 2.5) || near(kFire, 1.7) || near(kGate, 3) || near(kPond, kPondRadii.y + 0.45) ||
             beside(streamBed()) || std::ranges::any_of(footpaths(), beside) || atRim(lowerTerrace()) ||
             atRim(upperTerrace()));
}

}  // namespace inkpass::modeller::glade
