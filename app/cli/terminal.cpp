#include "cli/terminal.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>

#include "core/platform.hpp"

namespace inkpass::cli {
namespace {

/// A signal handler can reach nothing but static storage.
std::atomic<bool>& interrupted() {
    static std::atomic<bool> flag = false;
    return flag;
}

void handleInterrupts(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        // One that is ignored, as under nohup, stays so.
        if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
    }
}

}  // namespace

ProgressBar::ProgressBar(std::string label) : label_(std::move(label)) {
    handleInterrupts([](int) { interrupted() = true; });
}

ProgressBar::~ProgressBar() {
    handleInterrupts(SIG_DFL);
    if (shown_ >= 0) std::fputs("\r\033[K", stderr);
}

Progress ProgressBar::progress() {
    return {[this](float share) {
        constexpr int kWidth = 30;
        const int percent = std::clamp(static_cast<int>(share * 100), 0, 100);
        const bool slow = std::chrono::steady_clock::now() - start_ > std::chrono::milliseconds(400);
        if (percent != shown_ && slow && isTerminal(stderr)) {
            shown_ = percent;
            fmt::print(stderr, "\r{} [{:<{}}] {}%", label_, std::string(percent * kWidth / 100, '#'), kWidth, percent);
        }
        return !interrupted();
    }};
}

void printWarnings(const Warnings& warnings) {
    for (const std::string& line : warnings.lines()) fmt::print(stderr, "{}\n", printable(line));
}

std::string printable(std::string text) {
    std::ranges::replace_if(
        text, [](char letter) { return (static_cast<uint8_t>(letter) < ' ' && letter != '\n') || letter == 0x7f; },
        '?');
    // U+0080 to U+009F are controls too: U+009B alone opens an escape sequence.
    for (size_t at = text.find('\xc2'); at != std::string::npos; at = text.find('\xc2', at + 1)) {
        if ((text[at + 1] & 0xe0) == 0x80) text.replace(at, 2, "?");
    }
    return text;
}

}  // namespace inkpass::cli
