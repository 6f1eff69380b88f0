#include "viewer/viewer.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

#include "platform/platform.hpp"
#include "scene/edit/figures.hpp"
#include "ui/interface.hpp"
#include "viewer/tools/selection_outline.hpp"
#include "viewer/work/picture_actions.hpp"
#include "viewer/work/scene_actions.hpp"
#include "viewer/work/staging_actions.hpp"

namespace inkpass::viewer {
namespace {

/// How often files are checked and unsaved work is kept, in seconds.
constexpr double kChoreInterval = 0.25;
/// How long after the last input the picture is refined further.
constexpr double kCalmTime = 0.08;
/// ImGui lays out a new panel over two frames, and shows what a click did in the frame after it.
constexpr int kSettlingFrames = 3;
/// For how long frames may go unshown while input and layout catch up, in seconds.
constexpr double kCatchUpTime = 0.012;
/// How long a viewer that was killed may still hold its copy, while the system takes back its memory, in seconds.
constexpr double kDyingTime = 3;

/// What is carried over to a new window when the driver has taken the old one's context away: the part of a studio that
/// is the user's, and holds no OpenGL object.
struct Rescue {
    std::string cause;
    Path copy;  ///< the recovery file, if there was unsaved work
    Work work;
    Brush brush;
    Navigation navigation = Navigation::Orbit;
    Shot shot;
};

/// The frame loop. It sleeps unless there is input, motion, or a picture to finish.
class Viewer {
public:
    Viewer(const Launch& launch, Job loading, const std::optional<Opened>& first);
    Viewer(const Launch& launch, const Rescue& rescued, const std::optional<Opened>& first);
    /// Returns the work if the driver failed, and a new window should take it up.
    std::optional<Rescue> run();

private:
    Viewer(const Launch& launch, const std::optional<Opened>& first);
    void loop();
    Path keepUnsavedWork();
    void tendRecovery();
    void adoptFirst(const Opened& opened);
    Rescue abandon(const std::string& cause);
    [[nodiscard]] bool hasWork() const;
    [[nodiscard]] bool isCalm() const { return studio_.clock.now - inputAt_ > kCalmTime; }
    void doChores();
    void frame();
    void handle(const Event& event);
    void advanceJob();
    /// An edit that sets a key pauses, or a drag would leave one at every frame.
    void followKeys() { studio_.view.playing = !studio_.work.followKeys() && studio_.view.playing; }
    bool drawPicture();
    void drawThumbnail();
    void outlineSelection(float bottom);
    void present();

    const Launch& launch_;
    const std::optional<Opened>& first_;
    Window window_{launch_.windowSize};
    Studio studio_{findDataFolders(), launch_.inputs, userFolder(UserFolder::State)};
    Tools tools_{studio_.work.document, studio_.view,     studio_.toolbox,
                 studio_.poseCache,     studio_.messages, studio_.clock};
    SelectionOutline outline_{studio_.pipeline.device};
    ui::Interface interface_{studio_, tools_};
    Entry maskTint_ = studio_.library.entry(readPass(studio_.library.data().builtIn / "shaders/paint/mask_tint.glsl"));
    Path settingsFile_ = userFolder(UserFolder::Settings) / "settings.toml";
    std::optional<Settings> savedSettings_;  // empty if the file is one that must not be overwritten
    int settling_ = kSettlingFrames;
    bool pictureFailed_ = false;
    std::optional<double> resumedAt_;
    std::optional<double> unshownSince_;
    double seeksOrphansUntil_ = 0;
    double inputAt_ = 0;
    double choresAt_ = 0;
    double thumbnailAt_ = 0;
};

Viewer::Viewer(const Launch& launch, const std::optional<Opened>& first) : launch_(launch), first_(first) {
    studio_.messages.attempt([&] { savedSettings_ = studio_.settings = readSettings(settingsFile_); });
    // A copy names models outside its own folder.
    interface_.allowRecovery(launch.inputs == Inputs::Trusted);
    studio_.shelf.stock(studio_.library, studio_.seenShaders, studio_.messages);
}

Viewer::Viewer(const Launch& launch, Job loading, const std::optional<Opened>& first) : Viewer(launch, first) {
    studio_.jobs.start(std::move(loading));
    if (!interface_.offerRecovery()) seeksOrphansUntil_ = Window::now() + kDyingTime;
}

Viewer::Viewer(const Launch& launch, const Rescue& rescued, const std::optional<Opened>& first)
    : Viewer(launch, first) {
    resumedAt_ = studio_.clock.now = Window::now();
    studio_.work = rescued.work;
    studio_.work.markResumed(rescued.copy);
    studio_.toolbox.brush = rescued.brush;
    studio_.view.navigation = rescued.navigation;
    studio_.view.shot = rescued.shot;

    // Passes that are not built in come back switched off, since one of them may have hung the GPU.
    Look& look = studio_.work.document.look;
    for (Entry& entry : look.chain) entry.enabled = entry.enabled && entry.pass->builtIn;
    const bool switched = look != rescued.work.document.look;
    const std::string text = fmt::format("The window was reopened with your work{}: {}",
                                         switched ? ", and your own passes switched off" : "", rescued.cause);
    studio_.messages.sayError(text);
    studio_.messages.warnings.push_back(text);
}

std::optional<Rescue> Viewer::run() {
    try {
        loop();
        return std::nullopt;
    } catch (const gl::ContextReset& reset) {
        return abandon(reset.what());
    } catch (const gl::OutOfMemory& shortage) {
        return abandon(shortage.what());  // in the middle of the interface, which cannot go on from there
    } catch (const std::exception&) {
        keepUnsavedWork();
        throw;
    }
}

/// Returns the copy; empty if none was needed or none could be written.
Path Viewer::keepUnsavedWork() {
    Path copy;
    if (studio_.work.isUnsaved()) studio_.messages.attempt([&] { copy = studio_.recovery.keep(studio_.work, 0); });
    if (!copy.empty()) discardCopy(studio_.work.takeRecoveredCopy());
    return copy;
}

void Viewer::tendRecovery() {
    Work& work = studio_.work;
    Recovery& recovery = studio_.recovery;
    if (!work.isUnsaved()) {
        recovery.drop();
    } else if (recovery.isDue(work, choresAt_)) {
        Renderer& renderer = studio_.viewport.current().shown();
        const bool drawn = renderer.samplesDrawn() > 0 && !studio_.jobs.busy() && !pictureFailed_;
        recovery.keep(work, choresAt_, drawn ? renderer.image() : Image());
    }
    if (!work.isUnsaved() || recovery.holds(work)) discardCopy(work.takeRecoveredCopy());
}

Rescue Viewer::abandon(const std::string& cause) {
    constexpr double kProbation = 30;  // seconds; a driver that fails again so soon would do so in every new window
    const Path copy = keepUnsavedWork();
    if (studio_.work.hasScene() && (!resumedAt_ || Window::now() - *resumedAt_ > kProbation))
        return {cause, copy, studio_.work, studio_.toolbox.brush, studio_.view.navigation, studio_.view.shot};
    if (copy.empty()) throw Error({}, cause);
    fail({}, "{}; your work is kept in {}, and the next start offers it back", cause, copy.string());
}

bool Viewer::hasWork() const {
    const bool flickers = studio_.view.comparison && studio_.view.comparison->mode == Comparison::Mode::Flicker;
    const bool unfinished =
        !pictureFailed_ && !studio_.awaitsConsent() && (!studio_.viewport.finished() || !studio_.thumbnails.finished());
    return settling_ > 0 || studio_.jobs.busy() || (studio_.view.playing && !interface_.isModal()) ||
           tools_.steering() || flickers || unfinished;
}

void Viewer::loop() {
    while (!studio_.quitting) {
        const bool awake = hasWork() && (studio_.jobs.busy() || !window_.minimized());
        const double untilDue = std::min(choresAt_ + kChoreInterval, interface_.wakeTime()) - Window::now();
        const bool input = window_.wait(awake ? 0 : untilDue);
        if (input) inputAt_ = Window::now();
        if (input || Window::now() >= interface_.wakeTime())
            settling_ = std::max(settling_, input ? kSettlingFrames : 1);
        if (Window::now() >= choresAt_ + kChoreInterval) doChores();
        if (input || awake || (settling_ > 0 && !window_.minimized())) frame();
        if (window_.minimized()) interface_.sleep();
        interface_.publish(!hasWork() && !studio_.otherViews.seeking() && !window_.hasInput());
    }
    studio_.recovery.drop();
    doChores();
}

void Viewer::doChores() {
    choresAt_ = Window::now();
    if (choresAt_ < seeksOrphansUntil_ && !interface_.isModal() && !tools_.busy() && interface_.offerRecovery()) {
        seeksOrphansUntil_ = 0;
        settling_ = kSettlingFrames;
    }
    if (!studio_.work.hasScene()) return;
    studio_.messages.attempt([&] { settling_ = studio_.otherViews.collect() ? kSettlingFrames : settling_; });
    const auto chore = [&](const std::string& name, const std::function<void()>& work) {
        try {
            work();
        } catch (const Error& error) {
            if (studio_.messages.problems.contains(name)) return;
            studio_.messages.problems[name] = error.what();
            settling_ = kSettlingFrames;
        }
    };
    if (savedSettings_ && savedSettings_ != studio_.settings) {
        savedSettings_ = studio_.settings;
        chore("settings", [&] {
            savedSettings_->blender = studio_.settings.blender =
                readSettings(settingsFile_).blender;  // written by hand, at any time
            saveSettings(studio_.settings, settingsFile_);
        });
    }
    if (studio_.quitting) return;
    // So that the user's own passes are not asked about when they come back in a screenshot.
    if (!studio_.awaitsConsent()) studio_.seenShaders.accept(studio_.work.document.look);
    chore("recovery", [&] { tendRecovery(); });
    if (!studio_.jobs.busy() && !tools_.busy() && !studio_.confirmation.pending() && !studio_.motionQuestion) {
        chore("reloading", [&] { settling_ = reloadChangedFiles(studio_) ? kSettlingFrames : settling_; });
    }
}

void Viewer::handle(const Event& event) {
    if (event.kind == Event::Kind::Close) {
        studio_.jobs.cancel();
        studio_.quit();
    }
    if (!studio_.work.hasScene()) return;
    const bool free = !studio_.jobs.busy() && !interface_.isModal();
    if (event.kind == Event::Kind::Drop && free && !event.files.empty()) {
        if ((event.modifiers & GLFW_MOD_SHIFT) != 0) {
            addToScene(studio_, event.files.front());
        } else if (std::ranges::all_of(event.files, isPictureFile) &&
                   (studio_.view.comparison || event.files.size() > 1)) {
            for (size_t side = 0; side < std::min<size_t>(event.files.size(), 2); ++side)
                compareWith(studio_, event.files[side], side);
        } else {
            const std::optional<Hit> hit =
                figuresOf(studio_.work.document.scene).size() > 1 ? tools_.pick() : std::nullopt;
            openOrPlay(studio_, event.files, hit ? hit->object : studio_.toolbox.selection.object());
        }
    }
    tools_.handle(event, free && interface_.isOverPicture());
    interface_.handle(event, free && !tools_.busy());
}

void Viewer::adoptFirst(const Opened& opened) {
    const Look& look = opened.document.look;
    std::vector<HeldLook> looks = studio_.shelf.recognize(look, opened.spareLooks);
    // So that the file is watched.
    if (extensionOf(launch_.lookSource) == ".toml") looks.front() = {launch_.lookSource, look, look};
    adopt(studio_, opened, std::move(looks));
}

void Viewer::advanceJob() {
    if (!studio_.jobs.busy()) return;
    if (studio_.work.hasScene()) {
        studio_.messages.attempt([&] { studio_.jobs.advance(); });
    } else if (!studio_.jobs.advance() && first_) {
        adoptFirst(*first_);
    }
    if (!studio_.jobs.busy()) choresAt_ = 0;  // so that the files which it has read are watched from now on
    settling_ = kSettlingFrames;
}

/// False if the picture was left as it was.
bool Viewer::drawPicture() {
    studio_.view.shot.size = glm::max(ivec2(studio_.view.editedArea().size * window_.density()), 1);
    if (std::exchange(studio_.view.unframed, false)) fitToPicture(studio_.work.document, studio_.view.shot.aspect());
    // While more input waits, the interface catches up first. A job has the GPU to itself.
    if (!studio_.work.hasScene() || studio_.jobs.busy() || window_.hasInput() || studio_.awaitsConsent()) return false;
    Document shown = studio_.work.document;
    shown.look = studio_.view.shown(studio_.work.document.look);
    if (const Brush& brush = studio_.toolbox.brush; studio_.toolbox.tool == Tool::Paint && brush.tintsMask) {
        maskTint_.masks[Entry::OnlyIn] = brush.stroke.mask;
        if (!brush.stroke.mask.empty()) shown.look.chain.push_back(maskTint_);
    }
    try {
        studio_.viewport.update(shown, studio_.view.comparison, studio_.view.shot, studio_.settings.adaptiveResolution,
                                isCalm(), studio_.clock.now);
        pictureFailed_ = false;
        // The panels were laid out before this sample was drawn, and tell of it only in the next frame.
        if (studio_.viewport.current().drew()) settling_ = std::max(settling_, 1);
    } catch (const Error& error) {
        pictureFailed_ = !setAsideBrokenPasses(studio_.work.document.look, error, studio_.view, studio_.messages);
        if (pictureFailed_ && studio_.messages.notice().text != error.what()) studio_.messages.sayError(error.what());
    }
    for (const std::string& warning : std::exchange(studio_.pipeline.device.warnings, {})) {
        if (std::ranges::count(studio_.messages.warnings, warning) == 0) studio_.messages.warnings.push_back(warning);
    }
    return !pictureFailed_;
}

void Viewer::drawThumbnail() {
    // A picture that keeps moving is never finished, so thumbnails then get a turn now and again.
    constexpr double kPatience = 0.4;
    const bool due =
        studio_.viewport.finished() || (studio_.view.playing && studio_.clock.now - thumbnailAt_ > kPatience);
    if (!due || !isCalm() || studio_.jobs.busy() || window_.hasInput() || tools_.steering() ||
        studio_.thumbnails.finished())
        return;
    if (studio_.awaitsConsent()) return;
    studio_.thumbnails.drawOne();
    thumbnailAt_ = Window::now();
    settling_ = std::max(settling_, 1);
}

/// `bottom` is that of the picture, in the window's pixels.
void Viewer::outlineSelection(float bottom) {
    const Toolbox& toolbox = studio_.toolbox;
    // A job poses the scene for its own pictures.
    if (!toolbox.overlay.shown || toolbox.tool == Tool::Paint || toolbox.posing.shown || studio_.jobs.busy()) return;
    const float density = window_.density();
    const Area area = studio_.view.editedArea();
    outline_.draw(toolbox.selection, studio_.poseCache.current(), studio_.work.document.camera,
                  {glm::round(vec2(area.corner.x * density, bottom)), glm::floor(area.size * density)},
                  toolbox.overlay.scale * density);
}

void Viewer::present() {
    window_.bind();
    const float density = window_.density();
    const Area area = studio_.view.editedArea();
    const vec2 corner(area.corner.x * density,
                      static_cast<float>(window_.framebufferSize().y) - (area.corner.y + area.size.y) * density);
    const bool shown = studio_.messages.attempt([&] {
        studio_.viewport.present({glm::round(corner), glm::floor(area.size * density)},
                                 std::round(studio_.view.beside() * density), studio_.view.comparison,
                                 studio_.work.document.scene.sky.transparent, studio_.clock.now);
        outlineSelection(corner.y);
    });
    if (!shown) window_.bind();
    Window::drawInterface();
    if (interface_.takeWindowCapture())
        studio_.messages.attempt([&] { studio_.captures.saveWindow(window_.screenshot()); });
    window_.present();
    gl::checkContext();
}

void Viewer::frame() {
    constexpr double kLongestStep = 0.25;  // after a stall, carry on from where things were
    const double before = std::exchange(studio_.clock.now, Window::now());
    const double seconds = std::min(studio_.clock.now - before, kLongestStep);
    const bool wasSteering = tools_.steering();
    settling_ = std::max(settling_ - 1, 0);

    interface_.prepare(window_.scale(), window_.density());
    for (const Event& event : window_.beginFrame()) handle(event);
    if (studio_.work.hasScene() && !studio_.jobs.busy() && !interface_.isModal()) {
        tools_.steer(static_cast<float>(wasSteering ? seconds : 0.02), interface_.isTyping());
        // The scene holds still under the brush and the handles.
        if (studio_.view.playing && !tools_.painting() && !tools_.manipulating())
            play(studio_.work.document, studio_.view, seconds);
    } else if (studio_.work.hasScene()) {
        tools_.steer(0, true);
    }
    advanceJob();
    followKeys();
    studio_.thumbnails.begin(studio_.work.document);
    interface_.draw();
    followKeys();
    studio_.work.notePlaying(studio_.view.playing);
    if (!studio_.work.hasScene() && !studio_.jobs.busy()) studio_.quitting = true;  // the first load was cancelled
    if (settling_ > 0 && !tools_.busy() && !interface_.isBusy()) studio_.work.commit();
    window_.setTitle(fmt::format("{}{} - Inkpass", studio_.work.title(), studio_.work.isUnsaved() ? " *" : ""));
    if (window_.minimized()) return;

    const bool updated = drawPicture();
    studio_.otherViews.follow(studio_.work.document, studio_.toolbox);
    if (updated && (studio_.viewport.finished() || studio_.view.playing))
        studio_.otherViews.seek(studio_.view.shot.aspect());
    // A frame with no new picture is not worth drawing if the next one follows at once.
    const bool passing = (settling_ > 0 || window_.hasInput()) && !(updated && studio_.viewport.current().drew());
    unshownSince_ = unshownSince_.value_or(studio_.clock.now);
    if (passing && Window::now() - *unshownSince_ < kCatchUpTime) return;
    unshownSince_.reset();
    present();
    const double milliseconds = window_.frameMilliseconds();
    if (updated) studio_.viewport.observeFrame(milliseconds, studio_.view.shot.size.y);
    interface_.noteFrame();
    drawThumbnail();
}

}  // namespace

void run(const Launch& launch) {
    std::optional<Opened> first;
    Job loading = backgroundJob("Opening", [&](const Progress& progress) {
        return Completion([&first, opened = launch.open(progress)] { first = opened; });
    });
    // Most mistakes show at once, and are better told in the terminal than by a window that opens only to close.
    constexpr int kFirstWaits = 5;
    for (int i = 0; i < kFirstWaits && !first; ++i) loading.step(loading.share);
    if (first) loading.step = [](float&) { return false; };
    std::optional<Rescue> rescued = Viewer(launch, std::move(loading), first).run();
    while (rescued) rescued = Viewer(launch, *rescued, first).run();
    // Only after the last window: it unloads OpenGL, whose addresses Dear ImGui 1.92 keeps from one window to the next.
    glfwTerminate();
}

}  // namespace inkpass::viewer
