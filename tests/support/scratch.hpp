#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "io/files.hpp"

namespace inkpass::test {

Path sourceFolder();
Path buildFolder();

/// An empty folder that is removed with all that is in it.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }
    Path operator/(const Path& name) const { return path_ / name; }

    /// Writes a file, making its folders, and returns its path.
    Path write(const Path& name, std::string_view bytes) const;

    /// The message of the Error that `action` throws, without this folder's path; empty if it throws none.
    [[nodiscard]] std::string errorOf(const std::function<void()>& action) const;

private:
    Path path_;
};

}  // namespace inkpass::test
