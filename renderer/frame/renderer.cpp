#include "frame/renderer.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

#include "scene/defaults.hpp"

namespace inkpass {
namespace {

/// Runs `work`, and if `timed`, stores how long the GPU took over it.
template <typename Work>
void measure(bool timed, double& milliseconds, const Work& work) {
    if (timed) glFinish();
    const auto start = std::chrono::steady_clock::now();
    work();
    if (!timed) return;
    glFinish();
    milliseconds = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

void checkPictureSize(ivec2 size) {
    if (size.x < 1 || size.y < 1) fail({}, "a picture cannot be {}x{}", size.x, size.y);
    if (!gl::canAllocate(size, GL_RGBA32F)) {
        const int side = gl::maxTextureSide();
        int square = side;
        while (square > 256 && !gl::canAllocate(ivec2(square), GL_RGBA32F)) square -= 256;
        fail({}, "{}x{} is beyond this driver's limit: at most {} pixels a side, and about as many as {}x{} in all",
             size.x, size.y, side, square, square);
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

Renderer::SceneInputs Renderer::sceneInputs(const Document& document, const Shot& shot) const {
    const Scene& scene = document.scene;
    const bool idsRead = inspected_ || shot.view == View::Ids || !scene.strokes->empty();
    return {.world = pipeline_.world.revision(),
            .camera = document.camera,
            .sky = scene.sky,
            .ground = shot.view == View::Final || shot.view == View::Color ? scene.ground : std::nullopt,
            .exposure = scene.exposure,
            .finalView = shot.view == View::Final,
            .size = shot.size,
            .samples = sampleCount(shot),
            .optionalBuffers =
                (plan_.reads & (IdBuffer | ShadingBuffer | SurfaceBuffer)) | (idsRead ? uint32_t{IdBuffer} : 0),
            .depthRange = depthRangeOf(scene, pipeline_.world.stage()),
            .occlusionRadius = occlusionRadiusOf(scene, pipeline_.world.stage()),
            .cullBackfaces = scene.cullBackfaces};
}

bool Renderer::linkChanged(const Document& document, size_t link) const {
    if (link >= links_.size() || links_[link]->result == nullptr) return true;
    const Entry& held = links_[link]->entry;
    const int index = plan_.entries[link];
    if (index == ChainPlan::kImplicitOverlay ? held.pass != nullptr : held != document.look.chain[index]) return true;
    const bool timeMoved = document.time != document_.time;
    if (held.pass && !held.pass->isOverlay()) return timeMoved && held.pass->readsTime;
    const Scene& scene = document.scene;
    return scene.emitters != document_.scene.emitters || scene.triggers != document_.scene.triggers ||
           (timeMoved && hasLiveEmitters(scene)) || scene.strokes != document_.scene.strokes ||
           document.look.paint != document_.look.paint;
}

Renderer::Change Renderer::compare(const Document& document, const Shot& shot) {
    pipeline_.world.update(document.scene, document.time);
    planChain(document.look, plan_);
    if (shot.view != View::Final) plan_ = {};
    if ((plan_.reads & (IdBuffer | ImprintBuffer)) != 0 || shot.view == View::Imprint)
        pipeline_.world.findMarks(document.scene);

    Change change;
    change.scene =
        samplesDrawn_ == 0 || sceneInputs(document, shot) != inputs_ || document.look.surface != document_.look.surface;
    while (!change.scene && change.firstLink < plan_.entries.size() && !linkChanged(document, change.firstLink))
        ++change.firstLink;
    const bool chainChanged = change.firstLink < plan_.entries.size() || links_.size() != plan_.entries.size();
    change.any = change.scene || chainChanged || shot.view != shot_.view || (showsData() && document != document_);
    return change;
}

Renderer::Stale Renderer::staleness(const Document& document, const Shot& shot) {
    const Change change = compare(document, shot);
    return change.scene ? Stale::Everything : change.any ? Stale::Passes : Stale::Nothing;
}

void Renderer::remember(const Document& document, const Shot& shot) {
    if (shot.size != shot_.size || sceneColor_ == nullptr) checkPictureSize(shot.size);
    document_ = document;
    shot_ = shot;
    inputs_ = sceneInputs(document, shot);
    links_.resize(plan_.entries.size());
    for (size_t i = 0; i < links_.size(); ++i) {
        if (!links_[i]) links_[i] = std::make_unique<Link>();
        if (plan_.entries[i] == ChainPlan::kImplicitOverlay) links_[i]->entry = {};
        if (plan_.entries[i] != ChainPlan::kImplicitOverlay) links_[i]->entry = document.look.chain[plan_.entries[i]];
    }
    timings_.passes.resize(document.look.chain.size());
}

bool Renderer::refine(const Document& document, const Shot& shot) {
    const Change change = compare(document, shot);
    const int before = samplesDrawn_;
    if (!change.any && before >= sampleCount(shot)) return false;
    samplesDrawn_ = 0;  // so that a failure below leaves nothing that counts as drawn
    encoded_ = false;
    remember(document, shot);
    if (change.any) {
        // After a change to the chain alone, the sample that the buffers hold serves as the first.
        if (change.scene) sample_ = 0;
        drawSample(change.scene, change.firstLink);
        samplesDrawn_ = 1;
        return true;
    }
    // The first sample joins the sum only now, so that a picture that is about to change never pays for it.
    if (before == 1) addToSum(true);
    sample_ = (sample_ + 1) % sampleCount(shot);
    drawSample(true, 0);
    addToSum(false);
    samplesDrawn_ = before + 1;
    return true;
}

void Renderer::render(const Document& document, const Shot& shot, const Progress& progress) {
    samplesDrawn_ = 0;
    while (refine(document, shot))
        progress.report(static_cast<float>(samplesDrawn_) / static_cast<float>(sampleCount(shot)));
}

Frame Renderer::frame() const {
    return {.scene = document_.scene,
            .buffers = buffers_,
            .projection = projection_,
            .size = shot_.size,
            .shift = sampleShift(sample_, sampleCount(shot_)),
            .time = document_.time,
            .depthRange = inputs_.depthRange,
            .ground = inputs_.ground};
}

void Renderer::drawSample(bool scene, size_t firstLink) {
    const vec2 shift = 2.0F * sampleShift(sample_, sampleCount(shot_)) / vec2(shot_.size);
    projection_ = project(document_.camera, shot_.aspect(), pipeline_.world.stage().bounds(), shift);
    const Frame now = frame();
    if (scene) measure(timed_, timings_.scene, [&] { drawScene(now); });
    result_ = firstLink == 0 ? sceneColor_ : links_[firstLink - 1]->result;
    for (size_t i = firstLink; i < links_.size(); ++i) {
        Link& link = *links_[i];
        const bool overlay = !link.entry.pass || link.entry.pass->isOverlay();
        measure(timed_, overlay ? timings_.overlay : timings_.passes[plan_.entries[i]], [&] {
            link.result =
                overlay ? &drawOverlay(now, link, *result_)
                        : &pipeline_.passes.run(now, pipeline_.world, link.entry, *sceneColor_, *result_, link.targets);
        });
        result_ = link.result;
        ++pipeline_.device.counters.passes;
    }
    if (showsData()) drawDataView(now);
}

void Renderer::drawScene(const Frame& frame) {
    const Entry& surface = document_.look.surface;
    const SurfaceStyle style(surface);
    World& world = pipeline_.world;
    pipeline_.forward.drawOpaque(frame, world, surface, inputs_.optionalBuffers, buffers_);
    pipeline_.ground.draw(frame, world, surface, inputs_.optionalBuffers, buffers_);
    const bool occluded = style.occlusion > 0;
    if (occluded) pipeline_.occlusion.apply(frame, style.occlusion, inputs_.occlusionRadius, occlusion_);
    sceneColor_ = occluded ? &occlusion_.result.texture : &buffers_.color;
    if (!inputs_.finalView || !style.styledBlends || !pipeline_.forward.gatherSheer(frame, world, surface)) return;
    sheer_.bind({&buffers_.color, occluded ? sceneColor_ : nullptr, nullptr,
                 (inputs_.optionalBuffers & ShadingBuffer) != 0 ? &buffers_.shading : nullptr},
                &buffers_.depth);
    pipeline_.forward.drawSheer(frame, world, surface);
    pipeline_.glassRims.draw(frame, world, glass_);
}

const gl::Texture& Renderer::drawOverlay(const Frame& frame, Link& link, const gl::Texture& input) {
    const Entry& surface = document_.look.surface;
    const bool seeThrough =
        !SurfaceStyle(surface).styledBlends && pipeline_.forward.gatherSheer(frame, pipeline_.world, surface);
    const bool particles = pipeline_.particles.gather(frame);
    const Entry& paint = document_.look.paint;
    const bool painted = paint.enabled && !frame.scene.strokes->empty();
    if (paint.enabled) pipeline_.paint.update(pipeline_.painting, frame.scene, pipeline_.world.stage());
    if (!seeThrough && !particles && !painted) return input;

    link.targets.steps.resize(2);
    link.targets.drawnSize = ivec2(0);
    gl::Target& target = link.targets.steps[0];
    target.bind({.size = frame.size});
    scratch_.bind({&input});
    gl::Device::copy(scratch_, target.framebuffer, {0, 0}, frame.size, GL_COLOR_BUFFER_BIT);
    target.framebuffer.bind({&target.texture}, &buffers_.depth);
    if (painted) pipeline_.paint.draw(frame, pipeline_.world.stage(), paint, PaintPass::On::Opaque);
    if (seeThrough) pipeline_.forward.drawSheer(frame, pipeline_.world, surface);
    if (painted) pipeline_.paint.draw(frame, pipeline_.world.stage(), paint, PaintPass::On::SeeThrough);
    pipeline_.particles.draw(frame, pipeline_.world.lighting());
    if (!isMixed(link.entry)) return target.texture;

    link.targets.steps[1].bind({.size = frame.size});
    pipeline_.passes.mix(frame, link.entry, input, target.texture);
    return link.targets.steps[1].texture;
}

void Renderer::drawDataView(const Frame& frame) {
    if (shot_.view == View::Imprint) {
        const std::vector<Entry>& chain = document_.look.chain;
        const auto reader =
            std::ranges::find_if(chain, [](const Entry& entry) { return (entry.pass->reads & ImprintBuffer) != 0; });
        pipeline_.passes.imprint().draw(frame, pipeline_.world, reader == chain.end() ? nullptr : &*reader, data_);
    }
    if (shot_.view == View::Paint) {
        pipeline_.paint.update(pipeline_.painting, frame.scene, pipeline_.world.stage());
        data_.bind({.size = frame.size});
        gl::Device::clearColor(0, vec4(0));
        for (const auto on : {PaintPass::On::Opaque, PaintPass::On::SeeThrough}) {
            pipeline_.paint.draw(frame, pipeline_.world.stage(), document_.look.paint, on);
        }
    }
}

void Renderer::setTimed(bool timed) {
    if (timed && !timed_) inputs_.world = 0;  // every stage runs again, to get its time
    timed_ = timed;
}

}  // namespace inkpass
