#include "viewer/looks/thumbnails.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "platform/platform.hpp"
#include "scene/framing.hpp"

namespace inkpass::viewer {
namespace {

/// The share of its picture's width and height that a close-up shows.
constexpr float kCloseUpShare = 0.5F;

/// The part of the picture with the most vertices, which is where a model has its detail.
Area busiestPart(const std::vector<vec3>& points, const Projection& projection) {
    constexpr int kCells = 12;
    constexpr auto kSpan = static_cast<int>(kCells * kCloseUpShare);
    std::array<std::array<float, kCells>, kCells> counts{};
    for (const vec3 point : points) {
        const vec4 clip = projection.projection * (projection.view * vec4(point, 1));
        const vec2 cell = (vec2(clip.x, -clip.y) / clip.w + 1.0F) / 2.0F * float{kCells};
        if (clip.w > 0 && cell == glm::clamp(cell, 0.0F, kCells - 0.01F))
            ++counts[static_cast<size_t>(cell.y)][static_cast<size_t>(cell.x)];
    }
    vec2 best((kCells - kSpan) / 2.0F);
    float most = 0;
    for (int y = 0; y + kSpan <= kCells; ++y) {
        for (int x = 0; x + kSpan <= kCells; ++x) {
            // The root keeps one dense knot from outweighing a filled frame, and the middle wins a near tie.
            float score = 0;
            for (int i = 0; i < kSpan * kSpan; ++i) score += std::sqrt(counts[y + i / kSpan][x + i % kSpan]);
            score *= 1 - 0.02F * glm::distance(vec2(x, y), vec2((kCells - kSpan) / 2.0F));
            if (score > most) best = {x, y};
            most = std::max(most, score);
        }
    }
    return {best / float{kCells}, vec2(kCloseUpShare)};
}

/// Copies a picture into a texture with mipmaps, so that it can be shown at any smaller size.
void keepCopy(Pipeline& pipeline, const gl::Texture& picture, gl::Target& copy) {
    copy.bind({.size = picture.size(), .format = GL_RGBA8, .filter = GL_LINEAR, .mipmaps = true});
    copy.texture.makeMipmaps();  // a texture with missing levels may not be drawn into
    gl::Program& program = pipeline.fullscreen("post/copy.frag");
    program.set("source", picture);
    pipeline.device.drawFullscreen(program);
    copy.texture.makeMipmaps();
}

}  // namespace

bool Thumbnails::areBlank() {
    static const bool kBlank = environmentVariable("INKPASS_BLANK_THUMBNAILS").has_value();
    return kBlank;
}

void Thumbnails::begin(const Document& document) {
    if (document.scene.objects != view_.scene.objects || document.camera != view_.camera) closeUp_.reset();
    if (document.scene != view_.scene || document.camera != view_.camera || document.time != view_.time ||
        document.output != view_.output) {
        view_ = document;
        ++revision_;
    }
    if (std::exchange(discarded_, false)) thumbnails_.clear();
    requests_ = 0;
    // Those of the shelf outlast a visit to another tab, so that it is never blank on return.
    std::erase_if(thumbnails_, [](const auto& entry) { return !entry.second.wanted && !entry.second.closeUp; });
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
    thumbnail.turn = requests_++;
    return thumbnail.target.texture.size() == ivec2(0) ? nullptr : &thumbnail.target.texture;
}

const gl::Texture* Thumbnails::requestCloseUp(const std::string& key, const Look& look, ivec2 size) {
    thumbnails_[key].closeUp = true;
    return request(key, look, View::Final, size);
}

const gl::Texture* Thumbnails::requestOf(const std::string& key, const Document& document, ivec2 size) {
    Thumbnail& thumbnail = thumbnails_[key];
    if (std::exchange(thumbnail.own, document) != document) thumbnail.drawnAt = 0;
    return request(key, document.look, View::Final, size);
}

/// A subject that is seen whole is framed tightly. From within a scene, or closer still, the view stays as it is.
void Thumbnails::frameCloseUp(float aspect) {
    pipeline_.pose(view_);
    const PosedScene& posed = pipeline_.world.posed();
    const std::vector<vec3> points = sampleVertices(posed, -1);
    const Box& bounds = posed.subjectBounds();
    const Camera framed = framePoints(points, bounds, view_.camera, aspect, 0.96F);
    const auto away = [&](const Camera& camera) { return glm::distance(camera.eye, bounds.center()); };
    const bool whole = !bounds.empty() && away(view_.camera) > 0.7F * away(framed);
    closeUp_ = whole ? framed : view_.camera;
    closeUpPart_ = busiestPart(whole ? points : std::vector<vec3>(), project(*closeUp_, aspect, posed.bounds()));
}

bool Thumbnails::isDue(const Thumbnail& thumbnail) const {
    return thumbnail.wanted && (thumbnail.own ? thumbnail.drawnAt == 0 : thumbnail.drawnAt != revision_);
}

bool Thumbnails::finished() const {
    return std::ranges::none_of(thumbnails_, [this](const auto& entry) { return isDue(entry.second); });
}

void Thumbnails::drawOne() {
    if (finished()) return;
    const auto urgency = [this](const auto& entry) {
        return std::tuple(!isDue(entry.second), !entry.second.own, entry.second.drawnAt, entry.second.turn);
    };
    Thumbnail& thumbnail = std::ranges::min_element(thumbnails_, {}, urgency)->second;
    thumbnail.drawnAt = revision_;
    try {
        if (thumbnail.closeUp && !closeUp_) frameCloseUp(thumbnail.shot.aspect());
        const Camera camera = thumbnail.closeUp ? closeUp_.value_or(view_.camera) : view_.camera;
        renderer_.refine(
            thumbnail.own.value_or(Document{view_.scene, thumbnail.look, camera, view_.time, view_.output}),
            thumbnail.shot);
        keepCopy(pipeline_, renderer_.picture(), thumbnail.target);
    } catch (const Error&) {
        return;  // a look with a broken pass goes without a thumbnail; choosing it shows the error
    }
}

}  // namespace inkpass::viewer
