#include <algorithm>
#include <cstring>

#include "core/text.hpp"
#include "import/assimp/scene.hpp"
#include "import/limits.hpp"

namespace inkpass {
namespace {

constexpr size_t kStlHeaderBytes = 84;
constexpr size_t kStlFacetBytes = 50;

/// Binary files may begin with "solid" too, but go on with bytes that no text has.
bool isTextStl(std::string_view bytes) {
    const std::string start = lowerCase(decodeText(std::string(bytes.substr(0, 512))));
    const auto control = [](char letter) { return letter >= 0 && letter < '\t'; };
    return trim(start).starts_with("solid") && std::ranges::none_of(start, control);
}

/// Assimp knows only lower-case keywords, and takes a file that is cut short for a whole one.
std::string tidyTextStl(std::string bytes, const Location& where) {
    std::string text = decodeText(std::move(bytes));
    text.erase(0, text.find_first_not_of(" \t\n"));
    if (!text.starts_with("solid") || text.find("vertex") == std::string::npos) text = lowerCase(text);
    std::ranges::replace(text, ',', '.');
    const size_t end = text.rfind("endsolid");
    if (end == std::string::npos || text.find("endfacet", end) != std::string::npos)
        fail(where, "is cut short: it does not end in 'endsolid'");
    return text;
}

/// Assimp knows a binary file only by its exact length.
std::string tidyBinaryStl(std::string bytes, const Location& where) {
    if (bytes.size() < kStlHeaderBytes) fail(where, "is cut short, or not STL");
    uint32_t facets = 0;
    std::memcpy(&facets, &bytes[kStlHeaderBytes - sizeof facets], sizeof facets);
    const size_t present = (bytes.size() - kStlHeaderBytes) / kStlFacetBytes;
    if (facets > present) fail(where, "is cut short, or not STL: it has {} of its {} triangles", present, facets);
    // Programs that write as they go may never come back to fill in the count.
    if (facets == 0) facets = static_cast<uint32_t>(present);
    if (facets == 0) fail(where, "has no triangles to draw");
    checkLimit(facets, kMaxTriangles, "triangles", where);
    std::memcpy(&bytes[kStlHeaderBytes - sizeof facets], &facets, sizeof facets);
    bytes.resize(kStlHeaderBytes + facets * kStlFacetBytes);
    return bytes;
}

}  // namespace

Model readStl(std::string bytes, const ImportJob& job) {
    const auto tidy = isTextStl(bytes) ? tidyTextStl : tidyBinaryStl;
    Model model = readWithAssimp(tidy(std::move(bytes), job.where), AssimpFormat::Stl, job);
    model.up = UpAxis::Z;
    return model;
}

}  // namespace inkpass
