#include <glm/exponential.hpp>

#include <algorithm>
#include <map>
#include <tuple>

#include "document/fitting.hpp"
#include "look/surface_style.hpp"
#include "scene/defaults.hpp"
#include "scene/drawn_material.hpp"
#include "scene/face/skin.hpp"
#include "scene/particles.hpp"
#include "scene/sampling.hpp"
#include "scene/settings_table.hpp"

namespace inkpass {
namespace {

/// By a coarse colour, the sum of the colours that fall there times their areas, and the sum of those.
using Histogram = std::map<std::tuple<int, int, int>, glm::dvec4>;

/// By a coarse colour, one such colour with its alpha, and the area that they cover.
using Panes = std::map<std::tuple<int, int, int>, std::pair<vec4, double>>;

/// `samples` is about how many to take. Those that can be seen through go into `glass` as well.
void addSamples(const Instance& instance, size_t index, const MaterialSettings& settings, size_t samples,
                Histogram& histogram, Panes& glass) {
    const Primitive& primitive = instance.mesh->primitives[index];
    const Material material = alter(instance.model->materials[primitive.material], settings, true).material;
    const std::vector<vec3>& positions = instance.positions(index);
    const size_t triangles = primitive.indices.size() / 3;
    if (triangles == 0) return;
    const size_t stride = triangles / samples + 1, repeats = samples / triangles + 1;
    for (size_t triangle = 0, taken = 0; triangle < triangles; triangle += stride) {
        const uint32_t* corners = &primitive.indices[3 * triangle];
        const auto side = [&](int to) {
            return dvec3(mat3(instance.world) * (positions[corners[to]] - positions[corners[0]]));
        };
        const double area =
            glm::length(glm::cross(side(1), side(2))) * static_cast<double>(stride) / static_cast<double>(repeats);
        for (size_t i = 0; i < repeats && area > 0 && std::isfinite(area); ++i) {
            const vec2 square =
                glm::fract(vec2(0.7548777F, 0.5698403F) * static_cast<float>(++taken));  // the R2 sequence
            const SurfacePoint point{&primitive, static_cast<uint32_t>(3 * triangle),
                                     square.x + square.y > 1 ? 1.0F - square : square};
            const vec4 found = surfaceColorAt(material, point);
            const vec3 color = glm::clamp(settings.color.value_or(vec3(found)), 0.0F, 1.0F);
            const glm::ivec3 bin(glm::sqrt(color) * 20.0F);
            if (material.alphaMode == AlphaMode::Opaque || found.a > 0.5F)
                histogram.try_emplace({bin.r, bin.g, bin.b}, 0).first->second += glm::dvec4(color, 1) * area;
            if (material.alphaMode == AlphaMode::Blend && found.a > 0.05F && found.a < 0.95F)
                glass.try_emplace({bin.r, bin.g, bin.b}, vec4(color, found.a), 0).first->second.second += area;
        }
    }
}

vec3 colorParameter(const Entry& entry, std::string_view name) {
    return entry.values.at(entry.pass->find(name)).number;
}

namespace glsl {
using glm::clamp, glm::floor, glm::length, glm::max, glm::min, glm::mix, glm::sqrt;

float luminance(vec3 color) {
    return glm::dot(color, vec3(0.2126F, 0.7152F, 0.0722F));
}
#include "../../shaders/forward/tones.glsl"
#include "../../shaders/lib/ramp.glsl"
}  // namespace glsl

/// The ramp of one colour: its bands, and a step beyond each end for lines.
void addTones(const Swatch& swatch, const Document& document, float exposure, bool ramps, std::vector<Swatch>& tones) {
    const Entry& surface = document.look.surface;
    const Scene& scene = document.scene;
    const Light sun = sunOf(scene);
    const SurfaceStyle style(surface);
    const vec3 albedo = glm::max(glsl::exposedBy(swatch.color, exposure), 0.0F);
    if (ramps) {
        constexpr std::array<float, glsl::kRampTones> kShares{0.4F, 0.8F, 1, 1.5F, 0.6F};
        for (int tone = 0; tone < glsl::kRampTones; ++tone)
            tones.push_back({glsl::rampTone(albedo, tone), swatch.weight * kShares.at(tone)});
        return;
    }
    const SurfaceStyle::Shading shading = style.shading;
    vec3 dark = swatch.color, light = dark;
    if (shading == SurfaceStyle::Shading::Toon) {
        dark = glsl::toonShade(albedo, colorParameter(surface, "shade"), surface.number("shade_richness"));
        light = albedo * sun.color;
    } else if (shading == SurfaceStyle::Shading::Lit) {
        dark = albedo * scene.sky.bounce * scene.sky.ambient;
        light = albedo * (scene.sky.light * scene.sky.ambient + scene.sky.headlight / 2 + sun.color * sun.intensity);
    }
    const int bands =
        shading == SurfaceStyle::Shading::Toon ? std::min(static_cast<int>(surface.number("bands")), 6) : 6;
    for (int band = 0; band < bands; ++band)
        tones.push_back(
            {glm::mix(dark, light, static_cast<float>(band) / static_cast<float>(bands - 1)), swatch.weight});
    tones.push_back({dark * 0.3F, swatch.weight / 4});
    tones.push_back({light * 1.5F + 0.03F, swatch.weight / 4});
}

/// Skin and hair take no exposure, and a face is small, so their tones would be lost among the others.
void addFaceTones(const Document& document, bool ramps, std::vector<Swatch>& tones) {
    constexpr float kWeight = 2;
    const Entry& surface = document.look.surface;
    if (surface.number("faces") == 0) return;
    std::vector<vec3> colors;
    for (const auto& [material, settings] : *document.scene.materials) {
        const std::optional<vec3> skin = skinColorOf(settings);
        if (skin)
            colors.push_back(*skin *
                             face::skinGain(*skin, surface.number("darkest_skin"), surface.number("palest_skin")));
        if (settings.hairColor) colors.push_back(*settings.hairColor);
    }
    for (auto color = colors.begin(); color != colors.end(); ++color) {
        if (std::find(colors.begin(), color, *color) == color) addTones({*color, kWeight}, document, 1, ramps, tones);
    }
}

/// The widest panes, each by itself and over the main colours. `most` is the area that has a weight of 1.
void addPanes(const Panes& glass, double most, std::vector<Swatch>& bins) {
    constexpr size_t kPanes = 4, kBehind = 4;
    std::vector<std::pair<vec4, double>> panes;
    for (const auto& [bin, pane] : glass) panes.push_back(pane);
    std::ranges::stable_sort(panes, std::greater(), &std::pair<vec4, double>::second);
    panes.resize(std::min(panes.size(), kPanes));
    const std::vector<Swatch> behind = quantize(bins, kBehind);
    for (const auto& [color, area] : panes) {
        const auto weight = static_cast<float>(std::sqrt(area / std::max(most, area)));
        bins.push_back({color, weight});
        for (const Swatch& solid : behind) bins.push_back({glm::mix(solid.color, vec3(color), color.a), weight / 4});
    }
}

}  // namespace

bool hasRampsBefore(const Look& look, size_t entry) {
    return std::ranges::any_of(std::span(look.chain).first(entry),
                               [](const Entry& earlier) { return earlier.enabled && earlier.pass->ramps; });
}

std::vector<Swatch> surfaceSwatches(const Scene& scene, bool ramps) {
    constexpr size_t kSamples = 40000, kFewestEach = 8, kSwatches = 24;
    Shared<std::vector<Object>> resting = scene.objects;
    for (Object& object : resting.edit()) object.clip = -1;
    const PosedScene posed(resting, 0);
    const SettingsTable settings(scene, posed);
    size_t primitives = 1;
    for (const Instance& instance : posed.instances()) primitives += instance.mesh->primitives.size();
    Histogram histogram;
    Panes glass;
    for (size_t index = 0; index < posed.instances().size(); ++index) {
        const Instance& instance = posed.instances()[index];
        for (size_t i = 0; i < instance.mesh->primitives.size() && !instance.alwaysHidden(); ++i)
            addSamples(instance, i, settings.of(index, i), std::max(kSamples / primitives, kFewestEach), histogram,
                       glass);
    }
    // Roots of the areas, twice over, so that an eye or a buckle holds its own against a wall.
    double most = 0;
    for (const auto& [bin, sum] : histogram) most = std::max(most, sum.w);
    std::vector<Swatch> bins;
    for (const auto& [bin, sum] : histogram)
        bins.push_back({dvec3(sum) / sum.w, static_cast<float>(std::sqrt(sum.w / most))});
    if (ramps) addPanes(glass, most, bins);
    std::vector<Swatch> swatches = quantize(bins, ramps ? 2 * kSwatches : kSwatches);
    float heaviest = 0;
    for (const Swatch& swatch : swatches) heaviest = std::max(heaviest, swatch.weight);
    for (Swatch& swatch : swatches) swatch.weight = std::sqrt(swatch.weight / heaviest);
    return swatches;
}

WantedColors wantedColors(const Document& document, std::span<const Swatch> surfaces, size_t entry) {
    const Scene& scene = document.scene;
    WantedColors wanted;
    for (const Entry& earlier : std::span(document.look.chain).first(entry)) {
        for (size_t i = 0; i < earlier.values.size() && earlier.enabled; ++i) {
            if (earlier.pass->parameters[i].type == Parameter::Type::Color)
                wanted.exactly.emplace_back(earlier.values[i].number);
        }
    }
    const bool ramps = hasRampsBefore(document.look, entry);
    // Few may be kept, and lines are drawn last.
    if (ramps) std::ranges::reverse(wanted.exactly);
    const float exposure = SurfaceStyle(document.look.surface).exposureOf(scene.exposure);
    for (const Swatch& swatch : surfaces) addTones(swatch, document, exposure, ramps, wanted.roughly);
    addFaceTones(document, ramps, wanted.roughly);
    if (!scene.sky.transparent) {
        wanted.exactly.push_back(scene.sky.horizon);
        if (ramps) wanted.roughly.push_back({scene.sky.horizon, 2});
        for (const float height : {0.5F, 1.0F})
            wanted.roughly.push_back({glm::mix(scene.sky.horizon, scene.sky.zenith, height), 2});
        const vec3 shade = glm::mix(vec3(1), colorParameter(document.look.surface, "ground_shade"), glsl::kSunShare);
        if (scene.ground) wanted.exactly.push_back(scene.sky.horizon * shade);
    }
    for (const Shared<Stroke>& stroke : *scene.strokes) {
        if (!stroke->erase && stroke->mask.empty()) wanted.roughly.push_back({stroke->color, 0.5F});
    }
    if (hasLiveEmitters(scene)) {
        for (const uint32_t ofFireAndSmoke : {0xff7a1aU, 0xffd84aU, 0x6e6a6aU})
            wanted.roughly.push_back({colorFromHex(ofFireAndSmoke), 0.5F});
    }
    for (Swatch& swatch : wanted.roughly) swatch.color = glm::clamp(swatch.color, 0.0F, 1.0F);
    return wanted;
}

}  // namespace inkpass
