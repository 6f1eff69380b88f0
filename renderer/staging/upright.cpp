#include "staging/upright.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "scene/motion.hpp"
#include "staging/bearing.hpp"
#include "staging/evidence.hpp"
#include "staging/landmarks.hpp"
#include "staging/pieces.hpp"
#include "staging/samples.hpp"

namespace inkpass::staging {
namespace {

/// A model stood on one of its six sides. Y is up in all that is here, and the origin is the file's.
struct Stance {
    const Model& model;
    UpAxis axis;
    Samples samples;
    Box bounds;
    float stability;
    float asymmetry;  ///< between its top and its bottom
    float named;      ///< see Landmarks::top
    float skeleton;   ///< how nearly its skeleton stands upright, at rest or at the start; 0 if it has none

    [[nodiscard]] float height() const { return bounds.size().y; }
    [[nodiscard]] float width() const { return std::max(bounds.size().x, bounds.size().z); }
};

/// A format that names its axes is all but always right. In the others, Y and Z are both common.
float byFormat(const Stance& stance) {
    const bool usual = stance.axis == stance.model.up, common = stance.axis <= UpAxis::Z;
    if (!hasLooseAxes(stance.model)) return usual ? 15 : common ? 0 : -2;
    return usual ? 1.5F : common ? 0 : -4;
}

/// Some programs turn what they export to suit the format, and others write their own axes.
float byExporter(const Stance& stance) {
    const Model& model = stance.model;
    const bool suitsFormat = isSignedBy(model, {"blender", "maya", "cinema 4d", "magicavoxel", "zbrush", "tinkercad"});
    if (suitsFormat) return stance.axis == model.up ? 1 : 0;
    if (isSignedBy(model, {"stlb atf", "solidworks"})) return stance.axis == UpAxis::Y ? 0.4F : 0;
    return isSignedBy(model, {"3ds max", "max2obj", "rhino", "freecad", "openscad"}) && stance.axis == UpAxis::Z ? 0.4F
                                                                                                                 : 0;
}

float bySkeleton(const Stance& stance) {
    return ramp(0.5F, 0.85F, stance.skeleton);
}

float byNames(const Stance& stance) {
    return std::clamp(stance.named, -1.0F, 1.0F);
}

/// Whatever lies as flat as a picture, a sign or a leaf may as well hang on a wall, and so says nothing by resting.
float bulkOf(const Stance& stance) {
    const bool printed = stance.model.up == UpAxis::Z && stance.height() > 0;
    return printed ? 1 : ramp(0.1F, 0.25F, over(stance.height(), stance.width()));
}

/// A modeller builds on the ground plane, or at least mostly above it.
float byGroundPlane(const Stance& stance) {
    if (stance.model.origin != dvec3(0)) return 0;
    const float gap = over(std::abs(stance.bounds.min.y), stance.height());
    const float above = std::clamp(over(2 * stance.bounds.center().y, stance.height()), -1.0F, 1.0F);
    return bulkOf(stance) * (0.4F * ramp(0.04F, 0.005F, gap) + 0.3F * ramp(0.12F, 0, gap) + 0.3F * above);
}

/// It rests on a base, feet or wheels. A person is barely stable, so standing at all counts for half.
float byStability(const Stance& stance) {
    return std::max(bulkOf(stance), 0.5F) * (ramp(-0.05F, 0.1F, stance.stability) + ramp(0, 0.7F, stance.stability)) /
           2;
}

/// What is long and cannot stand, as a fish or an aircraft, lies level and not on its tip.
float byTip(const Stance& stance) {
    return ramp(0.08F, 0, stance.stability) * ramp(1, 2, over(stance.height(), stance.width()));
}

/// A thing is mirrored from left to right, not from top to bottom.
float byAsymmetry(const Stance& stance) {
    return std::log(stance.asymmetry + 0.05F);
}

/// A machined or printed part lies on its largest flat face.
float byFlatBase(const Stance& stance) {
    Mean base;
    const float floor = stance.bounds.min.y + 0.01F * largest(stance.bounds.size());
    for (const Sample& sample : stance.samples) base.add(sample.normal.y < -0.98F && sample.position.y < floor ? 1 : 0);
    return bulkOf(stance) * std::sqrt(base.value());
}

/// Faces that nobody sees are left out, and those are the underside's: what remains faces up, on the whole.
float byOpenUnderside(const Stance& stance) {
    Mean facing;
    for (const Sample& sample : stance.samples) facing.add(sample.normal.y);
    return bulkOf(stance) * std::clamp(facing.value(), -0.5F, 0.5F);
}

constexpr auto kUpEvidence = std::to_array<Evidence<Stance>>({
    {1, byFormat},
    {4, byExporter},
    {30, bySkeleton},
    {4, byNames},
    {5, byGroundPlane},
    {3, byStability},
    {-3, byTip},
    {1.5F, byAsymmetry},
    {2, byFlatBase},
    {4, byOpenUnderside},
});

/// Samples by area, and some of the vertices.
std::pair<Samples, std::vector<vec3>> surveyOf(const PosedScene& posed) {
    constexpr size_t kMostTriangles = 40'000, kMostVertices = 3000;
    size_t total = 0;
    for (const Instance& instance : posed.instances())
        total += instance.alwaysHidden() ? 0 : triangleCount(*instance.mesh);
    // Of a dense mesh, every few small triangles stand for the rest. A large one is too rare to leave to chance.
    const size_t stride = 1 + total / kMostTriangles;
    const float large = posed.bounds().diagonal() / 30;
    std::vector<std::pair<mat3, double>> triangles;  // a corner and two edges; an area, negative if it is mirrored
    std::vector<vec3> vertices;
    Scatter scatter{.count = 4000};
    size_t number = 0;
    for (const Instance& instance : posed.instances()) {
        if (instance.alwaysHidden()) continue;
        const double winding = instance.mirrored() ? -1 : 1;
        forEachTriangle(instance, [&](size_t, uint32_t, const mat3& corners) {
            if (++number % (1 + total / kMostVertices) == 0) vertices.push_back(corners[static_cast<int>(number % 3)]);
            const vec3 u = corners[1] - corners[0], v = corners[2] - corners[0];
            const size_t copies = largest(glm::abs(u) + glm::abs(v)) > large ? 1 : stride;
            if (number % copies != 0) return;
            const double area = glm::length(glm::cross(dvec3(u), dvec3(v))) * static_cast<double>(copies);
            triangles.emplace_back(mat3(corners[0], u, v), area * winding);
            scatter.totalArea += area;
        });
    }
    for (const auto& [triangle, area] : triangles) {
        if (area == 0) continue;
        const dvec3 normal = glm::normalize(glm::cross(dvec3(triangle[1]), dvec3(triangle[2]))) * glm::sign(area);
        scatter.add({triangle[0], normal}, triangle[1], triangle[2], std::abs(area));
    }
    return {std::move(scatter.samples), std::move(vertices)};
}

/// Leaves a far speck out of a survey, where it would pass for a tip. Returns the bounds of what is left.
Box dropSpecks(Samples& samples, std::vector<vec3>& vertices, const Box& bounds) {
    if (samples.empty()) return bounds;
    Box body;
    std::vector<float> places(samples.size());
    for (int axis = 0; axis < 3; ++axis) {
        std::ranges::transform(samples, places.begin(), [axis](const Sample& sample) { return sample.position[axis]; });
        std::ranges::sort(places);
        std::tie(body.min[axis], body.max[axis]) =
            std::pair(places[places.size() / 100], places[places.size() - 1 - places.size() / 100]);
    }
    if (bounds.diagonal() < 4 * body.diagonal()) return bounds;
    const Box near = body.grown(body.diagonal() / 2);
    std::erase_if(samples, [&](const Sample& sample) { return !near.contains(sample.position); });
    std::erase_if(vertices, [&](vec3 vertex) { return !near.contains(vertex); });
    for (const vec3 vertex : vertices) body.add(vertex);
    return body;
}

std::string remarkOn(const UpGuess& guess, UpAxis usual) {
    const bool close = guess.scores[0] - guess.scores[1] < kCloseLead;
    if (guess.axes[0] == usual && !close) return {};
    const auto nameOf = [](UpAxis axis) { return kUpAxisNames[static_cast<size_t>(axis)]; };
    return fmt::format("{} is taken to point up{}; --up {} says otherwise", nameOf(guess.axes[0]),
                       close ? ", which was a close guess" : "", nameOf(close ? guess.axes[1] : usual));
}

}  // namespace

bool hasLooseAxes(const Model& model) {
    const std::string extension = model.files.empty() ? "" : extensionOf(model.files.front());
    return extension == ".obj" || extension == ".ply" || extension == ".stl";
}

bool isSignedBy(const Model& model, std::initializer_list<std::string_view> programs) {
    const std::string signature = lowerCase(model.signature);
    return std::ranges::any_of(programs,
                               [&](std::string_view name) { return signature.find(name) != std::string::npos; });
}

UpGuess guessUp(const Object& object) {
    const Object whole{.model = object.model, .clip = object.clip, .rig = object.rig, .posture = object.posture};
    const PosedScene posed(std::vector{whole}, 0);
    auto [samples, vertices] = surveyOf(posed);
    const Box bounds = dropSpecks(samples, vertices, posed.bounds());
    const vec3 asymmetry = asymmetryOf(samples), named = findLandmarks(posed, bounds).top;
    const std::array<vec3, 2> skeleton = upsOfSkeleton(whole);

    std::array<float, 6> scores{};
    UpGuess guess{{UpAxis::Y, UpAxis::Z, UpAxis::X, UpAxis::MinusY, UpAxis::MinusZ, UpAxis::MinusX}};
    for (const UpAxis axis : guess.axes) {
        const mat3 turn(uprightMatrix(axis));
        Samples stood = inAxes(samples, glm::transpose(turn), vec3(0));
        std::vector<vec3> points = vertices;
        for (vec3& point : points) point = turn * point;
        const float stability = stabilityOf(stood, points);
        scores[static_cast<size_t>(axis)] =
            weigh(kUpEvidence, {*object.model, axis, std::move(stood), bounds.transformed(mat4(turn)), stability,
                                std::abs((turn * asymmetry).y), (turn * named).y,
                                std::max((turn * skeleton[0]).y, (turn * skeleton[1]).y)});
    }
    const auto scoreOf = [&](UpAxis axis) { return scores[static_cast<size_t>(axis)]; };
    std::ranges::stable_sort(guess.axes, std::greater(), scoreOf);
    std::ranges::transform(guess.axes, guess.scores.begin(), scoreOf);
    guess.remark = remarkOn(guess, object.model->up);
    return guess;
}

}  // namespace inkpass::staging
