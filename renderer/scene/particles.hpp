#pragma once

// Fire and smoke. Nothing is simulated: each particle is worked out from the time and its emitter's seed.

#include <vector>

#include "scene/scene.hpp"

namespace inkpass {

struct Particle {
    enum class Kind { Flame, Smoke, Spark };

    vec3 position{0};
    float radius = 0;
    vec3 tint{1};
    float opacity = 1;
    float age = 0;      ///< 0 at birth, 1 at death
    float random = 0;   ///< 0 to 1, fixed for its life
    float flatten = 0;  ///< 0 to 1, as smoke spreads under a ceiling
    Kind kind = Kind::Flame;
};

/// Appends the particles that are alive at `time`.
void emitParticles(const Scene& scene, double time, std::vector<Particle>& particles);

/// Appends a flickering point light for each fire that burns at `time`.
void emitFireLights(const Scene& scene, double time, std::vector<Light>& lights);

/// Whether any emitter is going, or will be without further ado.
bool hasLiveEmitters(const Scene& scene);

/// The triggers that the emitters wait for, each once.
std::vector<std::string> triggerNames(const Scene& scene);

}  // namespace inkpass
