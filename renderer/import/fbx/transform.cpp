#include "import/fbx/transform.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace inkpass::fbx {

Transform::Transform(const Properties& properties)
    : rotationActive(properties.integer("RotationActive", 1) != 0 &&
                     properties.integer("RotationSpaceForLimitOnly", 0) == 0) {
    for (int part = 0; part < PartCount; ++part)
        parts[part] = properties.vector(kPartProperties[part], neutralOf(part));
    if (rotationActive) rotationOrder = properties.integer("RotationOrder", 0);
}

glm::dquat rotationOf(dvec3 degrees, int64_t order) {
    constexpr std::array<std::string_view, 6> kOrders = {"XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX"};
    glm::dquat rotation(1, 0, 0, 0);
    for (const char letter : kOrders[order >= 0 && order < std::ssize(kOrders) ? order : 0]) {
        const int axis = letter - 'X';
        if (degrees[axis] != 0) rotation = glm::angleAxis(glm::radians(degrees[axis]), glm::dmat3(1)[axis]) * rotation;
    }
    return rotation;
}

Placement placementOf(const Transform& transform) {
    const auto& parts = transform.parts;
    glm::dquat rotation = rotationOf(parts[Rotation], transform.rotationOrder) * transform.layered;
    if (transform.rotationActive)
        rotation = rotationOf(parts[PreRotation]) * rotation * glm::conjugate(rotationOf(parts[PostRotation]));
    // Where the chain takes the origin.
    const dvec3 scaled = parts[ScalingOffset] + parts[ScalingPivot] - parts[Scaling] * parts[ScalingPivot];
    const dvec3 turned = parts[RotationOffset] + parts[RotationPivot] + rotation * (scaled - parts[RotationPivot]);
    return {parts[Translation] + turned, glm::quat(rotation), parts[Scaling]};
}

mat4 geometricMatrixOf(const Transform& transform) {
    const auto& parts = transform.parts;
    const mat4 turn = glm::mat4_cast(glm::quat(rotationOf(parts[GeometricRotation])));
    return glm::scale(glm::translate(mat4(1), vec3(parts[GeometricTranslation])) * turn, vec3(parts[GeometricScaling]));
}

mat4 toMetresYUp(const Properties& settings) {
    const auto axis = [&](const std::string& name, int64_t fallback) {
        const auto index = static_cast<int>(std::clamp<int64_t>(settings.integer(name, fallback), 0, 2));
        return mat3(settings.integer(name + "Sign", 1) < 0 ? -1 : 1)[index];
    };
    const vec3 up = axis("UpAxis", 1), front = axis("FrontAxis", 2);
    vec3 right = glm::cross(up, front);
    const bool leftHanded = settings.has("CoordAxis") && axis("CoordAxis", 0) == -right;
    if (leftHanded) right = -right;
    const mat3 turn = right != vec3(0) ? glm::transpose(mat3(right, up, front)) : mat3(1);
    const auto centimetres = static_cast<float>(settings.number("UnitScaleFactor", 1));
    return {turn * (centimetres > 0 ? centimetres / 100 : 1)};
}

}  // namespace inkpass::fbx
