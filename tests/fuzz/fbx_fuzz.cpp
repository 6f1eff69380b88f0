#include "fuzz/import_support.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    inkpass::fuzz::checkImport("a.fbx", inkpass::fuzz::bytesOf(data, size));
    return 0;
}
