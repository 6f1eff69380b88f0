#include <algorithm>

#include "staging/rooms.hpp"
#include "staging/views.hpp"

namespace inkpass::staging {
namespace {

/// Interest, distance and faults, of one ray of a view from a place.
vec3 judgeRay(const Analysis& analysis, const Place& place, const RayImage& image, int x, int y) {
    const std::optional<ProxyHit>& hit = image.at(x, y);
    if (!hit) return {0, 0, 0.6F};
    const float room = std::min(hit->distance / (1.4F * place.eyeHeight), 1.0F);
    return {image.interestAt(x, y) * room, hit->distance / analysis.subject.withSetting.diagonal(), 4 * (1 - room)};
}

/// A good view has much to see, some way off, with nothing in the camera's face and no gap to the void.
float scoreOfRays(vec3 mean) {
    return (0.03F + mean.x) * mean.y * std::exp(-2.5F * mean.z);
}

/// The things in a room: the middle of each, and how much it counts. The weights add up to 1.
std::vector<vec4> contentsOf(const Analysis& analysis) {
    constexpr size_t kMostThings = 200;
    const Box& room = analysis.subject.withSetting;
    std::vector<vec4> things;
    for (const Piece& piece : analysis.pieces.all()) {
        const Box& own = piece.bounds;
        if (own.diagonal() >= 0.4F * room.diagonal() || piece.flatness() > 0.95F || !room.contains(own.center()))
            continue;
        // What hangs from the ceiling matters less than what stands on the floor.
        const float height = (own.min.y - room.min.y) / room.size().y;
        things.emplace_back(own.center(),
                            std::sqrt(piece.area) / room.diagonal() * (1 - 0.9F * glm::smoothstep(0.4F, 0.7F, height)));
    }
    std::ranges::stable_sort(things, std::greater(), [](vec4 thing) { return thing.w; });
    things.resize(std::min(things.size(), kMostThings));
    float total = 1e-20F;
    for (const vec4& thing : things) total += thing.w;
    for (vec4& thing : things) thing.w /= total;
    return things;
}

/// The share of them that is well inside the picture, or that share of its width.
float shareInView(std::span<const vec4> contents, const Camera& camera, float width = 1) {
    const Projection projection = project(camera, width * kJudgedAspect, {});
    float share = 0;
    for (const vec4& thing : contents) {
        const vec3 seen = transformPoint(projection.view, thing);
        const vec2 aside = glm::abs(vec2(seen)) / (projection.halfExtent * -seen.z);
        if (seen.z < 0) share += thing.w * (1 - glm::smoothstep(0.5F, 1.0F, std::max(aside.x, aside.y)));
    }
    return share;
}

struct Candidate {
    float score = -kInfinity;
    const Place* place = nullptr;
    Camera camera;
};

/// Slides a window as wide as the view round a panorama.
Candidate bestAim(const Analysis& analysis, const Place& place) {
    constexpr ivec2 kSize(40, 8);
    const RayImage image = panorama(analysis, place.eye(), kSize);
    std::array<vec3, kSize.x> columns{};
    for (int x = 0; x < kSize.x; ++x) {
        for (int y = 0; y < kSize.y; ++y) columns[x] += judgeRay(analysis, place, image, x, y) / float{kSize.y};
    }
    const float halfWidth = std::atan(std::tan(glm::radians(kRoomFov) / 2) * kJudgedAspect);
    const int reach = std::clamp(static_cast<int>(halfWidth * kSize.x / (2 * kPi)), 2, kSize.x / 4);
    Candidate best{.place = &place};
    for (int x = 0; x < kSize.x; ++x) {
        vec3 sum(0);
        float total = 0;
        for (int offset = -reach; offset <= reach; ++offset) {
            const float weight = 1 - 0.6F * static_cast<float>(offset * offset) / static_cast<float>(reach * reach);
            sum += columns[(x + offset + kSize.x) % kSize.x] * weight;
            total += weight;
        }
        const float score = scoreOfRays(sum / total);
        if (!(score > best.score)) continue;
        const vec3 way = directionAt((static_cast<float>(x) + 0.5F) * 360 / kSize.x - 180, 0);
        best = {score, &place, {.eye = place.eye(), .target = place.eye() + way * place.headroom, .fov = kRoomFov}};
    }
    return best;
}

/// Aims at the middle of the room's contents.
Candidate aimAtContents(std::span<const vec4> contents, const Place& place) {
    vec3 way(0);
    for (const vec4& thing : contents) way += normalizeOr(vec3(thing) - place.eye(), vec3(0)) * thing.w;
    way = normalizeOr(way * vec3(1, 0, 1), {0, 0, -1});
    const Camera camera{.eye = place.eye(), .target = place.eye() + way * place.headroom, .fov = kRoomFov};
    return {shareInView(contents, camera), &place, camera};
}

/// How much of the view at eye level is shut off by what stands far nearer than the rest, as a pillar or a screen does.
float shareBlocked(const RayImage& image) {
    std::vector<vec2> rays;  // distance and weight
    for (int y = image.size.y / 4; y < 2 * image.size.y / 3; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            const float aside = (static_cast<float>(x) + 0.5F) / static_cast<float>(image.size.x) - 0.5F;
            if (const std::optional<ProxyHit>& hit = image.at(x, y))
                rays.emplace_back(hit->distance, std::exp(-10 * aside * aside));
        }
    }
    std::ranges::sort(rays, {}, [](vec2 ray) { return ray.x; });
    vec2 sum(0, 1e-6F);
    for (const vec2 ray : rays)
        sum += ray.y * vec2(1 - glm::smoothstep(0.35F, 0.6F, ray.x / rays[4 * rays.size() / 5].x), 1);
    return sum.x / sum.y;
}

/// Through the camera itself. What lies in the middle counts most, and the two halves should both have something.
float scoreOf(const Analysis& analysis, std::span<const vec4> contents, const Candidate& candidate) {
    const RayImage image = traceThrough(analysis.proxy, candidate.camera, 300);
    vec3 sum(0);
    std::array<float, 2> halves{0.5F, 0.5F};
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            const vec2 aside = (vec2(x, y) + 0.5F) / vec2(image.size) - 0.5F;
            const vec3 judged =
                judgeRay(analysis, *candidate.place, image, x, y) * vec3(1.4F - 2.4F * glm::dot(aside, aside), 1, 1);
            halves[aside.x < 0 ? 0 : 1] += judged.x;
            sum += judged;
        }
    }
    const float balance = 2 * std::sqrt(halves[0] * halves[1]) / (halves[0] + halves[1]);
    return scoreOfRays(sum / static_cast<float>(image.hits.size())) * balance * balance *
           (0.3F + shareInView(contents, candidate.camera)) * std::exp(-4 * shareBlocked(image));
}

/// Tries backing up to the wall behind, as a photographer does, and turning a little each way.
Candidate refined(const Analysis& analysis, std::span<const vec4> contents, const Candidate& start) {
    const Camera& camera = start.camera;
    const vec3 back = glm::normalize((camera.eye - camera.target) * vec3(1, 0, 1));
    const std::optional<ProxyHit> wall = analysis.proxy.cast({camera.eye, back}, Proxy::Faces::All);
    // A set is open on one side, and may be seen from just outside it.
    const float room =
        wall ? wall->distance - 0.2F * start.place->eyeHeight : 0.22F * analysis.subject.withSetting.diagonal();
    Candidate best = start;
    best.score = scoreOf(analysis, contents, best);
    const auto attempt = [&](Candidate other, vec3 shift, float turn) {
        other.camera.eye += shift;
        other.camera.target += shift + cameraAxes(other.camera)[0] * (turn * start.place->headroom);
        other.score = scoreOf(analysis, contents, other);
        if (other.score > best.score) best = other;
    };
    if (room > 0.2F * start.place->eyeHeight) attempt(start, back * room, 0);
    if (!wall) attempt(start, back * room / 2.0F, 0);
    const Candidate placed = best;
    for (const float turn : {-0.17F, 0.17F}) attempt(placed, vec3(0), turn);
    return best;
}

}  // namespace

Focus focusOfView(const Analysis& analysis, Camera camera) {
    camera.fov = kRoomFov;
    const RayImage image = traceThrough(analysis.proxy, camera);
    Focus focus{camera.target, 0};
    float most = 0;
    for (int y = 2; y + 2 < image.size.y; ++y) {
        for (int x = 2; x + 2 < image.size.x; ++x) {
            const std::optional<ProxyHit>& hit = image.at(x, y);
            if (!hit) continue;
            float around = 0.5F;
            for (int i = 0; i < 25; ++i) around += image.interestAt(x + i % 5 - 2, y + i / 5 - 2);
            const vec2 aside = (vec2(x, y) + 0.5F) / vec2(image.size) - 0.5F;
            around *= std::exp(-14 * glm::dot(aside, aside));
            if (around > most) focus.center = hit->position;
            most = std::max(most, around);
        }
    }
    // Better than any spot on a wall is the piece of furniture in sight that has most others round it.
    std::vector<vec4> seen;
    for (const vec4& thing : contentsOf(analysis)) {
        const std::optional<ProxyHit> met = analysis.proxy.cast({camera.eye, glm::normalize(vec3(thing) - camera.eye)});
        if (!met || met->distance > 0.7F * glm::distance(camera.eye, vec3(thing))) seen.push_back(thing);
    }
    const float near = 0.15F * analysis.subject.withSetting.diagonal();
    most = 0;
    for (const vec4& thing : seen) {
        float around = 0;
        for (const vec4& other : seen)
            around += other.w * std::max(1 - glm::distance(vec3(thing), vec3(other)) / near, 0.0F);
        around *= shareInView(std::array{vec4(vec3(thing), 1)}, camera, 0.5F);
        if (around > most) focus.center = thing;
        most = std::max(most, around);
    }
    focus.radius = 0.66F * glm::distance(camera.eye, focus.center) * std::sin(glm::radians(camera.fov) / 2);
    return focus;
}

std::vector<Viewpoint> interiorViews(const Analysis& analysis, const Lens& lens) {
    constexpr size_t kMostPanoramas = 16, kMostOfAKind = 4;
    const std::vector<Place> places = findPlaces(analysis, 96, true);
    const std::vector<vec4> contents = contentsOf(analysis);
    std::vector<Candidate> swept, aimed;
    for (size_t i = 0; i < places.size(); ++i) {
        if (i % (1 + places.size() / kMostPanoramas) == 0) swept.push_back(bestAim(analysis, places[i]));
        if (!contents.empty()) aimed.push_back(aimAtContents(contents, places[i]));
    }

    const float size = analysis.subject.withSetting.diagonal();
    std::vector<Candidate> chosen;
    for (std::vector<Candidate>* aims : {&aimed, &swept}) {
        std::ranges::stable_sort(*aims, std::greater(), &Candidate::score);
        const size_t most = chosen.size() + kMostOfAKind;
        for (const Candidate& aim : *aims) {
            const auto repeats = [&](const Candidate& other) {
                return glm::distance(other.place->floor, aim.place->floor) < 0.25F * size &&
                       glm::dot(cameraAxes(other.camera)[2], cameraAxes(aim.camera)[2]) > 0.87F;
            };
            if (chosen.size() < most && std::ranges::none_of(chosen, repeats))
                chosen.push_back(refined(analysis, contents, aim));
        }
    }
    std::ranges::stable_sort(chosen, std::greater(), &Candidate::score);

    std::vector<Viewpoint> views;
    for (auto [score, place, camera] : chosen) {
        // The target is what an orbit turns about, so it stands short of the far wall.
        const Ray ahead{camera.eye, -cameraAxes(camera)[2]};
        const std::optional<ProxyHit> met = analysis.proxy.cast(ahead);
        camera.target = ahead.at(met ? 0.7F * met->distance : 0.3F * size);
        camera.ortho = lens.ortho;
        // As wide in a picture of any shape, as far as that goes without a fisheye.
        const float halfHeight = std::tan(glm::radians(kRoomFov) / 2) * kJudgedAspect / lens.aspect;
        camera.fov = lens.fov.value_or(std::clamp(glm::degrees(2 * std::atan(halfHeight)), 42.0F, 74.0F));
        views.push_back({camera, focusOfView(analysis, camera), vec2(0, place->headroom) + place->floor.y,
                         1.5F * static_cast<float>(views.size())});
    }
    return views;
}

}  // namespace inkpass::staging
