#pragma once

#include "kit/mesh.hpp"

namespace inkpass::modeller {

/// Centred on the origin. A bevel is shaded as a rounded edge and takes the box from 12 triangles to 44.
Mesh box(Vec3 size, const Material& material, double bevel = 0);
/// A box given by two opposite corners.
Mesh block(Vec3 from, Vec3 to, const Material& material, double bevel = 0);
/// A box laid from one point to another; `section` is its level width and its thickness.
Mesh beam(Vec3 from, Vec3 to, Vec2 section, const Material& material, double bevel = 0);
/// One face, centred and facing +Z, with a whole texture on it.
Mesh panel(Vec2 size, const Material& material);

/// Spins a profile of (radius, height) round the Y axis. The profile runs up the outside, and a radius of 0 closes
/// it. Bends sharper than `crease` degrees stay sharp.
Mesh lathe(const Outline& profile, const Material& material, int sides = 12, double crease = 40);
/// Stands on the origin.
Mesh cylinder(double radius, double height, const Material& material, int sides = 12);
/// Centred on the origin. `squareness` runs from 0 towards 1: about 0.6 makes a cushion.
Mesh ellipsoid(Vec3 radii, const Material& material, int sides = 12, double squareness = 0);

/// A level ellipse for lofting, anticlockwise from above and starting at +Z. `radii` are along X and Z.
Points ring(Vec3 centre, Vec2 radii, int sides);
/// A smooth skin over rings of equal size, each anticlockwise as seen from the next. The ends are open.
Mesh loft(const std::vector<Points>& rings, const Material& material);
/// Sweeps a circle along knots of (x, y, z, radius) and caps the ends. Pass the knots through spline() to curve it.
Mesh tube(const std::vector<Vec4>& knots, const Material& material, int sides = 8);
Mesh rod(const Points& path, double radius, const Material& material, int sides = 6);

/// A smooth grid over u and v from 0 to 1, which are also its texture coordinates. It faces whoever sees u run right
/// and v run up.
Mesh surface(int columns, int rows, const std::function<Vec3(double u, double v)>& point, const Material& material);
/// A surface seen from both sides: a leaf, a flag, an awning.
Mesh sheet(int columns, int rows, const std::function<Vec3(double u, double v)>& point, const Material& material);

/// Fills a simple outline, concave or not, in the XY plane and facing +Z.
Mesh polygon(const Outline& outline, const Material& material);
/// A polygon made `depth` thick, centred on z = 0.
Mesh extrude(const Outline& outline, double depth, const Material& material, double crease = 40);
Outline roundedRectangle(Vec2 size, double radius, int steps = 3);

}  // namespace inkpass::modeller
