#include <fmt/core.h>

#include "kit/text.hpp"

namespace inkpass::modeller {
namespace {

std::string toml(double value) {
    return decimal(value, 4);
}

std::string toml(int value) {
    return std::to_string(value);
}

std::string toml(bool value) {
    return value ? "true" : "false";
}

std::string toml(Hex color) {
    return fmt::format("\"#{:06x}\"", color);
}

std::string toml(const std::string& text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') quoted += '\\';
        quoted += letter;
    }
    return quoted + '"';
}

std::string toml(Vec3 value) {
    return fmt::format("[{}, {}, {}]", decimal(value.x, 3), decimal(value.y, 3), decimal(value.z, 3));
}

std::string toml(const Points& points) {
    std::string list;
    for (const Vec3& point : points) list += (list.empty() ? "" : ", ") + toml(point);
    return "[" + list + "]";
}

std::string toml(const Path& path) {
    return fmt::format("{{ points = {}, speed = {}, offset = {}, closed = {}, turn = {} }}", toml(path.points),
                       toml(path.speed), toml(path.offset), path.closed, path.turn);
}

std::string toml(const Spin& spin) {
    return fmt::format("{{ axis = {}, period = {} }}", toml(spin.axis), toml(spin.period));
}

std::string toml(const Bob& bob) {
    return fmt::format("{{ height = {}, period = {}, phase = {} }}", toml(bob.height), toml(bob.period),
                       toml(bob.phase));
}

std::string toml(const Swing& swing) {
    return fmt::format("{{ axis = {}, angle = {}, period = {}, phase = {} }}", toml(swing.axis), toml(swing.angle),
                       toml(swing.period), toml(swing.phase));
}

template <class Value>
std::string entry(std::string_view key, const Value& value) {
    return fmt::format("{} = {}\n", key, toml(value));
}

template <class Value>
std::string entry(std::string_view key, const std::optional<Value>& value) {
    return value ? entry(key, *value) : "";
}

/// Left out when the value is the one that the viewer assumes.
template <class Value>
std::string entry(std::string_view key, const Value& value, const Value& assumed) {
    return value == assumed ? "" : entry(key, value);
}

std::string table(const Sky& sky) {
    return "\n[sky]\n" + entry("zenith", sky.zenith) + entry("horizon", sky.horizon) + entry("light", sky.light) +
           entry("bounce", sky.bounce) + entry("ambient", sky.ambient) + entry("headlight", sky.headlight);
}

std::string table(const Camera& camera) {
    return "\n[[camera]]\n" + entry("name", camera.name) + entry("eye", camera.eye) + entry("target", camera.target) +
           entry("fov", camera.fov);
}

std::string table(const Sun& sun) {
    return "\n[[light]]\nkind = \"sun\"\n" + entry("direction", sun.direction) + entry("color", sun.color) +
           entry("intensity", sun.intensity);
}

std::string table(const PointLight& light) {
    return "\n[[light]]\nkind = \"point\"\n" + entry("position", light.position) + entry("color", light.color) +
           entry("intensity", light.intensity) + entry("range", light.range);
}

std::string table(const Emitter& emitter) {
    return "\n[[emitter]]\n" + entry("name", emitter.name, {}) + entry("kind", emitter.kind) +
           entry("position", emitter.position) + entry("size", emitter.size) + entry("start", emitter.start, 0.0) +
           entry("stop", emitter.stop) + entry("seed", emitter.seed) + entry("enabled", emitter.enabled, true) +
           entry("color", emitter.color) + entry("wind", emitter.wind) + entry("ceiling", emitter.ceiling) +
           entry("trigger", emitter.trigger, {});
}

std::string table(const Object& object, std::string_view sceneName) {
    const bool evenScale = object.scale == Vec3(object.scale.x);
    return "\n[[object]]\n" + entry("name", object.name) +
           entry("model", fmt::format("../models/{}/{}.obj", sceneName, object.model)) + "up = \"y\"\n" +
           entry("parent", object.parent, {}) + entry("position", object.position, Vec3(0)) +
           entry("rotation", object.rotation, Vec3(0)) +
           (evenScale ? entry("scale", object.scale.x, 1.0) : entry("scale", object.scale)) +
           entry("imprint", object.imprint, false) + entry("paintable", object.paintable, true) +
           entry("hidden", object.hidden, false) + entry("shadow", object.shadow, true) +
           entry("solid", object.solid, true) + entry("path", object.path) + entry("spin", object.spin) +
           entry("bob", object.bob) + entry("swing", object.swing);
}

std::string table(const Stroke& stroke) {
    return "\n[[stroke]]\n" + entry("points", stroke.points) + entry("from", stroke.from) +
           entry("radius", stroke.radius) + entry("hardness", stroke.hardness, 1.0) +
           entry("strength", stroke.strength, 1.0) + entry("color", stroke.color) + entry("erase", stroke.erase, false);
}

}  // namespace

std::string sceneText(const Scene& scene, std::string_view name) {
    std::string text = fmt::format("# Written by inkpass_modeller from assets/modeller/{}/.\nformat = 2\n", name);
    text += entry("look", scene.look, {}) + entry("navigation", scene.navigation) +
            entry("depth_range", scene.depthRange) + entry("occlusion_radius", scene.occlusionRadius) +
            entry("cull_backfaces", scene.cullBackfaces) + table(scene.sky);
    for (const Camera& camera : scene.cameras) text += table(camera);
    text += table(scene.sun);
    for (const PointLight& light : scene.lights) text += table(light);
    for (const Emitter& emitter : scene.emitters) text += table(emitter);
    for (const Object& object : scene.objects) text += table(object, name);
    for (const Stroke& stroke : scene.strokes) text += table(stroke);
    return text;
}

}  // namespace inkpass::modeller
