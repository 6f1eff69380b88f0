#include "scene/file/keys.hpp"

namespace inkpass {
namespace {

constexpr Range kPositive{1e-12};
constexpr Range kShare{0, 1};
constexpr Range kBrightness{0, 1000};

void describeRoute(Fields& fields, Route& route) {
    fields.points("points", route.points);
    fields.number("speed", route.speed);
    fields.number("offset", route.offset);
    fields.flag("closed", route.closed);
    fields.flag("turn", route.turn);
}

void describeSpin(Fields& fields, Spin& spin) {
    fields.vector("axis", spin.axis);
    fields.number("period", spin.period, kPositive);
}

void describeBob(Fields& fields, Bob& bob) {
    fields.number("height", bob.height);
    fields.number("period", bob.period, kPositive);
    fields.number("phase", bob.phase);
}

void describeSwing(Fields& fields, Swing& swing) {
    fields.vector("axis", swing.axis);
    fields.number("angle", swing.angle);
    fields.number("period", swing.period, kPositive);
    fields.number("phase", swing.phase);
}

void describeBox(Fields& fields, Box& box) {
    if (box.empty()) box = {vec3(0), vec3(0)};
    fields.point("min", box.min);
    fields.point("max", box.max);
}

}  // namespace

void describe(Fields& fields, Scene& scene) {
    fields.number("exposure", scene.exposure, {1, 64});
    fields.number("depth_range", scene.depthRange, kPositive);
    fields.number("occlusion_radius", scene.occlusionRadius, kPositive);
    fields.flag("cull_backfaces", scene.cullBackfaces);
    fields.choice("navigation", scene.navigation, {"orbit", "fly", "walk"});
}

void describe(Fields& fields, Sky& sky) {
    fields.color("zenith", sky.zenith);
    fields.color("horizon", sky.horizon);
    fields.light("light", sky.light);
    fields.light("bounce", sky.bounce);
    fields.number("ambient", sky.ambient, kBrightness);
    fields.number("headlight", sky.headlight, kBrightness);
    fields.flag("transparent", sky.transparent);
}

void describe(Fields& fields, Ground& ground) {
    fields.height("height", ground.height);
}

void describe(Fields& fields, Focus& focus) {
    fields.point("center", focus.center);
    fields.number("radius", focus.radius, kPositive);
}

void describe(Fields& fields, Object& object) {
    fields.text("name", object.name);
    fields.vector("rotation", object.placement.rotation);
    fields.scale("scale", object.placement.scale);
    fields.group("path", object.path, describeRoute);
    fields.group("spin", object.spin, describeSpin);
    fields.group("bob", object.bob, describeBob);
    fields.group("swing", object.swing, describeSwing);
    fields.flag("imprint", object.imprint);
    fields.flag("paintable", object.paintable);
    fields.flag("hidden", object.hidden);
    fields.flag("shadow", object.shadow);
    fields.flag("solid", object.solid);
    fields.flag("sky", object.sky);
}

void describe(Fields& fields, MaterialSettings& settings) {
    if (fields.has("color", settings.color)) fields.color("color", *settings.color);
    if (fields.has("shade", settings.shade)) fields.color("shade", *settings.shade);
    if (fields.has("shading", settings.shading)) fields.choice("shading", *settings.shading, {"lit", "toon", "unlit"});
    if (fields.has("opacity", settings.opacity)) fields.number("opacity", *settings.opacity, kShare);
    if (fields.has("lines", settings.lines)) fields.choice("lines", *settings.lines, {"all", "outer", "none"});
    if (fields.has("line_color", settings.lineColor)) fields.color("line_color", *settings.lineColor);
    if (fields.has("line_width", settings.lineWidth))
        fields.number("line_width", *settings.lineWidth, {0, MaterialSettings::kWidestLine});
    if (fields.has("marked", settings.marked)) fields.flag("marked", *settings.marked);
}

void describe(Fields& fields, PoseSnapshot& snapshot) {
    fields.vector("position", snapshot.placement.position);
    fields.vector("rotation", snapshot.placement.rotation);
    fields.scale("scale", snapshot.placement.scale);
    fields.flag("hidden", snapshot.hidden);
    fields.integer("clip", snapshot.clip);
}

void describe(Fields& fields, NamedCamera& named) {
    fields.text("name", named.name);
    fields.point("eye", named.camera.eye);
    fields.point("target", named.camera.target);
    fields.vector("up", named.camera.up);
    fields.number("fov", named.camera.fov, {0.01, 179});
    fields.flag("ortho", named.camera.ortho);
}

void describe(Fields& fields, Light& light) {
    fields.choice("kind", light.kind, {"sun", "point", "spot"});
    fields.vector("direction", light.direction);
    fields.point("position", light.position);
    fields.light("color", light.color);
    fields.number("intensity", light.intensity, kBrightness);
    fields.number("range", light.range, kPositive);
    fields.number("inner_angle", light.innerAngle, {0, 180});
    fields.number("outer_angle", light.outerAngle, {0, 180});
    fields.flag("shadow", light.shadow);
    fields.group("casters", light.casters, describeBox);
}

void describe(Fields& fields, Emitter& emitter) {
    fields.text("name", emitter.name);
    fields.choice("kind", emitter.kind, {"fire", "smoke"});
    fields.point("position", emitter.position);
    fields.number("size", emitter.size, kPositive);
    fields.number("start", emitter.start);
    fields.number("stop", emitter.stop);
    fields.integer("seed", emitter.seed);
    fields.flag("enabled", emitter.enabled);
    fields.light("color", emitter.color);
    fields.vector("wind", emitter.wind);
    fields.number("ceiling", emitter.ceiling);
    fields.text("trigger", emitter.trigger);
}

void describe(Fields& fields, Trigger& trigger) {
    fields.text("name", trigger.name);
    fields.number("time", trigger.time);
}

void describe(Fields& fields, Stroke& stroke) {
    fields.points("points", stroke.points);
    fields.points("from", stroke.from);
    fields.integers("breaks", stroke.breaks);
    fields.number("radius", stroke.radius, kPositive);
    fields.number("hardness", stroke.hardness, kShare);
    fields.number("strength", stroke.strength, kShare);
    fields.color("color", stroke.color);
    fields.text("mask", stroke.mask);
    fields.flag("erase", stroke.erase);
    fields.number("time", stroke.time);
}

}  // namespace inkpass
