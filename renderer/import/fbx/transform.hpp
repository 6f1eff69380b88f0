#pragma once

// The transform of an FBX model. With column vectors, and each letter the matrix of one part, it is
//
//     T Roff Rp Rpre R Rpost^-1 Rp^-1 Soff Sp S Sp^-1
//
// and the geometric transform, Tg Rg Sg, moves the model's mesh but not its children.

#include <glm/ext/quaternion_double.hpp>

#include <array>
#include <string_view>

#include "import/fbx/file.hpp"

namespace inkpass::fbx {

/// Indices into Transform::parts.
enum Part {
    Translation,
    RotationOffset,
    RotationPivot,
    PreRotation,
    Rotation,
    PostRotation,
    ScalingOffset,
    ScalingPivot,
    Scaling,
    GeometricTranslation,
    GeometricRotation,
    GeometricScaling,
    PartCount
};

constexpr std::array<std::string_view, PartCount> kPartProperties = {
    "Lcl Translation", "RotationOffset",       "RotationPivot",     "PreRotation",
    "Lcl Rotation",    "PostRotation",         "ScalingOffset",     "ScalingPivot",
    "Lcl Scaling",     "GeometricTranslation", "GeometricRotation", "GeometricScaling"};

/// The value with which a part does nothing.
inline dvec3 neutralOf(int part) {
    return dvec3(part == Scaling || part == GeometricScaling ? 1 : 0);
}

struct Transform {
    explicit Transform(const Properties& properties);

    std::array<dvec3, PartCount> parts;  ///< rotations are Euler angles in degrees
    int64_t rotationOrder = 0;
    bool rotationActive = true;      ///< without it, the order and the pre- and post-rotation are ignored
    glm::dquat layered{1, 0, 0, 0};  ///< what additive animation layers put after R
};

/// The whole chain comes to one translation, rotation and scale.
struct Placement {
    vec3 translation;
    glm::quat rotation;
    vec3 scale;
};

Placement placementOf(const Transform& transform);
mat4 geometricMatrixOf(const Transform& transform);

/// `order` is FBX's: 0 to 5 for XYZ, XZY, YZX, YXZ, ZXY and ZYX, the first letter turning first.
glm::dquat rotationOf(dvec3 degrees, int64_t order = 0);

/// From the file's axes and unit to metres with Y up and Z to the front.
mat4 toMetresYUp(const Properties& settings);

}  // namespace inkpass::fbx
