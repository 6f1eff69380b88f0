#include "support/scratch.hpp"

#include <random>

#include "core/error.hpp"

namespace inkpass::test {

Path sourceFolder() {
    return INKPASS_SOURCE_DIR;
}

Path buildFolder() {
    return INKPASS_BINARY_DIR;
}

Scratch::Scratch()
    : path_(std::filesystem::temp_directory_path() / fmt::format("inkpass-test-{:08x}", std::random_device()())) {
    std::filesystem::create_directories(path_);
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Path Scratch::write(const Path& name, std::string_view bytes) const {
    Path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    writeFile(file, bytes);
    return file;
}

std::string Scratch::errorOf(const std::function<void()>& action) const {
    try {
        action();
    } catch (const Error& error) {
        std::string message = error.what();
        const std::string prefix = path_.string() + "/";
        for (size_t at = message.find(prefix); at != std::string::npos; at = message.find(prefix)) {
            message.erase(at, prefix.size());
        }
        return message;
    }
    return "";
}

}  // namespace inkpass::test
