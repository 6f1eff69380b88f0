#include "platform/shares.hpp"

namespace inkpass {
namespace {

std::string folded(std::string_view path) {
    std::string name(path);
    for (char& letter : name) {
        if (letter == '\\') letter = '/';
        if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    }
    return name;
}

std::string hostAndShare(const std::string& rest) {
    const size_t hostEnd = rest.find('/');
    return "//" + rest.substr(0, hostEnd == std::string::npos ? hostEnd : rest.find('/', hostEnd + 1));
}

}  // namespace

std::string windowsShareOf(std::string_view path) {
    std::string name = folded(path);
    const bool namesDevice = name.starts_with("//?/") || name.starts_with("//./") || name.starts_with("/?\?/");
    if (!namesDevice) return name.starts_with("//") ? hostAndShare(name.substr(2)) : "";
    // After these prefixes, ".." can climb out of a drive or a share and into any other.
    if (name.find("/..") != std::string::npos) return name;
    const std::string device = name.substr(4);
    if (device.starts_with("unc/")) return hostAndShare(device.substr(4));
    return device.find(":/") == 1 ? "" : name;
}

std::string shareOf(const Path& path) {
    return Path::preferred_separator == '/' ? "" : windowsShareOf(path.string());
}

}  // namespace inkpass
