#pragma once

// A scene's motion as key frames in the world. Paths, spins and the ways in which FBX hands on scale are all in them.

#include <map>

#include "export/glb/file.hpp"
#include "scene/posed_scene.hpp"

namespace inkpass::exporting {

/// How much of its motion a scene's export holds: its clip, or a while of what does not repeat with one.
float secondsExported(const Scene& scene);

/// What must be applied before trsOf() to make up the matrix: exactly the identity unless it is sheared.
mat4 shearOf(const mat4& matrix);

/// Some keys in a row, which become one animation.
struct Reel {
    std::string name;
    size_t first = 0;          ///< among all keys
    std::vector<float> times;  ///< from its first key
};

/// What the animation is called that shows the scene as it plays; empty if nothing moves.
std::string nameOfPlaying(const Scene& scene);

/// Samples an object's nodes: first as the scene plays from the moment that is exported, and then through each other
/// clip.
class Motion {
public:
    Motion(const Scene& scene, double start);

    [[nodiscard]] const std::vector<Reel>& reels() const { return reels_; }

    struct Track {
        std::vector<mat4> matrices;  ///< one for each key, or one for all
        std::vector<std::vector<float>> morphWeights;
        std::vector<bool> visible;
    };
    /// By node, of those that are asked for.
    [[nodiscard]] std::map<int, Track> tracksOf(int object, const std::vector<int>& nodes, bool moves) const;

private:
    const Scene& scene_;
    double start_;
    std::vector<Reel> reels_;
};

/// Writes nodes, and the channels of the animations that move them.
class GlbNodes {
public:
    GlbNodes(GlbFile& file, const std::vector<Reel>& reels) : file_(file), reels_(reels) {}

    /// Places the node by the first matrix, and animates it if there is one for each time. Returns its index.
    size_t add(Json node, const std::vector<mat4>& matrices = {});
    /// A node that scales its children to nothing whenever they are not visible, which every engine can play.
    size_t addSwitch(const std::vector<size_t>& children, const std::vector<bool>& visible);
    /// `values` holds as many for each key, in elements of `width` floats. A reel in which they stay as at first gets
    /// no channel.
    void animate(size_t node, const char* path, const std::vector<float>& values, size_t width, bool stepped = false);
    void finish();

private:
    GlbFile& file_;
    const std::vector<Reel>& reels_;
    std::map<size_t, Json> animations_;               // by reel
    std::map<std::vector<float>, size_t> accessors_;  // of times
};

}  // namespace inkpass::exporting
