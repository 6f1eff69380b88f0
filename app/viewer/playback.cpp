#include "viewer/playback.hpp"

#include "scene/edit/clips.hpp"

namespace inkpass::viewer {
namespace {

double wrapped(double value, double period) {
    return period > 0 ? value - std::floor(value / period) * period : value;
}

/// 0 without a loop.
double framesInLoop(const Scene& scene, const ViewState& view) {
    const double length = loopLength(scene, view);
    return length > 0 ? std::max(std::round(length * kFramesPerSecond), 1.0) : 0;
}

}  // namespace

double loopLength(const Scene& scene, const ViewState& view) {
    return view.looping.value_or(onlyClipsMove(scene)) ? clipLength(scene) : 0;
}

void play(Document& document, const ViewState& view, double seconds) {
    document.time = wrapped(document.time + seconds, loopLength(document.scene, view));
}

double frameShown(const Document& document, const ViewState& view) {
    const double time = wrapped(document.time, loopLength(document.scene, view));
    return wrapped(std::round(time * kFramesPerSecond), framesInLoop(document.scene, view));
}

void showFrame(Document& document, ViewState& view, double frame) {
    document.time = wrapped(frame, framesInLoop(document.scene, view)) / kFramesPerSecond;
    view.playing = false;
}

}  // namespace inkpass::viewer
