#include "export/engines/look_description.hpp"

#include <algorithm>

#include "export/engines/shader_files.hpp"
#include "image/png.hpp"
#include "plan/plan.hpp"

namespace inkpass::exporting {
namespace {

using Kind = plan::Draw::Kind;

class SectionWriter {
public:
    explicit SectionWriter(FolderContents& images) : images_(images) {}

    Json sectionOf(const Entry& entry, const std::string& key) {
        Json parameters = Json::array();
        for (size_t i = 0; i < entry.values.size(); ++i)
            parameters.push_back(describe(entry.pass->parameters[i], entry.values[i]));
        return {{"key", key}, {"help", entry.pass->summary}, {"parameters", parameters}};
    }

private:
    Json describe(const Parameter& parameter, const Value& value) {
        using Type = Parameter::Type;
        constexpr std::array kTypes{"float", "int", "bool", "choice", "vector", "vector", "vector", "color", "image"};
        Json json{{"name", parameter.name},
                  {"uniform", parameter.uniform},
                  {"type", kTypes[static_cast<size_t>(parameter.type)]},
                  {"help", parameter.help}};
        const auto whole = static_cast<int64_t>(value.number.x);
        switch (parameter.type) {
            case Type::Bool: json["value"] = whole != 0; return json;
            case Type::Color: json["value"] = jsonOf(value.number, 3); return json;
            case Type::Texture: json["value"] = value.image ? Json(fileOf(*value.image)) : Json(); return json;
            case Type::Choice:
                json["value"] = parameter.choices[whole];
                json["choices"] = parameter.choices;
                return json;
            case Type::Int: json["value"] = whole; break;
            case Type::Float: json["value"] = value.number.x; break;
            default: json["value"] = jsonOf(value.number, parameter.components());
        }
        json["range"] = {parameter.range.min, parameter.range.max};
        json["slider"] = {parameter.slider.min, parameter.slider.max};
        if (parameter.logarithmic) json["logarithmic"] = true;
        return json;
    }

    std::string fileOf(const ImageFile& image) {
        std::string& name = names_[image.checksum];
        if (!name.empty()) return name;
        name = fmt::format("images/{}.png", stems_.take(image.path.stem().string()));
        images_[name] = encodePng(image.image);
        return name;
    }

    FolderContents& images_;
    std::map<uint32_t, std::string> names_;
    Identifiers stems_;
};

Entry entryOfDefaults(const std::string& source, const std::string& name) {
    Entry entry{.pass = std::make_shared<const Pass>(parsePass(source, name, name))};
    for (const Parameter& parameter : entry.pass->parameters) entry.values.push_back({parameter.initial});
    return entry;
}

/// What every entry of a chain has beside its pass's parameters. Those of the mix are read by post/mix.glsl.
Json switchesOf(const Entry& entry) {
    return {{{"name", "enabled"},
             {"uniform", "inkEnabled"},
             {"type", "bool"},
             {"help", "Whether the pass is drawn."},
             {"value", true}},
            {{"name", "opacity"},
             {"uniform", "inkAmount"},
             {"type", "float"},
             {"help", "How much of the pass shows."},
             {"value", entry.opacity},
             {"range", {0, 1}},
             {"slider", {0, 1}}},
            {{"name", "only"},
             {"uniform", "inkOnly"},
             {"type", "choice"},
             {"help", "Which objects it applies to."},
             {"value", kOnlyNames[static_cast<size_t>(entry.only)]},
             {"choices", kOnlyNames}}};
}

/// How often a step runs, for the runtime to work out as runsOf() does.
void addRuns(Json& json, const Pass& pass, const Step& step, bool ownLines) {
    const auto uniform = [&](int parameter) { return pass.parameters[parameter].uniform; };
    if (step.when >= 0) json["when"] = uniform(step.when);
    if (step.repeatBy >= 0) {
        json["repeat"] = uniform(step.repeatBy);
    } else if (step.floodBy >= 0) {
        json["flood"] = {{"by", uniform(step.floodBy)}, {"scale", step.floodScale}, {"ownLines", ownLines}};
    } else if (step.repeat != 1) {
        json["repeat"] = step.repeat;
    }
}

const char* kindName(Kind kind) {
    switch (kind) {
        case Kind::Shadows: return "shadows";
        case Kind::Opaque: return "opaque";
        case Kind::Sky: return "sky";
        case Kind::Ground: return "ground";
        case Kind::Translucent: return "translucent";
        case Kind::GlassLayer: return "glass";
        case Kind::Mask: return "mask";
        case Kind::Overlay: return "overlay";
        default: return "fullscreen";
    }
}

/// What it reads and writes. Notes those targets in `targets`.
void addTargets(Json& json, const plan::Draw& draw, const plan::Plan& plan, Json& targets) {
    constexpr std::array kFormats{"rgba16f", "rgba32f", "rg32f", "r32f", "r32ui", "rgba8", "depth32f"};
    const auto nameOf = [&](int index) {
        if (index == plan::kNoTarget || plan.targets[index].size == ivec2(0)) return Json();
        const plan::Target& target = plan.targets[index];
        targets[target.name] = {{"format", kFormats[static_cast<size_t>(target.format)]}, {"shrink", target.shrink}};
        return Json(target.name);
    };
    json["reads"] = Json::object();
    json["keeps"] = json["writes"] = Json::array();
    for (const plan::Input& input : draw.reads) {
        if (!input.sampler.empty()) json["reads"][input.sampler] = nameOf(input.target);
    }
    for (const plan::Output& output : draw.writes) {
        json["writes"].push_back(nameOf(output.target));
        if (output.keeps) json["keeps"].push_back(nameOf(output.target));
    }
    if (draw.depth.target != plan::kNoTarget) json["depth"] = nameOf(draw.depth.target);
    if (draw.depth.keeps) json["keeps"].push_back(nameOf(draw.depth.target));
}

struct Describer {
    const Document& document;
    ShaderFiles& shaders;
    std::vector<std::string> keys;  // by entry
    Reflection reflection{shaders.builtIn()};
    Json targets = Json::object();

    Json describe(const plan::Draw& draw, const plan::Plan& plan) {
        Json json{{"name", draw.name},
                  {"kind", kindName(draw.kind)},
                  {"section", draw.entry < 0 ? "surface" : keys[draw.entry]}};
        if (!draw.needs.empty()) json["needs"] = draw.needs;
        addTargets(json, draw, plan, targets);
        if (draw.kind == Kind::Shader) {
            json["shader"] = draw.shader;
            shaders.require(draw.shader);
            for (const auto& [name, value] : draw.uniforms) {
                if (draw.entry < 0) json["uniforms"][name] = jsonOf(value);
            }
        } else if (draw.kind == Kind::Mask) {
            const Entry shape = entryOfDefaults(shaders.require(kMaskShapeFile), "mask");
            for (const Parameter& parameter : shape.pass->parameters)
                json["uniforms"][parameter.uniform] = parameter.initial.x;
        } else if (draw.kind == Kind::Step) {
            const Entry& entry = document.look.chain[draw.entry];
            const auto drawsOwnLines = [](const Names& used) { return used.contains("inkLines"); };
            const StepShader shader = shaders.stepOf(keys[draw.entry], draw.step);
            json["shader"] = shader.file;
            if (!shader.defines.empty()) json["defines"] = shader.defines;
            addRuns(json, *entry.pass, entry.pass->steps[draw.step],
                    std::ranges::any_of(reflection.of(entry.pass).steps, drawsOwnLines));
        }
        return json;
    }
};

}  // namespace

LookDescription describeLook(Document document, ShaderFiles& shaders, std::vector<std::string>& limits,
                             const Progress& progress) {
    Look& look = document.look;
    LookDescription description;
    SectionWriter writer(description.images);
    if (!look.surface.enabled) look.surface.values[look.surface.pass->find("shading")] = {};
    Json sections{writer.sectionOf(entryOfDefaults(shaders.require("export/scene.glsl"), "scene"), "scene"),
                  writer.sectionOf(look.surface, "surface")};
    Describer describer{document, shaders};
    Identifiers keys{{"scene", "surface"}};
    for (Entry& entry : look.chain) {
        progress.report(static_cast<float>(describer.keys.size()) / static_cast<float>(look.chain.size()));
        const std::string& key = describer.keys.emplace_back(keys.take(entry.name()));
        const PassSupport support = entry.enabled ? shaders.addPass(entry, key, limits) : PassSupport::Unable;
        entry.enabled = support != PassSupport::Unable;
        if (!entry.enabled) continue;
        Json section = writer.sectionOf(entry, key);
        Json& parameters = section["parameters"];
        for (size_t i = 0; i < parameters.size() && support == PassSupport::FixedChoices; ++i) {
            if (entry.pass->parameters[i].isConstant()) parameters[i]["fixed"] = true;
        }
        const Json switches = switchesOf(entry);
        parameters.insert(parameters.begin(), switches.begin(), switches.end());
        sections.push_back(std::move(section));
    }

    const plan::Plan plan = plan::planFrame(document, {.samples = 1}, describer.reflection, {.unconditional = true});
    Json draws = Json::array();
    for (size_t i = 0; i < plan.sampleDraws; ++i) draws.push_back(describer.describe(plan.draws[i], plan));
    description.data = {{"name", look.name},    {"summary", look.summary},
                        {"sections", sections}, {"targets", describer.targets},
                        {"draws", draws},       {"result", plan.targets[plan.result].name}};
    if (const int grid = gridEntryOf(look); grid >= 0) {
        const Pass& pass = *look.chain[grid].pass;
        description.data["grid"] = {{"section", describer.keys[grid]}, {"uniform", pass.parameters[pass.grid].uniform}};
    }
    return description;
}

}  // namespace inkpass::exporting
