#include "support/program.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "core/error.hpp"

namespace inkpass::test {
namespace {

std::vector<std::string> variablesOf(const Environment& changes) {
    std::vector<std::string> variables;
    for (char** variable = environ; *variable != nullptr; ++variable) {
        const std::string text = *variable;
        if (!changes.contains(text.substr(0, text.find('=')))) variables.push_back(text);
    }
    for (const auto& [name, value] : changes) {
        if (value) variables.push_back(name + "=" + *value);
    }
    return variables;
}

std::vector<char*> pointersTo(std::vector<std::string>& words) {
    std::vector<char*> pointers(words.size() + 1);
    for (size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
    return pointers;
}

}  // namespace

Path inkpassProgram() {
    return environmentVariable("INKPASS_PROGRAM").value_or(buildFolder() / "inkpass");
}

Environment isolatedEnvironment(const Path& home) {
    // The driver keeps the user's own cache of compiled shaders, or every run would compile them again.
    const Path cache =
        environmentVariable("XDG_CACHE_HOME").value_or(environmentVariable("HOME").value_or(buildFolder()) + "/.cache");
    return {{"HOME", home.string()},
            {"XDG_CONFIG_HOME", (home / ".config").string()},
            {"XDG_DATA_HOME", (home / ".local/share").string()},
            {"XDG_STATE_HOME", (home / ".local/state").string()},
            {"XDG_CACHE_HOME", cache.string()},
            {"DISPLAY", std::nullopt},
            {"WAYLAND_DISPLAY", std::nullopt}};
}

Running::Running(const Launch& launch) {
    // All is prepared before the fork, because the child of a threaded program must not allocate.
    std::vector<std::string> words = launch.words;
    std::vector<std::string> variables = variablesOf(launch.environment);
    const std::vector<char*> arguments = pointersTo(words);
    const std::vector<char*> environment = pointersTo(variables);
    const Path outFile = streams_.write("out", "");
    const Path errFile = streams_.write("err", "");
    id_ = fork();
    if (id_ < 0) fail({words.front()}, "cannot be started");
    if (id_ > 0) return;
    std::signal(SIGINT, SIG_DFL);  // a shell starts its background jobs with it ignored
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(open(outFile.c_str(), O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
    dup2(open(errFile.c_str(), O_WRONLY | O_CLOEXEC), STDERR_FILENO);
    if (launch.folder.empty() || chdir(launch.folder.c_str()) == 0) {
        execvpe(arguments[0], arguments.data(), environment.data());
    }
    _exit(127);
}

Running::~Running() {
    signal(SIGKILL);
    if (!status_) waitpid(id_, nullptr, 0);
}

void Running::signal(int number) const {
    if (!status_) kill(id_, number);
}

bool Running::hasEnded() {
    if (int status = 0; !status_ && waitpid(id_, &status, WNOHANG) == id_) {
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return status_.has_value();
}

std::string Running::out() const {
    return readFile(streams_ / "out", kMaxTextBytes);
}

std::string Running::err() const {
    return readFile(streams_ / "err", kMaxTextBytes);
}

Outcome Running::wait(std::chrono::seconds patience) {
    while (!eventually([&] { return hasEnded(); }, patience)) signal(SIGKILL);
    return {*status_, out(), err()};
}

Outcome runProgram(const Launch& launch) {
    return Running(launch).wait();
}

bool eventually(const std::function<bool()>& condition, std::chrono::seconds patience) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(8));
    }
    return true;
}

}  // namespace inkpass::test
