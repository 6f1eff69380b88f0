#pragma once

// What a sprite sheet holds and where, found without drawing. docs/sprites.md describes it.

#include "core/progress.hpp"
#include "document/document.hpp"
#include "staging/staging.hpp"

namespace inkpass::sprites {

constexpr int kMostDirections = 32;
constexpr int kLongestSide = 16384;  ///< of a sheet, in pixels

struct SpriteOptions {
    std::vector<std::string> clips;  ///< by name; with none, those that play
    ivec2 frameSize{128, 128};
    int directions = 8;
    double fps = 12;
    /// Of the camera in the first direction, in degrees: from +Z towards +X, and up from the level.
    float azimuth = 0;
    float pitch = 20;
    std::optional<float>
        pixelsPerUnit;   ///< fixes the scale and the pivot; otherwise the frames are fitted to the clips
    int padding = 0;     ///< clear pixels on each side of each frame
    bool still = false;  ///< one frame, at the document's time, whatever plays
    bool inPlace = false;
    bool normals = false;
};

/// One clip, as frames.
struct Take {
    struct Frame {
        double time = 0;
        int milliseconds = 0;
        vec3 travel{0};  ///< the root motion that is taken out
    };

    std::string name;
    Scene scene;
    std::vector<Frame> frames;
    bool loops = true;
};

/// Throws Error for a clip that the scene does not have, or that has too many frames.
std::vector<Take> takesOf(const Document& document, const SpriteOptions& options);

/// Sets each frame's `travel`.
void findTravel(Take& take);

struct Sprite {
    size_t take = 0;
    int direction = 0;
    size_t frame = 0;
    ivec2 corner{0};  ///< in the sheet, from its top left
};

struct SpritePlan {
    SpriteOptions options;
    Look look;
    std::vector<Take> takes;
    std::vector<Sprite> sprites;  ///< by take, then direction, then frame
    ivec2 sheetSize{0};
    ivec2 pivotPixel{0};  ///< the corner of a pixel, from a frame's top left
    vec3 pivot{0};
    float pixelSpan = 1;  ///< in world units
    float litFrom = 0;    ///< the azimuth of the camera that the lights were set for
    int fineness = 1;     ///< a frame is drawn this many times larger each way, and the middle of each square is kept
    Box reach;            ///< round the model in all frames, less its travel
    Warnings warnings;
};

/// `shaders` is the root of the built-in ones.
/// Throws Error for a clip that the scene does not have, and for a sheet that would be too large.
SpritePlan planSprites(const Document& document, const SpriteOptions& options, const Path& shaders,
                       const Progress& progress = {});

/// The azimuth from which the first direction shows that side of the subject, as staging finds it.
float azimuthOfSide(const Scene& scene, From side);

/// What to draw for one.
Document documentOf(const SpritePlan& plan, const Sprite& sprite);

/// In the array form of Aseprite's JSON.
std::string encodeIndex(const SpritePlan& plan, const std::string& imageName);

}  // namespace inkpass::sprites
