#include "look/reflection.hpp"

#include <algorithm>
#include <array>

#include "look/shader_source.hpp"

namespace inkpass {
namespace {

/// Depth and normals share a texture, so they are told apart by the functions of lib/frame.glsl that read them.
std::vector<std::string> buffersAmong(const References& references, const Pass& pass) {
    constexpr std::array<std::pair<const char*, const char*>, 13> kBuffers{{{"inkColor", "color"},
                                                                            {"inkColorSmooth", "color"},
                                                                            {"inkOccluded", "color"},
                                                                            {"depthAt", "depth"},
                                                                            {"geometryAt", "depth"},
                                                                            {"geometryAt", "normals"},
                                                                            {"normalAt", "normals"},
                                                                            {"inkIds", "ids"},
                                                                            {"inkImprint", "imprint"},
                                                                            {"inkMasks", "masks"},
                                                                            {"inkShading", "shading"},
                                                                            {"inkSurface", "surface"},
                                                                            {"inkGround", "ground"}}};
    Names reached;
    for (const Step& step : pass.steps) reached.merge(references.reachableFrom(step.function, {"depthAt", "normalAt"}));
    std::vector<std::string> names;
    for (const auto& [word, buffer] : kBuffers) {
        if (reached.contains(word) && (names.empty() || names.back() != buffer)) names.emplace_back(buffer);
    }
    return names;
}

}  // namespace

bool PassUses::reaches(std::string_view name) const {
    return std::ranges::any_of(steps, [&](const Names& used) { return used.contains(name); });
}

const PassUses& Reflection::of(const std::shared_ptr<const Pass>& pass) {
    if (const auto found = known_.find(pass); found != known_.end()) return found->second;
    std::erase_if(known_, [](const auto& entry) { return entry.first.expired(); });
    PassUses uses{.fingerprint = std::hash<std::string>()(pass->source)};
    if (pass->hasShader()) {
        const References references(passSource(shaders_, *pass, pass->source).text());
        for (const Step& step : pass->steps) uses.steps.push_back(references.reachableFrom(step.function));
        uses.buffers = buffersAmong(references, *pass);
    }
    return known_.emplace(pass, std::move(uses)).first->second;
}

}  // namespace inkpass
