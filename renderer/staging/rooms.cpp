#include "staging/rooms.hpp"

#include <algorithm>

namespace inkpass::staging {
namespace {

using Faces = Proxy::Faces;

/// How high the taller things are that stand on the lowest floor; 0 if there are none.
float furnitureHeight(const Analysis& analysis) {
    const Box& room = analysis.subject.withSetting;
    std::vector<float> tops;
    for (const Piece& piece : analysis.pieces.all()) {
        const Box& own = piece.bounds;
        const bool low = own.min.y < room.min.y + 0.2F * room.size().y && room.contains(own.center());
        if (low && own.diagonal() < 0.4F * room.diagonal()) tops.push_back(own.max.y - room.min.y);
    }
    std::ranges::sort(tops);
    return tops.empty() ? 0 : tops[tops.size() * 3 / 4];
}

/// A person's, if the room is in metres or centimetres; else twice the height of a table.
float eyeHeightUnder(float headroom, float furniture) {
    const float unit = isLifeSize(headroom) ? 1.0F : isLifeSize(headroom / 100) ? 100.0F : 0.0F;
    if (unit > 0) return std::min(1.6F * unit, 0.62F * headroom);
    return furniture > 0 ? std::clamp(2 * furniture, 0.12F * headroom, 0.55F * headroom) : 0.5F * headroom;
}

/// Means over the rays that meet anything.
struct HitMeans {
    float backs = 0;
    float detail = 0;  ///< on fronts
    float square = 0;  ///< the share that is upright or level
    float distance = 0;
};

HitMeans meansOf(const std::vector<RayImage>& images) {
    vec4 sum(0);
    float count = 0;
    for (const RayImage& image : images) {
        for (const std::optional<ProxyHit>& hit : image.hits) {
            if (!hit) continue;
            const float up = std::abs(hit->normal.y);
            sum += vec4(!hit->front, hit->front ? hit->detail : 0, up < 0.2F || up > 0.97F, hit->distance);
            ++count;
        }
    }
    sum /= std::max(count, 1.0F);
    return {sum.x, sum.y, sum.z, sum.w};
}

}  // namespace

std::vector<Place> findPlaces(const Analysis& analysis, int samples) {
    constexpr int kRays = 12;
    const Box& bounds = analysis.subject.withSetting;
    const float lift = 0.004F * bounds.diagonal(), furniture = furnitureHeight(analysis);
    std::vector<Place> places;
    for (const Proxy::Sample& sample : analysis.proxy.sample(samples, Proxy::Among::Floors)) {
        if (!bounds.grown(lift).contains(sample.position)) continue;
        const std::optional<ProxyHit> above =
            analysis.proxy.cast({sample.position + vec3(0, lift, 0), {0, 1, 0}}, Faces::All);
        const float headroom = above ? above->distance + lift : bounds.max.y - sample.position.y;
        if (headroom < 0.15F * bounds.size().y || headroom < 3 * lift) continue;
        int walls = 0, cramped = 0;
        for (int i = 0; i < kRays; ++i) {
            const vec3 way = directionAt((static_cast<float>(i) + 0.3F) * 360 / kRays, 0);
            const std::optional<ProxyHit> wall =
                analysis.proxy.cast({sample.position + vec3(0, 0.6F * headroom, 0), way}, Faces::All);
            if (wall) ++walls;
            if (wall && wall->distance < 0.13F * headroom) ++cramped;
        }
        if (cramped > kRays * 2 / 3) continue;  // within a wall or a pillar
        places.push_back({sample.position, headroom, eyeHeightUnder(headroom, furniture), walls >= (above ? 6 : 7)});
    }
    const auto enclosed = static_cast<size_t>(std::ranges::count(places, true, &Place::enclosed));
    // An open corner encloses a few places too, so a room must enclose two fifths of them.
    const bool room = enclosed * 5 > places.size() * 2;
    if (room) std::erase_if(places, [](const Place& place) { return !place.enclosed; });
    if (places.empty()) return places;
    std::vector<Place> byHeadroom = places;
    std::ranges::sort(byHeadroom, {}, &Place::headroom);
    const float usual = byHeadroom[places.size() * 4 / 5].headroom;
    std::erase_if(places, [&](const Place& place) { return place.headroom < 0.85F * usual; });
    for (Place& place : places) place.enclosed = room;
    return places;
}

RayImage panorama(const Analysis& analysis, vec3 eye, ivec2 size) {
    return {analysis.proxy, size,
            [&](vec2 point) {
                return Ray{eye, directionAt(180 * point.x, 28 * point.y - 10)};
            },
            Faces::All};
}

bool isInterior(const Analysis& analysis) {
    constexpr size_t kMostPanoramas = 5;
    const Box& bounds = analysis.subject.withSetting;
    const std::vector<Place> places = findPlaces(analysis, 40);
    if (places.empty() || !places.front().enclosed) return false;
    std::vector<RayImage> images;
    for (size_t i = 0; i < places.size(); i += 1 + places.size() / kMostPanoramas)
        images.push_back(panorama(analysis, places[i].eye(), {24, 6}));
    const HitMeans inside = meansOf(images);
    float richest = 0;
    for (const RayImage& image : images) richest = std::max(richest, meansOf({image}).detail);
    // The cabin of a car or the hollow of a vase is small or round.
    if (inside.distance < 0.05F * bounds.diagonal() || inside.square < 0.6F) return false;

    images.clear();
    for (const float azimuth : {35.0F, 125.0F, 215.0F, 305.0F})
        images.push_back(
            traceFrom(analysis.proxy, bounds, directionAt(azimuth, 15), bounds.diagonal(), 14, Faces::All));
    const HitMeans outside = meansOf(images);
    float barest = 1;  // a set is open on one side or two, and what shows there is its inside
    for (const RayImage& image : images) barest = std::min(barest, meansOf({image}).detail);
    // An empty shell that faces inwards may as well be a box that was saved inside out, unless its backs are culled.
    const auto isCulled = [](const Proxy::Sample& sample) { return !sample.twoSided; };
    const bool culled = std::ranges::any_of(analysis.proxy.sample(16, Proxy::Among::Subject), isCulled);
    const bool longOrLow = bounds.size().y < 0.7F * std::max(bounds.size().x, bounds.size().z);
    if (outside.backs > 0.5F && inside.backs < 0.2F) return culled || longOrLow || inside.detail > 0.003F;
    // The shelves of a cupboard and the storeys of a house are each a small part of its height. What is too small for a
    // room in metres must have thin walls round a wide space, as an oven has not.
    const bool small = bounds.diagonal() < 4.5F;
    const bool fillsTheModel = places.front().headroom > (small ? 0.8F : 0.55F) * bounds.size().y &&
                               (!small || inside.distance > 0.12F * bounds.diagonal());
    return fillsTheModel && richest > 0.006F && inside.detail > 1.5F * barest;
}

}  // namespace inkpass::staging
