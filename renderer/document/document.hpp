#pragma once

#include "look/look.hpp"
#include "scene/scene.hpp"

namespace inkpass {

/// Everything that a picture depends on. The window edits it, the command line builds it, undo keeps old ones,
/// and scene files and screenshots store it.
struct Document {
    Scene scene;
    Look look;
    Camera camera;
    double time = 0;
    Output output;  ///< the frame that the camera sees through, if it has one

    bool operator==(const Document&) const = default;
};

constexpr float kUsualMarkRows = 1080;

/// How many units of a width or a spacing a picture of that size is high. A preview of a frame has as many as the
/// frame.
inline float markRowsOf(const Document& document, ivec2 size) {
    const int height = document.output.empty() ? size.y : document.output.size().y;
    return document.scene.markScale > 0 ? static_cast<float>(height) / document.scene.markScale : kUsualMarkRows;
}

/// The dots per inch at which a picture of that size is as large as the document's frame; 0 if nothing says.
inline float dpiOf(const Document& document, ivec2 size) {
    const Output& output = document.output;
    return output.dotsPerInch() *
           (output.empty() ? 1 : static_cast<float>(size.y) / static_cast<float>(output.size().y));
}

enum class View { Final, Color, Depth, Normals, Ids, Imprint, Paint };

inline const std::vector<std::string> kViewNames{"final", "color", "depth", "normals", "ids", "imprint", "paint"};

constexpr int kMaxSamples = 1024;

/// How a document is turned into pixels.
struct Shot {
    ivec2 size{1280, 720};
    int samples = 8;
    View view = View::Final;
    bool draft = false;  ///< steps that draw marks run their stand-ins

    /// Averaging would make nonsense of depths and ids, so data views take one sample.
    [[nodiscard]] int sampleCount() const { return view == View::Final || view == View::Color ? samples : 1; }
    [[nodiscard]] float aspect() const { return static_cast<float>(size.x) / static_cast<float>(size.y); }
    bool operator==(const Shot&) const = default;
};

}  // namespace inkpass
