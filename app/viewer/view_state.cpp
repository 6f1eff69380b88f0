#include "viewer/view_state.hpp"

#include <algorithm>

namespace inkpass::viewer {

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

Area ViewState::editedArea() const {
    if (!comparison || comparison->mode != Comparison::Mode::SideBySide) return picture;
    const float half = std::floor(picture.size.x / 2);
    return {picture.corner + vec2(half, 0), {half, picture.size.y}};
}

Look lookUpTo(Look look, int last) {
    for (int i = last + 1; i < static_cast<int>(look.chain.size()); ++i) look.chain[i].enabled = false;
    return look;
}

}  // namespace inkpass::viewer
