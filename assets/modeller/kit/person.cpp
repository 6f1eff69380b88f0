#include "kit/person.hpp"

#include "kit/shapes.hpp"

namespace inkpass::modeller {
namespace {

constexpr double kArmBone = 0.268;
constexpr double kLegBone = 0.42;
constexpr int kBodySides = 12;

/// A mesh whose origin is a joint, and where that joint is on the body.
struct Limb {
    Mesh mesh;
    Vec3 joint;
};

/// Where two equal bones from the origin to `end` meet, bending towards `hint`.
Vec3 middleJoint(Vec3 end, double bone, Vec3 hint) {
    const Vec3 along = glm::normalize(end);
    const Vec3 aside = glm::normalize(hint - along * glm::dot(hint, along));
    return end * 0.5 + aside * std::sqrt(glm::max(bone * bone - glm::dot(end, end) / 4, 0.0));
}

/// The upper body's half width and half depth, `y` metres above the hips.
Vec2 chestRadii(const Person& person, double y) {
    const Points profile{{0.172, 0.118, 0.05}, {0.156, 0.11, 0.19}, {0.172, 0.122, 0.35},
                         {0.186, 0.106, 0.46}, {0.16, 0.078, 0.52}, {0.055, 0.052, 0.565}};
    std::size_t above = 1;
    while (above + 1 < profile.size() && profile[above].z < y) ++above;
    const Vec3 low = profile[above - 1];
    const Vec3 high = profile[above];
    const double spread = glm::mix(person.girth, 1.0, glm::smoothstep(0.2, 0.7, y));
    return Vec2(glm::mix(low, high, glm::max((y - low.z) / (high.z - low.z), 0.0))) * spread;
}

/// Cloth lying on the chest, given as (half width, height) from the bottom up.
Mesh chestPatch(const Person& person, const Outline& shape, double lift, Hex color) {
    const int rows = static_cast<int>(shape.size()) - 1;
    const auto point = [&](double u, double v) {
        const Vec2 row = shape[std::lround(v * rows)];
        const Vec2 radii = chestRadii(person, row.y) + lift;
        const double x = (2 * u - 1) * row.x;
        return Vec3(x, row.y, radii.y * std::sqrt(1 - x * x / (radii.x * radii.x)));
    };
    return surface(4, rows, point, color);
}

Mesh skirt(const Person& person, double length, double lift, Hex color) {
    const Vec2 waist = chestRadii(person, 0.14) + lift;
    const Vec2 hips = Vec2(0.195, 0.135) * person.girth + lift;
    return loft({ring({0, -length, 0}, hips + Vec2(0.08, 0.15) * length, kBodySides), ring(Vec3(0), hips, kBodySides),
                 ring({0, 0.14, 0}, waist, kBodySides)},
                color)
        .twoSided();
}

/// From the waist up, with its origin between the hips.
Mesh upperBody(const Person& person, const Pose& pose) {
    std::vector<Points> rings;
    for (const double y : {0.03, 0.19, 0.35, 0.46, 0.52, 0.565}) {
        rings.push_back(ring({0, y, 0}, chestRadii(person, y), kBodySides));
    }
    Mesh mesh = loft(rings, person.top);
    mesh.addFace(Points(rings[0].rbegin(), rings[0].rend()), person.top);
    mesh += tube({{0, 0.54, 0, 0.046}, {0, 0.65, 0.012, 0.042}}, person.head.skin);
    const Mesh collar = lathe({{0.078, 0}, {0.056, 0.042}, {0.04, 0.036}}, person.shirt.value_or(person.top), 10);
    mesh += collar.turnedX(14).at(0, 0.54, 0.004);
    if (person.shirt) {
        const Outline opening{{0, 0.22}, {0.035, 0.35}, {0.056, 0.46}, {0.06, 0.52}, {0.04, 0.56}};
        mesh += chestPatch(person, opening, 0.003, *person.shirt);
    }
    if (person.tie) {
        const Outline blade{{0, 0.19}, {0.026, 0.23}, {0.021, 0.35}, {0.013, 0.46}, {0.009, 0.495}, {0.02, 0.53}};
        mesh += chestPatch(person, blade, 0.008, *person.tie);
    }
    if (person.apron) mesh += chestPatch(person, {{0.12, 0.12}, {0.1, 0.35}, {0.09, 0.43}}, 0.012, *person.apron);
    const Mesh head = modelHead(person.head).at(0, 0.08, 0.012).turnedX(pose.headNod).turnedY(pose.headTurn);
    return mesh + head.at(0, 0.625, 0.004);
}

Mesh trunk(const Person& person, const Pose& pose) {
    const auto hoop = [&](double y, Vec2 radii) { return ring({0, y, 0}, radii * person.girth, kBodySides); };
    Mesh mesh = loft({hoop(-0.1, {0, 0}), hoop(-0.08, {0.08, 0.04}), hoop(0.06, {0.12, 0.07})}, person.trousers);
    if (person.skirt) mesh += skirt(person, person.hem, 0.004, *person.skirt);
    if (person.apron) {
        mesh +=
            skirt(person, 0.4, 0.016, *person.apron).without([](const Face& face) { return face.centre().z < 0.06; });
    }
    return (mesh + upperBody(person, pose).turnedX(pose.lean)).at(pose.pelvis);
}

/// A left hand reaching up +Y from the wrist, its palm to -X and its thumb to -Z.
Mesh hand(Hex skin) {
    const Mesh palm = loft({ring({0, -0.01, 0}, {0.02, 0.025}, 6), ring({0.002, 0.05, 0}, {0.02, 0.042}, 6),
                            ring({-0.004, 0.1, 0}, {0.015, 0.04}, 6), ring({-0.018, 0.135, 0}, {0.009, 0.028}, 6),
                            ring({-0.023, 0.143, 0}, {0, 0}, 6)},
                           skin);
    return palm +
           tube({{-0.004, 0.02, -0.018, 0.016}, {-0.016, 0.06, -0.048, 0.013}, {-0.022, 0.09, -0.052, 0.007}}, skin, 5);
}

/// Both sides are built as the left one; `side` 1 mirrors the pose on the way in and the mesh on the way out.
Vec3 mirrorFor(int side) {
    return {side == 0 ? 1 : -1, 1, 1};
}

Limb arm(const Person& person, const Pose& pose, int side) {
    const Vec3 mirror = mirrorFor(side);
    const Vec3 socket(chestRadii(person, 0.46).x - 0.008, 0.468, 0);
    const Vec3 shoulder = pose.pelvis + rotate(socket * mirror, {1, 0, 0}, pose.lean);
    const Vec3 wrist = (pose.wrists[side] - shoulder) * mirror;
    const Vec3 elbow = middleJoint(wrist, kArmBone, {0.45, -0.6, -0.7});
    const Vec3 forearm = wrist - elbow;
    const Hex sleeve = person.sleeves.value_or(person.top);

    // The sleeve starts inside the chest and curves out, which rounds the shoulder in any pose.
    std::vector<Vec4> sleeveKnots{{-0.07, 0.012, 0, 0.05}, {elbow * 0.05, 0.055}, {elbow * 0.3, 0.056}};
    Mesh mesh;
    if (person.shortSleeves) {
        sleeveKnots.emplace_back(elbow * 0.62, 0.053);
        mesh += tube({{elbow * 0.5, 0.043}, {elbow * 0.88, 0.04}, {elbow + forearm * 0.13, 0.04}, {wrist, 0.024}},
                     person.head.skin);
    } else {
        sleeveKnots.insert(sleeveKnots.end(),
                           {{elbow * 0.88, 0.047}, {elbow + forearm * 0.13, 0.046}, {elbow + forearm * 0.9, 0.035}});
        mesh += rod({elbow + forearm * 0.85, wrist}, 0.03, person.shirt.value_or(sleeve), 8);
    }
    mesh += tube(sleeveKnots, sleeve);
    // Turning the hand down first keeps the thumb forward whichever way the forearm then points.
    mesh += hand(person.head.skin).turnedY(-pose.palms[side]).turnedX(180).aimed(-forearm).at(wrist);
    return {mesh.scaled(mirror.x, 1, 1), shoulder};
}

/// With its origin at the ankle.
Mesh shoe(Hex color) {
    const auto layer = [](double y, double z, Vec2 radii) { return ring({0, y, z}, radii, 10); };
    const Points sole = layer(-0.08, 0.055, {0.052, 0.13});
    Mesh mesh = loft({sole, layer(-0.045, 0.055, {0.053, 0.128}), layer(-0.015, 0.025, {0.044, 0.085}),
                      layer(0.02, 0, {0.034, 0.045})},
                     color);
    mesh.addFace(Points(sole.rbegin(), sole.rend()), color);
    return mesh;
}

Limb leg(const Person& person, const Pose& pose, int side) {
    const Vec3 mirror = mirrorFor(side);
    const Vec3 hip = pose.pelvis + Vec3(0.076 * person.girth, 0, 0) * mirror;
    const Vec3 ankle = (pose.ankles[side] - hip) * mirror;
    const Vec3 knee = middleJoint(ankle, kLegBone, {0.12, 0.4, 1});
    const Vec3 shin = ankle - knee;
    const double slim = person.skirt ? 0.8 : 1;
    const Mesh mesh = tube({{knee * -0.22, 0.03},
                            {knee * -0.12, 0.072 * person.girth},
                            {knee * 0.08, 0.09 * person.girth},
                            {knee * 0.86, 0.066 * slim},
                            {knee * 0.97 + shin * 0.03, 0.064 * slim},
                            {knee + shin * 0.16, 0.061 * slim},
                            {knee + shin * 0.99, 0.047 * slim}},
                           person.trousers) +
                      shoe(person.shoes).turnedY(8).at(ankle);
    return {mesh.scaled(mirror.x, 1, 1), hip};
}

}  // namespace

Pose seated(double height) {
    return {.pelvis = {0, height + 0.08, 0},
            .wrists = {Vec3(0.16, height + 0.19, 0.22), Vec3(-0.16, height + 0.19, 0.22)},
            .ankles = {Vec3(0.13, 0.08, 0.46), Vec3(-0.13, 0.08, 0.38)},
            .palms = {80, 80}};
}

Mesh modelPerson(const Person& person, const Pose& pose) {
    Mesh mesh = trunk(person, pose);
    for (const int side : {0, 1}) {
        for (const Limb& limb : {arm(person, pose, side), leg(person, pose, side)}) mesh += limb.mesh.at(limb.joint);
    }
    return mesh;
}

Object& addWalker(Scene& scene, const std::string& name, const Person& person, const Path& path, const Mesh& carried) {
    const Pose pose{.lean = 3};
    const double legAngle = person.skirt ? 17 : 23;
    // A cycle is two steps, each the chord of a leg's swing, so the feet keep pace with the ground.
    const double period = 4 * (2 * kLegBone + 0.08) * sinDeg(legAngle) / path.speed;
    const double phase = glm::fract(path.offset);

    Object& body = scene.add(name, trunk(person, pose) + carried);
    body.path = path;
    body.solid = false;
    body.bob = Bob{.height = 0.012, .period = period / 2, .phase = glm::fract(2 * phase + 0.25)};
    const auto attach = [&](const std::string& suffix, const Limb& limb, double angle, double lag) {
        Object& object = scene.add(name + suffix, limb.mesh, limb.joint);
        object.parent = body.name;
        object.solid = false;
        object.swing = Swing{.angle = angle, .period = period, .phase = glm::fract(phase + lag)};
    };
    attach("-left-arm", arm(person, pose, 0), 20, 0.5);
    attach("-right-arm", arm(person, pose, 1), 20, 0);
    attach("-left-leg", leg(person, pose, 0), legAngle, 0);
    attach("-right-leg", leg(person, pose, 1), legAngle, 0.5);
    return body;
}

}  // namespace inkpass::modeller
