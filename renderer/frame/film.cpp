#include "frame/film.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>

#include "document/tracks.hpp"
#include "frame/capture.hpp"
#include "image/picture_file.hpp"
#include "scene/framing.hpp"

namespace inkpass {

ivec2 framesOfDuration(double seconds, double fps) {
    return {0, static_cast<int>(std::clamp(std::round(seconds * fps), 1.0, 1e8)) - 1};
}

Document documentAtFrame(Document document, const FilmOptions& options, int frame) {
    const double seconds = frame / options.fps;
    if (options.follow && seconds != 0) {
        const auto placeAt = [&](double time) {
            return standpointOf(sampleVertices({document.scene.objects, time}, -1));
        };
        const vec3 way = placeAt(document.time + seconds) - placeAt(document.time);
        document.camera.eye += way;
        document.camera.target += way;
    }
    const double start = document.time;
    setTime(document, start + seconds);
    if (const int held = frame % document.scene.hold; held != 0) {
        const Camera moving = document.camera;
        setTime(document, start + (frame - held) / options.fps);
        document.camera = moving;
    }
    if (!options.turntable) return document;
    const auto turns = static_cast<float>(std::fmod(seconds / *options.turntable, 1));
    if (turns == 0) return document;  // to the last bit, so that the film opens on the still picture
    const mat3 turn(glm::rotate(mat4(1), 2 * kPi * turns, {0, 1, 0}));
    Camera& camera = document.camera;
    // Seen from straight above, the turn shows only as a roll, which an upright `up` cannot hold.
    const mat3 axes = cameraAxes(camera);
    camera.up = turn * (std::abs(axes[2].y) > 0.9999F ? axes[1] : camera.up);
    camera.eye = camera.target + turn * (camera.eye - camera.target);
    return document;
}

std::optional<Path> framePath(const Path& pattern, int frame) {
    std::string name = pattern.filename().string();
    for (size_t end = name.size(); end >= 4; --end) {
        const std::string_view field = std::string_view(name).substr(end - 4, 4);
        if (!field.starts_with("%0") || field[2] < '1' || field[2] > '9' || field[3] != 'd') continue;
        return pattern.parent_path() / name.replace(end - 4, 4, fmt::format("{:0{}}", frame, field[2] - '0'));
    }
    const size_t bare = name.rfind("%d");
    if (bare == std::string::npos) return std::nullopt;
    return pattern.parent_path() / name.replace(bare, 2, std::to_string(frame));
}

void checkFilmName(const Path& file, ivec2 frames) {
    if (namesVideo(file) || (namesPicture(file) && (frames.x == frames.y || framePath(file, 0)))) return;
    fail({file.string()}, "several frames need a name such as frame%04d.png, or a .gif, .mp4 or .webm");
}

Film::Film(Renderer& renderer, Document document, Shot shot, FilmOptions options, Path file, DataFolders data)
    : renderer_(renderer),
      document_(std::move(document)),
      shot_(shot),
      options_(options),
      file_(std::move(file)),
      data_(std::move(data)),
      next_(options.frames.x) {
    const int count = options_.frames.y - options_.frames.x + 1;
    if (count < 1 || options_.fps <= 0 || options_.turntable.value_or(1) <= 0) {
        fail({file_.string()}, "a film needs at least one frame, and a rate and a turn above zero");
    }
    checkFilmName(file_, options_.frames);
    shot_.size = playableSize(file_, shot_.size, options_.fps, warnings_);
    checkTiledSize(shot_.size);
    checkFormatHolds(file_, shot_.size);
    if (options_.recipe) warnOfRecipe(document_, file_, warnings_);
    if (namesVideo(file_)) {
        video_.emplace(file_, VideoDescription{shot_.size, options_.fps, count, document_.scene.sky.transparent});
    }
}

bool Film::step(const Progress& whole) {
    if (video_ && !video_->flush()) {
        whole.report(progress());
        return true;
    }
    if (next_ <= options_.frames.y) {
        const Document document = documentAtFrame(document_, options_, next_);
        const Progress part = whole.part(shareBefore(next_), shareBefore(next_ + 1));
        if (video_) {
            video_->add(drawImage(renderer_, document, shot_, part));
        } else {
            writePicture(document, part);
        }
        ++next_;
    }
    if (next_ > options_.frames.y && !complete_ && (!video_ || video_->flush())) {
        whole.report(1);
        for (; !replacements_.empty(); replacements_.pop_front()) replacements_.front().commit();
        complete_ = !video_ || video_->finish();
    }
    return !complete_;
}

float Film::shareBefore(int frame) const {
    const ivec2 range = options_.frames;
    return static_cast<float>(frame - range.x) / static_cast<float>(range.y - range.x + 1);
}

void Film::writePicture(const Document& document, const Progress& progress) {
    const Path file = framePath(file_, next_).value_or(file_);
    if (isFile(file)) {
        Capture(renderer_, document, shot_, replacements_.emplace_back(file), data_, options_.recipe).finish(progress);
    } else {
        capture(renderer_, document, shot_, file, data_, {options_.recipe, progress});
    }
}

}  // namespace inkpass
