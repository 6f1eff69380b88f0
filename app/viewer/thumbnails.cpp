#include "viewer/thumbnails.hpp"

#include <algorithm>

namespace inkpass::viewer {

void keepCopy(Pipeline& pipeline, const gl::Texture& picture, gl::Target& copy) {
    copy.bind({.size = picture.size(), .format = GL_RGBA8, .filter = GL_LINEAR, .mipmaps = true});
    copy.texture.makeMipmaps();  // a texture with missing levels may not be drawn into
    gl::Program& program = pipeline.fullscreen("post/copy.frag");
    program.set("source", picture);
    pipeline.device.drawFullscreen(program);
    copy.texture.makeMipmaps();
}

void Thumbnails::begin(const Document& document) {
    if (document.scene != view_.scene || document.camera != view_.camera || document.time != view_.time) {
        view_ = document;
        ++revision_;
    }
    std::erase_if(thumbnails_, [](const auto& entry) { return !entry.second.wanted; });
    for (auto& [key, thumbnail] : thumbnails_) thumbnail.wanted = false;
}

const gl::Texture* Thumbnails::request(const std::string& key, const Look& look, View view, ivec2 size) {
    // Patterns are never finer than a pixel, so a thumbnail is drawn larger than it is shown.
    constexpr int kLeastHeight = 280;
    const int enlarged = std::clamp((kLeastHeight + size.y - 1) / std::max(size.y, 1), 1, 6);
    const Shot shot{glm::max(size * enlarged, 1), 1, view};
    Thumbnail& thumbnail = thumbnails_[key];
    if (thumbnail.look != look || thumbnail.shot != shot) {
        thumbnail.look = look;
        thumbnail.shot = shot;
        thumbnail.drawnAt = 0;
    }
    thumbnail.wanted = true;
    return thumbnail.target.texture.size() == ivec2(0) ? nullptr : &thumbnail.target.texture;
}

bool Thumbnails::finished() const {
    return std::ranges::all_of(
        thumbnails_, [this](const auto& entry) { return !entry.second.wanted || entry.second.drawnAt == revision_; });
}

void Thumbnails::drawOne() {
    if (finished()) return;
    const auto urgency = [](const auto& entry) { return std::pair(!entry.second.wanted, entry.second.drawnAt); };
    Thumbnail& thumbnail = std::ranges::min_element(thumbnails_, {}, urgency)->second;
    thumbnail.drawnAt = revision_;
    view_.look = thumbnail.look;
    try {
        renderer_.refine(view_, thumbnail.shot);
        keepCopy(pipeline_, renderer_.picture(), thumbnail.target);
    } catch (const Error&) {
        // A look with a broken pass goes without a thumbnail; choosing it shows the error.
    }
}

}  // namespace inkpass::viewer
