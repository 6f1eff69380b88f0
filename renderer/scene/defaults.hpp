#pragma once

// What a scene gets for the things that its file leaves out. Only a bare model is staged.

#include "scene/framing.hpp"

namespace inkpass {

/// A three-quarter view of everything, wherever its clips take it.
Camera overviewCamera(const Shared<std::vector<Object>>& objects, float aspect);
/// What that camera is called.
constexpr const char* kOverview = "overview";

/// A key light over the left shoulder of the overview camera.
Light defaultSun();

/// The scene's first sun; a dark one if it has none.
Light sunOf(const Scene& scene);

/// The middle and the radius of the ball round what the scene is about: its focus, or else what the camera frames.
vec4 focusOf(const Scene& scene, const Camera& camera);

/// All together, if each moves nodes of its own. Else a walk, which says most about a character, then an idle, a swim
/// or a flight, then the first that moves.
int defaultClip(const Model& model);

/// The whole of a model, with its default clip. A humanoid gets its bones, and stands relaxed if it would otherwise
/// stand still in a T or an A.
Object objectOfModel(const std::shared_ptr<const Model>& model, UpAxis up);

/// The objects that place a model upright: one for each part, or one for the whole if it is animated.
std::vector<Object> objectsOfModel(const std::shared_ptr<const Model>& model, UpAxis up);

/// A scene of one model with the file's own cameras and lights. Its first camera is for staging to aim. The objects
/// are stood up by their rotation alone, so that standing them up another way changes nothing else.
Scene sceneOfModel(const std::shared_ptr<const Model>& model, UpAxis up);
/// The same, of what objectsOfModel() gives for UpAxis::Y.
Scene sceneOfModel(std::vector<Object> objects, UpAxis up);

/// Turns a point or direction of a file with that up axis into the scene's axes.
dvec3 upright(dvec3 vector, UpAxis up);

float depthRangeOf(const Scene& scene, const PosedScene& posed);
float occlusionRadiusOf(const Scene& scene, const PosedScene& posed);
/// A scene of many things needs more texels than a lone model to give each a shadow of its own shape.
int shadowMapSide(const PosedScene& posed);

/// Appends a number to each name that an earlier object has too.
void makeNamesUnique(std::vector<Object>& objects);

}  // namespace inkpass
