#pragma once

// Running real programs, with an argument list and no shell.

#include <chrono>
#include <map>
#include <optional>
#include <vector>

#include "support/scratch.hpp"

namespace inkpass::test {

/// The program under test: that of this build, unless INKPASS_PROGRAM names another.
Path inkpassProgram();

/// A variable without a value is removed.
using Environment = std::map<std::string, std::optional<std::string>>;

struct Launch {
    std::vector<std::string> words;  ///< the program, looked for on the search path, and its arguments
    Path folder;                     ///< to work in; by default this process's
    Environment environment;         ///< changes to this process's
};

/// Puts the home folder and the XDG folders under `home`, and takes the display away.
Environment isolatedEnvironment(const Path& home);

struct Outcome {
    int status = 0;  ///< 128 plus its number if a signal ended the program; 127 if it could not start
    std::string out;
    std::string err;
};

/// A program at work. It is killed with this object, or when the test program dies.
class Running {
public:
    explicit Running(const Launch& launch);
    ~Running();
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;

    [[nodiscard]] int id() const { return id_; }
    void signal(int number) const;
    bool hasEnded();
    /// What it has printed so far.
    [[nodiscard]] std::string out() const;
    [[nodiscard]] std::string err() const;
    /// Waits for the end. A program that outlasts `patience` is killed, which shows in the status.
    Outcome wait(std::chrono::seconds patience = std::chrono::seconds(120));

private:
    Scratch streams_;
    int id_ = -1;
    std::optional<int> status_;
};

Outcome runProgram(const Launch& launch);

/// Asks again and again until `condition` holds; false if it never did within `patience`.
bool eventually(const std::function<bool()>& condition, std::chrono::seconds patience = std::chrono::seconds(60));

}  // namespace inkpass::test
