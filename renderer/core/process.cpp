#include "core/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <thread>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"

namespace inkpass {
namespace {

/// Starts a program in a process group of its own. Returns 0, or the number of the error.
int spawnInOwnGroup(int& id, std::vector<std::string>& words, int input, int output) {
    std::vector<char*> pointers(words.size() + 1);
    for (size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, output, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int error = posix_spawn(&id, pointers[0], &streams, &attributes, pointers.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&streams);
    return error;
}

}  // namespace

Path findProgram(const std::string& name) {
    const char* folders = std::getenv("PATH");
    for (const std::string_view folder : split(folders != nullptr ? folders : "/usr/local/bin:/usr/bin", ':')) {
        Path file = Path(folder) / name;
        if (!folder.empty() && isFile(file) && access(file.c_str(), X_OK) == 0) return file;
    }
    return {};
}

FedProgram::FedProgram(const Path& program, std::vector<std::string> arguments) : messages_(std::tmpfile()) {
    // A socket serves as the pipe because a write to one can be told not to raise SIGPIPE. Messages go to a file,
    // which never fills up and stalls the program as an unread pipe would.
    std::array<int, 2> ends{-1, -1};
    int error = messages_ != nullptr && socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 ? 0 : errno;
    if (error == 0) {
        for (const int file : {ends[0], ends[1], fileno(messages_)}) fcntl(file, F_SETFD, FD_CLOEXEC);
        arguments.insert(arguments.begin(), program.string());
        error = spawnInOwnGroup(id_, arguments, ends[0], fileno(messages_));
        close(ends[0]);
        input_ = ends[1];
    }
    if (error == 0) return;
    id_ = -1;
    release();
    fail({program.string()}, "cannot be started: {}", lowerCase(std::generic_category().message(error)));
}

FedProgram::~FedProgram() {
    release();
}

void FedProgram::release() {
    if (id_ > 0 && !succeeded_) {
        kill(-id_, SIGKILL);  // the whole group, in case the program is a script that wraps the real one
        while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
        }
    }
    if (input_ >= 0) close(input_);
    if (messages_ != nullptr) std::fclose(messages_);
}

bool FedProgram::feed(std::span<const std::byte> bytes) const {
    while (!bytes.empty()) {
        const ssize_t sent = send(input_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        if (sent > 0) bytes = bytes.subspan(sent);
    }
    return true;
}

std::optional<bool> FedProgram::finish(std::chrono::milliseconds patience) {
    if (input_ >= 0) close(std::exchange(input_, -1));
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (!succeeded_) {
        int status = 0;
        if (const int ended = waitpid(id_, &status, WNOHANG); ended != 0) {
            succeeded_ = ended > 0 && status == 0;
        } else if (std::chrono::steady_clock::now() < deadline) {
            std::this_thread::sleep_for(std::chrono::milliseconds(2));
        } else {
            break;
        }
    }
    return succeeded_;
}

std::string FedProgram::messages() const {
    std::string text(1024, '\0');
    text.resize(std::max<ssize_t>(pread(fileno(messages_), text.data(), text.size(), 0), 0));
    return text;
}

}  // namespace inkpass
