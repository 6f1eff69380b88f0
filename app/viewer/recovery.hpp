#pragma once

#include "core/data_folders.hpp"
#include "document/document.hpp"

namespace inkpass::viewer {

/// Keeps a copy of unsaved work as an ordinary scene file, which a crash or a kill leaves behind.
class Recovery {
public:
    static constexpr double kInterval = 3;  ///< seconds

    Recovery(const Path& folder, DataFolders data);

    /// Writes the document if it changed and the interval has passed; with none, removes the copy. Throws Error.
    void keep(const Document* unsaved, double now);
    /// Writes it whatever the time, and returns the file. Throws Error.
    Path keepNow(const Document& unsaved);
    /// The latest copy left by a viewer that no longer runs; empty if there is none.
    [[nodiscard]] Path findOrphan() const;

private:
    Path file_;
    DataFolders data_;
    std::optional<Document> kept_;
    double keptAt_ = -kInterval;
};

}  // namespace inkpass::viewer
