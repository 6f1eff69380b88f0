#pragma once

// Rooms and things made of blocks and balls, and what staging makes of them.

#include <gmock/gmock.h>

#include "scene/defaults.hpp"
#include "scene/geometry/raycast.hpp"
#include "scene/motion.hpp"
#include "staging/staging.hpp"
#include "support/obj_writer.hpp"
#include "support/shapes.hpp"

namespace inkpass::test::props {

using Shapes = std::vector<Shape>;

inline Shapes operator+(Shapes first, const Shapes& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

inline Shape block(const std::string& name, vec3 middle, vec3 size, vec3 color = vec3(0.5F)) {
    return {name, cubeShape(), {middle, vec3(0), size / 2.0F}, color};
}

/// Two units tall, on the floor, facing +Z.
inline Shapes figure(vec3 color = vec3(0.5F)) {
    return {block("figure", {0, 0.7F, 0}, {0.7F, 1.4F, 0.4F}, color),
            {"figure", ballShape(12), {{0, 1.7F, 0}, vec3(0), vec3(0.3F)}, color},
            {"figure", ballShape(8), {{0, 1.7F, 0.3F}, vec3(0), vec3(0.08F)}, color}};
}

inline Shapes furniture() {
    return {block("furniture", {1.6F, 0.4F, -1.2F}, {1.4F, 0.8F, 0.8F}, {0.6F, 0.2F, 0.1F}),
            block("furniture", {0.4F, 0.25F, -1.5F}, vec3(0.5F), {0.1F, 0.3F, 0.6F}),
            {"furniture", ballShape(10), {{1.6F, 1.05F, -1.2F}, vec3(0), vec3(0.25F)}, {0.8F, 0.7F, 0.1F}}};
}

inline Shapes shellRoom(vec3 size = {6, 2.8F, 5}) {
    return {{"room", insideOut(cubeShape()), {{0, size.y / 2, 0}, vec3(0), size / 2.0F}}};
}

inline Shapes slabRoom() {
    return {block("room", {0, -0.1F, 0}, {6.4F, 0.2F, 5.4F}),     block("room", {0, 2.9F, 0}, {6.4F, 0.2F, 5.4F}),
            block("room", {-3.1F, 1.4F, 0}, {0.2F, 2.8F, 5.39F}), block("room", {3.1F, 1.4F, 0}, {0.2F, 2.8F, 5.39F}),
            block("room", {0, 1.4F, -2.6F}, {6.39F, 2.8F, 0.2F}), block("room", {0, 1.4F, 2.6F}, {6.39F, 2.8F, 0.2F})};
}

/// With a part and a material for each shape.
inline Model modelOfShapes(const Shapes& shapes, const Placement& whole = {}, bool doubleSided = true) {
    Model model;
    for (const Shape& shape : shapes) {
        const int index = static_cast<int>(model.nodes.size());
        model.materials.push_back({.baseColor = vec4(shape.color, 1), .doubleSided = doubleSided});
        model.meshes.push_back(modelOf({shape.primitive})->meshes.front());
        model.meshes.back().primitives.front().material = index;
        model.nodes.push_back(
            {.name = shape.name, .matrix = placementMatrix(whole) * placementMatrix(shape.placement), .mesh = index});
    }
    return model;
}

/// A staged scene, and what its first camera sees.
class Staged {
public:
    explicit Staged(const Shapes& shapes, const Placement& whole = {}, float aspect = 16.0F / 9,
                    bool doubleSided = true)
        : aspect_(aspect) {
        scene = sceneOfModel(std::make_shared<const Model>(modelOfShapes(shapes, whole, doubleSided)), UpAxis::Y);
        stageModel(scene, {aspect});
        camera = scene.cameras.front().camera;
        const PosedScene posed(scene.objects, 0);
        Raycaster rays(posed);
        const Projection projection = project(camera, aspect, posed.bounds());
        for (int i = 0; i < kSide * kSide; ++i) {
            const vec2 point = (vec2(i % kSide, i / kSide) + 0.5F) / float{kSide} * 2.0F - 1.0F;
            if (const auto hit = rays.cast(rayThrough(projection, point))) {
                const Instance& instance = posed.instances()[hit->instance];
                seen_[instance.model->nodes[instance.node].name].push_back(point);
            }
        }
        toOwn_ = glm::inverse(placementMatrix(whole));
    }

    float share(const std::string& name) { return static_cast<float>(seen_[name].size()) / (kSide * kSide); }
    /// From -1 to 1 over the picture.
    Box extent(const std::string& name) {
        Box box;
        for (const vec2 point : seen_[name]) box.add(vec3(point, 0));
        return box;
    }
    /// In the shapes' own coordinates.
    [[nodiscard]] vec3 eye() const { return transformPoint(toOwn_, camera.eye); }

    void expectFramed(const std::string& name) {
        const Box box = extent(name);
        EXPECT_GT(largest(box.size()), 1.5F) << "at aspect " << aspect_;
        EXPECT_LT(largest(glm::max(box.max, -box.min)), 0.93F) << "at aspect " << aspect_;
        EXPECT_LT(glm::length(box.center()), 0.1F) << "at aspect " << aspect_;
    }

    Scene scene;
    Camera camera;

private:
    static constexpr int kSide = 40;
    float aspect_;
    mat4 toOwn_{1};
    std::map<std::string, std::vector<vec2>> seen_;
};

}  // namespace inkpass::test::props
