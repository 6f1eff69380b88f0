#include "support/figure.hpp"

#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

void addFacet(Primitive& shape, const Facet& facet) {
    const auto base = static_cast<uint32_t>(shape.positions.size());
    const int columns = facet.cuts + 1;
    for (int i = 0; i < columns * columns; ++i) {
        const ivec2 corner(i % columns, i / columns);
        const vec2 at = 2.0F * vec2(corner) / static_cast<float>(facet.cuts) - 1.0F;
        shape.positions.push_back(facet.center + facet.right * at.x + facet.up * at.y);
        shape.normals.push_back(glm::normalize(glm::cross(facet.right, facet.up)));
        if (corner.x == facet.cuts || corner.y == facet.cuts) continue;
        for (const int offset : {0, 1, columns + 1, 0, columns + 1, columns})
            shape.indices.push_back(base + i + offset);
    }
}

void addBall(Primitive& shape, const Ball& ball) {
    const auto base = static_cast<uint32_t>(shape.positions.size());
    const Primitive unit = ballShape(48);
    for (const vec3 normal : unit.normals) {
        shape.positions.push_back(ball.center + normal * ball.radius);
        shape.normals.push_back(normal);
    }
    for (const uint32_t index : unit.indices) shape.indices.push_back(base + index);
}

/// A box that stands on the plane y = 0, turned about the vertical.
void addStandingBox(Figure& figure, vec2 place, vec3 half, float degrees) {
    const vec3 right(std::cos(glm::radians(degrees)), 0, -std::sin(glm::radians(degrees)));
    const mat3 axes(right * half.x, vec3(0, half.y, 0), vec3(-right.z, 0, right.x) * half.z);
    const vec3 center(place.x, half.y, place.y);
    for (int axis = 0; axis < 3; ++axis) {
        const vec3 next = axes[(axis + 1) % 3];
        const vec3 last = axes[(axis + 2) % 3];
        figure.facets.push_back({center + axes[axis], next, last});
        if (axis != 1) figure.facets.push_back({center - axes[axis], last, next});
    }
}

float distanceAlong(const Ray& ray, const Facet& facet) {
    const vec3 normal = glm::cross(facet.right, facet.up);
    const float distance = glm::dot(facet.center - ray.origin, normal) / glm::dot(ray.direction, normal);
    const vec3 offset = ray.origin + ray.direction * distance - facet.center;
    const auto within = [&](vec3 side) { return std::abs(glm::dot(offset, side)) <= glm::dot(side, side); };
    return distance > 0 && within(facet.right) && within(facet.up) ? distance : kInfinity;
}

float distanceAlong(const Ray& ray, const Ball& ball) {
    const float closest = glm::dot(ball.center - ray.origin, ray.direction);
    const float miss = glm::distance(ray.origin + ray.direction * closest, ball.center);
    return miss < ball.radius ? closest - std::sqrt(ball.radius * ball.radius - miss * miss) : kInfinity;
}

/// The address of the facet or ball that the ray meets first.
const void* firstMet(const Figure& figure, const Ray& ray) {
    const void* first = nullptr;
    float least = kInfinity;
    const auto tryAll = [&](const auto& shapes) {
        for (const auto& shape : shapes) {
            const float distance = distanceAlong(ray, shape);
            if (distance < least) first = &shape;
            least = std::min(least, distance);
        }
    };
    tryAll(figure.facets);
    tryAll(figure.balls);
    return first;
}

template <typename Test>
bool holdsNearby(ivec2 pixel, ivec2 size, const Test& test) {
    for (int i = 0; i < 9; ++i) {
        const ivec2 other = glm::clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), size - 1);
        if (test(other.x, other.y)) return true;
    }
    return false;
}

}  // namespace

Figure hardFigure() {
    Figure figure{.balls = {{{0.9F, 0.62F, 1.5F}, 0.55F}, {{1.4F, 5.6F, -22}, 1.1F}},
                  .camera = {.eye = {0, 1.2F, 8}, .target = {0, 0.9F, 0}}};
    figure.facets = {
        {{0, 0, -140}, {150, 0, 0}, {0, 0, -146}, 24},         // the floor
        {{3.3F, 1.3F, -18}, {-0.1F, 0, 20}, {0, 1.3F, 0}, 4},  // a wall that runs away from the eye
        {{-2.9F, 1.5F, -1}, {1.7F, 0, 0}, {0, 1.5F, 0}},       // a wall that faces it,
        {{-3.4F, 1.9F, -0.82F}, {0.7F, 0, 0}, {0, 0.6F, 0}},   // with panels 2% nearer
        {{-1.9F, 1.6F, -0.82F}, {0.3F, 0.1F, 0}, {-0.2F, 0.6F, 0}},
        {{-0.3F, 1.1F, -3}, {0.6F, 0, 0.25F}, {0, 1.1F, 0}},  // a screen folded by 45 degrees
        {{0.9F, 1.1F, -3}, {0.6F, 0, -0.25F}, {0, 1.1F, 0}},
    };
    addStandingBox(figure, {-1.2F, 3}, {0.45F, 0.3F, 0.35F}, 35);
    addStandingBox(figure, {2.3F, 3}, {0.25F, 0.2F, 0.25F}, 10);
    addStandingBox(figure, {-1, -60}, {3, 5.5F, 3}, 40);
    return figure;
}

Document documentShowing(const Figure& figure, float scale) {
    Primitive shape;
    for (const Facet& facet : figure.facets) addFacet(shape, facet);
    for (const Ball& ball : figure.balls) addBall(shape, ball);
    for (vec3& position : shape.positions) position *= scale;
    Document document = documentOf({objectOf(std::move(shape), {}, vec3(1))});
    set(document, "surface.shading=unlit");
    document.scene.sky.zenith = document.scene.sky.horizon = vec3(1);
    document.camera = figure.camera;
    document.camera.eye *= scale;
    document.camera.target *= scale;
    return document;
}

Raster<uint8_t> trueEdges(const Figure& figure, ivec2 size) {
    const Projection projection = project(figure.camera, Shot{size}.aspect(), {});
    Raster<const void*> shown(size, nullptr);
    Raster<uint8_t> edges(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const vec2 point = ((vec2(x, y) + 0.5F) / vec2(size) * 2.0F - 1.0F) * vec2(1, -1);
            shown.at(x, y) = firstMet(figure, rayThrough(projection, point));
            if (x > 0 && shown.at(x - 1, y) != shown.at(x, y)) edges.at(x - 1, y) = edges.at(x, y) = 1;
            if (y > 0 && shown.at(x, y - 1) != shown.at(x, y)) edges.at(x, y - 1) = edges.at(x, y) = 1;
        }
    }
    return edges;
}

EdgeScore scoreEdges(const FloatImage& drawing, const Raster<uint8_t>& truth) {
    const auto isInked = [&](int x, int y) { return drawing.at(x, y).g <= 0.75F; };
    const auto isEdge = [&](int x, int y) { return truth.at(x, y) != 0; };
    EdgeScore score{.marked = Image(truth.size)};
    for (int y = 0; y < truth.size.y; ++y) {
        for (int x = 0; x < truth.size.x; ++x) {
            const bool missed = isEdge(x, y) && !holdsNearby({x, y}, truth.size, isInked);
            const bool spurious = isInked(x, y) && !holdsNearby({x, y}, truth.size, isEdge);
            score.edges += isEdge(x, y) ? 1 : 0;
            score.missed += missed ? 1 : 0;
            score.spurious += spurious ? 1 : 0;
            Rgba8& mark = score.marked.at(x, y) = Rgba8(glm::round(255.0F * linearToSrgb(vec3(drawing.at(x, y)))), 255);
            if (missed) mark = Rgba8(235, 45, 45, 255);
            if (spurious) mark = Rgba8(40, 120, 255, 255);
        }
    }
    return score;
}

}  // namespace inkpass::test
