// Any source must be refused with an Error that names it, or declare parameters and steps that can be used.

#include <algorithm>

#include "fuzz/support.hpp"

namespace {

using namespace inkpass;

void checkDeclarations(const Pass& pass) {
    Entry entry;
    entry.pass = std::make_shared<Pass>(pass);
    for (const Parameter& parameter : pass.parameters) {
        fuzz::require(parameter.range.min <= parameter.range.max, "a range is in order");
        fuzz::require(!glm::any(glm::isnan(parameter.initial)) && !glm::any(glm::isinf(parameter.initial)),
                      "a default is finite");
        entry.values.push_back({parameter.initial});
        fuzz::require(!valueText(parameter, entry.values.back()).empty(), "a default can be written");
    }
    for (const Step& step : pass.steps)
        fuzz::require(runsOf(step, entry.values, 1080).size() <= Step::kMostRepeats, "a step's runs are bounded");
    fuzz::require(std::ranges::count(specialize(pass, entry.values), '\n') == std::ranges::count(pass.source, '\n'),
                  "constants keep the line numbers");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    try {
        checkDeclarations(parsePass(decodeText(fuzz::bytesOf(data, size)), "a", "a.glsl"));
    } catch (const Error& error) {
        fuzz::require(std::string_view(error.what()).starts_with("a.glsl"), "an error names the file");
    }
    return 0;
}
