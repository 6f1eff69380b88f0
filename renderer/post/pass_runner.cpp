#include "post/pass_runner.hpp"

#include <algorithm>

namespace inkpass {
namespace {

/// Whether two entries compile to the same programs.
bool sameShaders(const Entry& a, const Entry& b) {
    if ((a.pass != b.pass && a.pass->source != b.pass->source) || isMixed(a) != isMixed(b)) return false;
    for (size_t i = 0; i < a.values.size(); ++i) {
        if (a.pass->parameters[i].isConstant() && a.values[i] != b.values[i]) return false;
    }
    return true;
}

/// Whether a step's program reads only the picture's size, and parameters that are the same in both entries.
bool drawsTheSame(const gl::Program& program, const Entry& before, const Entry& now) {
    size_t same = program.uses("pictureSize") ? 1 : 0;
    for (size_t i = 0; i < now.values.size(); ++i) {
        if (program.uses(now.pass->parameters[i].uniform) && before.values[i] == now.values[i]) ++same;
    }
    return same == program.uniformCount();
}

gl::TextureDesc describeTarget(const Step& step, ivec2 picture) {
    constexpr std::array<GLenum, 4> kFormats{GL_RGBA16F, GL_RGBA32F, GL_RG32F, GL_R32F};
    return {.size = (picture + step.shrink - 1) / step.shrink, .format = kFormats[static_cast<size_t>(step.format)]};
}

void bindMix(gl::Program& program, const Entry& entry) {
    const float marked = entry.only == Entry::Only::Unmarked ? 0 : entry.opacity;
    const float unmarked = entry.only == Entry::Only::Marked ? 0 : entry.opacity;
    program.set("inkOpacity", vec2(unmarked, marked));
}

}  // namespace

PassRunner::PassRunner(gl::Device& device)
    : device_(device), imprint_(device), mix_(device.fullscreen("post/mix.frag")) {
    const vec4 nothing(0);
    blank_.ensure({.size = {1, 1}});
    blank_.upload({0, 0}, {1, 1}, &nothing);
}

std::vector<gl::Program>& PassRunner::programsOf(const Entry& entry) {
    constexpr size_t kMostCompiled = 80;  // more than the longest chain; beyond it, old versions of edited passes go
    const auto found =
        std::ranges::find_if(compiled_, [&](const Compiled& known) { return sameShaders(known.entry, entry); });
    if (found != compiled_.end()) {
        std::rotate(found, found + 1, compiled_.end());
        return compiled_.back().steps;
    }
    ShaderSource vertex(device_.shaders());
    vertex.include(gl::Device::kFullscreenVertex);
    Compiled fresh{.entry = entry};
    for (size_t step = 0; step < entry.pass->steps.size(); ++step) {
        fresh.steps.emplace_back(vertex, stepSource(device_.shaders(), entry, step), entry.pass->label);
    }
    // Every version of a file but the newest is dead weight.
    std::erase_if(compiled_, [&](const Compiled& old) {
        return !entry.pass->file.empty() && old.entry.pass->file == entry.pass->file &&
               old.entry.pass->source != entry.pass->source;
    });
    if (compiled_.size() == kMostCompiled) compiled_.erase(compiled_.begin());
    return compiled_.emplace_back(std::move(fresh)).steps;
}

const gl::Texture& PassRunner::textureOf(const std::shared_ptr<const ImageFile>& file) {
    const auto found = std::ranges::find(images_, file, &UploadedImage::file);
    if (found != images_.end()) return found->texture;
    std::erase_if(images_, [](const UploadedImage& image) { return image.file.use_count() == 1; });
    const Image white({1, 1}, Rgba8(255));
    images_.push_back(
        {file,
         gl::textureOf(file ? file->image : white,
                       {.format = GL_SRGB8_ALPHA8, .filter = GL_LINEAR, .wrapU = GL_REPEAT, .wrapV = GL_REPEAT})});
    return images_.back().texture;
}

void PassRunner::bindInputs(gl::Program& program, const Entry& entry, size_t step, const PassTargets& targets) {
    bindParameters(program, entry);
    bindMix(program, entry);
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        if (parameter.type == Parameter::Type::Texture)
            program.set(parameter.uniform, textureOf(entry.values[i].image));
    }
    program.set("inkImprint", targets.mask.texture);
    // A step that has not run reads as zero, rather than as what an earlier frame left.
    for (size_t other = 0; other + 1 < entry.pass->steps.size(); ++other) {
        const bool drawn = other < step && runsOf(entry.pass->steps[other], entry, 1) > 0;
        program.setBothWays(fmt::format("inkStep{}", other), drawn ? targets.steps[other].texture : blank_);
    }
}

const gl::Texture& PassRunner::run(const Frame& frame, const World& world, const Entry& entry, const gl::Texture& scene,
                                   const gl::Texture& input, PassTargets& targets) {
    const Pass& pass = *entry.pass;
    std::vector<gl::Program>& programs = programsOf(entry);
    if ((pass.reads & ImprintBuffer) != 0) imprint_.draw(frame, world, &entry, targets.mask);
    targets.steps.resize(pass.steps.size());
    targets.spares.resize(pass.steps.size());

    const bool held = std::exchange(targets.drawnSize, ivec2(0)) == frame.size && sameShaders(targets.drawn, entry);
    const gl::Texture* previous = &input;
    for (size_t step = 0; step < pass.steps.size(); ++step) {
        gl::Program& program = programs[step];
        const int runs = runsOf(pass.steps[step], entry, frame.size.y);
        if (held && runs > 0 && runs == runsOf(pass.steps[step], targets.drawn, frame.size.y) &&
            drawsTheSame(program, targets.drawn, entry)) {
            previous = &targets.steps[step].texture;
            continue;
        }
        for (int run = 0; run < runs; ++run) {
            // Runs take turns between two targets, so that the last lands in the step's own.
            gl::Target& target = (runs - run) % 2 == 1 ? targets.steps[step] : targets.spares[step];
            target.bind(describeTarget(pass.steps[step], frame.size));
            program.use();
            frame.bind(program);
            bindInputs(program, entry, step, targets);
            program.set("inkLit", frame.buffers.color);
            program.set("inkOccluded", scene);
            program.setBothWays("inkColor", input);
            program.setBothWays("inkPrevious", *previous);
            program.set("iteration", run);
            program.set("stride", pass.steps[step].floodBy < 0 ? 1 : 1 << (runs - 1 - run));
            if (const std::string_view unset = program.firstUnset(); !unset.empty()) {
                fail({pass.label}, "the uniform '{}' is not a parameter; declare it at the start of a line of its own",
                     unset);
            }
            device_.drawFullscreen(program);
            previous = &target.texture;
        }
    }
    targets.drawn = entry;
    targets.drawnSize = frame.size;
    return *previous;
}

void PassRunner::mix(const Frame& frame, const Entry& entry, const gl::Texture& input, const gl::Texture& result) {
    gl::Program& program = mix_.use();
    frame.bind(program);
    bindMix(program, entry);
    program.set("inkColor", input);
    program.set("inkPrevious", result);
    device_.drawFullscreen(program);
}

}  // namespace inkpass
