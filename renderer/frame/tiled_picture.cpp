#include "frame/tiled_picture.hpp"

#include <algorithm>

#include "plan/tiles.hpp"

namespace inkpass {
namespace {

plan::Plan planOf(Pipeline& pipeline, const Document& document, const Shot& shot, std::optional<plan::Tile> tile) {
    return plan::planFrame(pipeline.fitter.fitted(document, shot.size), shot, pipeline.reflection,
                           {.storage = plan::Storage::Shared, .tile = tile});
}

}  // namespace

void checkTiledSize(ivec2 size) {
    if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > kLongestPictureSide)
        fail({}, "a picture cannot be {}x{}; each side is from 1 to {} pixels", size.x, size.y, kLongestPictureSide);
}

template <typename Pixel>
TiledPicture<Pixel>::TiledPicture(Renderer& renderer, Document document, const Shot& shot, Sink sink, size_t budget)
    : renderer_(renderer), document_(std::move(document)), shot_(shot), sink_(std::move(sink)) {
    checkTiledSize(shot.size);
    if (renderer.storage() == plan::Storage::Kept) return;  // the window's, which has the memory already
    tiles_ = plan::tilesOf(planOf(renderer.pipeline(), document_, shot, {}), budget, gl::maxTextureSide());
    const std::vector<Entry>& chain = document_.look.chain;
    const auto whole = std::ranges::find_if(
        chain, [](const Entry& entry) { return entry.enabled && entry.pass->hasShader() && !entry.pass->local; });
    if (tiles_.empty() && whole != chain.end() && !gl::canAllocate(shot.size, GL_RGBA32F)) {
        fail({whole->pass->label},
             "{}x{} is too large for this driver to draw at once, and this pass cannot be drawn in "
             "tiles, since it has no @footprint",
             shot.size.x, shot.size.y);
    }
}

template <typename Pixel>
void TiledPicture<Pixel>::drawOverview(const Progress& progress) {
    constexpr double kPixels = 1.5e6;  // about the size that looks are made for
    const double shrunk = std::min(std::sqrt(kPixels / shot_.size.x / shot_.size.y), 1.0);
    Shot small = shot_;
    small.size = glm::clamp(ivec2(glm::round(glm::dvec2(shot_.size) * shrunk)), 1, gl::maxTextureSide());
    small.samples = 1;
    Document document = document_;
    if (document.output.empty())
        document.scene.markScale *= static_cast<float>(small.size.y) / static_cast<float>(shot_.size.y);

    std::vector<std::string> needed;
    for (const plan::Target& target : planOf(renderer_.pipeline(), document_, shot_, tiles_.front()).targets) {
        if (target.inOverview) needed.push_back(target.name);
    }
    overview_.emplace(renderer_.pipeline(), plan::Storage::Shared);
    overview_->serveTiles(shot_.aspect(), needed);
    overview_->render(document, small, progress);
}

template <typename Pixel>
bool TiledPicture<Pixel>::step(const Progress& progress) {
    if (next_ == tileCount()) return false;
    if (!tiles_.empty() && !overview_) drawOverview(progress);
    renderer_.confine(overview_ ? std::optional(tiles_[next_]) : std::nullopt, overview_ ? &*overview_ : nullptr);
    if (renderer_.refine(document_, shot_, progress)) return true;
    if constexpr (std::is_same_v<Pixel, Rgba8>) {
        take(renderer_.image());
    } else {
        take(renderer_.values());
    }
    if (++next_ == tileCount()) renderer_.confine(std::nullopt, nullptr);
    return next_ < tileCount();
}

template <typename Pixel>
void TiledPicture<Pixel>::take(const Raster<Pixel>& drawn) {
    const auto [kept, window] = renderer_.plan().tile;
    if (kept.low.x == 0) band_ = Raster<Pixel>({shot_.size.x, kept.size().y});
    for (int y = 0; y < band_.size.y; ++y)
        std::copy_n(&drawn.at(kept.low.x - window.low.x, window.high.y - kept.high.y + y), kept.size().x,
                    &band_.at(kept.low.x, y));
    if (kept.high.x < shot_.size.x) return;
    if (sink_) return sink_(std::move(band_));
    if (tiles_.empty()) {
        whole_ = std::move(band_);
        return;
    }
    if (kept.high.y == shot_.size.y) whole_ = Raster<Pixel>(shot_.size);
    std::ranges::copy(band_.pixels, &whole_.at(0, shot_.size.y - kept.high.y));
}

template <typename Pixel>
TiledPicture<Pixel>& TiledPicture<Pixel>::finish(const Progress& progress) {
    while (step(progress.part(this->progress(), this->progress()))) progress.report(this->progress());
    return *this;
}

template <typename Pixel>
float TiledPicture<Pixel>::progress() const {
    const float ofTile =
        next_ == tileCount() || renderer_.finished()
            ? 0
            : static_cast<float>(renderer_.samplesDrawn()) / static_cast<float>(renderer_.samplesWanted());
    return (static_cast<float>(next_) + ofTile) / static_cast<float>(tileCount());
}

template class TiledPicture<Rgba8>;
template class TiledPicture<vec4>;

}  // namespace inkpass
