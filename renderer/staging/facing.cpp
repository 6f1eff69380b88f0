#include "staging/facing.hpp"

#include <algorithm>

#include "scene/motion.hpp"
#include "staging/bearing.hpp"
#include "staging/evidence.hpp"
#include "staging/landmarks.hpp"
#include "staging/rooms.hpp"
#include "staging/upright.hpp"

namespace inkpass::staging {
namespace {

/// What holds whichever side is the front. Vectors are in the world.
struct Hints {
    bool looseAxes = false;
    float usualZ = 1;   ///< of the front, in what its exporter writes
    vec3 named{0};      ///< see Landmarks::front
    vec3 heading{0};    ///< of its gait
    vec3 camera{0};     ///< the way to the file's first camera
    vec3 modelling{0};  ///< from the middle of its area to the middle of its triangles
    float boxiness = 0;
};

/// One side of the subject, tried as its front.
struct Aspect {
    const Hints& hints;
    vec3 ahead;
    vec3 size;        ///< across, up and along `ahead`
    Samples samples;  ///< in those axes, from -0.5 to 0.5 each way
    float asymmetry;  ///< between its left and its right
    float openness;
    RayImage image;

    [[nodiscard]] float length() const { return over(size.z, size.x); }
    /// The mean of contrast(hit, neighbour) over the image, by weight(place), which is from -0.5 to 0.5 with y up.
    template <typename Contrast, typename Weight>
    [[nodiscard]] float meanContrast(const Contrast& contrast, const Weight& weight) const {
        Mean mean;
        for (int y = 0; y + 1 < image.size.y; ++y) {
            for (int x = 0; x + 1 < image.size.x; ++x) {
                const std::optional<ProxyHit>& hit = image.at(x, y);
                if (!hit || !hit->subject) continue;
                const float share = weight((vec2(x, y) + 0.5F) / vec2(image.size) - 0.5F);
                for (const std::optional<ProxyHit>* beside : {&image.at(x + 1, y), &image.at(x, y + 1)})
                    mean.add(*beside ? contrast(*hit, **beside) : 0, share);
            }
        }
        return mean.value();
    }
    /// How far forward the samples lie that `wanted` picks, and their share of all.
    template <typename Wanted>
    [[nodiscard]] std::pair<float, float> placeOf(const Wanted& wanted) const {
        Mean place;
        for (const Sample& sample : samples) place.add(sample.position.z, wanted(sample) ? 1 : 0);
        return {place.value(), place.weight / static_cast<float>(samples.size())};
    }
};

float centrality(vec2 place) {
    return std::exp(-16 * place.x * place.x);
}

/// Most files face +Z, and more of the rest -Z than sideways.
float byConvention(const Aspect& side) {
    return (side.hints.looseAxes ? 0.6F : 1) * side.ahead.z * side.ahead.z *
           (side.ahead.z * side.hints.usualZ > 0 ? 1 : 0.35F);
}

/// Front and back lie in the plane of symmetry.
float bySymmetry(const Aspect& side) {
    return -std::log(side.asymmetry + 0.05F);
}

float byPartNames(const Aspect& side) {
    return std::clamp(glm::dot(side.hints.named, side.ahead), -1.0F, 1.0F);
}

float byGait(const Aspect& side) {
    return glm::dot(side.hints.heading, side.ahead);
}

/// It says little, since a program's default camera is often left in the file.
float byCamera(const Aspect& side) {
    return glm::dot(side.hints.camera, side.ahead);
}

/// Modellers spend their triangles on a face, a grille or a panel of knobs.
float byModelling(const Aspect& side) {
    return std::tanh(over(glm::dot(side.hints.modelling, side.ahead), 0.1F * side.size.z));
}

/// Eyes, a windscreen, a screen and lettering are changes of colour, mostly high and in the middle.
float byMarkings(const Aspect& side) {
    const auto weight = [](vec2 place) { return 0.1F + centrality(place) * ramp(0, 0.25F, place.y); };
    return std::log(side.meanContrast(colorContrastOf, weight) + 0.03F);
}

/// Lettering is not seen mirrored.
float byLettering(const Aspect& side) {
    return ramp(0.3F, 0.8F, side.image.mirroring());
}

/// Doors, steps, drawers and feet are changes of shape, mostly low and in the middle. A back is plain.
float byRelief(const Aspect& side) {
    const auto weight = [](vec2 place) { return (0.3F + centrality(place)) * (1 - 0.8F * ramp(-0.1F, 0.3F, place.y)); };
    return std::log(side.meanContrast(shapeContrastOf, weight) + 0.03F);
}

/// A seat, a lap, a desk or a porch lies before an upright back. The bed of a long truck does not.
float bySeat(const Aspect& side) {
    const auto [seat, share] = side.placeOf([](const Sample& sample) {
        return sample.normal.y > 0.9F && sample.position.y > -0.35F && sample.position.y < 0.15F;
    });
    const float lying = ramp(1.1F, 1.6F, side.length()) * ramp(0.6F, 1, over(side.size.z, side.size.y));
    const auto [back, backShare] = side.placeOf(
        [](const Sample& sample) { return sample.position.y > 0.25F && std::abs(sample.normal.z) > 0.7F; });
    return (seat - back) * ramp(0.015F, 0.08F, std::min(share, 2 * backShare)) * (1 - lying);
}

/// On a long, rounded body, a bulky top is a head and a slight one is a tail or a fin.
float byHead(const Aspect& side) {
    const auto [top, share] = side.placeOf([](const Sample& sample) { return sample.position.y > 0.25F; });
    const float middle = side.placeOf([](const Sample&) { return true; }).first;
    return std::tanh((top - middle) / 0.15F) * (2 * ramp(0.02F, 0.12F, share) - 1) * ramp(1.1F, 1.6F, side.length()) *
           ramp(0.4F, 0.15F, side.hints.boxiness) * ramp(0.6F, 1, over(side.size.z, side.size.y));
}

/// A set, a shelf or a stall is seen through its open side.
float byOpening(const Aspect& side) {
    return side.openness * ramp(0.15F, 0.4F, side.hints.boxiness);
}

constexpr auto kFrontEvidence = std::to_array<Evidence<Aspect>>({
    {3.6F, byConvention},
    {2.5F, bySymmetry},
    {1.8F, byPartNames},
    {10, byGait},
    {0.3F, byCamera},
    {2, byModelling},
    {2.7F, byMarkings},
    {-3, byLettering},
    {3, byRelief},
    {4, bySeat},
    {1.2F, byHead},
    {1, byOpening},
});

mat3 axesFacing(float azimuth) {
    return {directionAt(azimuth + 90, 0), vec3(0, 1, 0), directionAt(azimuth, 0)};
}

/// The azimuth of one of its sides: 0, unless it is clearly more symmetrical about a plane between the axes.
float skewOf(const Samples& samples) {
    Samples few;
    for (size_t i = 0; i < samples.size(); i += 2) few.push_back(samples[i]);
    float skew = 0, least = kInfinity;
    for (const float azimuth : {0.0F, 15.0F, -15.0F, 30.0F, -30.0F, 45.0F}) {
        const vec3 asymmetry = asymmetryOf(inAxes(few, axesFacing(azimuth), vec3(0)));
        const float own = std::min(asymmetry.x, asymmetry.z) * (azimuth == 0 ? 0.5F : 1);
        if (own < least) std::tie(least, skew) = std::pair(own, azimuth);
    }
    return boxinessOf(few) > boxinessOf(inAxes(few, axesFacing(skew), vec3(0))) + 0.1F ? 0 : skew;
}

mat3 modelToWorld(const PosedScene& posed) {
    return orientationOf(posed.matrixOf(0) * uprightMatrix(posed.objects().front().up));
}

Hints hintsOf(const Analysis& analysis, const Samples& samples, float skew) {
    const Object& object = analysis.posed.objects().front();
    const mat3 toWorld = modelToWorld(analysis.posed);
    Hints hints{.looseAxes = hasLooseAxes(*object.model),
                .usualZ = isSignedBy(*object.model, {"asset forge"}) ? -1.0F : 1.0F,
                .named = findLandmarks(analysis.posed, analysis.subject.bounds).front,
                .heading = toWorld * headingOfGait(object, vec3(0, 1, 0) * toWorld),
                .boxiness = boxinessOf(inAxes(samples, axesFacing(skew), vec3(0)))};
    if (!object.model->cameras.empty()) hints.camera = toWorld * cameraAxes(object.model->cameras.front().camera)[2];
    glm::dvec4 triangles(0);
    for (size_t i = 0; i < analysis.pieces.all().size(); ++i) {
        const Piece& piece = analysis.pieces.all()[i];
        if (analysis.subject.roles[i] == Role::Subject) triangles += glm::dvec4(piece.sumOfCenters, piece.triangles);
    }
    dvec3 area(0);
    for (const Sample& sample : samples) area += sample.position;
    hints.modelling = dvec3(triangles) / std::max(triangles.w, 1.0) - area / static_cast<double>(samples.size());
    return hints;
}

Aspect aspectAt(const Analysis& analysis, const Hints& hints, const Samples& all, float azimuth) {
    constexpr int kSide = 40;
    const mat3 axes = axesFacing(azimuth);
    const Box& bounds = analysis.subject.bounds;
    Samples samples = inAxes(all, axes, bounds.center());
    const float asymmetry = asymmetryOf(samples).x;
    const Box own = boundsOf(samples);
    for (Sample& sample : samples) sample.position = (sample.position - own.center()) / glm::max(own.size(), 1e-30F);
    return {hints,
            axes[2],
            own.size(),
            std::move(samples),
            asymmetry,
            opennessFrom(analysis, bounds, axes[2]),
            traceFrom(analysis.proxy, bounds, directionAt(azimuth, 8), bounds.diagonal(), kSide, Proxy::Faces::All)};
}

}  // namespace

float interestFrom(const Analysis& analysis, vec3 direction) {
    const Box& bounds = analysis.subject.bounds;
    const RayImage image = traceFrom(analysis.proxy, bounds, direction, 1.5F * bounds.diagonal(), 26);
    float sum = 0;
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            const std::optional<ProxyHit>& hit = image.at(x, y);
            if (hit && hit->subject) sum += (0.15F + image.interestAt(x, y)) * (hit->front ? 1 : 0.7F);
        }
    }
    return sum * (1 - 0.7F * image.mirroring());
}

Facing findFacing(const Analysis& analysis) {
    if (const std::optional<vec3> front = frontOfFigure(analysis.posed.objects().front()))
        return {azimuthOf(modelToWorld(analysis.posed) * *front), {0, -6, -5, -7}};
    const Samples samples = analysis.proxy.sample(4000, Proxy::Among::Subject);
    if (samples.empty()) return {};
    const float skew = skewOf(samples);
    const Hints hints = hintsOf(analysis, samples, skew);
    Facing facing;
    float length = 1;
    for (size_t i = 0; i < 4; ++i) {
        const Aspect side = aspectAt(analysis, hints, samples, skew + 90 * static_cast<float>(i));
        facing.scores[i] = weigh(kFrontEvidence, side);
        facing.open[i] = byOpening(side) > 0.5F;
        if (i == 0) length = side.length();
    }
    const ptrdiff_t best = std::ranges::max_element(facing.scores) - facing.scores.begin();
    std::rotate(facing.scores.begin(), facing.scores.begin() + best, facing.scores.end());
    std::rotate(facing.open.begin(), facing.open.begin() + best, facing.open.end());
    facing.azimuth = skew + 90 * static_cast<float>(best);
    facing.slenderness = best % 2 == 0 ? length : over(1, length);
    return facing;
}

}  // namespace inkpass::staging
