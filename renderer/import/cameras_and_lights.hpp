#pragma once

// Turns a file's cameras and lights into ours, which need to know how large the model is.

#include <span>

#include "scene/model.hpp"

namespace inkpass {

struct FileCamera {
    std::string name;
    int node = 0;
    vec3 position{0};  ///< in the node's space, like the next two
    vec3 forward{0, 0, -1};
    vec3 up{0, 1, 0};
    float fov = 0;          ///< vertical, in radians
    float orthoHeight = 0;  ///< zero for a perspective camera
};

struct FileLight {
    Light::Kind kind = Light::Kind::Point;
    int node = 0;
    vec3 direction{0, 0, -1};  ///< in the node's space
    vec3 color{1};             ///< times the intensity, in any unit
    float range = 0;           ///< zero if the file gives none
    float innerAngle = 180;    ///< below 180, these make a point light a spot, as in Light
    float outerAngle = 180;
};

/// The box around a model at rest, which need not have been through finishModel().
Box restBounds(const Model& model);

constexpr std::string_view kLightMotion = "the movements of lights";

/// Whether a clip moves any of them, which is left out.
bool clipsMoveAny(const Model& model, std::span<const FileLight> lights);

/// Fills Model::cameras and Model::lights, as they are at rest, and Model::cameraNodes.
void placeCamerasAndLights(Model& model, std::span<const FileCamera> cameras, std::span<const FileLight> lights);

}  // namespace inkpass
