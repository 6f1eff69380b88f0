// Any bytes must travel in a PNG unchanged; any PNG, whole or damaged, gives its document, none, or an Error.

#include "fuzz/support.hpp"
#include "image/png.hpp"

namespace {

using namespace inkpass;

void readOrRefuse(std::string_view png) {
    try {
        readPngNote(png, {"a.png"});
    } catch (const Error& error) {
        fuzz::require(std::string_view(error.what()).starts_with("a.png"), "an error names the file");
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string bytes = fuzz::bytesOf(data, size);
    readOrRefuse(bytes);

    std::string png = encodePng(Image({1, 1}), bytes);
    fuzz::require(readPngNote(png, {}).value_or("") == bytes, "the document comes back as it went in");
    if (size < 2) return 0;
    const size_t at = data[0] % png.size();
    readOrRefuse(png.substr(0, at));
    png[at] = bytes[1];
    readOrRefuse(png);
    return 0;
}
