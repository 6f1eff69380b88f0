#pragma once

#include "core/progress.hpp"
#include "frame/sample_mask.hpp"
#include "frame/targets.hpp"

namespace inkpass {

/// What the buffers hold at one pixel.
struct Probe {
    vec4 color{0};
    vec3 normal{0};
    float depth = kInfinity;
    int object = -1;
};

/// Turns a document into pixels: the one render path, for the window and for files.
/// It carries out the frame's plan, less the draws whose results it still holds.
class Renderer {
public:
    explicit Renderer(Pipeline& pipeline, plan::Storage storage = plan::Storage::Kept)
        : pipeline_(pipeline), options_{storage} {}

    /// Draws one sample: the first of a new picture if anything changed, else the next that is missing.
    /// After a dab of paint or a moved object it first patches only their neighbourhood, and begins anew the next time.
    /// Returns false if there was nothing left to draw. Throws Error for a size beyond the driver or a broken pass.
    bool refine(const Document& document, const Shot& shot, const Progress& progress = {});
    /// Draws the whole picture, whatever was drawn before.
    void render(const Document& document, const Shot& shot, const Progress& progress = {});

    /// From now on draws only that tile, and takes what is read anywhere from `overview`; or with none, all of it
    /// again.
    void confine(std::optional<plan::Tile> tile, const Renderer* overview);
    /// From now on draws small pictures for the tiles of one with that aspect, and keeps the named targets for them.
    void serveTiles(float aspect, std::vector<std::string> targets);
    [[nodiscard]] plan::Storage storage() const { return options_.storage; }
    [[nodiscard]] Pipeline& pipeline() const { return pipeline_; }

    /// How much of the picture refine() would have to begin anew.
    enum class Stale { Nothing, Passes, Everything };
    Stale staleness(const Document& document, const Shot& shot);
    [[nodiscard]] int samplesDrawn() const { return samplesDrawn_; }
    /// How many the picture that was last drawn has once it is finished.
    [[nodiscard]] int samplesWanted() const { return samplesWanted_; }
    [[nodiscard]] bool finished() const { return samplesDrawn_ >= samplesWanted_ && patched_.empty(); }

    /// The picture so far, encoded for the screen with straight alpha. Its bottom row comes first.
    const gl::Texture& picture();
    Image image() { return gl::readImage(picture()); }
    /// The picture so far as linear values, data views unscaled.
    FloatImage values();
    /// Keeps the buffers that probe() reads.
    void setInspected(bool inspected);
    /// `pixel` counts from the bottom left. Reads back from the GPU.
    Probe probe(ivec2 pixel);

    /// Timing waits for the GPU after every draw, so it is off unless asked for.
    void setTimed(bool timed);
    /// What those of the plan's draws that count took together, when each last ran.
    [[nodiscard]] double millisecondsOf(const std::function<bool(const plan::Draw&)>& counts) const;
    /// For the document that was last drawn or asked about.
    [[nodiscard]] const plan::Plan& plan() const { return plan_; }

private:
    /// Plans the frame anew if anything has changed.
    void follow(const Document& document, const Shot& shot);
    /// What is to be patched in place of drawing those draws whole, if anything.
    std::optional<Rect> damageOf(const std::vector<size_t>& draws);
    void beginSample(int sample, const Progress& progress);
    void drawFirstSample(bool mayPatch, const Progress& progress);
    void drawLaterSample(int sample, const Progress& progress);
    /// Binds its outputs and runs it, within its margin of `region`.
    void draw(const plan::Draw& draw, const Rect& region, SampleMask* mask = nullptr);
    /// Into the bound framebuffer.
    void run(const plan::Draw& draw);
    void release();
    [[nodiscard]] plan::Draw encoding(bool forEye) const;
    Stale stalenessOfPlan();

    Pipeline& pipeline_;
    plan::Options options_;
    plan::Versions versions_;
    Document document_;  // and the shot that `plan_` is for
    std::optional<Shot> shot_;
    plan::Plan plan_;
    Targets targets_;

    const Renderer* overview_ = nullptr;
    std::optional<float> aspect_;

    // Of the first sample that the targets hold.
    plan::Signature drawn_ = plan::kUndefined;
    plan::Versions drawnVersions_;
    std::vector<Box> drawnBounds_;
    std::set<std::string> patched_;  // the targets that were redrawn only in part

    std::optional<SampleMask> mask_;
    int samplesDrawn_ = 0;
    int samplesWanted_ = 1;
    std::optional<Frame> frame_;
    gl::Texture none_;  // the picture before any plan
    bool encoded_ = false;
    bool timed_ = false;
    std::map<std::string, double> milliseconds_;
};

/// Throws Error, without allocating anything, if the driver cannot draw a picture of that size at once.
void checkPictureSize(ivec2 size);

/// The shift of one of `count` samples, in pixels. They fall in distinct rows and columns and average to zero.
vec2 sampleShift(int sample, int count);

}  // namespace inkpass
