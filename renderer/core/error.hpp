#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace inkpass {

/// Where a value came from: a file, or a flag such as "--set". Line 0 means the whole of it.
struct Location {
    std::string file;
    int line = 0;
};

/// "FILE:LINE: text", without the parts that `where` lacks.
std::string locate(const Location& where, const std::string& text);

/// Bad input or a failure of the system: reported and survived. Our own bugs assert instead.
class Error : public std::runtime_error {
public:
    Error(const Location& where, const std::string& text) : std::runtime_error(locate(where, text)) {}
};

template <typename... Args>
[[noreturn]] void fail(const Location& where, fmt::format_string<Args...> format, Args&&... args) {
    throw Error(where, fmt::format(format, std::forward<Args>(args)...));
}

/// Problems that were worked around. Repeats of one text in one file are merged and counted.
class Warnings {
public:
    void add(const Location& where, const std::string& text);
    template <typename First, typename... Rest>
    void add(const Location& where, fmt::format_string<First, Rest...> format, First&& first, Rest&&... rest) {
        add(where, fmt::format(format, std::forward<First>(first), std::forward<Rest>(rest)...));
    }
    [[nodiscard]] std::vector<std::string> lines() const;

private:
    struct Entry {
        Location where;
        std::string text;
        int count = 1;
    };
    std::vector<Entry> entries_;
    int dropped_ = 0;
};

}  // namespace inkpass
