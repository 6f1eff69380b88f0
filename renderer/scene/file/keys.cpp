// Most functions here begin with a structured binding, so that a new member does not compile until it has a key.
#include "scene/file/keys.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "scene/figure/stances.hpp"
#include "scene/motion.hpp"
#include "scene/parts.hpp"

namespace inkpass {
namespace {

constexpr Range kPositive{1e-12};
constexpr Range kShare{0, 1};
constexpr Range kBrightness{0, 1000};

void describeRoute(Fields& fields, Route& route) {
    auto& [points, speed, offset, closed, turn] = route;
    fields.points("points", points);
    fields.number("speed", speed);
    fields.number("offset", offset);
    fields.flag("closed", closed);
    fields.flag("turn", turn);
    fields.check(points.size() >= 2, "a path needs at least two points");
}

void describeSpin(Fields& fields, Spin& spin) {
    auto& [axis, period] = spin;
    fields.vector("axis", axis);
    fields.number("period", period, kPositive);
}

void describeBob(Fields& fields, Bob& bob) {
    auto& [height, period, phase] = bob;
    fields.number("height", height);
    fields.number("period", period, kPositive);
    fields.number("phase", phase);
}

void describeSwing(Fields& fields, Swing& swing) {
    auto& [axis, angle, period, phase] = swing;
    fields.vector("axis", axis);
    fields.number("angle", angle);
    fields.number("period", period, kPositive);
    fields.number("phase", phase);
}

void describeBox(Fields& fields, Box& box) {
    if (box == Box{}) box = {vec3(0), vec3(0)};
    fields.point("min", box.min);
    fields.point("max", box.max);
}

void describeHead(Fields& fields, Head& head) {
    auto& [center, radii, front, up] = head;
    fields.vector("center", center);
    fields.scale("radii", radii);
    fields.vector("front", front);
    fields.vector("up", up);
    fields.check(radii.x > 0 && radii.y > 0 && radii.z > 0, "the head's radii should be above zero");
    fields.check(glm::cross(front, up) != vec3(0), "the head's front and up should be two different directions");
}

/// An index that is neither a clip nor -1 is not written.
void describeClip(Fields& fields, int& clip, const Object& owner) {
    const std::vector<std::string> names = clipChoices(*owner.model, owner.rig);
    std::optional<int> chosen;
    if (clip >= -1 && clip + 1 < std::ssize(names)) chosen = clip + 1;
    if (!fields.has("clip", chosen)) return;
    fields.choice("clip", *chosen, names);
    clip = *chosen - 1;
}

}  // namespace

dvec3 modelOffset(const Object& object) {
    if (!object.model || object.model->origin == dvec3(0)) return dvec3(0);
    return glm::dmat3(mat3(placementMatrix(object.placement) * uprightMatrix(object.up))) * object.model->origin;
}

void describe(Fields& fields, Scene& scene) {
    // The members before `exposure` are tables of their own: see scene_file.cpp and document/address.cpp.
    auto& [objects, strokes, materials, cameras, lights, emitters, triggers, tracks, sky, ground, focus, exposure,
           depthRange, occlusionRadius, cullBackfaces, navigation, markScale, hold, origin] = scene;
    fields.number("exposure", exposure, {1, 64});
    fields.number("depth_range", depthRange, kPositive);
    fields.number("occlusion_radius", occlusionRadius, kPositive);
    fields.flag("cull_backfaces", cullBackfaces);
    fields.choice("navigation", navigation, {"orbit", "fly", "walk"});
    fields.number("mark_scale", markScale, {0, 64});
    fields.integer("hold", hold, {1, 1000});
    fields.check(markScale == 0 || markScale >= 0.01F, "'mark_scale' should be 0, or from 0.01 to 64");
}

void describe(Fields& fields, Sky& sky) {
    auto& [zenith, horizon, light, bounce, ambient, headlight, transparent] = sky;
    fields.color("zenith", zenith);
    fields.color("horizon", horizon);
    fields.color("light", light);
    fields.color("bounce", bounce);
    fields.number("ambient", ambient, kBrightness);
    fields.number("headlight", headlight, kBrightness);
    fields.flag("transparent", transparent);
}

void describe(Fields& fields, Ground& ground) {
    auto& [height, contact] = ground;
    fields.height("height", height);
    fields.number("contact", contact, {0, 1});
}

void describe(Fields& fields, Focus& focus) {
    auto& [center, radius] = focus;
    fields.point("center", center);
    fields.number("radius", radius, kPositive);
}

void describe(Fields& fields, Object& object) {
    auto& [name, model, up, part, clip, parent, placement, path, spin, bob, swing, imprint, paintable, hidden, shadow,
           solid, sky, hiddenParts, partSettings, lostPart, rig, posture, head] = object;
    fields.text("name", name);
    // The defaults of these two are guesses. A blank object has neither key, so a saved file always has them.
    if (model) fields.choice("up", up, kUpAxisNames);
    if (model) describeClip(fields, clip, object);
    // A pose shows only while no clip plays, so each that is asked for alone puts the other away.
    if (model && (!rig.bones().empty() || posture.pose != kNoPose || fields.reading())) {
        fields.choice("pose", posture.pose, poseNames());
        const bool posed = fields.find("pose") != nullptr, played = fields.find("clip") != nullptr;
        if (posed && !played && posture.pose != kNoPose) clip = -1;
        if (played && !posed) posture.pose = kNoPose;
    }
    fields.vector("rotation", placement.rotation);
    fields.scale("scale", placement.scale);
    fields.point("position", placement.position, (parent < 0 ? fields.origin() : dvec3(0)) - modelOffset(object));
    fields.group("path", path, describeRoute);
    fields.group("spin", spin, describeSpin);
    fields.group("bob", bob, describeBob);
    fields.group("swing", swing, describeSwing);
    fields.flag("imprint", imprint);
    fields.flag("paintable", paintable);
    fields.flag("hidden", hidden);
    fields.flag("shadow", shadow);
    fields.flag("solid", solid);
    fields.flag("sky", sky);
    fields.group("head", head, describeHead);
}

void describe(Fields& fields, MaterialSettings& settings) {
    auto& [color, shade, shading, opacity, lines, lineColor, lineWidth, marked, role, skinColor, hairColor, tint] =
        settings;
    if (fields.has("color", color)) fields.color("color", *color);
    if (fields.has("tint", tint)) fields.color("tint", *tint);
    if (fields.has("shade", shade)) fields.color("shade", *shade);
    if (fields.has("shading", shading)) fields.choice("shading", *shading, {"lit", "toon", "unlit"});
    if (fields.has("opacity", opacity)) fields.number("opacity", *opacity, kShare);
    if (fields.has("lines", lines)) fields.choice("lines", *lines, {"all", "outer", "none"});
    if (fields.has("line_color", lineColor)) fields.color("line_color", *lineColor);
    if (fields.has("line_width", lineWidth))
        fields.number("line_width", *lineWidth, {0, MaterialSettings::kWidestLine});
    if (fields.has("marked", marked)) fields.flag("marked", *marked);
    if (fields.has("role", role)) fields.choice("role", *role, kRoleNames);
    if (fields.has("skin_color", skinColor)) fields.color("skin_color", *skinColor);
    if (fields.has("hair_color", hairColor)) fields.color("hair_color", *hairColor);
}

void describePart(Fields& fields, Object& object, const std::string& part) {
    std::optional<bool> hidden;
    if (object.hiddenParts.contains(part)) hidden = object.hiddenParts[part];
    if (fields.has("hidden", hidden)) fields.flag("hidden", *hidden);
    if (hidden) object.hiddenParts[part] = *hidden;
    MaterialSettings settings = settingsOfPart(object, part);
    describe(fields, settings);
    setPartSettings(object, part, settings);
}

void describeJoints(Fields& fields, Posture& posture, const BoneMap& bones) {
    for (int index = 0; index < bone::kCount; ++index) {
        const auto which = static_cast<Bone>(index);
        std::optional<vec3> turn;
        if (posture.joints.contains(which)) turn = posture.joints[which];
        if (!(turn || fields.reading() || bones.contains(which)) || !fields.has(bone::names()[which], turn)) continue;
        fields.vector(bone::names()[which], *turn);
        if (fields.reading()) posture.joints[which] = *turn;
    }
}

void describeMorphs(Fields& fields, Posture& posture, std::vector<std::string> names) {
    for (const auto& [name, value] : posture.morphs) {
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
    for (const std::string& name : names) fields.reserve(name);
    for (const std::string& name : names) {
        std::optional<float> value;
        if (posture.morphs.contains(name)) value = posture.morphs[name];
        if (!fields.has(name, value)) continue;
        fields.number(name, *value, kShare);
        if (fields.reading()) posture.morphs[name] = *value;
    }
}

void describe(Fields& fields, PoseSnapshot& snapshot, const Object& owner) {
    auto& [object, placement, hidden, hiddenParts, clip, posture] = snapshot;
    fields.vector("position", placement.position);
    fields.vector("rotation", placement.rotation);
    fields.scale("scale", placement.scale);
    fields.flag("hidden", hidden);
    describeClip(fields, clip, owner);
    if (!owner.rig.bones().empty() || posture.pose != kNoPose || fields.reading())
        fields.choice("pose", posture.pose, poseNames());
}

void describe(Fields& fields, Camera& camera) {
    auto& [eye, target, up, fov, ortho, roll, twoPoint] = camera;
    fields.point("eye", eye);
    fields.point("target", target);
    fields.vector("up", up);
    fields.number("fov", fov, {0.01, 179});
    fields.flag("ortho", ortho);
    fields.number("roll", roll, {-3600, 3600});
    fields.flag("two_point", twoPoint);
    fields.check(eye != target, "the camera's eye and target are the same point");
}

void describe(Fields& fields, Output& output) {
    constexpr Range kSides{0, 1e6};
    auto& [pixels, paper, dpi] = output;
    if (const TomlValue* given = fields.find("size"); given != nullptr && given->kind == TomlValue::Kind::Text) {
        const std::optional<vec2> named = parsePaper(given->text);
        if (!named)
            fail(given->where, "'{}' should be [WIDTH, HEIGHT] in pixels, or paper such as \"210x297mm\"; {}",
                 given->text, suggest(given->text, paperNames()));
        std::tie(pixels, paper) = std::pair(ivec2(0), *named);
    } else if (given != nullptr) {
        const std::vector<double> sides = given->asNumbers(2, kSides);
        std::tie(pixels, paper) = std::pair(ivec2(sides[0], sides[1]), vec2(0));
        if (glm::dvec2(pixels) != glm::dvec2(sides[0], sides[1]) || (pixels.x == 0) != (pixels.y == 0))
            fail(given->where, "'size' should be two whole numbers of pixels above 0, or [0, 0] for no frame");
    } else if (!fields.reading()) {
        fields.put({"size", paper != vec2(0) ? tomlText(paperText(paper)) : fmt::format("[{}, {}]", pixels.x, pixels.y),
                    Field::Kind::Size});
    }
    fields.number("dpi", dpi, {0, 9600});
}

void describe(Fields& fields, NamedCamera& named) {
    auto& [name, camera, output, mount] = named;
    fields.text("name", name);
    describe(fields, camera);
    describe(fields, output);
    fields.text("mount", mount);
}

void describe(Fields& fields, Light& light) {
    auto& [kind, direction, position, color, intensity, range, innerAngle, outerAngle, shadow, casters] = light;
    fields.choice("kind", kind, {"sun", "point", "spot"});
    fields.vector("direction", direction);
    fields.point("position", position);
    fields.color("color", color);
    fields.number("intensity", intensity, kBrightness);
    fields.number("range", range, kPositive);
    fields.number("inner_angle", innerAngle, {0, 180});
    fields.number("outer_angle", outerAngle, {0, 180});
    fields.flag("shadow", shadow);
    fields.group("casters", casters, describeBox, fields.origin());
    fields.check(direction != vec3(0), "the light's direction is zero");
}

void describe(Fields& fields, Emitter& emitter) {
    auto& [name, kind, position, size, start, stop, seed, enabled, color, wind, ceiling, trigger] = emitter;
    fields.text("name", name);
    fields.choice("kind", kind, {"fire", "smoke"});
    fields.point("position", position);
    fields.number("size", size, kPositive);
    fields.number("start", start);
    fields.number("stop", stop);
    fields.integer("seed", seed);
    fields.flag("enabled", enabled);
    fields.color("color", color);
    fields.vector("wind", wind);
    fields.number("ceiling", ceiling);
    fields.text("trigger", trigger);
}

void describe(Fields& fields, Trigger& trigger) {
    auto& [name, time] = trigger;
    fields.text("name", name);
    fields.number("time", time);
}

void describe(Fields& fields, Stroke& stroke) {
    auto& [points, from, breaks, radius, hardness, strength, color, erase, time, snapshots, mask, lit] = stroke;
    fields.points("points", points);
    fields.points("from", from);
    fields.integers("breaks", breaks);
    fields.number("radius", radius, kPositive);
    fields.number("hardness", hardness, kShare);
    fields.number("strength", strength, kShare);
    fields.color("color", color);
    fields.text("mask", mask);
    fields.flag("lit", lit);
    fields.flag("erase", erase);
    fields.number("time", time);
    const auto count = std::ssize(points);
    fields.check(count > 0, "a stroke needs 'points', such as [[0, 1, -2], [1, 1.4, -2]]");
    fields.check(from.size() <= 1 || from.size() == points.size(),
                 fmt::format("'from' has {} points; give one, or one for each of the {} points", from.size(), count));
    fields.check(breaks.empty() || (std::ranges::is_sorted(breaks) && breaks.front() >= 1 && breaks.back() < count),
                 fmt::format("'breaks' should rise from 1 to at most {}", count - 1));
}

}  // namespace inkpass
