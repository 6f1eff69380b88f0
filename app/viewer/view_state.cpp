#include "viewer/view_state.hpp"

#include <algorithm>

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

Look ViewState::shown(Look look) const {
    if (lastShown >= 0) look = lookUpTo(std::move(look), lastShown);
    for (int i = 0; i < static_cast<int>(look.chain.size()); ++i) {
        Entry& entry = look.chain[i];
        if (solo >= 0) entry.enabled = i == solo;
        if (bypassed) entry.enabled = !entry.pass->hasShader();
        if (std::ranges::find(brokenPasses, entry.pass) != brokenPasses.end()) entry.enabled = false;
    }
    return look;
}

float ViewState::beside() const {
    return comparison && comparison->mode == Comparison::Mode::SideBySide ? std::floor(picture.size.x / 2) : 0;
}

Area ViewState::editedArea() const {
    const Area room = beside() == 0 ? picture : Area{picture.corner + vec2(beside(), 0), {beside(), picture.size.y}};
    const Comparison::Side none, &first = comparison ? comparison->sides[0] : none,
                                 &second = comparison ? comparison->sides[1] : none;
    if (!frame.empty() && !(first.still && second.still)) return room.fitting(Shot{frame.size()}.aspect());
    return first.still || second.still ? room.fitting((second.still ? second : first).still->aspect()) : room;
}

Look lookUpTo(Look look, int last) {
    for (int i = last + 1; i < static_cast<int>(look.chain.size()); ++i) look.chain[i].enabled = false;
    return look;
}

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
