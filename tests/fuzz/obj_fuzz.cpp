// Any bytes must be refused with an Error, or tidied into text in which the loader finds just what was counted.

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "core/text.hpp"
#include "import/obj/obj_text.hpp"

namespace {

void checkCounts(const inkpass::TidyObj& obj) {
    std::string text;
    for (const inkpass::ObjChunk& chunk : obj.geometry) text += chunk.text;
    size_t positions = 0, triangles = 0, others = 0;
    for (const std::string_view line : inkpass::split(text, '\n')) {
        if (line.empty()) continue;
        const auto words =
            std::ranges::count_if(inkpass::split(line, ' '), [](std::string_view word) { return !word.empty(); });
        if (line.starts_with("f ")) {
            triangles += words - 3;
        } else {
            ++(line.starts_with("v ") ? positions : others);
        }
    }
    const bool counted = positions == obj.positions && triangles == obj.triangles && others == obj.uvs + obj.normals;
    const bool plain = text.find_first_not_of("vtnfeE0123456789+-./ \n") == std::string::npos;
    if (!counted || !plain || (!obj.colors.empty() && obj.colors.size() != positions)) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string text = inkpass::decodeText({reinterpret_cast<const char*>(data), size});
    try {
        inkpass::Warnings warnings;
        inkpass::tidyMtl(text, "a.mtl", warnings);
        checkCounts(inkpass::tidyObj(text, "a.obj", {}, 256));
    } catch (const inkpass::Error& error) {
        if (!std::string_view(error.what()).starts_with("a.")) std::abort();
    }
    return 0;
}
