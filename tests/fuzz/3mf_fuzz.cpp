// The input is the texts of a package's parts, with '|' between them. Changes to a whole archive would get no further
// than its checksums.

#include "fuzz/import_support.hpp"
#include "support/zip_writer.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace inkpass;
    constexpr std::array kParts = {"3D/3dmodel.model", "Metadata/model_settings.config",   "Metadata/Slic3r_PE.config",
                                   "3D/other.model",   "Metadata/project_settings.config", "_rels/.rels"};
    const std::string bytes = fuzz::bytesOf(data, size);
    std::vector<test::ZipEntry> entries;
    for (const std::string_view text : split(bytes, '|')) {
        if (entries.size() < kParts.size()) entries.push_back({kParts[entries.size()], std::string(text)});
    }
    fuzz::checkImport("a.3mf", test::zipOf(entries));
    return 0;
}
