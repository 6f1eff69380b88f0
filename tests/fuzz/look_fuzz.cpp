// Any text must be refused with an Error, or give a look that can be saved and read again.

#include "document/document_file.hpp"
#include "fuzz/support.hpp"
#include "look/look_file.hpp"
#include "plan/plan.hpp"

namespace {

using namespace inkpass;

void tryPlanning(const Look& look) {
    Reflection reflection(fuzz::library().data().builtIn / "shaders");
    try {
        plan::planFrame({.look = look}, {}, reflection);
    } catch (const Error&) {
        return;  // a pass that includes a missing file can still be saved
    }
}

std::string rewritten(const std::string& text) {
    const Look look = parseLook(text, fuzz::nowhere() / "a.toml", fuzz::library());
    tryPlanning(look);
    return writeLook(look, {fuzz::library().data(), fuzz::nowhere()}, "", PassSources::Embedded);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    fuzz::checkRewriting(fuzz::bytesOf(data, size), rewritten);
    return 0;
}
