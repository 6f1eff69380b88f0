#include "viewer/work/picture_actions.hpp"

#include <algorithm>

#include "viewer/studio.hpp"

namespace inkpass::viewer {
namespace {

/// It joins the captures, so that it can be chosen again.
std::shared_ptr<const Still> openStill(Studio& studio, const Path& file) {
    std::shared_ptr<const Still> still = readStill(file, studio.library);
    studio.captures.list(file, still->look ? still->look->name : "", still->image);
    return still;
}

}  // namespace

bool isPictureFile(const Path& file) {
    return std::ranges::count(kPictureExtensions, extensionOf(file)) > 0;
}

void compareWith(Studio& studio, const Path& file, size_t side) {
    studio.messages.attempt([&] {
        const Comparison::Side chosen{.still = openStill(studio, file)};
        ViewState& view = studio.view;
        Comparison& comparison = view.comparison
                                     ? *view.comparison
                                     : view.comparison.emplace(Comparison{view.shown(studio.work.document.look)});
        comparison.sides[side] = chosen;
    });
}

void showReference(Studio& studio, const Path& file) {
    studio.messages.attempt([&] { studio.view.reference = openStill(studio, file); });
}

}  // namespace inkpass::viewer
