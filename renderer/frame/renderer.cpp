#include "frame/renderer.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

#include "plan/damage.hpp"
#include "scene/defaults.hpp"

namespace inkpass {

void checkPictureSize(ivec2 size) {
    if (size.x < 1 || size.y < 1) fail({}, "a picture cannot be {}x{}", size.x, size.y);
    if (!gl::canAllocate(size, GL_RGBA32F)) {
        const int side = gl::maxTextureSide();
        int square = side;
        while (square > 256 && !gl::canAllocate(ivec2(square), GL_RGBA32F)) square -= 256;
        fail({}, "{}x{} is beyond this driver's limit: at most {} pixels a side{}", size.x, size.y, side,
             square < side ? fmt::format(", and about as many as {0}x{0} in all", square) : "");
    }
}

vec2 sampleShift(int sample, int count) {
    // A lattice whose step is near the golden section of the count is as even as any.
    int step = std::max(1, static_cast<int>(std::lround(count * 0.382)));
    while (std::gcd(step, count) != 1) ++step;
    const int column = sample * step % count;
    const ivec2 cell = (ivec2(column, column * step) + count / 2) % count;
    return (vec2(cell) + 0.5F) / static_cast<float>(count) - 0.5F;
}

void Renderer::confine(std::optional<plan::Tile> tile, const Renderer* overview) {
    if (options_.tile == tile && overview_ == overview) return;
    options_.tile = tile;
    overview_ = overview;
    shot_.reset();
}

void Renderer::serveTiles(float aspect, std::vector<std::string> targets) {
    aspect_ = aspect;
    options_.kept = std::move(targets);
    shot_.reset();
}

void Renderer::follow(const Document& document, const Shot& shot) {
    if (document == document_ && shot == shot_) return;
    if (!shot_ || shot.size != shot_->size) checkPictureSize(options_.tile ? options_.tile->window.size() : shot.size);
    const Document fitted = pipeline_.fitter.fitted(document, shot.size);
    plan_ = plan::planFrame(fitted, shot, pipeline_.reflection, options_);
    versions_.update(fitted);
    versions_.setSample(sampleShift(0, plan_.samples));
    document_ = document;
    shot_ = shot;
    targets_.adopt(plan_);
}

Renderer::Stale Renderer::stalenessOfPlan() {
    const plan::Schedule schedule(plan_, versions_);
    const bool same = samplesDrawn_ > 0 && schedule.picture() == drawn_ && samplesWanted_ == plan_.samples;
    if (same && options_.storage == plan::Storage::Shared) return Stale::Nothing;
    const std::vector<size_t> draws = schedule.drawsToRun(targets_.signatures());
    if (same && draws.empty()) return Stale::Nothing;
    const bool surfaces =
        std::ranges::any_of(draws, [&](size_t draw) { return plan_.draws[draw].is<plan::OpaqueDraw>(); });
    return surfaces && !damageOf(draws) ? Stale::Everything : Stale::Passes;
}

Renderer::Stale Renderer::staleness(const Document& document, const Shot& shot) {
    if (samplesDrawn_ > 0 && (document != document_ || shot != shot_)) picture();  // while its targets are there
    follow(document, shot);
    return stalenessOfPlan();
}

bool Renderer::refine(const Document& document, const Shot& shot, const Progress& progress) {
    follow(document, shot);
    const bool stale = stalenessOfPlan() != Stale::Nothing;
    if (!stale && finished()) return false;
    const bool mayPatch = stale && samplesDrawn_ > 0;
    const int before = stale || !patched_.empty() ? 0 : samplesDrawn_;
    samplesDrawn_ = 0;  // so that a failure below leaves nothing that counts as drawn
    samplesWanted_ = plan_.samples;
    encoded_ = false;
    if (before == 0) drawFirstSample(mayPatch, progress);
    if (before > 0) drawLaterSample(before, progress);
    samplesDrawn_ = before + 1;
    if (finished()) release();
    return true;
}

void Renderer::render(const Document& document, const Shot& shot, const Progress& progress) {
    samplesDrawn_ = 0;
    while (refine(document, shot, progress.part(0, 0)))
        progress.report(static_cast<float>(samplesDrawn_) / static_cast<float>(samplesWanted_));
}

void Renderer::beginSample(int sample, const Progress& progress) {
    const Document& document = versions_.document();
    const vec2 shift = sampleShift(sample, plan_.samples), firstShift = sampleShift(0, plan_.samples);
    pipeline_.world.update(document.scene, document.time);
    if (pipeline_.world.lighting().isCrowded()) {
        pipeline_.device.warnings.insert(
            fmt::format("more than {} lamps reach one place; the faintest there are left out", Lighting::kMaxPerCell));
    }
    const PosedScene& posed = pipeline_.world.posed();
    const float aspect = aspect_.value_or(Shot{plan_.size}.aspect());
    frame_.emplace(
        Frame{.scene = document.scene,
              .projection = project(document.camera, aspect, posed.bounds(), 2.0F * shift / vec2(plan_.size)),
              .size = plan_.size,
              .window = plan_.tile.window,
              .shift = shift,
              .firstShift = firstShift,
              .wholeShift = overview_ != nullptr ? vec2(0)
                            : plan_.adaptive     ? firstShift
                                                 : shift,
              .time = document.time,
              .depthRange = depthRangeOf(document.scene, posed),
              .occlusionRadius = occlusionRadiusOf(document.scene, posed),
              .progress = progress});
}

std::optional<Rect> Renderer::damageOf(const std::vector<size_t>& draws) {
    const Document &before = drawnVersions_.document(), &after = versions_.document();
    if (options_.storage == plan::Storage::Shared || before.camera != after.camera || before.time != after.time ||
        before.look != after.look)
        return std::nullopt;
    const plan::Schedule old(plan_, drawnVersions_);
    const std::vector<plan::Signature> held = targets_.signatures();
    int spread = 0;
    for (const size_t index : draws) {
        const plan::Draw& draw = plan_.draws[index];
        // Marks are found in the whole picture, which costs more than all the rest.
        const bool findsMarks = draw.is<plan::MarksDraw>() && before.scene.objects != after.scene.objects;
        if (findsMarks || draw.margin >= plan::kEverywhere || !old.isHeld(index, held)) return std::nullopt;
        if (!draw.coarse) spread = std::max(spread, draw.margin + draw.footprint);
    }
    pipeline_.world.update(after.scene, after.time);
    const PosedScene& posed = pipeline_.world.posed();
    const std::optional<Box> box = plan::damageBetween(before, drawnBounds_, after, posed);
    if (!box) return std::nullopt;
    const Projection view = project(after.camera, Shot{plan_.size}.aspect(), posed.bounds());
    const Rect damage = plan::pixelsOf(*box, view, plan_.size).grown(spread + 1).within(plan_.tile.kept);
    return 3 * damage.area() < plan_.tile.kept.area() ? std::optional(damage) : std::nullopt;
}

void Renderer::drawFirstSample(bool mayPatch, const Progress& progress) {
    const plan::Schedule schedule(plan_, versions_);
    const std::optional<Rect> damage = mayPatch ? damageOf(schedule.drawsToRun(targets_.signatures())) : std::nullopt;
    for (const plan::Target& target : plan_.targets) {
        if (!damage && patched_.contains(target.name)) targets_.sign(target, plan::kUndefined);
    }
    if (!damage) patched_.clear();
    mask_.reset();
    beginSample(0, progress);
    for (const size_t index : schedule.drawsToRun(targets_.signatures())) {
        plan::Draw own = plan_.draws[index];
        // All around a patch stays as it was, so it needs no margin.
        if (damage && !own.coarse) own.margin = 0;
        for (const int target : damage ? plan::outputsOf(own) : std::vector<int>())
            patched_.insert(plan_.targets[target].name);
        draw(own, damage && !own.coarse ? *damage : plan_.tile.kept);
        for (const int target : plan::outputsOf(own)) {
            targets_.sign(plan_.targets[target], schedule.signatureOf(index, target));
        }
    }
    drawn_ = schedule.picture();
    drawnVersions_ = versions_;
    drawnBounds_ = plan::boundsByObject(pipeline_.world.posed());
}

void Renderer::drawLaterSample(int sample, const Progress& progress) {
    const plan::Tile& tile = plan_.tile;
    beginSample(sample, progress);
    // Only now, so that a picture that is about to change never pays for these.
    if (sample == 1) draw(plan_.draws[plan_.sampleDraws], tile.kept);
    if (sample == 1 && plan_.adaptive) {
        draw(plan_.draws[plan_.sampleDraws + 1], tile.kept);
        const FloatImage contrast = gl::readFloats(targets_[plan_.targets[plan_.contrast]]);
        plan::SampleCells cells(contrast, pipeline_.world.posed(), frame_->cropped(), tile.window.size(),
                                tile.kept.from(tile.window.low));
        // Beyond this share, margins take in nearly all the rest. Tiles must all be sampled alike.
        constexpr double kWorthMasking = 0.45;
        if (options_.tile || cells.unsettledShare() < kWorthMasking) mask_.emplace(pipeline_, std::move(cells));
    }
    const Rect region = mask_ ? mask_->bounds().from(-tile.window.low) : tile.kept;
    if (region.empty()) return;
    std::get<plan::ShaderDraw>(plan_.later.back().payload).share = 1 / static_cast<float>(sample + 1);
    for (const plan::Draw& later : plan_.later) draw(later, region, mask_ ? &*mask_ : nullptr);
}

void Renderer::draw(const plan::Draw& draw, const Rect& region, SampleMask* mask) {
    const plan::Target& target = plan_.targets[plan::outputsOf(draw).front()];
    if (target.size == ivec2(0)) return run(draw);  // it is kept elsewhere, and bound there
    const auto* step = std::get_if<plan::StepDraw>(&draw.payload);
    const bool onSquares = step != nullptr && step->part != ivec2(0);
    const bool ownDepth = draw.depth.target != plan::kNoTarget && !draw.depth.keeps;
    const bool fullscreen = (step != nullptr && !onSquares) || draw.is<plan::ShaderDraw>();
    if (mask != nullptr && !ownDepth && !fullscreen) mask = nullptr;

    const gl::Framebuffer* cleared = mask != nullptr && ownDepth ? &mask->cleared(draw.margin) : nullptr;
    targets_.bindOutputs(plan_, draw, mask != nullptr && fullscreen ? &mask->depthBuffer(target.shrink) : nullptr);
    const Rect& window = plan_.tile.window;
    const Rect area = onSquares ? Rect{.high = step->part}
                                : region.grown(draw.margin).within(window).from(window.low).shrunk(target.shrink);
    {
        // Only a patch must leave the rest as it is, and drivers clear the whole much faster than a part.
        const gl::Scissor scissor(patched_.empty() ? Rect{.high = target.size} : area);
        clearOutputs(draw, frame_->scene.sky);
        if (cleared != nullptr) gl::Device::copyDepth(*cleared, targets_.framebuffer(), {0, 0}, target.size);
    }
    const gl::Scissor scissor(area);
    frame_->origin = originOf(target, plan_);
    frame_->maskDepth = mask != nullptr ? std::optional(SampleMask::depthFor(draw.margin)) : std::nullopt;
    frame_->passing = nullptr;
    if (cleared != nullptr) {
        frame_->passing = [mask, margin = draw.margin](size_t instance, size_t primitive, bool cullBack) {
            return mask->trianglesOf(instance, primitive, margin, cullBack);
        };
    }
    run(draw);
}

void Renderer::release() {
    mask_.reset();
    if (options_.tile) return;  // the next tile needs the same memory
    std::vector<int> needed = plan::inputsOf(plan_.draws.back());
    needed.insert(needed.end(), plan_.kept.begin(), plan_.kept.end());
    for (size_t i = 0; options_.storage == plan::Storage::Kept && i < plan_.draws.size(); ++i)
        std::ranges::copy(plan::outputsOf(plan_.draws[i]), std::back_inserter(needed));
    targets_.keepOnly(plan_, needed);
}

void Renderer::run(const plan::Draw& draw) {
    if (!frame_) return;
    const Look& look = versions_.document().look;
    frame_->textures = targets_.inputsFor(plan_, draw, [&](const std::string& name) -> const gl::Texture& {
        return overview_->targets_[*std::ranges::find(overview_->plan_.targets, name, &plan::Target::name)];
    });
    const gl::DebugGroup group(draw.name);
    if (timed_) glFinish();
    const auto start = std::chrono::steady_clock::now();
    pipeline_.execute(draw, *frame_, look);
    if (!timed_) return;
    glFinish();
    milliseconds_[draw.name] =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

plan::Draw Renderer::encoding(bool forEye) const {
    plan::Draw draw = plan_.draws.back();
    if (forEye) draw.defines.emplace_back("FOR_EYE");
    if (samplesDrawn_ == 1 && plan_.samples > 1) draw.reads = {{"source", plan_.result}};
    if (frame_) draw.uniforms.push_back({"depthSpan", vec4(frame_->projection.near, frame_->projection.far, 0, 0)});
    return draw;
}

const gl::Texture& Renderer::picture() {
    if (samplesDrawn_ > 0 && !encoded_) {
        draw(encoding(true), plan_.tile.kept);
        encoded_ = true;
    }
    return plan_.targets.empty() ? none_ : targets_[plan_.targets[plan_.picture]];
}

FloatImage Renderer::values() {
    gl::Target target;
    target.bind({.size = plan_.tile.window.size(), .format = GL_RGBA32F});
    frame_->origin = plan_.tile.window.low;
    frame_->maskDepth.reset();
    run(encoding(false));
    return gl::readFloats(target.texture);
}

Probe Renderer::probe(ivec2 pixel) {
    if (!options_.inspected || !shot_ || stalenessOfPlan() != Stale::Nothing ||
        pixel != glm::clamp(pixel, ivec2(0), shot_->size - 1))
        return {};
    const gl::Framebuffer source;
    const auto read = [&](int target, GLenum channels, GLenum type, auto value) {
        source.bind({&targets_[plan_.targets[target]]});
        glReadPixels(pixel.x, pixel.y, 1, 1, channels, type, &value);
        return value;
    };
    const vec4 geometry = read(plan_.geometry, GL_RGBA, GL_FLOAT, vec4(0));
    const uint32_t id = read(plan_.ids, GL_RED_INTEGER, GL_UNSIGNED_INT, 0U) & 0xfffff;  // as lib/packing.glsl packs it
    return {read(plan_.result, GL_RGBA, GL_FLOAT, vec4(0)), geometry, geometry.w, static_cast<int>(id) - 1};
}

void Renderer::setInspected(bool inspected) {
    if (options_.inspected == inspected) return;
    picture();
    options_.inspected = inspected;
    shot_.reset();
}

void Renderer::setTimed(bool timed) {
    if (timed && !timed_) {  // every draw runs again, to get its time
        picture();
        targets_.forget();
    }
    timed_ = timed;
}

double Renderer::millisecondsOf(const std::function<bool(const plan::Draw&)>& counts) const {
    double sum = 0;
    for (const plan::Draw& draw : plan_.draws) {
        if (const auto found = milliseconds_.find(draw.name); found != milliseconds_.end() && counts(draw))
            sum += found->second;
    }
    return sum;
}

}  // namespace inkpass
