#include "staging/rooms.hpp"

#include <algorithm>
#include <functional>

#include "core/text.hpp"
#include "scene/motion.hpp"
#include "staging/evidence.hpp"

namespace inkpass::staging {
namespace {

using Faces = Proxy::Faces;

/// The level of the tops of the taller things that stand on the lowest floor, or of that floor if there are none.
float furnitureLevel(const Analysis& analysis) {
    const Box& room = analysis.subject.withSetting;
    std::vector<float> tops;
    for (const Piece& piece : analysis.pieces.all()) {
        const Box& own = piece.bounds;
        const bool low = own.min.y < room.min.y + 0.2F * room.size().y && room.contains(own.center());
        if (low && own.diagonal() < 0.4F * room.diagonal()) tops.push_back(own.max.y);
    }
    std::ranges::sort(tops);
    return tops.empty() ? room.min.y : tops[tops.size() * 3 / 4];
}

/// A person's, if the room has an ordinary height in metres or centimetres. Many a room is to no scale, so in any other
/// it is well above the furniture.
float eyeHeightUnder(float headroom, float furniture) {
    for (const float unit : {1.0F, 100.0F}) {
        if (headroom > 2 * unit && headroom < 6 * unit) return std::min(1.6F * unit, 0.62F * headroom);
    }
    return furniture > 0 ? std::clamp(2 * furniture, 0.25F * headroom, 0.55F * headroom) : 0.45F * headroom;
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

/// A model that has space to stand in, as it looks from there and from outside.
struct Hollow {
    const Analysis& analysis;
    Box bounds;
    std::vector<Place> places;
    HitMeans inside;
    HitMeans outside;
    float barest = 1;  ///< the least detail that any side shows outside

    [[nodiscard]] const Model& model() const { return *analysis.posed.objects().front().model; }
    [[nodiscard]] float headroom() const { return places.front().headroom; }
};

/// Most hollows are only the insides of solid things.
float byRarity(const Hollow& /*hollow*/) {
    return 1;
}

/// A room's faces look inwards.
float byFacesWithin(const Hollow& hollow) {
    return 1 - 2 * hollow.inside.backs;
}

/// Its outside is often not modelled at all. But an empty cube that shows both sides may just be saved inside out.
float byBacksWithout(const Hollow& hollow) {
    const Samples samples = hollow.analysis.proxy.sample(16, Proxy::Among::Subject);
    const vec3 size = hollow.bounds.size();
    const bool meant = !std::ranges::all_of(samples, &Sample::twoSided) || size.y < 0.7F * std::max(size.x, size.z) ||
                       hollow.inside.detail > 0.003F;
    return ramp(0.3F, 0.7F, hollow.outside.backs) * ramp(0.5F, 0.2F, hollow.inside.backs) * (meant ? 1 : -1);
}

/// The work went where it was meant to be seen.
float byDetail(const Hollow& hollow) {
    constexpr float kLittle = 0.025F;  // as much as knobs and handles show where they poke through a shell
    return std::clamp(std::log((hollow.inside.detail + kLittle) / (hollow.barest + kLittle)), -2.0F, 1.5F);
}

/// The shelves of a cupboard and the storeys of a house are each a small part of its height.
float byLowness(const Hollow& hollow) {
    return ramp(0.75F, 0.4F, over(hollow.headroom(), hollow.bounds.size().y));
}

/// The cabin of a car or the hollow of a vase is small or round.
float byCrampedness(const Hollow& hollow) {
    const float reach = over(hollow.inside.distance, std::min(hollow.bounds.diagonal(), 4 * hollow.headroom()));
    return std::max(ramp(0.17F, 0.08F, reach), ramp(0.85F, 0.55F, hollow.inside.square));
}

/// A person could stand in it if it is in metres, which an oven or a wardrobe is as well.
float bySize(const Hollow& hollow) {
    const float narrowest = std::min(hollow.bounds.size().x, hollow.bounds.size().z);
    return hollow.bounds.diagonal() < 4.5F ? -1.5F : isLifeSize(hollow.headroom()) && narrowest > 2 ? 1 : 0;
}

/// Without a ceiling it may be a yard, a tray or a crate.
float byOpenSky(const Hollow& hollow) {
    return std::ranges::none_of(hollow.places, &Place::roofed) ? 1 : 0;
}

/// What is made to be printed is a box or a chassis.
float byPrinting(const Hollow& hollow) {
    const std::string extension = hollow.model().files.empty() ? "" : extensionOf(hollow.model().files.front());
    return extension == ".stl" || extension == ".3mf" ? 1 : 0;
}

/// What bends with a skeleton is a creature, even if it was saved inside out.
float bySkin(const Hollow& hollow) {
    const Analysis& analysis = hollow.analysis;
    const Piece widest = std::ranges::max(analysis.pieces.all(), {}, &Piece::area);
    return analysis.posed.instances()[widest.instance].deformed ? 1 : 0;
}

float byFileName(const Hollow& hollow) {
    const std::string name =
        hollow.model().files.empty() ? "" : lowerCase(hollow.model().files.front().stem().string());
    const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
    return std::ranges::any_of(std::array{"room", "interior", "corridor", "hallway", "gallery"}, says) ? 1 : 0;
}

float byCameraWithin(const Hollow& hollow) {
    const PosedScene& posed = hollow.analysis.posed;
    const mat4 toWorld = posed.matrixOf(0) * uprightMatrix(posed.objects().front().up);
    const auto within = [&](const NamedCamera& named) {
        return hollow.bounds.contains(transformPoint(toWorld, named.camera.eye));
    };
    return std::ranges::any_of(hollow.model().cameras, within) ? 1 : 0;
}

constexpr auto kRoomEvidence = std::to_array<Evidence<Hollow>>({
    {-1, byRarity},
    {1.8F, byFacesWithin},
    {3, byBacksWithout},
    {1.5F, byDetail},
    {-3, byLowness},
    {-6, byCrampedness},
    {1, bySize},
    {-2, byOpenSky},
    {-8, byPrinting},
    {-8, bySkin},
    {1.5F, byFileName},
    {1.5F, byCameraWithin},
});

}  // namespace

std::vector<Place> findPlaces(const Analysis& analysis, int samples, bool indoors) {
    constexpr int kRays = 12;
    const Box& bounds = analysis.subject.withSetting;
    const float lift = 0.004F * bounds.diagonal(), furniture = furnitureLevel(analysis);
    std::vector<Place> places;
    for (const Sample& sample : analysis.proxy.sample(samples, Proxy::Among::Floors)) {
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
        places.push_back({sample.position, headroom, eyeHeightUnder(headroom, furniture - sample.position.y),
                          above.has_value(), walls >= (above ? 6 : 7)});
    }
    const auto enclosed = static_cast<size_t>(std::ranges::count(places, true, &Place::enclosed));
    // An open corner encloses a few places too, so a room must enclose two fifths of them.
    const bool room = enclosed * 5 > places.size() * 2;
    if (room) std::erase_if(places, [](const Place& place) { return !place.enclosed; });
    const auto roofed = [&](const Place& place) { return place.roofed && place.headroom > 0.4F * bounds.size().y; };
    if (indoors && 5 * std::ranges::count_if(places, roofed) > std::ssize(places))
        std::erase_if(places, std::not_fn(roofed));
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

float opennessFrom(const Analysis& analysis, const Box& bounds, vec3 direction) {
    const vec3 size = bounds.transformed(mat4(glm::transpose(cameraAxes({.eye = direction})))).size();
    const Box middle{bounds.center() - 0.4F * bounds.size(), bounds.center() + 0.4F * bounds.size()};
    Mean deep;
    for (const std::optional<ProxyHit>& hit : traceFrom(analysis.proxy, middle, direction, size.z, 10, Faces::All).hits)
        deep.add(hit && hit->distance > 0.95F * size.z ? 1 : 0);
    return ramp(0.4F, 0.7F, deep.value()) * ramp(2, 1.5F, over(size.z, size.x));
}

RoomGuess guessRoom(const Analysis& analysis) {
    constexpr size_t kMostPanoramas = 5;
    Hollow hollow{analysis, analysis.subject.withSetting, findPlaces(analysis, 40)};
    const Box& bounds = hollow.bounds;
    if (hollow.places.empty() || !hollow.places.front().enclosed) return {};
    std::vector<RayImage> images;
    for (size_t i = 0; i < hollow.places.size(); i += 1 + hollow.places.size() / kMostPanoramas)
        images.push_back(panorama(analysis, hollow.places[i].eye(), {24, 6}));
    hollow.inside = meansOf(images);
    images.clear();
    int openSides = 0;
    for (const float azimuth : {0.0F, 90.0F, 180.0F, 270.0F}) {
        images.push_back(
            traceFrom(analysis.proxy, bounds, directionAt(azimuth + 35, 15), bounds.diagonal(), 14, Faces::All));
        hollow.barest = std::min(hollow.barest, meansOf({images.back()}).detail);
        if (opennessFrom(analysis, bounds, directionAt(azimuth, 0)) > 0.5F) ++openSides;
    }
    hollow.outside = meansOf(images);
    // A wide room that only lacks a wall has more to show from within than through that slot.
    const bool boxlike = bounds.size().y > 0.6F * std::max(bounds.size().x, bounds.size().z);
    return {weigh(kRoomEvidence, hollow), openSides >= (boxlike ? 1 : 2)};
}

}  // namespace inkpass::staging
