#pragma once

#include "document/document.hpp"

namespace inkpass::viewer {

/// Keeps a document that is being edited in step with its tracks. Edits do not report to it, any more than to the
/// history.
class Keying {
public:
    /// Sets a key on each value with a track that was edited since the last call, and says whether there was one. Then
    /// plays the tracks.
    bool follow(Document& document);
    /// For a document that was replaced and not edited: only plays them.
    void restart(Document& document);
    /// The document as it is at time 0, so that mere playing changes nothing that is undone or saved.
    [[nodiscard]] Document atStart(const Document& document) const;

private:
    Document seen_;
    Document start_;
};

}  // namespace inkpass::viewer
