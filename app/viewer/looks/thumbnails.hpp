#pragma once

#include <map>

#include "viewer/viewport.hpp"

namespace inkpass::viewer {

/// Small pictures of the current view under other looks. The interface asks for them as it draws, and gets what there
/// is; they are brought up to date one at a time, when the main picture can spare it.
class Thumbnails {
public:
    explicit Thumbnails(Pipeline& pipeline) : pipeline_(pipeline), renderer_(pipeline) {}

    /// Whether a test has asked to be spared the wait for those that come unasked.
    static bool areBlank();

    /// Begins a frame of requests, and forgets the thumbnails that the last frame did not ask for, except close-ups.
    void begin(const Document& document);
    /// For another scene: from the next frame on, no picture is shown until it has been drawn anew.
    void discard() { discarded_ = true; }
    /// Null until it has been drawn once. `size` is in pixels on screen.
    const gl::Texture* request(const std::string& key, const Look& look, View view, ivec2 size);
    /// The same from close to the subject, where lines and patterns show. Only closeUpPart() of it is to be shown.
    const gl::Texture* requestCloseUp(const std::string& key, const Look& look, ivec2 size);
    /// A picture of another document altogether. These are drawn first.
    const gl::Texture* requestOf(const std::string& key, const Document& document, ivec2 size);
    /// In shares of the picture, from its top left.
    [[nodiscard]] const Area& closeUpPart() const { return closeUpPart_; }

    [[nodiscard]] bool finished() const;
    /// Draws the one that is longest out of date; of several, the first that was asked for.
    void drawOne();

private:
    struct Thumbnail {
        Look look;
        Shot shot;
        uint64_t drawnAt = 0;  // the view's revision; 0 if the look or the shot has changed since
        bool wanted = false;
        int turn = 0;  // among the frame's requests
        bool closeUp = false;
        std::optional<Document> own;  // in place of the view
        gl::Target target;
    };

    [[nodiscard]] bool isDue(const Thumbnail& thumbnail) const;
    void frameCloseUp(float aspect);

    Pipeline& pipeline_;
    Renderer renderer_;
    Document view_;
    uint64_t revision_ = 1;
    int requests_ = 0;
    bool discarded_ = false;
    std::optional<Camera> closeUp_;  // empty once the view or the objects have changed
    Area closeUpPart_;
    std::map<std::string, Thumbnail> thumbnails_;
};

}  // namespace inkpass::viewer
