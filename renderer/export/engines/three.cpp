#include "core/text.hpp"
#include "export/engines/engines.hpp"

namespace inkpass::exporting {
namespace {

std::string templateLiteral(std::string text) {
    replaceAll(text, "\\", "\\\\");
    replaceAll(text, "`", "\\`");
    replaceAll(text, "${", "\\${");
    return "`\n" + text + '`';
}

std::string moduleOf(std::string_view comment, const std::string& value) {
    return fmt::format("// {}\nexport default {};\n", comment, value);
}

}  // namespace

void finishForThree(Project& project) {
    std::string shaders = "{\n";
    for (const auto& [name, text] : project.shaders)
        shaders += fmt::format("\n{}: /* glsl */ {},\n", literalOf(name), templateLiteral(text));
    FolderContents& files = project.files;
    files["inkpass/shaders.js"] = moduleOf("The look's GLSL, by file name.", shaders + "\n}");
    files["inkpass/look.js"] =
        moduleOf("The look's parameters, and the plan of its frame.", literalOf(project.look, "  "));
    // Bundlers find a file by just this form of its address.
    const auto address = [](const std::string& name) {
        return fmt::format("  '{0}': new URL('./{0}', import.meta.url).href,\n", name);
    };
    std::string images;
    for (const auto& [name, bytes] : project.images) {
        files["inkpass/" + name] = bytes;
        images += address(name);
    }
    files["inkpass/images.js"] = moduleOf("Where the look's images are.", "{\n" + images + "}");
    files["demo/files.js"] = moduleOf(
        "Where the demo's files are.",
        "{\n" + address("scene.glb") + (files.contains("demo/contact.png") ? address("contact.png") : "") + "}");
    files["demo/staging.js"] = moduleOf("How the demo's scene is staged.", literalOf(project.demo, "  "));
}

}  // namespace inkpass::exporting
