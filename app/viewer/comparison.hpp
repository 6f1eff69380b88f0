#pragma once

#include <array>

#include "document/document.hpp"
#include "document/settings.hpp"
#include "gl/texture.hpp"
#include "look/library.hpp"

namespace inkpass::viewer {

/// A picture from a file: a capture, or one that was dropped.
struct Still {
    Path file;
    Image image;
    gl::Texture texture;
    std::optional<Look> look;  ///< if it carries its document, like `settings`
    SceneSettings settings;

    [[nodiscard]] float aspect() const { return static_cast<float>(image.size.x) / static_cast<float>(image.size.y); }
};

/// Throws Error if it is no picture.
std::shared_ptr<const Still> readStill(const Path& file, Library& library);

/// Two pictures in one place.
struct Comparison {
    enum class Mode { Wipe, SideBySide, Flicker, Difference };

    /// A still, or else the view, in the look that is being edited or in the pinned one.
    struct Side {
        bool pinned = false;
        std::shared_ptr<const Still> still;

        bool operator==(const Side&) const = default;
    };

    Look pinned;
    std::array<Side, 2> sides{Side{true}, Side{}};  ///< A and B
    Mode mode = Mode::Wipe;
    float divide = 0.5F;

    [[nodiscard]] static bool flickerShowsFirst(double now) { return std::fmod(now, 1.0) < 0.5; }
};

/// The settings in which the two sides differ; nothing if one is a picture that does not carry them.
std::optional<std::vector<Difference>> differences(const Comparison& comparison, const Document& live,
                                                   const DataFolders& data);

}  // namespace inkpass::viewer
