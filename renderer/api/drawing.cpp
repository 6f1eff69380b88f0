#include <future>
#include <tuple>

#include "core/names.hpp"
#include "core/text.hpp"
#include "document/address.hpp"
#include "document/camera_track.hpp"
#include "document/document_file.hpp"
#include "document/tracks.hpp"
#include "frame/capture.hpp"
#include "gl/context.hpp"
#include "inkpass/inkpass.hpp"
#include "scene/defaults.hpp"
#include "scene/edit/by_name.hpp"
#include "scene/edit/figures.hpp"
#include "staging/staging.hpp"

namespace inkpass {

/// A renderer whose every OpenGL call is made off the caller's thread, where another context may be current.
class PrivateRenderer {
public:
    explicit PrivateRenderer(DataFolders data) : data_(std::move(data)) {}
    PrivateRenderer(const PrivateRenderer&) = delete;
    PrivateRenderer& operator=(const PrivateRenderer&) = delete;

    ~PrivateRenderer() {
        if (!context_) return;
        try {
            std::async(std::launch::async, [this] {
                context_->makeCurrent();
                parts_.reset();
                context_.reset();
            }).get();
        } catch (const std::exception&) {
            // A leak is the lesser harm: deleted on this thread, the objects would be the caller's of the same numbers.
            std::ignore = std::pair(parts_.release(), context_.release());
        }
    }

    /// The driver starts at the first call.
    void use(const std::function<void(Renderer&)>& work) {
        std::async(std::launch::async, [&] {
            if (!context_) context_ = std::make_unique<gl::OffscreenContext>();
            context_->makeCurrent();
            const auto release = [](PrivateRenderer* self) {
                if (self->context_) self->context_->release();
            };
            const std::unique_ptr<PrivateRenderer, decltype(release)> current(this);
            try {
                if (!parts_) parts_ = std::make_unique<Parts>(data_);
                work(parts_->renderer);
            } catch (const gl::ContextReset&) {
                parts_.reset();
                context_.reset();  // the next call starts afresh
                throw;
            }
        }).get();
    }

    [[nodiscard]] std::set<std::string> warnings() const {
        return parts_ ? parts_->pipeline.device.warnings : std::set<std::string>();
    }

private:
    struct Parts {
        explicit Parts(const DataFolders& data) : pipeline(data) {}
        Pipeline pipeline;
        Renderer renderer{pipeline, plan::Storage::Shared};
    };

    DataFolders data_;
    std::unique_ptr<gl::OffscreenContext> context_;
    std::unique_ptr<Parts> parts_;
};

namespace {

void checkWithin(const char* what, double value, Range range) {
    if (value >= range.min && value <= range.max) return;
    fail({}, "{} must be from {} to {}, not {}", what, range.min, range.max, value);
}

}  // namespace

struct Drawing::State {
    explicit State(Inputs inputs) : library(findDataFolders(), inputs) {}

    Library library;
    Opened opened;
    Shot shot;
    PrivateRenderer renderer{library.data()};
};

Drawing::Drawing(const std::string& scene, int width, int height) : Drawing(scene, Trust::Trusted, width, height) {}

Drawing::Drawing(const std::string& scene, Trust trust, int width, int height)
    : state_(std::make_unique<State>(trust == Trust::Trusted ? Inputs::Trusted : Inputs::Untrusted)) {
    setSize(width, height);
    ModelStore models;
    state_->opened = openDocument(scene, state_->library, models, {.aspect = state_->shot.aspect()});
    state_->library.confineTo(state_->opened.file);
}

Drawing::~Drawing() = default;
Drawing::Drawing(Drawing&& other) noexcept = default;
Drawing& Drawing::operator=(Drawing&& other) noexcept = default;

void Drawing::setLook(const std::string& look) {
    state_->opened.document.look = openLook(look, state_->library);
    applyTracks(state_->opened.document);
}

void Drawing::setParameter(const std::string& name, const std::string& value) {
    applySetting(state_->opened.document, name + "=" + value, state_->library, {name});
}

void Drawing::setHidden(const std::string& name, bool hidden) {
    setHiddenByName(state_->opened.document.scene, name, hidden, {});
}

void Drawing::setMaterial(const std::string& name, const std::string& key, const std::string& value) {
    setMaterialByName(state_->opened.document.scene, name, key, value, {});
}

void Drawing::addMotion(const std::filesystem::path& file) {
    Disk disk = state_->library.reachOf(file);
    inkpass::addMotion(state_->opened.document.scene, ModelStore().loadMotion(disk, file, state_->opened.warnings));
}

void Drawing::setCamera(const std::string& name) {
    Document& document = state_->opened.document;
    std::vector<std::string> known;
    for (const NamedCamera& named : document.scene.cameras) known.push_back(named.name);
    const std::optional<size_t> found = findName(name, known);
    if (!found) fail({}, "the scene has no camera '{}'; {}", name, suggest(name, known));
    lookThrough(document, *found);
}

void Drawing::setCamera(const Point& eye, const Point& target, double fov) {
    Opened& opened = state_->opened;
    const auto inScene = [&](const Point& point) {
        for (const double coordinate : point) checkWithin("a coordinate", coordinate, {-1e15, 1e15});
        return vec3(upright({point[0], point[1], point[2]}, opened.up) - opened.document.scene.origin);
    };
    checkWithin("the angle of view", fov, {0.01, 179});
    const Camera camera{.eye = inScene(eye), .target = inScene(target), .fov = static_cast<float>(fov)};
    if (camera.eye == camera.target) fail({}, "the eye and the target are the same point");
    opened.document.camera = camera;
    freeCamera(opened.document.scene);
}

void Drawing::viewFrom(const std::string& side) {
    const std::optional<size_t> found = findName(side, kFromNames);
    if (!found) fail({}, "there is no side '{}'; {}", side, suggest(side, kFromNames));
    Document& document = state_->opened.document;
    document.camera =
        Staging(document.scene.objects, {state_->shot.aspect()}).viewFrom(static_cast<From>(*found)).camera;
    freeCamera(document.scene);
}

void Drawing::setTime(double seconds) {
    checkWithin("the time", seconds, {-1e9, 1e9});
    inkpass::setTime(state_->opened.document, seconds);
}

void Drawing::setSize(int width, int height) {
    if (width < 1 || height < 1) fail({}, "a picture cannot be {}x{}", width, height);
    state_->shot.size = {width, height};
}

void Drawing::setSamples(int samples) {
    checkWithin("the number of samples", samples, {1, kMaxSamples});
    state_->shot.samples = samples;
}

std::vector<std::uint8_t> Drawing::render() {
    Image image;
    state_->renderer.use(
        [&](Renderer& renderer) { image = drawImage(renderer, state_->opened.document, state_->shot); });
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(image.pixels.data());
    return {bytes, bytes + image.pixels.size() * sizeof(Rgba8)};
}

void Drawing::save(const std::filesystem::path& file) {
    state_->renderer.use([&](Renderer& renderer) {
        capture(renderer, state_->opened.document, state_->shot, file, state_->library.data());
    });
}

std::vector<std::string> Drawing::warnings() const {
    std::vector<std::string> lines = state_->opened.warnings.lines();
    for (const std::string& line : state_->renderer.warnings()) lines.push_back(line);
    return lines;
}

}  // namespace inkpass
