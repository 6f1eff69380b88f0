#pragma once

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/process.hpp"

namespace inkpass {

/// Throws Error if the program cannot be started.
inline Process startProcess(const Path& program, const std::vector<std::string>& arguments, Process::Output output,
                            const Path& folder = {}) {
    try {
        return {program, arguments, output, folder};
    } catch (const std::system_error& error) {
        fail({program.string()}, "cannot be started: {}", lowerCase(error.code().message()));
    }
}

}  // namespace inkpass
