#pragma once

#include <array>
#include <string>

#include "scene/output.hpp"

namespace inkpass {

struct Camera {
    vec3 eye{0, 0, 5};
    vec3 target{0};
    vec3 up{0, 1, 0};
    float fov = 40;         ///< vertical, in degrees
    bool ortho = false;     ///< frames the same height at the target as the perspective would
    float roll = 0;         ///< in degrees; the camera leans to its right
    bool twoPoint = false;  ///< keeps verticals upright: the camera stays level and shifts its lens

    bool operator==(const Camera&) const = default;
};

struct NamedCamera {
    std::string name;
    Camera camera;
    Output output;
    std::string mount;  ///< the camera of a model's file whose movement it follows, if any

    bool operator==(const NamedCamera&) const = default;
};

/// The camera's right, up and backward directions, as columns.
mat3 cameraAxes(const Camera& camera);

/// The height of the view at the target.
float viewHeight(const Camera& camera);

/// A camera worked out for one picture.
struct Projection {
    mat4 view{1};        ///< world to view
    mat4 projection{1};  ///< view to clip
    vec3 eye{0};
    mat3 axes{1};
    vec2 halfExtent{1};  ///< of the view at depth 1, or at any depth if orthographic
    vec2 center{0};      ///< of the picture, in the same terms; zero unless the lens is shifted
    float near = 0;
    float far = 1;
    bool ortho = false;

    [[nodiscard]] mat4 viewToWorld() const {
        return {vec4(axes[0], 0), vec4(axes[1], 0), vec4(axes[2], 0), vec4(eye, 1)};
    }
};

/// Fits the near and far planes to `bounds`. `shift` moves the picture, in clip units.
Projection project(const Camera& camera, float aspect, const Box& bounds, vec2 shift = vec2(0));

/// The unit ray through a point of the picture, given from -1 to 1 with y up.
Ray rayThrough(const Projection& projection, vec2 point);

/// The four side planes of a view, for culling.
class Frustum {
public:
    explicit Frustum(const Projection& projection);
    [[nodiscard]] bool sees(const Box& box) const;

private:
    std::array<vec4, 4> planes_{};
};

}  // namespace inkpass
