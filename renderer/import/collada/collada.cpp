// Rewrites a Collada file into what Assimp 5.2 reads correctly.
#include <pugixml.hpp>

#include <map>
#include <sstream>

#include "core/text.hpp"
#include "import/collada/draft.hpp"

namespace inkpass {
namespace {

/// Assimp fails on any file that has a morph. This removes each, and points what used it at its base shape.
bool removeMorphs(pugi::xml_document& document) {
    std::map<std::string, std::string> baseShapes;  // by the URL of the morph
    for (const pugi::xpath_node& found : document.select_nodes("/COLLADA/library_controllers/controller[morph]")) {
        const pugi::xml_node controller = found.node();
        baseShapes.emplace(std::string("#") + controller.attribute("id").value(),
                           controller.child("morph").attribute("source").value());
        controller.parent().remove_child(controller);
    }
    for (const pugi::xpath_node& link : document.select_nodes("//@url | //@source")) {
        if (const auto shape = baseShapes.find(link.attribute().value()); shape != baseShapes.end())
            link.attribute() = shape->second.c_str();
    }
    return !baseShapes.empty();
}

std::string rewritten(std::string text, const ImportJob& job) {
    pugi::xml_document document;
    // Text is trimmed because Assimp refuses a colour that begins with a space.
    const pugi::xml_parse_result result = document.load_buffer_inplace(
        text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) fail(job.where, "is damaged at byte {}: {}", result.offset, lowerCase(result.description()));

    if (removeMorphs(document))
        job.warnings.add(job.where, "morph targets are left out; export as glTF or FBX to keep them");
    // A channel that moves a node targets NODE/TRANSFORM. Assimp writes the values of others, such as a morph's
    // weights, over a node's first transform, but ignores any target with two slashes.
    for (const pugi::xpath_node& target :
         document.select_nodes("//channel/@target[not(contains(., '/')) or contains(., 'morph-weights')]"))
        target.attribute() = "//";
    // The matrix is optional, but without it Assimp shrinks a skin to a point.
    for (const pugi::xpath_node& skin : document.select_nodes("//skin[not(bind_shape_matrix)]"))
        skin.node().prepend_child("bind_shape_matrix").text() = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1";

    std::ostringstream output;
    document.save(output, "", pugi::format_raw | pugi::format_no_declaration);
    return std::move(output).str();
}

}  // namespace

Model readCollada(std::string bytes, const ImportJob& job) {
    bytes = decodeText(std::move(bytes));
    if (bytes.find("<COLLADA") == std::string::npos) fail(job.where, "is not Collada: it has no <COLLADA> element");
    if (bytes.rfind("</COLLADA>") == std::string::npos) fail(job.where, "is cut short: it does not end in </COLLADA>");
    bytes = rewritten(std::move(bytes), job);
    return readWithAssimp(std::move(bytes), job);
}

}  // namespace inkpass
