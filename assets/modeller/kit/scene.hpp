#pragma once

// These structs mirror the tables of a scene file, key for key.

#include <deque>
#include <map>
#include <optional>

#include "kit/canvas.hpp"
#include "kit/mesh.hpp"

namespace inkpass::modeller {

struct Path {
    Points points{};
    double speed = 1.2;
    double offset = 0;
    bool closed = true;
    bool turn = true;
};

struct Spin {
    Vec3 axis{0, 1, 0};
    double period = 2;
};

struct Bob {
    double height = 0.05;
    double period = 1;
    double phase = 0;
};

struct Swing {
    Vec3 axis{1, 0, 0};
    double angle = 25;
    double period = 1;
    double phase = 0;
};

struct Object {
    std::string name{};
    std::string model{};
    std::string parent{};
    Vec3 position{0};
    Vec3 rotation{0};
    Vec3 scale{1};
    bool imprint = false;
    bool paintable = true;
    bool hidden = false;
    bool shadow = true;
    bool solid = true;
    std::optional<Path> path{};
    std::optional<Spin> spin{};
    std::optional<Bob> bob{};
    std::optional<Swing> swing{};
};

struct Camera {
    std::string name{};
    Vec3 eye{0};
    Vec3 target{0};
    double fov = 55;
};

struct Sky {
    Hex zenith = 0x7fb2e5;
    Hex horizon = 0xdfecf5;
    Hex light = 0xffffff;
    Hex bounce = 0xb0a898;
    double ambient = 0.6;
    double headlight = 0.1;
};

struct Sun {
    Vec3 direction{-1, -2, -1};
    Hex color = 0xffffff;
    double intensity = 0.6;
};

struct PointLight {
    Vec3 position{0};
    Hex color = 0xffffff;
    double intensity = 1;
    double range = 4;
};

struct Emitter {
    std::string name{};
    std::string kind = "fire";
    Vec3 position{0};
    double size = 0.5;
    double start = 0;
    std::optional<double> stop{};
    int seed = 0;
    bool enabled = true;
    std::optional<Hex> color{};
    std::optional<Vec3> wind{};
    std::optional<double> ceiling{};
    std::string trigger{};
};

struct Stroke {
    Points points{};
    Vec3 from{0};
    double radius = 0.05;
    double hardness = 1;
    double strength = 1;
    Hex color = 0x00ff00;
    bool erase = false;
};

struct Scene {
    std::string look;
    std::string navigation = "orbit";
    double depthRange = 120;
    double occlusionRadius = 0.7;
    bool cullBackfaces = true;
    Sky sky;
    Sun sun;
    std::vector<PointLight> lights;
    std::vector<Camera> cameras;
    std::vector<Emitter> emitters;
    std::vector<Stroke> strokes;

    std::map<std::string, Mesh> models;
    std::map<std::string, Canvas> textures;  ///< All scenes share one folder, so start each name with the scene's.
    std::deque<Object> objects;              ///< A deque, so that the references handed out stay valid.

    /// Places one of `models`, naming the copies "desk", "desk-2" and so on.
    Object& place(const std::string& model, Vec3 position = Vec3(0), double yaw = 0, double scale = 1);
    /// Adds a model and places its first copy.
    Object& add(const std::string& model, const Mesh& mesh, Vec3 position = Vec3(0), double yaw = 0);
    std::size_t triangleCount() const;
};

}  // namespace inkpass::modeller
