// Desktop GLSL to GLSL ES 3.00, through SPIR-V, by the programs glslangValidator and spirv-cross.
#include "export/engines/shader_files.hpp"
#include "io/folders.hpp"
#include "io/process.hpp"

namespace inkpass::exporting {
namespace {

constexpr const char* kCompiler = "glslangValidator";
constexpr const char* kDecompiler = "spirv-cross";
// They are given bare names within their working folder: on Windows they cannot open a path outside the code page.
constexpr const char* kGlsl = "step.frag";
constexpr const char* kSpirv = "step.spv";

/// What the program printed, if it failed.
std::optional<std::string> faultOfRunning(const Path& folder, const char* name,
                                          const std::vector<std::string>& arguments) {
    constexpr std::chrono::seconds kPatience(60);
    const Path program = findProgram(name);
    if (program.empty()) {
        fail({name},
             "is needed to export to three.js, and is not on the search path; install Debian's glslang-tools and "
             "spirv-cross, or the Vulkan SDK");
    }
    Process process = startProcess(program, arguments, Process::Output::Messages, folder);
    const std::optional<bool> succeeded = process.finish(kPatience);
    if (!succeeded) fail({name}, "did not finish in {} seconds", kPatience.count());
    return *succeeded ? std::nullopt : std::optional(process.messages());
}

/// Returns the first error, with the 0 that drivers write in place of the file's name.
std::optional<std::string> faultOfCompiling(const Path& folder, std::string_view text,
                                            std::vector<std::string> arguments = {}) {
    writeFile(folder / kGlsl, text);
    arguments.emplace_back(kGlsl);
    std::optional<std::string> log = faultOfRunning(folder, kCompiler, arguments);
    if (!log) return log;
    replaceAll(*log, kGlsl, "0");
    for (const std::string_view line : split(*log, '\n')) {
        if (line.starts_with("ERROR")) return std::string(trim(line));
    }
    return log;
}

/// Everything is of high precision, which the runtime says once.
std::string withoutHeader(std::string text) {
    replaceAll(text, "highp ", "");
    std::string body;
    for (const std::string_view line : split(text, '\n')) {
        if (!line.starts_with("#version") && !line.starts_with("precision ")) body.append(line) += '\n';
    }
    return std::string(trim(body)) + '\n';
}

}  // namespace

Translation translateToEssl(const ShaderSource& source, const std::string& text) {
    const ScratchFolder scratch(temporaryFolder());
    const Path& folder = scratch.path();
    if (const auto fault =
            faultOfCompiling(folder, text, {"-G", "--auto-map-locations", "--auto-map-bindings", "-o", kSpirv}))
        return {.fault = source.explain(*fault), .compiles = false};
    if (const auto fault = faultOfRunning(folder, kDecompiler,
                                          {kSpirv, "--es", "--version", "300", "--no-420pack-extension",
                                           "--remove-unused-variables", "--output", kGlsl}))
        return {.fault = std::string(trim(std::string_view(*fault).substr(fault->find(':') + 1)))};
    const std::string essl = readText(folder / kGlsl);
    if (const auto fault = faultOfCompiling(folder, essl))
        return {.fault = fault->substr(std::min(fault->find('\''), fault->rfind(": ")))};
    if (const size_t needs = essl.find("#extension "); needs != std::string::npos)
        return {.fault = essl.substr(needs, essl.find('\n', needs) - needs)};
    return {.text = withoutHeader(essl)};
}

bool canCheckShaders() {
    return !findProgram(kCompiler).empty();
}

void checkShader(const ShaderSource& source) {
    const ScratchFolder scratch(temporaryFolder());
    if (const auto fault = faultOfCompiling(scratch.path(), source.text())) throw Error({}, source.explain(*fault));
}

}  // namespace inkpass::exporting
