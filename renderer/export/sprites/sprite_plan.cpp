#include "export/sprites/sprite_plan.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>

#include "core/parallel.hpp"
#include "lines/pen.hpp"
#include "look/surface_style.hpp"
#include "scene/parts.hpp"
#include "scene/posed_scene.hpp"
#include "staging/ray_image.hpp"
#include "staging/staging.hpp"

namespace inkpass::sprites {
namespace {

float azimuthOf(const SpriteOptions& options, int direction) {
    return options.azimuth + 360.0F * static_cast<float>(direction) / static_cast<float>(options.directions);
}

/// The camera's right, up and backward directions. They are found by turning, so that a view from above has them too.
mat3 axesOf(const SpriteOptions& options, int direction) {
    const mat4 turned = glm::rotate(mat4(1), glm::radians(azimuthOf(options, direction)), {0, 1, 0});
    return glm::rotate(turned, -glm::radians(options.pitch), {1, 0, 0});
}

/// Each direction of each take starts a row, and goes on in the next if it must.
void layOut(SpritePlan& plan) {
    constexpr size_t kMostSprites = 65536;
    const ivec2 frame = plan.options.frameSize + 2 * plan.options.padding;
    const auto directions = static_cast<size_t>(plan.options.directions);
    size_t columns = 1, rows = 0, count = 0;
    for (const Take& take : plan.takes) columns = std::max(columns, take.frames.size());
    columns = std::min<size_t>(columns, std::max(kLongestSide / frame.x, 1));
    for (const Take& take : plan.takes) {
        rows += directions * ((take.frames.size() + columns - 1) / columns);
        count += directions * take.frames.size();
    }
    if (columns * frame.x > kLongestSide || rows * frame.y > kLongestSide || count > kMostSprites) {
        fail({},
             "{} frames of {}x{} make a sheet of {}x{}, and the limit is {} pixels a side and {} frames; take fewer "
             "clips or directions, a lower rate or a smaller size",
             count, frame.x, frame.y, columns * frame.x, rows * frame.y, kLongestSide, kMostSprites);
    }
    plan.sheetSize = ivec2(columns, rows) * frame;
    size_t row = 0;
    for (size_t take = 0; take < plan.takes.size(); ++take) {
        const size_t frames = plan.takes[take].frames.size();
        for (int direction = 0; direction < plan.options.directions; ++direction) {
            for (size_t i = 0; i < frames; ++i)
                plan.sprites.push_back(
                    {take, direction, i, ivec2(i % columns, row + i / columns) * frame + plan.options.padding});
            row += (frames + columns - 1) / columns;
        }
    }
}

/// What staging takes the picture to be about, less a far speck or the plane of a baked shadow.
struct SubjectPieces {
    explicit SubjectPieces(const Scene& scene)
        : posed(scene.objects, 0), pieces(posed), subject(staging::findSubject(pieces)) {}

    [[nodiscard]] bool has(size_t instance, size_t primitive, uint32_t vertex) const {
        return subject.alone() || subject.roles[pieces.ofVertex(instance, primitive, vertex)] == staging::Role::Subject;
    }
    [[nodiscard]] bool hasAnyOf(size_t instance) const {
        for (size_t i = 0; i < subject.roles.size(); ++i) {
            if (pieces.all()[i].instance == static_cast<int>(instance) && subject.roles[i] == staging::Role::Subject)
                return true;
        }
        return subject.alone();
    }

    PosedScene posed;
    staging::Pieces pieces;
    staging::Subject subject;
};

/// The scene's origin, which is where games stand a model, unless that is far from it. Then, under its middle.
vec3 pivotOf(const Scene& scene, const staging::Subject& subject) {
    Shared<std::vector<Object>> resting = scene.objects;
    for (Object& object : resting.edit()) object.clip = -1;
    const Box box = subject.alone() ? PosedScene(resting, 0).subjectBounds() : subject.bounds;
    const float slack = 0.05F * box.diagonal();
    const bool under = glm::length(vec2(box.center().x, box.center().z)) < 3 * slack;
    return {under ? 0 : box.center().x, std::abs(box.min.y) < slack || box.empty() ? 0 : box.min.y,
            under ? 0 : box.center().z};
}

/// Round every vertex of every frame as every direction sees it, from the pivot. Also finds the plan's `reach`.
Box measure(SpritePlan& plan, const SubjectPieces& shown, const Progress& progress) {
    std::vector<std::pair<const Take*, const Take::Frame*>> frames;
    for (const Take& take : plan.takes) {
        for (const Take::Frame& frame : take.frames) frames.emplace_back(&take, &frame);
    }
    std::vector<Box> seen(frames.size()), reach(frames.size());
    const auto measureFrame = [&](size_t index) {
        const auto [take, frame] = frames[index];
        const PosedScene posed(take->scene.objects, frame->time);
        for (const Instance& instance : posed.instances()) {
            const auto number = static_cast<size_t>(&instance - posed.instances().data());
            if (instance.hidden) continue;
            const mat4 placed = glm::translate(mat4(1), -frame->travel) * instance.world;
            reach[index].add(Box{instance.bounds.min - frame->travel, instance.bounds.max - frame->travel});
            for (int direction = 0; direction < plan.options.directions; ++direction) {
                const mat4 toView =
                    glm::translate(mat4(glm::transpose(axesOf(plan.options, direction))), -plan.pivot) * placed;
                for (size_t i = 0; i < instance.mesh->primitives.size(); ++i) {
                    const std::vector<vec3>& positions = instance.positions(i);
                    for (uint32_t vertex = 0; vertex < positions.size(); ++vertex) {
                        if (shown.has(number, i, vertex)) seen[index].add(transformPoint(toView, positions[vertex]));
                    }
                }
            }
        }
    };
    parallelFor(frames.size(), measureFrame, progress);
    Box all{vec3(0), vec3(0)};
    for (const Box& box : seen) all.add(box);
    for (const Box& box : reach) plan.reach.add(box);
    return all;
}

/// In pixels: how far lines may stray beyond the model, and one to spare.
int marginOf(const SpritePlan& plan, const Scene& scene) {
    const bool toonMaterials = SurfaceStyle(plan.look.surface).facts[fact::LookToonMaterials];
    const float widest = widestOwnLine(scene, toonMaterials).value_or(1);
    float stray = 0;
    for (const Entry& entry : plan.look.chain) {
        const auto reach = [&](std::string_view key) { return entry.pass->roles.reach[key].in(entry.values).x; };
        if (entry.enabled) stray = std::max(stray, reach("width") * widest + reach("wobble"));
    }
    return 2 + static_cast<int>(std::lround(stray * static_cast<float>(plan.options.frameSize.y) / 1080));
}

/// The pivot lies in the middle of the width, so that a sprite can be mirrored.
void fitFrames(SpritePlan& plan, const Box& seen, int margin) {
    const ivec2 size = plan.options.frameSize;
    // One more row is kept for rounding the pivot to a whole pixel.
    const vec2 room(size.x / 2 - margin, size.y - 2 * margin - 1);
    if (room.x < 1 || room.y < 1)
        fail({}, "a frame of {}x{} has no room for the model inside its outline", size.x, size.y);
    const vec2 spans = vec2(std::max(seen.max.x, -seen.min.x), seen.size().y) / room;
    plan.pixelSpan = std::max({spans.x, spans.y, 1e-20F});
    plan.pivotPixel = {size.x / 2, std::lround(static_cast<float>(size.y) / 2 + seen.center().y / plan.pixelSpan)};
}

/// Neither depends on the model or its clips. The steeper the view, the more of the ground lies below the pivot.
void fixFrames(SpritePlan& plan, float pixelsPerUnit, const Box& seen) {
    const vec2 size(plan.options.frameSize);
    plan.pixelSpan = 1 / pixelsPerUnit;
    const float below = 0.04F + 0.46F * std::abs(std::sin(glm::radians(plan.options.pitch)));
    plan.pivotPixel = {plan.options.frameSize.x / 2, std::lround(size.y * (1 - below))};
    const vec2 needed = glm::ceil(pixelsPerUnit * vec2(2 * std::max(seen.max.x, -seen.min.x),
                                                       std::max(seen.max.y / (1 - below), -seen.min.y / below)));
    if (needed.x > size.x || needed.y > size.y)
        plan.warnings.add({}, "at {:g} pixels a unit the frames cut the model off; they would have to be {:.0f}x{:.0f}",
                          pixelsPerUnit, std::max(needed.x, size.x), std::max(needed.y, size.y));
}

/// A sprite is the model alone: no sky, backdrop or ground.
Document alone(Document document, const SubjectPieces& shown) {
    Scene& scene = document.scene;
    scene.ground.reset();
    PartNames names;
    for (size_t i = 0; i < shown.posed.instances().size(); ++i) {
        const Instance& instance = shown.posed.instances()[i];
        if (!instance.alwaysHidden() && (instance.sky || instance.backdrop || !shown.hasAnyOf(i)))
            setPartHidden(scene, instance.object, instance.node, true, names);
    }
    return document;
}

/// Makes a square of the look's grid one pixel of a sprite. A pass that looks within squares gets some pixels to look
/// at.
void fitGrid(SpritePlan& plan) {
    constexpr int kFinest = 7, kLongestDrawn = 900;
    const int grid = gridEntryOf(plan.look);
    if (grid < 0) return;
    const auto looksWithin = [](const Entry& entry) {
        return entry.enabled && entry.pass->fine >= 0 && entry.values[entry.pass->fine].number.x != 0;
    };
    // An odd number, so that a square has a middle.
    const int room = kLongestDrawn / std::max(plan.options.frameSize.x, plan.options.frameSize.y);
    if (std::ranges::any_of(plan.look.chain, looksWithin)) plan.fineness = std::clamp(room - 1 + room % 2, 1, kFinest);
    Entry& entry = plan.look.chain[grid];
    entry.values[entry.pass->grid].number.x = plan.fineness > 1 ? -static_cast<float>(plan.fineness) : 0;
}

}  // namespace

SpritePlan planSprites(const Document& document, const SpriteOptions& options, const Path& shaders,
                       const Progress& progress) {
    // A sprite is a piece of a game's screen, not a whole picture shrunk, in which lines would fade to nothing.
    constexpr float kLeastScreenHeight = 360;
    const float widening = std::max(kLeastScreenHeight / static_cast<float>(options.frameSize.y), 1.0F);
    const SubjectPieces shown(document.scene);
    const Document model = alone(document, shown);
    SpritePlan plan{options, lines::withWiderLines(model.look, widening, shaders), takesOf(model, options)};
    layOut(plan);
    fitGrid(plan);
    for (size_t i = 0; i < plan.takes.size() && options.inPlace; ++i) {
        progress.report(0);
        findTravel(plan.takes[i]);
    }
    plan.pivot = pivotOf(model.scene, shown.subject);
    plan.litFrom = staging::azimuthOf(cameraAxes(document.camera)[2]);
    const Box seen = measure(plan, shown, progress);
    if (options.pixelsPerUnit) fixFrames(plan, *options.pixelsPerUnit, seen);
    if (!options.pixelsPerUnit) fitFrames(plan, seen, marginOf(plan, model.scene));
    return plan;
}

float azimuthOfSide(const Scene& scene, From side) {
    return staging::azimuthOf(cameraAxes(Staging(scene.objects, {}).viewFrom(side).camera)[2]);
}

Document documentOf(const SpritePlan& plan, const Sprite& sprite) {
    const Take& take = plan.takes[sprite.take];
    const Take::Frame& frame = take.frames[sprite.frame];
    Document document{.scene = take.scene, .look = plan.look, .time = frame.time};

    const mat3 axes = axesOf(plan.options, sprite.direction);
    const vec2 size(plan.options.frameSize);
    const vec2 offset = (size / 2.0F - vec2(plan.pivotPixel)) * vec2(1, -1) * plan.pixelSpan;
    const float distance =
        2 * (plan.reach.diagonal() + glm::distance(plan.reach.center(), plan.pivot) + size.y * plan.pixelSpan);
    const vec3 target = plan.pivot + frame.travel + axes * vec3(offset, 0);
    document.camera = {target + axes[2] * distance, target, axes[1],
                       glm::degrees(2 * std::atan(size.y * plan.pixelSpan / 2 / distance)), true};

    const mat3 turn(
        glm::rotate(mat4(1), glm::radians(azimuthOf(plan.options, sprite.direction) - plan.litFrom), {0, 1, 0}));
    for (Light& light : document.scene.lights) {
        // A lamp within the model is its own, as a lantern is.
        if (light.kind != Light::Kind::Sun && plan.reach.contains(light.position)) continue;
        light.direction = turn * light.direction;
        light.position = plan.pivot + frame.travel + turn * (light.position - plan.pivot);
    }
    return document;
}

}  // namespace inkpass::sprites
