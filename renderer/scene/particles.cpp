#include "scene/particles.hpp"

#include <algorithm>

namespace inkpass {
namespace {

/// A stream of numbers from 0 to 1 that depends on its three seeds alone (SplitMix64).
class Dice {
public:
    Dice(int seed, int stream, int64_t index)
        : state_((static_cast<uint64_t>(seed) << 40) ^ (static_cast<uint64_t>(stream) << 56) ^
                 (static_cast<uint64_t>(index) * 0x2545f4914f6cdd1dU)) {}

    float next() {
        uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
        return static_cast<float>(bits >> 40) / (1 << 24);
    }
    float between(float low, float high) { return glm::mix(low, high, next()); }
    vec3 sideways() {
        const float angle = 2 * kPi * next();
        return {std::cos(angle), 0, std::sin(angle)};
    }

private:
    uint64_t state_;
};

/// How long the emitter has been going at `time`; negative before it starts.
double runningTime(const Scene& scene, const Emitter& emitter, double time) {
    if (!emitter.enabled) return -1;
    if (emitter.trigger.empty()) return time - emitter.start;
    const auto trigger = std::ranges::find(scene.triggers, emitter.trigger, &Trigger::name);
    return trigger == scene.triggers.end() ? -1 : time - trigger->time - emitter.start;
}

/// A fire takes a moment to reach its full size.
float growth(double running) {
    return 0.35F + 0.65F * glm::smoothstep(0.0F, 1.2F, static_cast<float>(running));
}

struct Birth {
    Dice dice;
    float age;   // 0 to 1
    float size;  // of the emitter then
};

/// Calls shape(birth) for each of the `count` or so particles of one stream that are alive.
template <typename Shape>
void forEachAlive(const Emitter& emitter, double running, Particle::Kind kind, int count, double life,
                  const Shape& shape) {
    const double interval = life / count;
    const auto newest = static_cast<int64_t>(running / interval);
    for (int64_t index = std::max<int64_t>(newest - count, 0); index <= newest; ++index) {
        const double born = static_cast<double>(index) * interval;
        const auto age = static_cast<float>((running - born) / life);
        if (age <= 0 || age >= 1 || born >= static_cast<double>(emitter.stop) - emitter.start) continue;
        Birth birth{Dice(emitter.seed, static_cast<int>(kind), index), age, emitter.size * growth(born)};
        shape(birth);
    }
}

void emitFire(const Emitter& emitter, double running, std::vector<Particle>& particles) {
    constexpr float kFlameLife = 0.9F;
    constexpr float kSparkLife = 1.7F;
    forEachAlive(emitter, running, Particle::Kind::Flame, 26, kFlameLife, [&](Birth& birth) {
        const float age = birth.age;
        const vec3 outward = birth.dice.sideways();
        const float spread = std::sqrt(birth.dice.next());
        // Tongues near the middle rise highest, and all are drawn in as they rise.
        const float rise = glm::mix(1.9F, 0.8F, spread) * birth.dice.between(0.8F, 1.1F) * age * (0.45F + 0.55F * age);
        const float phase = 6 * birth.dice.next();
        const vec3 sway = birth.dice.sideways() * (0.1F * age * std::sin(7 * age + phase));
        const vec3 offset = outward * (0.36F * spread * (1 - 0.7F * age)) + sway + vec3(0, 0.2F + rise, 0);
        const float radius =
            birth.dice.between(0.34F, 0.46F) * std::sqrt(glm::smoothstep(0.0F, 0.16F, age)) * (1 - 0.72F * age);
        particles.push_back(
            {.position = emitter.position + offset * birth.size + emitter.wind * (0.4F * age * age * kFlameLife),
             .radius = radius * birth.size,
             .tint = emitter.color,
             .age = age,
             .random = birth.dice.next()});
    });
    forEachAlive(emitter, running, Particle::Kind::Spark, 9, kSparkLife, [&](Birth& birth) {
        const float age = birth.age;
        const vec3 drift = birth.dice.sideways() * (0.15F + 0.6F * age);
        const vec3 swirl = birth.dice.sideways() * (0.14F * std::sin(9 * age));
        const vec3 offset = drift + swirl + vec3(0, 0.7F + birth.dice.between(1.8F, 3.2F) * age, 0);
        particles.push_back({.position = emitter.position + offset * birth.size + emitter.wind * (age * kSparkLife),
                             .radius = 0.035F * birth.size * (1 - age * age),
                             .tint = emitter.color,
                             .age = age,
                             .kind = Particle::Kind::Spark});
    });
}

void emitSmoke(const Emitter& emitter, double running, std::vector<Particle>& particles) {
    const float headroom = std::max(emitter.ceiling - emitter.position.y, 0.0F);
    // Under a ceiling smoke lingers: it climbs as fast, then spreads for the rest of a longer life.
    const bool trapped = headroom < 8 * emitter.size;
    const float life = trapped ? 12 : 5;
    forEachAlive(emitter, running, Particle::Kind::Smoke, trapped ? 44 : 26, life, [&](Birth& birth) {
        const float seconds = birth.age * life;
        const float climb = birth.dice.between(1.35F, 1.75F) * seconds * emitter.size;
        const float radius = birth.size * birth.dice.between(0.8F, 1.15F) * (0.3F + 0.48F * std::pow(seconds, 0.62F));
        const float top = std::max(headroom - radius * birth.dice.between(0.15F, 0.5F), 0.0F);
        const float beyond = trapped ? std::max(climb - top, 0.0F) : 0;
        const float spread = 1.35F * emitter.size * (std::sqrt(1 + 2 * beyond / emitter.size) - 1);
        const vec3 outward = birth.dice.sideways();
        const float phase = 6 * birth.dice.next();
        const vec3 billow = birth.dice.sideways() * (0.3F * radius * std::sin(1.3F * seconds + phase));
        const float fade =
            glm::smoothstep(0.0F, 0.35F, seconds) * (1 - glm::smoothstep(trapped ? 0.6F : 0.25F, 1.0F, birth.age));
        particles.push_back({.position = emitter.position + vec3(0, climb - beyond, 0) +
                                         outward * (0.3F * radius + spread) + billow + emitter.wind * seconds,
                             .radius = radius,
                             .tint = emitter.color * birth.dice.between(0.8F, 1.1F),
                             .opacity = 0.8F * fade,
                             .age = birth.age,
                             .random = birth.dice.next(),
                             .flatten = glm::smoothstep(0.0F, 3 * emitter.size, beyond),
                             .kind = Particle::Kind::Smoke});
    });
}

}  // namespace

void emitParticles(const Scene& scene, double time, std::vector<Particle>& particles) {
    for (const Emitter& emitter : scene.emitters) {
        const double running = runningTime(scene, emitter, time);
        if (running <= 0) continue;
        (emitter.kind == Emitter::Kind::Fire ? emitFire : emitSmoke)(emitter, running, particles);
    }
}

void emitFireLights(const Scene& scene, double time, std::vector<Light>& lights) {
    constexpr double kFlickersPerSecond = 11;
    for (const Emitter& emitter : scene.emitters) {
        const double running = runningTime(scene, emitter, time);
        const auto sinceStop = static_cast<float>(running - (static_cast<double>(emitter.stop) - emitter.start));
        if (emitter.kind != Emitter::Kind::Fire || running <= 0 || sinceStop >= 0.8F) continue;
        const double beat = running * kFlickersPerSecond;
        const auto level = [&](int step) {
            return Dice(emitter.seed, 3, static_cast<int64_t>(beat) + step).between(0.72F, 1);
        };
        const float flicker = glm::mix(level(0), level(1), static_cast<float>(glm::fract(beat)));
        const float strength =
            glm::smoothstep(0.0F, 1.2F, static_cast<float>(running)) * (1 - glm::smoothstep(0.0F, 0.8F, sinceStop));
        lights.push_back({.kind = Light::Kind::Point,
                          .position = emitter.position + vec3(0, 0.9F * emitter.size, 0),
                          .color = vec3(1, 0.42F, 0.1F) * emitter.color,
                          .intensity = 1.3F * strength * flicker,
                          .range = 6 * emitter.size});
    }
}

bool hasLiveEmitters(const Scene& scene) {
    return std::ranges::any_of(scene.emitters,
                               [&](const Emitter& emitter) { return runningTime(scene, emitter, 1e30) > 0; });
}

std::vector<std::string> triggerNames(const Scene& scene) {
    std::vector<std::string> names;
    for (const Emitter& emitter : scene.emitters) {
        if (!emitter.trigger.empty() && std::ranges::find(names, emitter.trigger) == names.end())
            names.push_back(emitter.trigger);
    }
    return names;
}

}  // namespace inkpass
