#include "post/step_runner.hpp"

#include <algorithm>

#include "look/shader_source.hpp"

namespace inkpass {
namespace {

/// Whether two entries compile to the same programs.
bool sameShaders(const Entry& a, const Entry& b) {
    if ((a.pass != b.pass && a.pass->source != b.pass->source) || isMixed(a) != isMixed(b) || a.keyed != b.keyed)
        return false;
    for (size_t i = 0; i < a.values.size(); ++i) {
        const Parameter& parameter = a.pass->parameters[i];
        if (a.values[i] != b.values[i] &&
            (parameter.compilesIn(a.values[i], a.keyed) || parameter.compilesIn(b.values[i], b.keyed)))
            return false;
    }
    return true;
}

}  // namespace

gl::Program& StepRunner::programOf(const Entry& entry, size_t step, const std::vector<std::string>& defines) {
    constexpr size_t kMostCompiled = 80;  // more than the longest chain; beyond it, old versions of edited passes go
    const auto found =
        std::ranges::find_if(compiled_, [&](const Compiled& known) { return sameShaders(known.entry, entry); });
    if (found != compiled_.end()) {
        std::rotate(found, found + 1, compiled_.end());
    } else {
        // Every version of a file but the newest is dead weight.
        std::erase_if(compiled_, [&](const Compiled& old) {
            return !entry.pass->file.empty() && old.entry.pass->file == entry.pass->file &&
                   old.entry.pass->source != entry.pass->source;
        });
        if (compiled_.size() == kMostCompiled) compiled_.erase(compiled_.begin());
        compiled_.push_back({entry});
    }
    auto& steps = compiled_.back().steps;
    if (const auto known = steps.find({step, defines}); known != steps.end()) return known->second;
    const Path& folder = device_.shaders();
    // Hoisting uniforms into the vertex shader pays only where there are few vertices.
    const gl::Load load = std::ranges::count(defines, kDrawsMarks) > 0 ? gl::Load::Triangles : gl::Load::Fragments;
    return steps
        .try_emplace({step, defines}, stepVertexSource(folder, entry, step, defines),
                     stepSource(folder, entry, step, defines), entry.pass->label, load)
        .first->second;
}

void StepRunner::compile(const Entry& entry) {
    for (size_t step = 0; entry.pass->hasShader() && step < entry.pass->steps.size(); ++step) {
        programOf(entry, step, {});
        if (entry.pass->steps[step].marks != Step::Marks::None) programOf(entry, step, {kDrawsMarks});
    }
}

const gl::Texture& StepRunner::textureOf(const std::shared_ptr<const ImageFile>& file) {
    if (const auto found = images_.find(file); found != images_.end()) return found->second;
    std::erase_if(images_, [](const auto& entry) { return entry.first.use_count() == 1; });
    const Image white({1, 1}, Rgba8(255));
    const gl::TextureDesc desc{.format = GL_SRGB8_ALPHA8, .filter = GL_LINEAR, .wrapU = GL_REPEAT, .wrapV = GL_REPEAT};
    return images_.try_emplace(file, gl::textureOf(file ? file->image : white, desc)).first->second;
}

gl::Program& StepRunner::use(const Entry& entry, size_t step, const std::vector<std::string>& defines) {
    gl::Program& program = programOf(entry, step, defines);
    program.use();
    bindParameters(program, entry);
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        if (parameter.type == Parameter::Type::Texture)
            program.set(parameter.uniform, textureOf(entry.values[i].image));
    }
    return program;
}

}  // namespace inkpass
