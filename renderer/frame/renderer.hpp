#pragma once

#include "core/progress.hpp"
#include "document/document.hpp"
#include "frame/pipeline.hpp"

namespace inkpass {

/// Milliseconds that each stage took when it last ran, with the GPU finished.
struct Timings {
    double scene = 0;
    double overlay = 0;
    std::vector<double> passes;  ///< by the look's chain
};

/// What the buffers hold at one pixel.
struct Probe {
    vec4 color{0};
    vec3 normal{0};
    float depth = kInfinity;
    int object = -1;
};

/// Turns a document into pixels: the one render path, for the window and for files.
/// It remembers what each stage was drawn from, and redraws only from the first one whose inputs changed.
class Renderer {
public:
    explicit Renderer(Pipeline& pipeline) : pipeline_(pipeline) {}

    /// Draws one sample: the first of a new picture if anything changed, else the next that is missing.
    /// Returns false if there was nothing left to draw. Throws Error for a size beyond the driver or a broken pass.
    bool refine(const Document& document, const Shot& shot);
    /// Draws the whole picture, whatever was drawn before.
    void render(const Document& document, const Shot& shot, const Progress& progress = {});

    /// How much of the picture refine() would have to begin anew.
    enum class Stale { Nothing, Passes, Everything };
    Stale staleness(const Document& document, const Shot& shot);
    [[nodiscard]] int samplesDrawn() const { return samplesDrawn_; }
    /// How many the picture that was last drawn has once it is finished.
    [[nodiscard]] int samplesWanted() const { return std::max(inputs_.samples, 1); }

    /// The picture so far, encoded for the screen with straight alpha. Its bottom row comes first.
    const gl::Texture& picture();
    Image image() { return gl::readImage(picture()); }
    /// The picture so far as linear values, data views unscaled.
    FloatImage values();
    /// Keeps the ids, which probe() needs to name the object.
    void setInspected(bool inspected) { inspected_ = inspected; }
    /// `pixel` counts from the bottom left. Reads back from the GPU.
    Probe probe(ivec2 pixel);

    /// Timing waits for the GPU after every stage, so it is off unless asked for.
    void setTimed(bool timed);
    [[nodiscard]] const Timings& timings() const { return timings_; }

private:
    /// All that the opaque scene depends on, apart from the look's surface.
    struct SceneInputs {
        uint64_t world = 0;
        Camera camera;
        Sky sky;
        std::optional<Ground> ground;
        float exposure = 1;
        bool finalView = true;
        ivec2 size{0};
        int samples = 0;
        uint32_t optionalBuffers = 0;
        float depthRange = 0;
        float occlusionRadius = 0;
        bool cullBackfaces = false;

        bool operator==(const SceneInputs&) const = default;
    };
    /// One entry of the chain as it was last run.
    struct Link {
        Entry entry;  // without a pass for the implicit overlay
        PassTargets targets;
        const gl::Texture* result = nullptr;
    };
    /// How far up the frame a change reaches.
    struct Change {
        bool scene = false;
        size_t firstLink = 0;
        bool any = false;
    };

    Change compare(const Document& document, const Shot& shot);
    [[nodiscard]] SceneInputs sceneInputs(const Document& document, const Shot& shot) const;
    [[nodiscard]] bool linkChanged(const Document& document, size_t link) const;
    void remember(const Document& document, const Shot& shot);
    void drawSample(bool scene, size_t firstLink);
    void drawScene(const Frame& frame);
    const gl::Texture& drawOverlay(const Frame& frame, Link& link, const gl::Texture& input);
    void drawDataView(const Frame& frame);
    void addToSum(bool first);
    void encode(gl::Target& target, bool forEye);
    [[nodiscard]] Frame frame() const;
    [[nodiscard]] int sampleCount(const Shot& shot) const { return plan_.aliased ? 1 : shot.sampleCount(); }
    [[nodiscard]] bool showsData() const { return shot_.view != View::Final && shot_.view != View::Color; }

    Pipeline& pipeline_;
    Document document_;  // as last drawn, like `shot_` and `inputs_`
    Shot shot_;
    SceneInputs inputs_;
    ChainPlan plan_;
    Projection projection_;
    int sample_ = 0;  // which one the buffers hold
    int samplesDrawn_ = 0;
    bool encoded_ = false;
    bool timed_ = false;
    bool inspected_ = false;
    Timings timings_;

    SceneBuffers buffers_;
    Occlusion::Targets occlusion_;
    gl::Target glass_;
    gl::Framebuffer sheer_;
    const gl::Texture* sceneColor_ = nullptr;
    const gl::Texture* result_ = nullptr;
    std::vector<std::unique_ptr<Link>> links_;
    gl::Framebuffer scratch_;
    gl::Target data_;
    gl::Target sum_;
    gl::Target picture_;
};

/// Throws Error, without allocating anything, if the driver cannot draw a picture of that size.
void checkPictureSize(ivec2 size);

/// The shift of one of `count` samples, in pixels. They fall in distinct rows and columns and average to zero.
vec2 sampleShift(int sample, int count);

}  // namespace inkpass
