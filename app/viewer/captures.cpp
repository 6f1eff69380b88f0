#include "viewer/captures.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "document/camera_track.hpp"
#include "frame/capture.hpp"
#include "frame/sprite_sheet.hpp"
#include "image/picture_file.hpp"
#include "image/png.hpp"
#include "lines/pen.hpp"
#include "viewer/work/staging_actions.hpp"

namespace inkpass::viewer {

Path Captures::nextFile(std::string_view extension, const std::string& camera) const {
    const Path folder = captureFolder(settings_);
    std::string stem(trim(name));
    if (namesPicture(stem) || namesVideo(stem) || extensionOf(stem) == ".svg")
        stem.resize(stem.size() - extensionOf(stem).size());
    if (!camera.empty()) stem = (stem.empty() ? Path(work_.title()).stem().string() : stem) + "-" + camera;
    if (stem.empty()) return unusedPath(folder, Path(work_.title()).stem().string(), extension);
    if (stem.find_first_of("/\\:") != std::string::npos)
        fail({}, "A name cannot have a slash or a colon in it; choose the folder above.");
    Path file = folder / (stem + std::string(extension));
    std::error_code ignored;
    return std::filesystem::exists(file, ignored) ? unusedPath(folder, stem, extension) : file;
}

Path Captures::newFile(std::string_view extension, const std::string& camera) const {
    makeFolder(captureFolder(settings_));
    return nextFile(extension, camera);
}

Document Captures::documentFor(const CaptureRequest& request) const {
    Document document = work_.document;
    document.look = view_.shown(work_.document.look);
    document.scene.sky.transparent = document.scene.sky.transparent || request.transparent;
    return document;
}

void Captures::list(const Path& file, const std::string& look, const Image& image) {
    constexpr int kThumbnailHeight = 180;
    if (std::ranges::count(taken_, file, &Capture::file) > 0) return;
    const ivec2 size(std::clamp(image.size.x * kThumbnailHeight / image.size.y, 1, 4 * kThumbnailHeight),
                     kThumbnailHeight);
    taken_.push_back({file, look, gl::textureOf(resizeImage(image, size), {.format = GL_RGBA8, .filter = GL_LINEAR})});
}

void Captures::note(const Path& file, const Look& look, const Image& image) {
    list(file, look.name, image);
    messages_.say("Saved " + file.string());
}

void Captures::noteRecipe(const Path& file, const Document& document) {
    Warnings warnings;
    warnOfRecipe(document, file.filename(), warnings);
    messages_.sayWith("Saved " + file.string(), warnings);
}

void Captures::startPicture(const CaptureRequest& request) {
    drawPicture(request, 0);
}

/// Of all cameras, goes on to the next by itself.
void Captures::drawPicture(const CaptureRequest& request, size_t camera) {
    Document document = documentFor(request);
    Shot shot = request.shot;
    if (request.allCameras) lookThrough(document, camera);
    if (request.allCameras && !document.output.empty()) shot.size = document.output.size();
    const Path file = newFile(request.extension, request.allCameras ? cameraFileNames(document.scene)[camera] : "");
    const auto pending = std::make_shared<PendingFile>(file);
    // At the window's own size its renderer has done some or all of the work already.
    const bool shown = shot.size == view_.shot.size && !holdsLayers(pictureFormatOf(file));
    const auto own = shown ? nullptr : std::make_shared<Renderer>(pipeline_, plan::Storage::Shared);
    const auto drawing = std::make_shared<inkpass::Capture>(own ? *own : viewport_.current().full(), document, shot,
                                                            *pending, data_, request.recipe);
    jobs_.start({"Capturing", [=, this, own = own](float& share) {
                     const bool more = drawing->step();
                     share = drawing->progress();
                     if (more) return true;
                     pending->commit();
                     note(file, document.look, drawing->preview());
                     if (request.recipe) noteRecipe(file, document);
                     if (request.allCameras && camera + 1 < work_.document.scene.cameras.size())
                         drawPicture(request, camera + 1);
                     return false;
                 }});
}

void Captures::startFilm(const CaptureRequest& request, const FilmOptions& options) {
    checkTiledSize(request.shot.size);
    // A sequence of pictures gets a folder to itself.
    const bool sequence = request.extension == ".png";
    const Path place = newFile(sequence ? "" : request.extension);
    if (sequence) makeFolder(place);
    const auto renderer = std::make_shared<Renderer>(pipeline_, plan::Storage::Shared);
    Document document = documentFor(request);
    if (!document.scene.tracks.empty()) document.time = 0;
    if (options.turntable) fitToTurntable(document, request.shot.aspect());
    const auto film = std::make_shared<Film>(*renderer, document, request.shot, options,
                                             sequence ? place / "frame%04d.png" : place, data_);
    for (const std::string& line : film->warnings().lines()) messages_.warnings.push_back(line);
    jobs_.start({"Filming", [this, renderer, film, place](float& share) {
                     const bool more = film->step();
                     share = film->progress();
                     if (!more) messages_.say("Saved " + place.string());
                     return more;
                 }});
}

void Captures::startSheet(const Grid& grid, const Shot& cell) {
    const auto renderer = std::make_shared<Renderer>(pipeline_, plan::Storage::Shared);
    const auto sheet = std::make_shared<SheetPainter>(*renderer, grid, cell, data_);
    jobs_.start({"Drawing the sheet", [this, renderer, sheet](float& share) {
                     const bool more = sheet->step();
                     share = sheet->progress();
                     if (more) return true;
                     const Path file = newFile(".png");
                     writeFile(file, encodePng(sheet->image()));
                     note(file, work_.document.look, sheet->image());
                     return false;
                 }});
}

void Captures::startLines(const CaptureRequest& request, bool withPicture, lines::LineOptions options) {
    makeFolder(nextFile(".svg").parent_path());
    const Document document = documentFor(request);
    if (!withPicture) return traceLines(document, request.shot.size, options, std::nullopt);
    const auto renderer = std::make_shared<Renderer>(pipeline_, plan::Storage::Shared);
    const auto picture = std::make_shared<TiledPicture<Rgba8>>(
        *renderer, lines::withoutLines(document, data_.builtIn / "shaders"), request.shot);
    jobs_.start({"Capturing", [=, this, renderer = renderer](float& share) {
                     const bool more = picture->step();
                     share = picture->progress();
                     if (!more) traceLines(document, request.shot.size, options, picture->whole());
                     return more;
                 }});
}

void Captures::traceLines(Document document, ivec2 size, lines::LineOptions options, std::optional<Image> picture) {
    const auto trace = [=, this, document = std::move(document), picture = std::move(picture),
                        shaders = data_.builtIn / "shaders"](const Progress& progress) {
        const lines::Drawing drawing = lines::drawLines(document, size, options, shaders, progress);
        return [this, svg = options.plotter ? lines::encodePlot(drawing) : lines::encodeSvg(drawing, picture)] {
            const Path file = newFile(".svg");
            writeFile(file, svg);
            messages_.say("Saved " + file.string());
        };
    };
    jobs_.start(backgroundJob("Tracing lines", trace));
}

void Captures::startSprites(const sprites::SpriteOptions& options) {
    Document document = documentFor({.transparent = true});
    document.output = {};
    const auto draw = [this, look = document.look](const sprites::SpritePlan& plan) {
        for (const std::string& line : plan.warnings.lines()) messages_.warnings.push_back(line);
        Path file = newFile(".png");
        // Its other files must not replace anything either.
        while (isFile(file) || isFile(indexFileOf(file)) || isFile(normalsFileOf(file)))
            file.replace_filename(file.stem().string() + "-sprites.png");
        const auto renderer = std::make_shared<Renderer>(pipeline_, plan::Storage::Shared);
        const auto sheet = std::make_shared<SpriteSheet>(*renderer, plan, Shot{}.samples, file);
        jobs_.start({"Drawing sprites", [this, renderer, sheet, file, look](float& share) {
                         const bool more = sheet->step();
                         share = sheet->progress();
                         if (!more) note(file, look, sheet->image());
                         return more;
                     }});
    };
    const auto measure = [draw, options, document, shaders = data_.builtIn / "shaders"](const Progress& progress) {
        sprites::SpriteOptions fronted = options;
        fronted.azimuth = sprites::azimuthOfSide(document.scene, From::Front);
        return [draw, plan = sprites::planSprites(document, fronted, shaders, progress)] { draw(plan); };
    };
    jobs_.start(backgroundJob("Measuring the frames", measure));
}

void Captures::startExport(std::optional<exporting::Engine> engine) {
    const auto write = [this, engine, place = newFile(engine ? "" : ".html"), size = view_.shot.size,
                        document = work_.document, data = data_](const Progress& progress) {
        return [this, place,
                limits = engine ? exporting::exportProject(document, {*engine, place, size}, data, progress)
                                : exporting::exportPage(document, {}, place, size, data, progress)] {
            messages_.say("Saved " + place.string());
            exportLimits = limits;
        };
    };
    jobs_.start(backgroundJob("Exporting", write));
}

void Captures::saveWindow(const Image& image) {
    const Path file = newFile(".png");
    writeFile(file, encodePng(image, writeDocument(documentFor({}), {data_, file.parent_path()}, view_.shot)));
    note(file, view_.shown(work_.document.look), image);
    noteRecipe(file, work_.document);
}

}  // namespace inkpass::viewer
