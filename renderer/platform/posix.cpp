// What Linux and macOS do alike.

#include "platform/posix.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <memory>

namespace inkpass {

Path posix::environmentPath(const char* variable, const Path& fallback) {
    const std::string value = environmentVariable(variable).value_or("");
    return value.starts_with('/') ? Path(value) : fallback;
}

Path posix::homeFolder() {
    return environmentPath("HOME", "/tmp");
}

Path realPath(const Path& path, std::error_code& error) {
    const Path whole = std::filesystem::absolute(path, error);
    return error ? Path() : std::filesystem::weakly_canonical(whole, error);
}

Path absolutePath(const Path& path) {
    std::error_code ignored;
    return std::filesystem::absolute(path, ignored).lexically_normal();
}

Path rootOf(const Path& path) {
    return path.root_path();
}

std::FILE* openFile(const Path& path, Access access) {
    const int flags =
        access == Access::Read ? O_RDONLY : O_WRONLY | (access == Access::Create ? O_CREAT | O_EXCL : O_TRUNC);
    const int file = open(path.c_str(), flags | O_CLOEXEC, 0666);
    return file < 0 ? nullptr : fdopen(file, access == Access::Read ? "rb" : "wb");
}

std::error_code replaceFile(const Path& from, const Path& to) {
    std::error_code error;
    std::filesystem::rename(from, to, error);
    return error;
}

std::optional<std::string> environmentVariable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

CodePageDecoder codePageDecoder(int page) {
    iconv_t opened = iconv_open("UTF-8", ("CP" + std::to_string(page)).c_str());
    if (reinterpret_cast<intptr_t>(opened) == -1) return {};
    const std::shared_ptr<std::remove_pointer_t<iconv_t>> converter(opened, iconv_close);
    return [converter](std::string_view bytes) -> std::optional<std::string> {
        std::string raw(bytes), text(4 * raw.size(), '\0');
        char *from = raw.data(), *to = text.data();
        size_t unread = raw.size(), room = text.size();
        iconv(converter.get(), &from, &unread, &to, &room);
        if (unread > 0) return {};
        return text.substr(0, text.size() - room);
    };
}

std::vector<std::string> startProgram(int argc, char** argv) {
    return {argv, argv + argc};
}

bool isTerminal(std::FILE* stream) {
    return isatty(fileno(stream)) == 1;
}

void tellLastWords(const std::string& message) {
    std::fprintf(stderr, "%s\n", message.c_str());
}

}  // namespace inkpass
