#include "frame/layer_painter.hpp"

#include <algorithm>

#include "export/selection_layers.hpp"
#include "image/picture_file.hpp"
#include "look/library.hpp"
#include "look/surface_style.hpp"

namespace inkpass {
namespace {

constexpr const char* kLinesLayer = "Lines";
constexpr const char* kPaintLayer = "Paint";

/// The first stages.
enum : size_t { CoverageStage, LinesAloneStage, BackdropStage, FlatStage, ShadedStage };

/// From the bottom up, each where its last pass is.
std::vector<std::string> layerNames(const Look& look) {
    std::vector<std::string> names;
    for (const Entry& entry : look.chain) {
        if (!entry.enabled || entry.pass->layer.empty()) continue;
        std::erase(names, entry.pass->layer);
        names.push_back(entry.pass->layer);
    }
    if (std::ranges::count(names, kPaintLayer) == 0) names.insert(names.begin(), kPaintLayer);
    return names;
}

void leaveOut(Look& look, const std::string& layer) {
    if (layer == kPaintLayer) look.paint.enabled = false;
    for (Entry& entry : look.chain) {
        if (entry.pass->layer != layer) continue;
        if (entry.pass->layerBy < 0) entry.enabled = false;
        if (entry.pass->layerBy >= 0) entry.values[entry.pass->layerBy].number.x = 0;
    }
}

Document withoutLight(Document document) {
    Entry& surface = document.look.surface;
    surface.enabled = true;
    surface.values[surface.pass->find("shading")].number.x = static_cast<float>(SurfaceStyle::Shading::Unlit);
    surface.values[surface.pass->find("shadows")].number.x = 0;
    document.scene.ground.reset();
    return document;
}

Document withoutObjects(Document document) {
    for (Object& object : document.scene.objects.edit()) object.hidden = object.hidden || !object.sky;
    return document;
}

/// The passes of the lines, drawing on nothing.
Document linesAlone(Document document, const DataFolders& data) {
    std::vector<Entry>& chain = document.look.chain;
    // On a grid, lines are whole squares that hide what is under them, and need no guide.
    const bool gridded = gridEntryOf(document.look) >= 0;
    for (Entry& entry : chain)
        entry.enabled = entry.enabled && entry.pass->layer == kLinesLayer && entry.pass->layerBy < 0 && !gridded;
    chain.insert(chain.begin(), Entry{.pass = readPass(data.builtIn / "shaders/post/clear.glsl")});
    document.scene.sky.transparent = true;
    return document;
}

}  // namespace

LayerPainter::LayerPainter(Renderer& renderer, const Document& document, const Shot& shot, const DataFolders& data)
    : renderer_(renderer), document_(document), shot_(shot) {
    if (shot.view != View::Final)
        fail({}, "layers are of the finished picture; save the {} view as .png or .exr",
             kViewNames[static_cast<size_t>(shot.view)]);
    Document bare = document;
    const std::vector<std::string> names = layerNames(document.look);
    for (size_t i = names.size(); i-- > 0;) {
        stages_.insert(stages_.begin(), {names[i], bare, shot});
        leaveOut(bare.look, names[i]);
    }
    const Document flat = withoutLight(bare);
    Document cut = flat;
    cut.scene.sky.transparent = true;
    const Shot coverage{shot.size, aliasingEntryOf(document.look) != nullptr ? 1 : shot.samples, View::Color};
    stages_.insert(stages_.begin(), {{"", cut, coverage},
                                     {"", linesAlone(document, data), shot},
                                     {"Backdrop", withoutObjects(flat), shot},
                                     {"Flat color", flat, shot},
                                     {"Light", bare, shot}});
}

float LayerPainter::progress() const {
    return static_cast<float>(next_) / static_cast<float>(stages_.size() + 1);
}

bool LayerPainter::step(const Progress& progress) {
    if (next_ < stages_.size()) {
        Stage& stage = stages_[next_];
        if (!drawing_) drawing_.emplace(renderer_, stage.document, stage.shot);
        if (drawing_->step(progress)) return true;
        stage.image = drawing_->whole();
        drawing_.reset();
        ++next_;
        return true;
    }
    if (!picture_.layers.empty()) return false;
    picture_.merged = stages_.back().image;
    picture_.dpi = dpiOf(document_, shot_.size);
    peel();
    std::ranges::move(selectionLayers(LookFitter().fitted(document_, shot_.size), shot_.size, progress),
                      std::back_inserter(picture_.layers));
    return false;
}

void LayerPainter::peel() {
    const Image& coverage = stages_[CoverageStage].image;
    Image subject = stages_[FlatStage].image;
    for (size_t i = 0; i < subject.pixels.size(); ++i) {
        // No layer can make a hole in those under it.
        for (size_t stage = stages_.size() - 1; stage > BackdropStage; --stage) {
            uint8_t& alpha = stages_[stage - 1].image.pixels[i].a;
            alpha = std::min(alpha, stages_[stage].image.pixels[i].a);
        }
        subject.pixels[i].a = coverage.pixels[i].a;
    }
    // What a look paints round its subject is backdrop too, and may take its colour from the subject.
    stages_[BackdropStage].image = fillHoles(stages_[FlatStage].image, coverage, stages_[BackdropStage].image);
    Image sum(shot_.size);
    const Image none;
    for (size_t index = BackdropStage; index < stages_.size(); ++index) {
        const Stage stage = std::move(stages_[index]);
        if (index == ShadedStage) add({"Shade", peelMultiply(sum, stage.image), Layer::Blend::Multiply}, sum);
        const Image& guide = index == FlatStage          ? subject
                             : stage.name == kLinesLayer ? stages_[LinesAloneStage].image
                                                         : none;
        add({stage.name, peelNormal(sum, stage.image, guide)}, sum);
    }
    if (!picture_.layers.empty()) mendClearPixels(picture_, sum);
}

void LayerPainter::add(Layer layer, Image& sum) {
    if (layer.name != kLinesLayer && std::ranges::all_of(layer.image.pixels, [](Rgba8 pixel) { return pixel.a == 0; }))
        return;
    composite(sum, layer);
    picture_.layers.push_back(std::move(layer));
}

std::string LayerPainter::encode(const Path& file) const {
    return pictureFormatOf(file) == PictureFormat::Psd ? encodePsd(picture_) : encodeOra(picture_);
}

}  // namespace inkpass
