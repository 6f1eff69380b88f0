#include "look/shader_source.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "core/text.hpp"
#include "look/glsl_text.hpp"

namespace inkpass {
namespace {

/// Those functions of lib/frame.glsl that a pass declares for itself, and that were not there in release 1.
std::vector<std::string> namesTakenBy(const Pass& pass) {
    const std::vector<std::string_view> later = split(
        "lineReach groundShadeAt groundTintAt lineWidthAt innerLinesAt lineColorAt occludedIlluminationAt maskWeightAt "
        "maskBoostAt gridSide gridOrigin subjectAt subjectBall subjectCircle sceneColorAt sampleUv "
        "roleAt skinAt faceAt hairAt featureAt skinToneAt headSizeAt "
        "kRoleNone kRoleSkin kRoleFace kRoleHair kRoleEyes",
        ' ');
    const auto declares = [](std::string_view word) {
        const auto isType = [&](std::string_view type) {
            return word.starts_with(type) && word.find_first_not_of("234x", type.size()) == word.npos;
        };
        return std::ranges::any_of(
            std::array{"define", "void", "float", "int", "uint", "bool", "vec", "ivec", "bvec", "mat"}, isType);
    };
    std::vector<std::string> taken;
    for (const Step& step : pass.steps) taken.push_back(step.function + "At");
    for (const SourceLine& line : splitSource(pass.source)) {
        const std::vector<std::string_view> words = identifiersIn(line.code);
        for (size_t i = 1; i < words.size(); ++i) {
            // A constructor, as in vec3(lineWidthAt(p)), has a bracket between the two.
            const std::string_view between(words[i - 1].data() + words[i - 1].size(), words[i].data());
            if (declares(words[i - 1]) && trim(between).empty()) taken.emplace_back(words[i]);
        }
    }
    std::erase_if(taken, [&](const std::string& name) { return std::ranges::count(later, name) == 0; });
    return taken;
}

/// To follow a compiler's message that has one of Shadertoy's names in it.
std::string shadertoyHint(std::string_view message) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kOurs{
        {{"iResolution", "vec2(pictureSize)"},
         {"iTime", "time"},
         {"iGlobalTime", "time"},
         {"iFrame", "time, in seconds"},
         {"iChannel", "colorAt(p) or colorSample(uv) for the picture, or a uniform sampler2D for an image"},
         {"iMouse", "a uniform vec2, which becomes a slider"},
         {"fragCoord", "vec2(p), or uvOf(p) from 0 to 1"},
         {"fragColor", "the value that effect returns"}}};
    for (const std::string_view word : identifiersIn(message)) {
        for (const auto& [theirs, ours] : kOurs) {
            if (word.starts_with(theirs)) return fmt::format("; for Shadertoy's {}, use {}", word, ours);
        }
    }
    return "";
}

/// A compiler would complain of the second declaration, and then of each use.
void refuseReservedNames(const Pass& pass, std::string_view preamble) {
    for (const SourceLine& line : splitSource(preamble)) {
        if (!line.code.starts_with("uniform ")) continue;
        const std::vector<std::string_view> names = identifiersIn(line.code);
        for (const Parameter& parameter : pass.parameters) {
            if (std::ranges::count(names, parameter.uniform) == 0) continue;
            fail({pass.label, parameter.line}, "'{}' is the renderer's own; {}", parameter.uniform,
                 parameter.uniform.starts_with("ink") ? "names that begin with ink are reserved, so choose another"
                                                      : "use it without declaring it, or choose another name");
        }
    }
}

}  // namespace

ShaderSource::ShaderSource(Path folder, const std::vector<std::string>& defines) : folder_(std::move(folder)) {
    std::string header = "#version 410 core";
    for (const std::string& name : defines) header += "\n#define " + name;
    append(header, "");
}

void ShaderSource::append(std::string_view text, const std::string& label) {
    int number = 0;
    runs_.push_back({lines_ + 1, {label, 1}});
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (!trim(line).starts_with("#include")) {
            text_.append(line) += '\n';
            ++lines_;
            continue;
        }
        const std::vector<std::string_view> parts = split(line, '"');
        if (parts.size() < 3) fail({label, number}, "write the name in quotes, as in: #include \"lib/noise.glsl\"");
        include(std::string(parts[1]), {label, number});
        runs_.push_back({lines_ + 1, {label, number + 1}});
    }
}

void ShaderSource::include(const std::string& name, const Location& where) {
    if (std::ranges::find(included_, name) != included_.end()) return;
    included_.push_back(name);
    const Path file = folder_ / name;
    // A pass can arrive inside a stranger's screenshot, so it reaches the built-in shaders and nothing else.
    if (name.find("..") != std::string::npos || Path(name).has_root_path() || !isFile(file)) {
        std::vector<std::string> known;
        for (const Path& library : filesIn(folder_ / "lib", ".glsl"))
            known.push_back("lib/" + library.filename().string());
        fail(where, "'{}' is not one of the built-in shader files; {}", name, suggest(name, known));
    }
    append(readText(file), file.string());
}

Location ShaderSource::originOf(int line) const {
    const auto after = std::ranges::upper_bound(runs_, line, {}, &Run::firstLine);
    if (after == runs_.begin()) return {};
    const Run& run = *std::prev(after);
    return {run.origin.file, run.origin.line + line - run.firstLine};
}

std::string ShaderSource::explain(std::string_view log) const {
    constexpr size_t kMostErrors = 4;
    std::vector<std::string> errors;
    for (const std::string_view entry : split(log, '\n')) {
        if (errors.size() == kMostErrors || lowerCase(entry).find("error") == std::string::npos) continue;
        const std::string text(entry);
        int line = 0;
        int length = 0;
        // As Mesa, NVIDIA, and Apple and AMD write it.
        if (std::sscanf(text.c_str(), "%*d:%d(%*d): %n", &line, &length) != 1 &&
            std::sscanf(text.c_str(), "%*d(%d) : %n", &line, &length) != 1) {
            std::sscanf(text.c_str(), "ERROR: %*d:%d: %n", &line, &length);
        }
        std::string_view what = entry.substr(length);
        if (what.starts_with("error: ")) what.remove_prefix(7);
        errors.push_back(locate(originOf(line), std::string(what) + shadertoyHint(what)));
    }
    return errors.empty() ? std::string(trim(log)) : join(errors, "\n");
}

std::string passPreamble(const Pass& pass) {
    std::string text;
    // New shared functions give way to a pass's own of the same name, so that it keeps compiling.
    const std::vector<std::string> taken = namesTakenBy(pass);
    for (const std::string& name : taken) text += fmt::format("#define {0} inkHidden_{0}\n", name);
    text += "#include \"lib/frame.glsl\"\n";
    for (const std::string& name : taken) text += fmt::format("#undef {}\n", name);
    if (pass.hasMarks()) text += "#include \"lib/marks.glsl\"\n";
    for (size_t i = 0; i + 1 < pass.steps.size(); ++i) {
        text += fmt::format(
            "uniform sampler2D inkStep{1}, inkStep{1}Smooth;\n"
            "#ifndef INK_EXPORTED\nuniform vec4 inkStep{1}Pixels;\nuniform vec4 inkStep{1}Uvs;\n#endif\n"
            "vec4 {0}At(ivec2 p) {{ return inkFetch(inkStep{1}, inkStep{1}Pixels, p); }}\n"
            "vec4 {0}Sample(vec2 uv) {{ return inkSample(inkStep{1}Smooth, inkStep{1}Uvs, uv); }}\n",
            pass.steps[i].function, i);
    }
    return text;
}

ShaderSource passSource(const Path& folder, const Pass& pass, const std::string& text,
                        const std::vector<std::string>& defines) {
    ShaderSource source(folder, defines);
    source.append(passPreamble(pass), pass.label);
    if (!pass.builtIn) refuseReservedNames(pass, source.text());
    source.append(text, pass.label);
    return source;
}

std::vector<std::string> stepDefines(const Pass& pass, size_t step, bool mixed, std::vector<std::string> more) {
    const Step& own = pass.steps[step];
    const bool standsIn = own.marks != Step::Marks::None && std::ranges::count(more, kDrawsMarks) == 0;
    more.push_back(!standsIn             ? "INK_STEP " + own.function
                   : own.standIn.empty() ? "INK_STEP(p) vec4(0.0)"
                                         : "INK_STEP " + own.standIn);
    if (step + 1 == pass.steps.size() && mixed) more.emplace_back("INK_MIXED");
    if (pass.steps[step].format == Step::Format::Rg32f) more.emplace_back("INK_RG");
    if (pass.steps[step].format == Step::Format::R32f) more.emplace_back("INK_R");
    return more;
}

ShaderSource stepVertexSource(const Path& folder, const Entry& entry, size_t step, std::vector<std::string> defines) {
    if (std::ranges::count(defines, kDrawsMarks) == 0) {
        ShaderSource fullscreen(folder);
        fullscreen.include("post/fullscreen.vert");
        return fullscreen;
    }
    const Step& own = entry.pass->steps[step];
    defines.push_back("INK_SHAPE " + own.shape);
    if (own.marks == Step::Marks::Ribbons) defines.emplace_back("INK_RIBBONS");
    // A mark may be shaped far outside the tile that it reaches into, so that is done in the picture's overview.
    if (std::ranges::count(defines, kTiled) > 0) {
        std::vector<std::string> samplers(kBuffers.begin(), kBuffers.end());
        for (size_t earlier = 0; earlier < step; ++earlier) samplers.push_back(fmt::format("inkStep{}", earlier));
        samplers.emplace_back("ink");  // for the uniforms that the buffers share
        for (const std::string& sampler : samplers) {
            for (const char* suffix : {"", "Smooth", "Pixels", "Uvs"})
                defines.push_back(fmt::format("{0}{1} {0}{2}{1}", sampler, suffix, kWholeSuffix));
        }
        defines.emplace_back("INK_OVERVIEW");
    }
    // The pass's other functions are compiled here too, though never called, and may use what only a fragment has.
    defines.insert(defines.end(), {"dFdx(value) (value)", "dFdy(value) (value)", "fwidth(value) (value)", "discard"});
    ShaderSource source = passSource(folder, *entry.pass, specialize(*entry.pass, entry.values, entry.keyed), defines);
    source.include("post/marks_vertex.glsl");
    return source;
}

ShaderSource stepSource(const Path& folder, const Entry& entry, size_t step, std::vector<std::string> defines) {
    const Pass& pass = *entry.pass;
    const bool marks = std::ranges::count(defines, kDrawsMarks) > 0;
    ShaderSource source = passSource(folder, pass, specialize(pass, entry.values, entry.keyed),
                                     stepDefines(pass, step, isMixed(entry), std::move(defines)));
    source.include(marks ? "post/marks_fragment.glsl" : kStepMainFile);
    return source;
}

}  // namespace inkpass
