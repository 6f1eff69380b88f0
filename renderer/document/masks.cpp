#include "document/masks.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "scene/strokes.hpp"

namespace inkpass {
namespace {

void noteMask(std::vector<std::string>& names, const std::string& name) {
    if (!name.empty() && std::ranges::find(names, name) == names.end()) names.push_back(name);
}

}  // namespace

std::vector<std::string> maskNames(const Scene& scene) {
    std::vector<std::string> names;
    for (const Shared<Stroke>& stroke : *scene.strokes) noteMask(names, stroke->mask);
    return names;
}

std::vector<std::string> maskNames(const Document& document) {
    std::vector<std::string> names = maskNames(document.scene);
    for (const Entry& entry : document.look.chain) {
        for (const std::string& name : entry.masks) noteMask(names, name);
    }
    return names;
}

std::string unknownMask(const Scene& scene, const std::string& name) {
    return fmt::format("the scene has no mask '{}'; {}", name, suggest(name, maskNames(scene)));
}

void warnOfEmptyMasks(const Scene& scene, const Look& look, const Location& where, Warnings& warnings) {
    for (const Entry& entry : look.chain) {
        for (size_t use = 0; use < entry.masks.size(); ++use) {
            const std::string& name = entry.masks[use];
            if (name.empty() || hasStrokes(scene, {name})) continue;
            warnings.add(where, fmt::format("{}.{}: {}", entry.name(), kMaskKeys[use], unknownMask(scene, name)));
        }
    }
}

void renameMask(Scene& scene, const std::string& from, const std::string& to) {
    std::vector<Shared<Stroke>>& strokes = scene.strokes.edit();
    if (to.empty()) std::erase_if(strokes, [&](const Shared<Stroke>& stroke) { return stroke->mask == from; });
    for (Shared<Stroke>& stroke : strokes) {
        if (stroke->mask == from) stroke.edit().mask = to;
    }
}

void renameMask(Look& look, const std::string& from, const std::string& to) {
    for (Entry& entry : look.chain) std::ranges::replace(entry.masks, from, to);
}

}  // namespace inkpass
