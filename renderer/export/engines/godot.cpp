#include <algorithm>
#include <cctype>

#include "core/color.hpp"
#include "core/text.hpp"
#include "export/engines/engines.hpp"

namespace inkpass::exporting {
namespace {

std::string multilineString(std::string text) {
    replaceAll(text, "\\", "\\\\");
    replaceAll(text, "\"\"", "\\\"\\\"");
    return "\"\"\"\n" + text + "\"\"\"";
}

/// Godot shows it as a tooltip, and would take brackets for markup.
std::string docComment(const Json& help) {
    std::string text = oneLine(help.get<std::string>());
    replaceAll(text, "[", "[lb]");
    return text.empty() ? "" : "## " + text + '\n';
}

std::string rangeOf(const Json& parameter) {
    const Json& slider = parameter["slider"];
    const Json& range = parameter["range"];
    const float span = slider[1].get<float>() - slider[0].get<float>();
    // The inspector rounds to the step.
    const float step =
        parameter["type"] == "int" ? 1 : std::pow(10.0F, std::floor(std::log10(std::max(span, 1e-6F))) - 3);
    std::vector<std::string> words{literalOf(slider[0]), literalOf(slider[1]), fmt::format("{:g}", step)};
    if (range[0] < slider[0]) words.emplace_back("or_less");
    if (range[1] > slider[1]) words.emplace_back("or_greater");
    if (parameter.contains("logarithmic")) words.emplace_back("exp");
    return join(words, ",");
}

std::string propertyOf(const Json& parameter) {
    const std::string type = parameter["type"];
    const std::string name = parameter["property"];
    const Json& value = parameter["value"];
    const auto numbers = [](const Json& array) {
        std::vector<std::string> words;
        for (const Json& number : array) words.push_back(literalOf(number));
        return join(words);
    };
    if (type == "bool") return fmt::format("@export var {} := {}", name, literalOf(value));
    if (type == "image") return fmt::format("@export var {}: Texture2D", name);
    if (type == "choice")
        return fmt::format("@export_enum({}) var {} := {}", numbers(parameter["choices"]), name, literalOf(value));
    if (type == "color") {
        const vec3 encoded = linearToSrgb(vec3(value[0].get<float>(), value[1].get<float>(), value[2].get<float>()));
        return fmt::format("@export_color_no_alpha var {} := Color({:.4f}, {:.4f}, {:.4f})", name, encoded.r, encoded.g,
                           encoded.b);
    }
    return fmt::format("@export_custom(PROPERTY_HINT_RANGE, \"{}\") var {} := {}", rangeOf(parameter), name,
                       value.is_array() ? fmt::format("Vector{}({})", value.size(), numbers(value)) : literalOf(value));
}

/// Gives each parameter a property of the effect, and returns their declarations.
std::string declareProperties(Json& sections) {
    // Those that Resource and CompositorEffect have.
    Identifiers names{{"resource_name", "resource_path", "resource_local_to_scene", "resource_scene_unique_id",
                       "effect_callback_type", "access_resolved_color", "access_resolved_depth", "needs_motion_vectors",
                       "needs_normal_roughness", "needs_separate_specular", "contact_shade", "game_light",
                       "class_name"}};
    std::string text;
    for (Json& section : sections) {
        const std::string key = section["key"];
        text += fmt::format("\n@export_group(\"{0}\", \"{0}_\")\n", key);
        for (Json& parameter : section["parameters"]) {
            parameter["property"] = names.take(key + '_' + parameter["name"].get<std::string>());
            text += docComment(parameter["help"]) + propertyOf(parameter) + '\n';
            for (const char* declared : {"help", "slider", "logarithmic"}) parameter.erase(declared);
        }
    }
    return text;
}

std::string classNameOf(std::string_view key) {
    std::string name = "Inkpass";
    for (const std::string_view word : split(key, '_'))
        name += static_cast<char>(std::toupper(word.front())) + std::string(word.substr(1));
    return name + "Look";
}

}  // namespace

void finishForGodot(Project& project) {
    Json& look = project.look;
    // An identifier keeps only the Latin letters of a name.
    const std::string name = look["name"];
    const bool latin = std::ranges::none_of(name, [](char letter) { return static_cast<uint8_t>(letter) > 127; });
    const std::string key = Identifiers().take(latin ? name : fmt::format("{} x{:08x}", name, checksum(name)));
    const std::string folder = fmt::format("addons/inkpass/looks/{}/", key);
    FolderContents& files = project.files;
    const auto fill = [&](const char* blank, const std::string& text) {
        for (const char* file : {"README.md", "project.godot", "demo/demo.tscn"}) replaceAll(files[file], blank, text);
    };
    fill("{{folder}}", folder);
    fill("{{class}}", classNameOf(key));
    fill("{{width}}", literalOf(project.demo["size"][0]));
    fill("{{height}}", literalOf(project.demo["size"][1]));

    const std::string properties = declareProperties(look["sections"]);
    files[folder + "look.gd"] = fmt::format(
        "@tool\nclass_name {}\nextends \"../../effect.gd\"\n{}{}\n\nfunc _init() -> void:\n"
        "\tsuper(preload(\"plan.gd\"), preload(\"shaders.gd\").FILES)\n",
        classNameOf(key), docComment(look["summary"]), properties);
    files[folder + "plan.gd"] = fmt::format(
        "## The look's parameters, and the plan of its frame.\n\nconst PLAN := {}\n", literalOf(look, "\t"));
    std::string shaders = "## The look's GLSL, by file name.\n\nconst FILES := {\n";
    for (const auto& [file, text] : project.shaders)
        shaders += fmt::format("\n{}: {},\n", literalOf(file), multilineString(text));
    files[folder + "shaders.gd"] = shaders + "\n}\n";
    for (const auto& [file, bytes] : project.images) files[folder + file] = bytes;
    files["demo/staging.gd"] =
        fmt::format("## How the demo's scene is staged.\n\nconst STAGING := {}\n", literalOf(project.demo, "\t"));
}

}  // namespace inkpass::exporting
