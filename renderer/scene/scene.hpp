#pragma once

// A scene is a plain value. Y is up, lengths are metres, angles are degrees and times are seconds.

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "core/shared.hpp"
#include "scene/face/head.hpp"
#include "scene/figure/rig.hpp"
#include "scene/track.hpp"

namespace inkpass {

/// Scale, then rotation about Z, X and Y in that order, then position.
struct Placement {
    vec3 position{0};
    vec3 rotation{0};
    vec3 scale{1};

    bool operator==(const Placement&) const = default;
};

/// A smooth curve through `points`, added to the object's position. An open one is walked there and back.
struct Route {
    std::vector<vec3> points;
    float speed = 1;
    float offset = 0;  ///< how far along it is at time 0
    bool closed = true;
    bool turn = true;  ///< points the model's +Z along the way

    bool operator==(const Route&) const = default;
};

struct Spin {
    vec3 axis{0, 1, 0};
    float period = 2;

    bool operator==(const Spin&) const = default;
};

struct Bob {
    float height = 0.05F;
    float period = 1;
    float phase = 0;  ///< in cycles

    bool operator==(const Bob&) const = default;
};

struct Swing {
    vec3 axis{1, 0, 0};
    float angle = 25;
    float period = 1;
    float phase = 0;  ///< in cycles

    bool operator==(const Swing&) const = default;
};

/// Whether parts are hidden, by their names (see scene/parts.hpp). The others are as their file has them.
using HiddenParts = std::map<std::string, bool>;

struct Object {
    std::string name;
    std::shared_ptr<const Model> model;
    UpAxis up = UpAxis::Y;  ///< of the model, which is stood upright before it is placed
    int part = -1;          ///< one node of the model, or all of it that is not hidden
    int clip = 0;           ///< the one of clipsOf() that plays; -1 for none
    int parent = -1;        ///< an earlier object that this one rides on
    Placement placement;
    std::optional<Route> path;
    std::optional<Spin> spin;
    std::optional<Bob> bob;
    std::optional<Swing> swing;
    bool imprint = false;
    bool paintable = true;
    bool hidden = false;
    bool shadow = true;  ///< casts one
    bool solid = true;   ///< stops someone walking
    bool sky = false;    ///< a dome or a sky box: drawn unlit behind everything, and passes take it for the sky
    HiddenParts hiddenParts;
    std::map<std::string, MaterialSettings> partSettings;  ///< by name; they override those of the parts' materials
    /// In place of `part`: the name of one that the model no longer has. The object shows nothing until it is back.
    std::string lostPart;
    Rig rig;
    Posture posture;
    std::optional<Head> head;

    bool operator==(const Object&) const = default;
};

struct MaterialKey {
    Path model;  ///< its file
    std::string name;

    bool operator==(const MaterialKey&) const = default;
    bool operator<(const MaterialKey& other) const {
        return name != other.name ? name < other.name : model < other.model;
    }
};

using SettingsByMaterial = std::map<MaterialKey, MaterialSettings>;

struct Sky {
    vec3 zenith = colorFromHex(0xd9dde4);
    vec3 horizon = colorFromHex(0xd9dde4);
    vec3 light = colorFromHex(0xf2f5ff);   ///< ambient light from above
    vec3 bounce = colorFromHex(0xb0a69c);  ///< and from below
    float ambient = 0.48F;
    float headlight = 0.28F;  ///< light from the eye, which gives shape to the side away from the sun
    bool transparent = false;

    bool operator==(const Sky&) const = default;
};

/// A level plane that shows nothing but the shade that falls on it.
struct Ground {
    float height = 0;
    /// The depth of the soft shade round what stands on it. Looks with few tones draw a deep one as a ring.
    float contact = 0.24F;

    bool operator==(const Ground&) const = default;
};

/// A ball round what the scene is about. It stands in for a mark while no object has one.
struct Focus {
    vec3 center{0};
    float radius = 1;

    bool operator==(const Focus&) const = default;
};

struct Emitter {
    enum class Kind { Fire, Smoke };
    static constexpr float kNever = 1e15F;

    std::string name;
    Kind kind = Kind::Fire;
    vec3 position{0};
    float size = 0.5F;  ///< the width of the source
    float start = 0;
    float stop = kNever;
    int seed = 0;
    bool enabled = true;
    vec3 color{1};  ///< multiplies the natural colour
    vec3 wind{0};
    float ceiling = kNever;  ///< the height at which smoke stops rising and spreads
    std::string trigger;     ///< if set, nothing happens until it fires, and `start` and `stop` count from then

    bool operator==(const Emitter&) const = default;
};

/// A trigger that has fired.
struct Trigger {
    std::string name;
    float time = 0;

    bool operator==(const Trigger&) const = default;
};

/// Where an object stood when a stroke was painted, if it has been moved, hidden, posed or given another clip since.
struct PoseSnapshot {
    static constexpr int kSameClip = -2;  ///< the one that the object plays now

    int object = 0;
    Placement placement;
    bool hidden = false;
    HiddenParts hiddenParts;
    int clip = kSameClip;
    Posture posture;

    bool operator==(const PoseSnapshot&) const = default;
};

struct Stroke {
    std::vector<vec3> points;
    /// Where the painter stood: once for the stroke, or once for each point. Only what is seen from there takes paint.
    /// With none, the surface takes paint on both sides whatever is in the way.
    std::vector<vec3> from;
    std::vector<int> breaks;  ///< points that are not joined to the one before, in rising order
    float radius = 0.1F;
    float hardness = 1;
    float strength = 1;
    vec3 color{0, 1, 0};
    bool erase = false;
    float time = 0;  ///< the points lie on the scene as it was posed then
    std::vector<PoseSnapshot> snapshots;
    std::string mask;  ///< the one that it paints in place of colour, if any
    bool lit = false;  ///< its colour lies under the light and the passes, as the surface's own does

    bool operator==(const Stroke&) const = default;
};

enum class Navigation { Orbit, Fly, Walk };

struct Scene {
    Shared<std::vector<Object>> objects;
    Shared<std::vector<Shared<Stroke>>> strokes;
    Shared<SettingsByMaterial> materials;
    std::vector<NamedCamera> cameras;  ///< the first is the opening view
    std::vector<Light> lights;
    std::vector<Emitter> emitters;
    std::vector<Trigger> triggers;
    std::vector<Track> tracks;
    Sky sky;
    std::optional<Ground> ground;
    std::optional<Focus> focus;
    float exposure = 1;         ///< multiplies dark surface colours, and brighter ones less: white stays white
    float depthRange = 0;       ///< 0: four times the diagonal of the bounds
    float occlusionRadius = 0;  ///< 0: a share of the bounds
    bool cullBackfaces = false;
    Navigation navigation = Navigation::Orbit;
    float markScale = 0;  ///< pixels of the output to a unit of a width or a spacing; 0: its height over 1080
    int hold = 1;         ///< in a film, all but the camera moves only every so many frames

    /// Every position above is the file's coordinate minus this, so that floats can hold survey coordinates.
    dvec3 origin{0};

    bool operator==(const Scene&) const = default;
};

}  // namespace inkpass
