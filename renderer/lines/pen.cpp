#include "lines/pen.hpp"

#include <algorithm>

#include "look/reflection.hpp"

namespace inkpass::lines {
namespace {

bool drawsLines(const Entry& entry, Reflection& reflection) {
    const Roles::IsPen isPen = entry.pass->roles.isPen;
    if (!entry.enabled || entry.opacity <= 0 || isPen == Roles::IsPen::No) return false;
    return isPen == Roles::IsPen::Yes || reflection.of(entry.pass).reaches("inkLines");
}

}  // namespace

Pen Pen::forFinding() const {
    Pen plain = *this;
    std::tie(plain.width, plain.leastPixels, plain.color, plain.surfaceTone, plain.opacity, plain.only) =
        std::tuple(1.0F, 0.0F, vec3(0), 0.0F, 1.0F, Entry::Only::All);
    return plain;
}

Entry penEntryOf(const Look& look, const Path& shaders) {
    Reflection reflection(shaders);
    const auto found =
        std::ranges::find_if(look.chain, [&](const Entry& entry) { return drawsLines(entry, reflection); });
    return found != look.chain.end() ? *found : Entry{.pass = std::make_shared<Pass>()};
}

Pen penOf(const Entry& own, float markScale) {
    const auto valueOf = [&](std::string_view key) { return own.pass->roles.pen[key].in(own.values); };
    return {.silhouettes = valueOf("silhouettes").x != 0,
            .creases = valueOf("creases").x != 0,
            .facets = valueOf("facets").x != 0,
            .objects = valueOf("objects").x != 0,
            .materials = valueOf("materials").x != 0,
            .width = std::max(valueOf("width").x, 0.5F) * markScale,
            .innerWidth = valueOf("inner_width").x,
            .leastPixels = valueOf("least_pixels").x,
            .creaseChord = 2 * std::sin(glm::radians(valueOf("crease_angle").x) / 2),
            .leastGap = valueOf("least_gap").x,
            .thinning = valueOf("thinning").x,
            .color = valueOf("color"),
            .surfaceTone = valueOf("surface_color").x * valueOf("surface_tone").x,
            .opacity = own.opacity,
            .only = own.only,
            .forms = own.pass->roles.hand["forms"].in(own.values).x,
            .markings = own.pass->roles.hand["markings"].in(own.values).x};
}

Document withoutLines(Document document, const Path& shaders) {
    Reflection reflection(shaders);
    for (Entry& entry : document.look.chain) entry.enabled = entry.enabled && !drawsLines(entry, reflection);
    return document;
}

Look withWiderLines(Look look, float factor, const Path& shaders) {
    Reflection reflection(shaders);
    for (Entry& entry : look.chain) {
        const int index = entry.pass->roles.pen["width"].parameter;
        if (index < 0 || !drawsLines(entry, reflection)) continue;
        const Parameter& parameter = entry.pass->parameters[index];
        float& width = entry.values[index].number.x;
        if (parameter.type == Parameter::Type::Float)
            width = std::min(width * factor, static_cast<float>(parameter.range.max));
    }
    return look;
}

}  // namespace inkpass::lines
