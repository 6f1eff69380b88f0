#pragma once

#include <deque>

#include "export/sprites/sprite_plan.hpp"
#include "frame/renderer.hpp"

namespace inkpass {

/// Draws a sprite sheet, a sprite at a time. Its files appear together at the end, or if it is destroyed early, not at
/// all.
class SpriteSheet {
public:
    /// Throws Error if `file` is not the name of a picture with alpha, or cannot be written.
    SpriteSheet(Renderer& renderer, sprites::SpritePlan plan, int samples, const Path& file);

    /// Returns false once the files are written.
    bool step();
    [[nodiscard]] float progress() const {
        return static_cast<float>(next_) / static_cast<float>(plan_.sprites.size());
    }
    [[nodiscard]] const Image& image() const { return colors_; }

private:
    Renderer& renderer_;
    sprites::SpritePlan plan_;
    int samples_;
    Path file_;
    std::deque<PendingFile> pending_;  // the sheet, the index and the normals
    Image colors_;
    Image normals_;
    size_t next_ = 0;
};

/// Throws Error unless it is that of a PNG or a WebP.
void checkSpriteSheetName(const Path& file);

/// The index, and the sheet of normals, that go with a sheet.
Path indexFileOf(const Path& sheet);
Path normalsFileOf(const Path& sheet);

}  // namespace inkpass
