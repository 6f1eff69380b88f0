#pragma once

// What a scene gets for the things that its file leaves out, so that any model looks right at once.

#include <optional>

#include "scene/stage.hpp"

namespace inkpass {

/// Moves the camera, without turning it, so that one object (or with -1, all but a backdrop) fills the picture.
Camera frameObject(const Stage& stage, int object, Camera camera, float aspect);

/// A three-quarter view of everything, wherever its clips take it.
Camera overviewCamera(const Shared<std::vector<Object>>& objects, float aspect);
/// What that camera is called.
constexpr const char* kOverview = "overview";

/// A key light over the left shoulder of the overview camera.
Light defaultSun();

/// The objects that place a model upright: one for each part, or one for the whole if it is animated.
std::vector<Object> objectsOfModel(const std::shared_ptr<const Model>& model, UpAxis up);

/// A scene of one model, framed and lit, with the file's own cameras and lights.
Scene sceneOfModel(const std::shared_ptr<const Model>& model, UpAxis up, float aspect);

/// Turns a point or direction of a file with that up axis into the scene's axes.
dvec3 upright(dvec3 vector, UpAxis up);

float depthRangeOf(const Scene& scene, const Stage& stage);
float occlusionRadiusOf(const Scene& scene, const Stage& stage);

/// Appends a number to each name that an earlier object has too.
void makeNamesUnique(std::vector<Object>& objects);

}  // namespace inkpass
