// Any text must be refused with an Error, or give a look that can be saved and read again.

#include "fuzz/support.hpp"
#include "look/look_file.hpp"

namespace {

using namespace inkpass;

std::string rewritten(const std::string& text) {
    const TomlValue root = parseToml(text, "a.toml");
    TomlTable table(root);
    table.checkFormat(kLookFormat);
    const Look look = readLook(table, fuzz::library(), fuzz::nowhere());
    ChainPlan plan;
    planChain(look, plan);
    return writeLook(look, {fuzz::library().data(), fuzz::nowhere()}, "", PassSources::Embedded);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string text = decodeText(fuzz::bytesOf(data, size));
    if (fuzz::reachesOutside(text)) return 0;
    std::string saved;
    try {
        saved = rewritten(text);
    } catch (const Error&) {
        return 0;
    }
    fuzz::require(rewritten(saved) == saved, "saving twice changes nothing");
    return 0;
}
