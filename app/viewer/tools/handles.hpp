#pragma once

// The geometry of the handles that move, turn and scale a thing: where they lie on the screen, which one the cursor is
// on, and what a drag of it means.

#include <optional>
#include <vector>

#include "scene/scene.hpp"

namespace inkpass::viewer {

/// The picture on the screen. Points of the screen are in the window's units, from its top left.
struct Screen {
    Projection projection;
    vec2 corner{0};
    vec2 size{1};

    /// Nothing for a point that is not before the eye.
    [[nodiscard]] std::optional<vec2> pointOf(vec3 position) const;
    [[nodiscard]] Ray rayAt(vec2 point) const;
    /// The length in the world that one unit of the screen spans there.
    [[nodiscard]] float unitAt(vec3 position) const;
    [[nodiscard]] vec3 toEye(vec3 position) const;
};

enum class HandleMode { Move, Turn, Scale };

/// One set of handles.
struct Gizmo {
    HandleMode mode = HandleMode::Move;
    vec3 pivot{0};
    mat3 axes{1};        ///< of unit length
    float radius = 80;   ///< on the screen
    bool byAxis = true;  ///< false leaves only the handle in the middle
};

struct Handle {
    /// An arrow moves along its axis, a plane across it, and the free handle across the view. A stretch scales along
    /// its axis, and the handle that grows along all three.
    enum class Kind { Free, Arrow, Plane, Ring, Grow, Stretch };

    Kind kind = Kind::Free;
    int axis = 0;
    std::vector<vec2> points;  ///< on the screen: one point, a line through them, or the corners of a plane
};

/// Those that are not seen so nearly edge on that a drag would be wild.
std::vector<Handle> layOutHandles(const Gizmo& gizmo, const Screen& screen);
/// The nearest within `reach` of the cursor, or null.
const Handle* handleAt(const std::vector<Handle>& handles, vec2 cursor, float reach);

/// What a drag has done so far, in the world and about the pivot.
struct Adjustment {
    vec3 shift{0};
    vec3 axis{0, 1, 0};
    float degrees = 0;  ///< anticlockwise about `axis`
    vec3 stretch{1};    ///< along the gizmo's axes

    [[nodiscard]] mat3 turn() const;
};

/// Snapped, it goes in steps of snapLength(), of 15 degrees, or of a tenth of the size. Nothing if the cursor has left
/// the handle's plane, as beyond the horizon.
std::optional<Adjustment> dragHandle(const Gizmo& gizmo, const Handle& handle, const Screen& screen, vec2 from, vec2 to,
                                     bool snapped);
/// A length of 1, 2 or 5 times a power of ten, which is a fraction of the gizmo's size in the world.
float snapLength(const Gizmo& gizmo, const Screen& screen);

/// The object's placement after the adjustment. `parent` is the matrix of what it rides on, at `time`.
Placement adjusted(const Object& object, const mat4& parent, double time, vec3 pivot, const Adjustment& adjustment);

}  // namespace inkpass::viewer
