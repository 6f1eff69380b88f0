#pragma once

#include <vector>

#include "io/files.hpp"

namespace inkpass::viewer {

/// What the viewer remembers between runs.
struct Settings {
    std::vector<Path> recent;  ///< the latest first
    bool adaptiveResolution = true;
    Path captureFolder;  ///< empty for the usual one
    Path blender;        ///< the same. The importer reads it from the file, where the user writes it

    void noteRecent(const Path& file);
    bool operator==(const Settings&) const = default;
};

/// The defaults if the file is not there. Throws Error if it is broken.
Settings readSettings(const Path& file);
void saveSettings(const Settings& settings, const Path& file);

/// The one that the user chose, or else the usual one.
Path captureFolder(const Settings& settings);

/// Makes a folder and those above it. Throws Error.
void makeFolder(const Path& folder);

}  // namespace inkpass::viewer
