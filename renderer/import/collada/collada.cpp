// Tidies the text of a Collada file into what Assimp 5.2 reads correctly.
#include <map>

#include "core/text.hpp"
#include "import/collada/draft.hpp"

namespace inkpass {
namespace {

constexpr size_t kNowhere = std::string::npos;

/// Where the next element of that name begins.
size_t findElement(std::string_view text, const std::string& name, size_t from = 0) {
    const std::string opening = "<" + name;
    for (size_t at = text.find(opening, from); at != kNowhere; at = text.find(opening, at + 1)) {
        if (text.substr(at + opening.size(), 1).find_first_of(" \t\n>") == 0) return at;
    }
    return kNowhere;
}

/// An attribute of the element that `text` begins with; empty if it has none of that name.
std::string_view attributeOf(std::string_view text, std::string_view name) {
    std::string_view tag = text.substr(0, text.find('>'));
    for (size_t open = 0; (open = tag.find_first_of("\"'")) != kNowhere;) {
        const size_t close = tag.find(tag[open], open + 1);
        if (close == kNowhere) break;
        const std::string_view before = trim(tag.substr(0, tag.rfind('=', open)));
        if (before.substr(before.find_last_of(" \t\n") + 1) == name) return tag.substr(open + 1, close - open - 1);
        tag.remove_prefix(close + 1);
    }
    return {};
}

/// Assimp fails on any file that has a morph. This blanks each, and points what used it at the shape that it began
/// from.
bool removeMorphs(std::string& text) {
    constexpr std::string_view kClosing = "</controller>";
    std::map<std::string, std::string, std::less<>> shapes;  // by the id of the morph
    for (size_t at = 0, end = 0; (at = findElement(text, "controller", end)) != kNowhere;) {
        end = text.find(kClosing, at);
        if (end == kNowhere) break;
        const std::string_view controller = std::string_view(text).substr(at, end + kClosing.size() - at);
        const size_t morph = findElement(controller, "morph");
        if (morph == kNowhere) continue;
        shapes.emplace(attributeOf(controller, "id"), attributeOf(controller.substr(morph), "source"));
        text.replace(at, controller.size(), controller.size(), ' ');
    }
    if (shapes.empty()) return false;

    std::string tidy;
    size_t done = 0;
    for (size_t at = 0; (at = text.find('#', at)) != kNowhere;) {
        const size_t end = std::min(text.find_first_of("\"'#", at + 1), text.size());
        if (const auto shape = shapes.find(std::string_view(text).substr(at + 1, end - at - 1));
            shape != shapes.end()) {
            tidy.append(text, done, at - done).append(shape->second);
            done = end;
        }
        at = end;
    }
    text = tidy.append(text, done);
    return true;
}

/// A channel that moves a node is aimed at NODE/TRANSFORM. Assimp writes the values of others, such as a morph's
/// weights, over a node's first transform, but passes by any target with two slashes.
void muteOtherChannels(std::string& text) {
    for (size_t at = 0; (at = findElement(text, "channel", at + 1)) != kNowhere;) {
        const std::string_view target = attributeOf(std::string_view(text).substr(at), "target");
        if (!target.empty() && (target.find('/') == kNowhere || target.find("morph-weights") != kNowhere))
            text.replace(target.data() - text.data(), target.size(), target.size(), '/');
    }
}

/// Assimp refuses a colour that begins with a space.
void removeSpaceAfterTags(std::string& text) {
    size_t kept = 0;
    for (const char letter : text) {
        const bool space = letter == ' ' || letter == '\t' || letter == '\n';
        if (!space || kept == 0 || text[kept - 1] != '>') text[kept++] = letter;
    }
    text.resize(kept);
}

/// The matrix is optional, but without it Assimp shrinks a skin to a point. The file's own comes later, and wins.
std::string withBindShapes(std::string_view text) {
    std::string tidy;
    for (size_t at = 0; (at = text.find('>', findElement(text, "skin"))) != kNowhere; text.remove_prefix(at + 1))
        tidy.append(text.substr(0, at + 1))
            .append("<bind_shape_matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>");
    return tidy.append(text);
}

}  // namespace

Model readCollada(std::string bytes, const ImportJob& job) {
    bytes = decodeText(std::move(bytes));
    if (bytes.find("<COLLADA") == kNowhere) fail(job.where, "is not Collada: it has no <COLLADA> element");
    if (bytes.rfind("</COLLADA>") == kNowhere) fail(job.where, "is cut short: it does not end in </COLLADA>");
    // The declaration may name the encoding that the text had before.
    if (const size_t end = bytes.find("?>"); trim(bytes).starts_with("<?xml") && end != kNowhere)
        bytes.erase(0, end + 2);
    if (removeMorphs(bytes))
        job.warnings.add(job.where, "morph targets are left out; export as glTF or FBX to keep them");
    muteOtherChannels(bytes);
    removeSpaceAfterTags(bytes);
    bytes = withBindShapes(bytes);
    return readWithAssimp(std::move(bytes), job);
}

}  // namespace inkpass
