#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/files.hpp"

namespace inkpass {

/// Where the program's own files and the user's additions are.
struct DataFolders {
    Path builtIn;  ///< holds shaders/, looks/, scenes/, models/, textures/, export/ and fonts/
    Path user;     ///< holds looks/ and passes/; may be empty or missing
};

/// The folders of an installed or freshly built program. Throws Error if its data is not beside it.
DataFolders findDataFolders();

/// The program that reads files apart from this process. Throws Error if it is missing.
Path findWorker();

/// The names, without extension, of the files in a folder.
std::vector<std::string> namesIn(const Path& folder, std::string_view extension);

constexpr std::string_view kBuiltInPrefix = "builtin:";

/// How a saved file refers to other files.
struct PathStyle {
    DataFolders data;
    Path folder;                         ///< of the saved file
    std::map<Path, std::string> packed;  ///< the names of files that are copied to beside it

    /// "builtin:models/..." for the program's own files, else a relative path. The user's name is never part of it:
    /// "~/" and "$USER" stand in where it would be.
    [[nodiscard]] std::string name(const Path& path) const;
    [[nodiscard]] Path resolve(const std::string& name) const;
};

}  // namespace inkpass
