#pragma once

#include "kit/random.hpp"
#include "kit/scene.hpp"
#include "kit/shapes.hpp"

namespace inkpass::modeller::glade {

// The plump, scalloped shapes that the glade is made of.

Mesh ball(double radius, const Material& material, int sides = 10);
/// Overlapping balls of (x, y, z, radius), less their buried faces: foliage, clouds, foam.
Mesh cluster(const std::vector<Vec4>& balls, const Material& material, int sides);
/// A lumpy ellipsoid; each seed gives another.
Mesh pebble(Vec3 radii, const Material& material, std::uint64_t seed, int sides = 8);
/// Drops the faces that lie wholly under y = 0.
Mesh aboveGround(const Mesh& mesh);
/// A flat ellipse facing +Z. More `rings` let it be bent.
Mesh oval(Vec2 radii, const Material& material, int sides = 12, int rings = 1);
/// A level patch with a wavering edge.
Mesh puddle(Vec2 radii, const Material& material, std::uint64_t seed);
/// A level strip along a line, its edges wavering by `waver` metres.
Mesh trail(const Points& line, double width, double waver, const Material& material);
/// Like lathe(), but the profile's first two points ripple into `lobes` scallops: thatch, a pine's boughs.
Mesh frill(const Outline& profile, int lobes, double depth, const Material& material);
Mesh hoop(double radius, double thickness, const Material& material, int sides = 16);
/// A doorway's outline, standing on y = 0: straight sides under a half circle.
Outline archway(double width, double height);
/// A pointed leaf that grows from the origin along +Y and curls towards +Z.
Mesh leaf(double length, double width, const Material& material, int rows = 4);

/// Keeps an object out of the shadow map, which is fitted round whatever casts shadows.
Object& shadowless(Object& object);
/// Places a moving part of `parent`, first adding its model if it is new.
Object& attach(Scene& scene, const Object& parent, const std::string& model, const Mesh& mesh, Vec3 position);

}  // namespace inkpass::modeller::glade
