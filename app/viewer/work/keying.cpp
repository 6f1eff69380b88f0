#include "viewer/work/keying.hpp"

#include <algorithm>

#include "document/tracks.hpp"

namespace inkpass::viewer {
namespace {

Document rewound(Document document) {
    document.time = 0;
    applyTracks(document);
    return document;
}

std::optional<Track> cameraMoveOf(const Scene& scene) {
    const auto found = std::ranges::find(scene.tracks, kCameraTrack, &Track::target);
    return found == scene.tracks.end() ? std::nullopt : std::optional(*found);
}

}  // namespace

bool Keying::follow(Document& document) {
    if ((document.scene.tracks.empty() && seen_.scene.tracks.empty()) || document == seen_) return false;
    const std::vector<Track> tracks = document.scene.tracks;
    const bool edited = document.scene != seen_.scene || document.look != seen_.look || document.camera != seen_.camera;
    if (edited && tracks == seen_.scene.tracks) keyEdits(document, seen_);
    const bool timed = !seen_.scene.tracks.empty() && document.time != seen_.time;
    if (timed || cameraMoveOf(document.scene) != cameraMoveOf(seen_.scene)) {
        setTime(document, document.time);
    } else {
        applyTracks(document);
    }
    if (edited) start_ = rewound(document);
    seen_ = document;
    return tracks != document.scene.tracks;
}

void Keying::restart(Document& document) {
    applyTracks(document);
    seen_ = document;
    start_ = rewound(document);
}

Document Keying::atStart(const Document& document) const {
    if (document.scene.tracks.empty()) return document;
    return document.scene == seen_.scene && document.look == seen_.look ? start_ : rewound(document);
}

}  // namespace inkpass::viewer
