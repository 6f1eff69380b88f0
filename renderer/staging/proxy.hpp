#pragma once

#include <optional>

#include "scene/geometry/bvh.hpp"
#include "scene/sampling.hpp"
#include "staging/samples.hpp"
#include "staging/subject.hpp"

namespace inkpass::staging {

/// What a ray meets.
struct ProxyHit {
    float distance = 0;
    vec3 position{0};
    vec3 normal{0};    ///< on the side that the ray came from
    vec3 color{0};     ///< linear, without light
    float detail = 0;  ///< from 0 on a bare wall to 1 on something small or finely modelled
    bool front = true;
    bool subject = true;
    float handedness = 0;  ///< 1 where a colour map reads rightly from the ray's side, -1 where mirrored; 0 without one
};

/// A stand-in for the model that rays meet quickly, however many triangles it has: its vertices are clustered on a grid
/// (Rossignac and Borrel). It leaves out the sky and the strays, and rays meet only some of a pile of copies.
class Proxy {
public:
    Proxy(const PosedScene& posed, const Pieces& pieces, const Subject& subject);

    enum class Faces { Drawn, All };
    [[nodiscard]] std::optional<ProxyHit> cast(const Ray& ray, Faces faces = Faces::Drawn) const;

    /// How many triangles rays can meet.
    [[nodiscard]] size_t tracedCount() const { return traced_.size(); }

    enum class Among { Subject, Floors };
    /// Points spread evenly by area. Floors are the level faces that are drawn from above.
    [[nodiscard]] Samples sample(int count, Among among) const;

private:
    struct Triangle {
        vec3 corner, u, v;  // u and v lead from the first corner to the other two
        vec3 normal;
        float area;
        float detail;
        const Material* material;
        const Primitive* primitive;
        uint32_t first;
        bool twoSided;
        bool subject;
    };

    std::vector<Triangle> triangles_;
    std::vector<uint32_t> traced_;  // the triangle of each item of `bvh_`
    Bvh bvh_;
};

}  // namespace inkpass::staging
