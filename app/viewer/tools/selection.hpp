#pragma once

// What the user has picked, in the picture or in the tree, and what can be done to it.

#include "scene/posed_scene.hpp"

namespace inkpass::viewer {

struct Selection {
    enum class Kind { Nothing, Object, Part, Material, Light, Emitter, Camera };

    Kind kind = Kind::Nothing;
    int index = -1;  ///< of the light, the emitter or the camera, and else of the object
    /// The part, or the one by which a material was reached; of an object, its only part. -1 if there is none.
    int node = -1;
    int material = -1;                   ///< one of that part's
    std::string part;                    ///< that part's name
    std::shared_ptr<const Model> model;  ///< that `node` and `material` index

    [[nodiscard]] bool isOfObject() const {
        return kind == Kind::Object || kind == Kind::Part || kind == Kind::Material;
    }
    /// The object that it is, or belongs to; -1 if none.
    [[nodiscard]] int object() const { return isOfObject() ? index : -1; }
    bool operator==(const Selection&) const = default;
};

Selection selectObject(const Scene& scene, int object);
/// A part that is the whole of an object that rides on nothing is selected as that object. Without a `material`, the
/// part's first stands by.
Selection selectPart(const Scene& scene, int object, int node, int material = -1);
Selection selectMaterial(const Scene& scene, int object, int node, int material);
/// After the scene has changed under it: finds a part again by its name, and lets go of what is gone.
void followScene(Selection& selection, const Scene& scene);

std::string nameOf(const Selection& selection, const Scene& scene);

struct PosedPrimitive {
    size_t instance = 0;
    size_t primitive = 0;
};
/// Of an object with all that rides on it, of a part, or of a material wherever it is used. Hidden ones are among them.
std::vector<PosedPrimitive> primitivesOf(const Selection& selection, const PosedScene& posed);

/// The object whose placement moves the selection. A part has none of its own, and goes with the whole that it is of.
inline int movedWith(const Selection& selection, const PosedScene& posed) {
    return selection.kind == Selection::Kind::Part ? posed.root(selection.index) : selection.object();
}

/// Where a lamp, an emitter or a camera is. Nothing for a sun, and for other kinds.
std::optional<vec3> markerPosition(const Selection& selection, const Scene& scene);

/// Fills the picture with the selection, or with everything. A marker is only brought to the middle.
Camera frameSelection(const Selection& selection, const Scene& scene, const PosedScene& posed, Camera camera,
                      float aspect);

inline bool canHide(const Selection& selection) {
    return selection.kind == Selection::Kind::Object || selection.kind == Selection::Kind::Part;
}
/// Whether nothing shows of an object's own parts, or with a `node`, of that one.
bool isHiddenInScene(const PosedScene& posed, int object, int node = -1);
bool isHiddenInScene(const Selection& selection, const PosedScene& posed);
void setHidden(Scene& scene, const Selection& selection, bool hidden);

/// Whether anything is hidden that its model's file shows.
bool hidesAnything(const Scene& scene);
void showAll(Scene& scene);

/// Hides all but the selection. That is an edit like any other; this remembers what was hidden before it, to go back
/// to.
class Isolation {
public:
    /// True until anything else is hidden or shown.
    [[nodiscard]] bool holds(const Scene& scene) const;
    void toggle(Scene& scene, const Selection& selection);

private:
    Shared<std::vector<Object>> before_;
    Shared<std::vector<Object>> after_;
};

}  // namespace inkpass::viewer
