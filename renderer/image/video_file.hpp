#pragma once

#include "image/image.hpp"
#include "platform/process.hpp"

namespace inkpass {

/// Whether the name ends in .gif, .mp4 or .webm.
bool namesVideo(const Path& file);

struct VideoDescription {
    ivec2 size{0};
    double fps = 30;
    int frames = 1;
    bool transparent = false;  ///< MP4 has no alpha, so there the picture is laid on white
};

/// A video that ffmpeg encodes as its frames come. It appears whole or not at all.
class VideoFile {
public:
    /// Throws Error if the file cannot be written or ffmpeg is not installed.
    VideoFile(Path file, const VideoDescription& description);

    void add(const Image& frame);
    /// After the last frame. Returns false while ffmpeg is still at work, true once the file is there.
    bool finish();

private:
    [[noreturn]] void failWithMessages() const;

    Path file_;
    bool flatten_;
    PendingFile pending_;
    Process ffmpeg_;  // after `pending_`, so that it is stopped before its file is removed
};

}  // namespace inkpass
