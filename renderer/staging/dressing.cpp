#include "staging/dressing.hpp"

#include <algorithm>

#include "scene/defaults.hpp"

namespace inkpass::staging {
namespace {

/// The luminances of the subject's colours in view, in rising order.
std::vector<float> tonesIn(const Glance& glance) {
    std::vector<float> tones;
    for (const std::optional<Sight>& sight : glance.sights) {
        // Halfway to the brightest channel, since a pure blue is dark but not dull.
        if (sight && sight->subject)
            tones.push_back((glm::dot(sight->color, vec3(0.2126F, 0.7152F, 0.0722F)) + largest(sight->color)) / 2);
    }
    std::ranges::sort(tones);
    return tones;
}

/// Takes a dark model's middle tone three quarters of the way, in stops, to a mid grey.
float exposureFor(const std::vector<float>& tones) {
    constexpr float kMidGrey = 0.24F, kMostExposure = 8;
    if (tones.empty()) return 1;
    const float exposure = std::pow(kMidGrey / std::max(tones[tones.size() / 2], 1e-4F), 0.75F);
    return exposure < 1.15F ? 1 : std::round(std::min(exposure, kMostExposure) * 10) / 10;
}

/// Dims the light so that a pale model's lit side stays under white.
float dimmingFor(const std::vector<float>& tones) {
    constexpr float kPalestUndimmed = 0.8F;  // the default lights add up to 1.2 on a face turned to both eye and sun
    return tones.empty() ? 1 : std::round(std::min(kPalestUndimmed / tones[tones.size() * 4 / 5], 1.0F) * 100) / 100;
}

/// 52 degrees round from the camera, towards the front that a three-quarter view turns away from it.
vec3 keyDirection(const Viewpoint& view) {
    const vec3 back = cameraAxes(view.camera)[2];
    const float azimuth = azimuthOf(back);
    const float side = std::sin(glm::radians(2 * azimuth)) < -0.05F ? 1 : -1;
    return -directionAt(azimuth + 52 * side, back.y < -0.3F ? -40 : view.storey ? 52 : 48);
}

}  // namespace

void lightView(Scene& scene, const Survey& survey, const Viewpoint& view, const Box& reach, float aspect) {
    const std::vector<float> tones = tonesIn(glanceThrough(survey.proxy, view.camera, aspect));
    const float dimming = dimmingFor(tones);
    scene.exposure = exposureFor(tones);
    const Sky usual;
    scene.sky.ambient = usual.ambient * dimming;
    scene.sky.headlight = usual.headlight * dimming;
    scene.sky.bounce = view.storey ? colorFromHex(0xdcd5cc) : usual.bounce;  // all that a ceiling gets

    const auto isSun = [](const Light& light) { return light.kind == Light::Kind::Sun; };
    const auto sun = std::ranges::find_if(scene.lights, isSun);
    if (sun == scene.lights.end()) return;
    if (std::ranges::none_of(scene.objects->front().model->lights, isSun)) {
        sun->direction = keyDirection(view);
        sun->intensity = defaultSun().intensity * dimming;
    }
    const Subject& subject = survey.subject;
    sun->casters.reset();
    if (view.storey) {
        // Cutting the walls at two thirds of their height takes the ceiling off, and what hangs from it.
        sun->casters = subject.withSetting.grown(0.01F * subject.withSetting.diagonal());
        sun->casters->max.y = glm::mix(view.storey->x, view.storey->y, 0.66F);
    } else if (view.focus) {
        sun->casters = Box{view.focus->center, view.focus->center}
                           .grown(9 * view.focus->radius)
                           .intersection(reach.grown(view.focus->radius / 10));
    } else if (subject.has(Role::Sky) || subject.has(Role::Setting) || subject.has(Role::Stray)) {
        sun->casters = reach.grown(0.03F * reach.diagonal());
    }
}

bool hasOwnFloor(const Survey& survey) {
    const Box& bounds = survey.subject.bounds;
    const float size = bounds.diagonal();
    const vec3 under(bounds.center().x, bounds.min.y + 0.02F * size, bounds.center().z);
    const Glance plan = glanceFrom(survey.proxy, bounds, {0, 1, 0}, size, 16);
    vec2 count(0);  // of floor, and of all
    Box floor;
    for (const std::optional<Sight>& sight : plan.sights) {
        if (!sight) continue;
        ++count.y;
        const bool low = sight->position.y < bounds.min.y + std::max(0.15F * bounds.size().y, 0.02F * size);
        if (!low || sight->normal.y < 0.9F || sight->detail > 0.5F) continue;
        ++count.x;
        floor.add(sight->position);
    }
    const std::optional<Sight> below = survey.proxy.cast({under, {0, -1, 0}});
    const bool wide = floor.size().x > 0.75F * bounds.size().x && floor.size().z > 0.75F * bounds.size().z;
    return (below && !below->subject) || (wide && count.x > 0.25F * count.y);
}

}  // namespace inkpass::staging
