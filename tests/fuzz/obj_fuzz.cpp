// Any bytes must be refused with an Error, or tidied into text in which the loader finds just what was counted.

#include <cstdint>
#include <cstdlib>

#include "core/text.hpp"
#include "import/obj/obj_text.hpp"

namespace {

void checkCounts(const inkpass::TidyObj& obj) {
    size_t positions = 0, faces = 0, others = 0;
    for (const std::string_view line : inkpass::split(obj.geometry, '\n')) {
        if (line.empty()) continue;
        ++(line.starts_with("v ") ? positions : line.starts_with("f ") ? faces : others);
    }
    const bool counted = positions == obj.positions && faces == obj.faces && others == obj.uvs + obj.normals;
    const bool plain = obj.geometry.find_first_not_of("vtnfeE0123456789+-./ \n") == std::string::npos;
    if (!counted || !plain || (!obj.colors.empty() && obj.colors.size() != positions)) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string text = inkpass::decodeText({reinterpret_cast<const char*>(data), size});
    try {
        inkpass::Warnings warnings;
        inkpass::tidyMtl(text, "a.mtl", warnings);
        checkCounts(inkpass::tidyObj(text, "a.obj"));
    } catch (const inkpass::Error& error) {
        if (!std::string_view(error.what()).starts_with("a.")) std::abort();
    }
    return 0;
}
