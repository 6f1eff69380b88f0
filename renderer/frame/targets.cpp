#include "frame/targets.hpp"

#include <algorithm>

#include "look/shader_source.hpp"

namespace inkpass {
namespace {

gl::TextureDesc describe(const plan::Target& target) {
    constexpr std::array<GLenum, 7> kFormats{GL_RGBA16F, GL_RGBA32F,           GL_RG32F, GL_R32F, GL_R32UI,
                                             GL_RGBA8,   GL_DEPTH_COMPONENT32F};
    // Only the finished picture is filtered, when a draft is enlarged.
    return {.size = target.size,
            .format = kFormats[static_cast<size_t>(target.format)],
            .filter = static_cast<GLenum>(target.format == plan::Format::Rgba8 ? GL_LINEAR : GL_NEAREST)};
}

Sampled sampled(const std::string& sampler, const gl::Texture& texture, const plan::Target& target,
                const plan::Plan& plan) {
    const vec2 whole((plan.size + target.shrink - 1) / target.shrink);
    const vec2 extent = target.inOverview ? whole : vec2(target.size);
    const vec2 origin(target.inOverview ? ivec2(0) : originOf(target, plan));
    return {sampler, &texture, vec4(1.0F / extent, (0.5F - origin) / extent), vec4(whole / extent, -origin / extent)};
}

}  // namespace

ivec2 originOf(const plan::Target& target, const plan::Plan& plan) {
    return plan.tile.window.low / (target.shrink * target.square);
}

void Targets::adopt(const plan::Plan& plan) {
    std::vector<Slot> slots;
    for (const plan::Target& target : plan.targets) {
        if (target.slot < 0) continue;
        slots.resize(std::max<size_t>(slots.size(), target.slot + 1));
        if (!slots[target.slot].name.empty()) continue;
        const auto old = std::ranges::find(slots_, target.name, &Slot::name);
        slots[target.slot] = old != slots_.end() ? std::exchange(*old, {}) : Slot{target.name};
    }
    slots_ = std::move(slots);
    framebuffer_ = {};  // whose attachments would keep freed textures alive
}

void Targets::bindOutputs(const plan::Plan& plan, const plan::Draw& draw, const gl::Texture* mask) {
    for (const int output : plan::outputsOf(draw)) {
        const plan::Target& target = plan.targets[output];
        if (target.slot < 0) return;  // it is kept elsewhere, and bound there
        Slot& slot = slots_[target.slot];
        slot.holds = plan::kUndefined;
        slot.texture.ensure(describe(target));
        slot.texture.label(target.name);
    }
    std::vector<const gl::Texture*> colors;
    for (const plan::Output& output : draw.writes) {
        colors.resize(std::max<size_t>(colors.size(), output.attachment.location + 1));
        colors[output.attachment.location] = &(*this)[plan.targets[output.target]];
    }
    framebuffer_.bind(colors, draw.depth.target == plan::kNoTarget ? mask : &(*this)[plan.targets[draw.depth.target]]);
}

void Targets::sign(const plan::Target& target, plan::Signature signature) {
    if (target.slot >= 0) slots_[target.slot].holds = signature;
}

void Targets::keepOnly(const plan::Plan& plan, const std::vector<int>& targets) {
    framebuffer_ = {};
    for (int slot = 0; slot < static_cast<int>(slots_.size()); ++slot) {
        if (std::ranges::none_of(targets, [&](int target) { return plan.targets[target].slot == slot; }))
            slots_[slot] = {slots_[slot].name};
    }
}

void Targets::forget() {
    for (Slot& slot : slots_) slot.holds = plan::kUndefined;
}

std::vector<plan::Signature> Targets::signatures() const {
    std::vector<plan::Signature> held(slots_.size());
    std::ranges::transform(slots_, held.begin(), &Slot::holds);
    return held;
}

std::vector<Sampled> Targets::inputsFor(const plan::Plan& plan, const plan::Draw& draw,
                                        const std::function<const gl::Texture&(const std::string&)>& inOverview) {
    std::vector<Sampled> textures;
    const auto addBlank = [&](const std::string& sampler) {
        textures.push_back({sampler, &blank(sampler == "inkIds")});
        if (draw.is<plan::MarksDraw>()) textures.push_back({sampler + kWholeSuffix, textures.back().texture});
    };
    for (const char* sampler : kBuffers) addBlank(sampler);
    for (size_t i = 0; (draw.is<plan::StepDraw>() || draw.is<plan::MarksDraw>()) && i < kMostSteps; ++i)
        addBlank(fmt::format("inkStep{}", i));
    for (const plan::Input& input : draw.reads) {
        const plan::Target& target = plan.targets[input.target];
        if (!input.sampler.empty())
            textures.push_back(
                sampled(input.sampler, target.inOverview ? inOverview(target.name) : (*this)[target], target, plan));
    }
    return textures;
}

const gl::Texture& Targets::blank(bool wholeNumbers) {
    gl::Texture& texture = blanks_[wholeNumbers ? 1 : 0];
    if (texture.size() == ivec2(0)) {
        const vec4 zero(0);
        texture.ensure({.size = {1, 1}, .format = static_cast<GLenum>(wholeNumbers ? GL_R32UI : GL_RGBA16F)});
        texture.upload({0, 0}, {1, 1}, &zero);
    }
    return texture;
}

}  // namespace inkpass
