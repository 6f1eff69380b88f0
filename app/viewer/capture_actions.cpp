#include "viewer/capture_actions.hpp"

#include "core/platform.hpp"
#include "core/png.hpp"
#include "frame/capture.hpp"

namespace inkpass::viewer {
namespace {

Path newCaptureFile(const Studio& studio, std::string_view extension) {
    makeFolder(captureFolder());
    return unusedPath(captureFolder(), Path(studio.title).stem().string(), extension);
}

Document documentToCapture(const Studio& studio, const CaptureRequest& request) {
    Document document = studio.document;
    document.look = studio.shownLook();
    document.scene.sky.transparent = document.scene.sky.transparent || request.transparent;
    return document;
}

void noteCapture(Studio& studio, const Path& file, const Look& look, const Image& image) {
    constexpr int kThumbnailHeight = 180;
    const ivec2 size(std::clamp(image.size.x * kThumbnailHeight / image.size.y, 1, 4 * kThumbnailHeight),
                     kThumbnailHeight);
    studio.captures.push_back(
        {file, look, gl::textureOf(resizeImage(image, size), {.format = GL_RGBA8, .filter = GL_LINEAR})});
    studio.say("Saved " + file.string());
}

}  // namespace

Path captureFolder() {
    return userFolder(UserFolder::Pictures) / "Inkpass";
}

void capturePicture(Studio& studio, const CaptureRequest& request) {
    checkPictureSize(request.shot.size);
    makeFolder(captureFolder());
    // At the window's own size its renderer has done some or all of the work already.
    const auto own = request.shot.size == studio.shot.size
                         ? nullptr
                         : std::make_shared<Renderer>(studio.pipeline, plan::Storage::Shared);
    studio.start({"Capturing", [&studio, request, own, document = documentToCapture(studio, request)](float& share) {
                      Renderer& renderer = own ? *own : studio.viewport.current().full();
                      const bool more = renderer.refine(document, request.shot);
                      share =
                          static_cast<float>(renderer.samplesDrawn()) / static_cast<float>(renderer.samplesWanted());
                      if (more) return true;
                      const Path file = newCaptureFile(studio, request.extension);
                      writeFile(file, encodeDrawn(renderer, document, request.shot, file, studio.library.data(),
                                                  request.recipe));
                      noteCapture(studio, file, document.look, renderer.image());
                      return false;
                  }});
}

void captureFilm(Studio& studio, const CaptureRequest& request, const FilmOptions& options) {
    checkPictureSize(request.shot.size);
    // A sequence of pictures gets a folder to itself.
    const bool sequence = request.extension == ".png";
    const Path place = newCaptureFile(studio, sequence ? "" : request.extension);
    if (sequence) makeFolder(place);
    const auto renderer = std::make_shared<Renderer>(studio.pipeline, plan::Storage::Shared);
    const auto film = std::make_shared<Film>(*renderer, documentToCapture(studio, request), request.shot, options,
                                             sequence ? place / "frame%04d.png" : place, studio.library.data());
    studio.start({"Filming", [&studio, renderer, film, place](float& share) {
                      const bool more = film->step();
                      share = film->progress();
                      if (!more) studio.say("Saved " + place.string());
                      return more;
                  }});
}

void captureSheet(Studio& studio, const Grid& grid, const Shot& cell) {
    const auto renderer = std::make_shared<Renderer>(studio.pipeline, plan::Storage::Shared);
    const auto sheet = std::make_shared<SheetPainter>(*renderer, studio.document, grid, cell, studio.library.data());
    studio.start({"Drawing the sheet", [&studio, renderer, sheet](float& share) {
                      const bool more = sheet->step();
                      share = sheet->progress();
                      if (more) return true;
                      const Path file = newCaptureFile(studio, ".png");
                      writeFile(file, encodePng(sheet->image()));
                      noteCapture(studio, file, studio.document.look, sheet->image());
                      return false;
                  }});
}

void captureWindow(Studio& studio, const Image& image) {
    const Path file = newCaptureFile(studio, ".png");
    writeFile(file, encodePng(image, writeDocument(documentToCapture(studio, {}),
                                                   {studio.library.data(), file.parent_path()}, studio.shot)));
    noteCapture(studio, file, studio.shownLook(), image);
}

}  // namespace inkpass::viewer
