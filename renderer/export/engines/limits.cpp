// What does not cross into another engine.
#include <algorithm>
#include <set>

#include "export/engines/engines.hpp"
#include "export/glb/meshes.hpp"
#include "export/glb/motion.hpp"
#include "look/surface_style.hpp"
#include "scene/edit/clips.hpp"
#include "scene/particles.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass::exporting {
namespace {

void addPaintLimits(const Document& document, std::vector<std::string>& limits) {
    if (document.look.paint.enabled &&
        (hasStrokes(document.scene, kOverlayPaint) || hasStrokes(document.scene, kLitPaint)))
        limits.emplace_back("paint is not exported, so surfaces show their own colors");
    for (const Entry& entry : document.look.chain) {
        const auto painted = [&](const std::string& mask) {
            return !mask.empty() && hasStrokes(document.scene, {mask});
        };
        if (!entry.enabled || std::ranges::none_of(entry.masks, painted)) continue;
        limits.push_back(fmt::format(
            "painted masks are not exported, so '{}' {}", entry.name(),
            entry.masks[Entry::OnlyIn].empty() ? "applies everywhere alike" : "starts with an opacity of 0"));
    }
}

void addPixelLimits(const Document& document, std::vector<std::string>& limits) {
    if (gridOf(document.look) > 0 && document.camera.ortho)
        limits.emplace_back(
            "the engine's camera is not held to the look's grid, so pixels crawl unless you move it by whole ones");
    for (const Entry& entry : document.look.chain) {
        const auto isPalette = [](const Parameter& parameter) { return parameter.paletteOf >= 0; };
        if (entry.enabled && std::ranges::any_of(entry.pass->parameters, isPalette))
            limits.push_back(fmt::format(
                "'{}' keeps the colors that it has now, as an image one pixel high, in any scene", entry.name()));
    }
}

/// Godot has two sets of coordinates, and the second only for emission and occlusion.
bool fitsGodotsUvs(const Primitive& primitive) {
    const std::array<int, ShadeMap> sets = uvSetsOf(primitive);
    return std::ranges::max(sets) < 2 && sets[NormalMap] < 1 && sets[MetalRoughMap] < 1;
}

void addMeshLimits(const Document& document, const PosedScene& posed, Engine engine, std::vector<std::string>& limits) {
    const SurfaceStyle style(document.look.surface);
    std::map<std::string, std::set<std::string>> materials;  // by limit
    for (const Instance& instance : posed.instances()) {
        for (size_t i = 0; i < instance.mesh->primitives.size() && !instance.alwaysHidden(); ++i) {
            const Primitive& primitive = instance.mesh->primitives[i];
            const Material& material = instance.model->materials[primitive.material];
            const auto note = [&](const char* limit) {
                materials[limit].insert(materialName(*instance.model, primitive.material));
            };
            if (std::ranges::any_of(primitive.dualQuaternionShares, [](float share) { return share > 0; }))
                note("dual-quaternion skins become linear ones, so twisted joints are thinner");
            if (style.facts[fact::LookToonMaterials] && material.maps[ShadeMap].image)
                note("MToon's shade maps are not exported, so the color map takes their place in the shade");
            if (material.toon && material.toon->matcap.image) note("MToon's matcaps are not exported");
            if (style.facts[fact::LookToonMaterials] && material.maps[ToonMask].image)
                note("MToon's maps of rim and outline width are not exported, so both are even");
            if (engine == Engine::Godot && !fitsGodotsUvs(primitive))
                note("Godot has fewer sets of texture coordinates than the maps use, so some maps are out of place");
        }
    }
    for (const auto& [limit, names] : materials) {
        limits.push_back(fmt::format("{} ('{}'{})", limit, *names.begin(),
                                     names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : ""));
    }
}

}  // namespace

std::vector<std::string> limitsOf(const Document& document, const PosedScene& posed, Engine engine) {
    const Scene& scene = document.scene;
    std::vector<std::string> limits;
    addPaintLimits(document, limits);
    if (!scene.tracks.empty())
        limits.push_back(
            fmt::format("keys are not exported, so what has them stays as it is at {:g} seconds", document.time));
    if (document.camera.twoPoint) limits.emplace_back("the engine's camera does not keep verticals upright");
    if (scene.markScale > 0) limits.emplace_back("lines and screens grow with the picture, whatever the mark scale");
    if (hasLiveEmitters(scene))
        limits.emplace_back("fire and smoke are not exported; a fire's light stays, and does not flicker");
    const auto castsAsLamp = [](const Light& light) { return light.kind != Light::Kind::Sun && light.shadow; };
    if (SurfaceStyle(document.look.surface).castsShadows() && std::ranges::any_of(scene.lights, castsAsLamp))
        limits.emplace_back("only the sun casts shadows, so the light of lamps goes through things");
    if (posed.animated() && scene.ground)
        limits.emplace_back(
            "the soft shade under things is a picture, which stays put as they move; the sun's shadow follows them");
    if (posed.animated() && secondsExported(scene) != clipLength(scene))
        limits.push_back(
            fmt::format("the demo holds {:g} seconds of the motion, and then jumps back", secondsExported(scene)));
    for (const Entry& entry : document.look.chain) {
        if (!entry.enabled || !entry.pass->hasMarks()) continue;
        const auto standsIn = [](const Step& step) { return !step.standIn.empty(); };
        limits.push_back(fmt::format("the engine does not draw the marks of '{}', so {}", entry.name(),
                                     std::ranges::any_of(entry.pass->steps, standsIn)
                                         ? "its plainer stand-in takes their place"
                                         : "they are left out"));
    }
    addPixelLimits(document, limits);
    addMeshLimits(document, posed, engine, limits);
    return limits;
}

Document withoutPaint(Document document) {
    document.scene.strokes = {};
    for (Entry& entry : document.look.chain) {
        if (!entry.masks[Entry::OnlyIn].empty()) entry.opacity = 0;
        entry.masks = {};
    }
    return document;
}

}  // namespace inkpass::exporting
