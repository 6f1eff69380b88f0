#include "export/glb/nodes.hpp"

#include <algorithm>

namespace inkpass::exporting {

size_t GlbNodes::add(Json node, const std::vector<mat4>& matrices) {
    std::vector<float> translations, rotations, scales;
    vec4 last(0);
    for (const mat4& matrix : matrices) {
        const Trs parts = trsOf(matrix);
        const vec4 turn(parts.rotation.x, parts.rotation.y, parts.rotation.z, parts.rotation.w);
        last = glm::dot(turn, last) < 0 ? -turn : turn;
        if (translations.empty())
            node.update({{"translation", jsonOf(parts.translation)},
                         {"rotation", jsonOf(last)},
                         {"scale", jsonOf(parts.scale)}});
        translations.insert(translations.end(), {parts.translation.x, parts.translation.y, parts.translation.z});
        rotations.insert(rotations.end(), {last.x, last.y, last.z, last.w});
        scales.insert(scales.end(), {parts.scale.x, parts.scale.y, parts.scale.z});
    }
    const size_t index = file_.add("nodes", std::move(node));
    if (matrices.size() > 1) {
        animate(index, "translation", translations, 3);
        animate(index, "rotation", rotations, 4);
        animate(index, "scale", scales, 3);
    }
    return index;
}

void GlbNodes::animate(size_t node, const char* path, const std::vector<float>& values, size_t width) {
    constexpr float kRounding = 1e-5F;
    const size_t perKey = values.size() / times_.size();
    bool changes = false;
    for (size_t i = perKey; i < values.size() && !changes; ++i)
        changes = std::abs(values[i] - values[i % perKey]) > kRounding * std::abs(values[i]);
    if (!changes) return;
    if (!timesAccessor_) timesAccessor_ = file_.addElements(times_, true);
    clip_["samplers"].push_back({{"input", *timesAccessor_}, {"output", file_.addFloats(values, width)}});
    const size_t sampler = clip_["samplers"].size() - 1;
    clip_["channels"].push_back({{"sampler", sampler}, {"target", {{"node", node}, {"path", path}}}});
}

void GlbNodes::finish() {
    if (timesAccessor_) file_.add("animations", std::move(clip_));
}

}  // namespace inkpass::exporting
