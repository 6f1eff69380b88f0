#pragma once

#include <chrono>
#include <cstdio>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/files.hpp"

namespace inkpass {

/// The program of that name on the search path; empty if there is none.
Path findProgram(const std::string& name);

/// Another program, started with an argument list and fed through its standard input. No shell sees the arguments.
/// Ctrl+C on the terminal does not reach it; it is killed with this object.
class FedProgram {
public:
    /// Throws Error if it cannot be started.
    FedProgram(const Path& program, std::vector<std::string> arguments);
    ~FedProgram();
    FedProgram(const FedProgram&) = delete;
    FedProgram& operator=(const FedProgram&) = delete;

    /// False if the program has stopped reading.
    [[nodiscard]] bool feed(std::span<const std::byte> bytes) const;
    /// Ends the input. Returns whether the program succeeded, or nothing if it outlasts `patience`.
    std::optional<bool> finish(std::chrono::milliseconds patience);
    /// The start of what it has printed.
    [[nodiscard]] std::string messages() const;

private:
    void release();

    int id_ = -1;
    int input_ = -1;
    std::FILE* messages_ = nullptr;
    std::optional<bool> succeeded_;
};

}  // namespace inkpass
