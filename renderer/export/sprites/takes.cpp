#include <algorithm>

#include "export/sprites/sprite_plan.hpp"
#include "scene/edit/clips.hpp"
#include "scene/framing.hpp"
#include "scene/motion.hpp"

namespace inkpass::sprites {
namespace {

/// A clip starts again at its very end.
constexpr double kLastMoment = 1 - 1e-6;

/// How far the body has gone over the ground. The median of its points' ways is deaf to limbs, and needs no skeleton.
vec3 travelBetween(std::span<const vec3> from, std::span<const vec3> to) {
    vec3 travel(0);
    std::vector<float> ways(from.size());
    for (int axis = 0; axis < 3 && !ways.empty(); axis += 2) {
        for (size_t i = 0; i < ways.size(); ++i) ways[i] = to[i][axis] - from[i][axis];
        const auto middle = ways.begin() + std::ssize(ways) / 2;
        std::ranges::nth_element(ways, middle);
        travel[axis] = *middle;
    }
    return travel;
}

/// Whether it ends in the pose that it began in, wherever it has gone.
bool endsAsItBegan(std::span<const vec3> first, std::span<const vec3> last) {
    constexpr float kSamePose = 0.01F;  // of its size
    const vec3 travel = travelBetween(first, last);
    Box box;
    double squares = 0;
    for (size_t i = 0; i < first.size(); ++i) {
        box.add(first[i]);
        squares += std::pow(glm::distance(first[i] + travel, last[i]), 2);
    }
    return squares <= static_cast<double>(first.size()) * std::pow(kSamePose * box.diagonal(), 2);
}

std::string nameOfPlaying(const Scene& scene) {
    for (const Object& object : *scene.objects) {
        if (const Clip* clip = activeClip(object)) return clip->name;
    }
    return "still";
}

Take takeOf(Scene scene, std::string name, double stillTime, const SpriteOptions& options) {
    constexpr double kMostFrames = 65536;
    const double length = options.still ? 0 : clipLength(scene);
    Take take{std::move(name), std::move(scene)};
    if (length == 0) {
        take.frames = {{stillTime, static_cast<int>(std::lround(1000 / options.fps))}};
        return take;
    }
    if (length * options.fps > kMostFrames)
        fail({take.name}, "has {:.0f} frames at this rate, and the limit is {}", length * options.fps, kMostFrames);
    const auto pointsAt = [&](double time) { return sampleVertices(PosedScene(take.scene.objects, time), -1); };
    const std::vector<vec3> first = pointsAt(0);
    take.loops = endsAsItBegan(first, pointsAt(length * kLastMoment));
    // The rate gives way a little, so that a whole number of steps spans the clip.
    const int steps = std::max(static_cast<int>(std::lround(length * options.fps)), 1);
    const auto millisecondsAt = [&](int step) { return static_cast<int>(std::lround(1000 * length * step / steps)); };
    for (int step = 0; step < steps + (take.loops ? 0 : 1); ++step) {
        const double time = length * std::min(static_cast<double>(step) / steps, kLastMoment);
        take.frames.push_back({time, std::max(millisecondsAt(step + 1) - millisecondsAt(step), 1)});
    }
    return take;
}

}  // namespace

std::vector<Take> takesOf(const Document& document, const SpriteOptions& options) {
    const Scene& scene = document.scene;
    if (options.clips.empty()) return {takeOf(scene, nameOfPlaying(scene), document.time, options)};
    std::vector<Take> takes;
    for (const std::string& clip : options.clips) {
        Scene playing = scene;
        const std::string name = playClipNamed(playing, clip, {"--clip"});
        if (std::ranges::count(takes, name, &Take::name) == 0)
            takes.push_back(takeOf(playing, name, document.time, options));
    }
    return takes;
}

void findTravel(Take& take) {
    constexpr float kLeastTravel = 0.1F;  // of its size; less is a sway, which belongs to the motion
    PosedScene posed(take.scene.objects, take.frames.front().time);
    const std::vector<vec3> first = sampleVertices(posed, -1);
    const float size = posed.subjectBounds().diagonal();
    float furthest = 0;
    for (Take::Frame& frame : take.frames) {
        posed.update(take.scene.objects, frame.time);
        frame.travel = travelBetween(first, sampleVertices(posed, -1));
        furthest = std::max(furthest, glm::length(frame.travel));
    }
    for (Take::Frame& frame : take.frames) frame.travel *= furthest < kLeastTravel * size ? 0 : 1;
}

}  // namespace inkpass::sprites
