// The looks on offer, as thumbnails.
#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

/// Returns whether it was clicked.
bool drawLookTile(LookTab& panel, const viewer::OfferedLook& offer, vec2 size) {
    const Look& look = *offer.look;
    // A look that came with a stranger's shader is not drawn until it has been put on, and asked about.
    const bool drawn = !viewer::Thumbnails::areBlank() && ImGui::IsRectVisible(toImGui(size)) &&
                       panel.seenShaders.unseenIn(look).empty();
    const gl::Texture* picture =
        drawn ? panel.thumbnails.requestCloseUp("look " + offer.source, look, size * panel.layout.density) : nullptr;
    const bool clicked = tile(offer.title(), picture, size,
                              {.selected = offer.source == panel.work.lookSource(),
                               .marked = offer.edited,
                               .part = panel.thumbnails.closeUpPart()});
    tooltip(fmt::format("{}{}{}{}", offer.title(), offer.edited ? ", with your edits" : "",
                        look.summary.empty() ? "" : ": ", look.summary));
    if (Landmarks* landmarks = Landmarks::active(); landmarks != nullptr && offer.edited)
        landmarks->note(offer.title() + " edited", "");
    return clicked;
}

}  // namespace

void drawShelf(LookTab& panel) {
    constexpr size_t kColumns = 4;
    const float gap = px(4);
    const float width = std::floor((ImGui::GetContentRegionAvail().x - gap * (kColumns - 1)) / kColumns);
    const Landmarks::Scope scope("looks");
    std::optional<std::string> chosen;
    std::optional<std::string> reverted;
    size_t count = 0;
    for (const viewer::OfferedLook& offer : viewer::offeredLooks(panel.shelf, panel.work)) {
        // No look at all has a button of its own, until it has been made into one.
        if (offer.source == "none" && !offer.edited) continue;
        if (count++ % kColumns != 0) ImGui::SameLine(0, gap);
        ImGui::PushID(offer.source.c_str());
        if (drawLookTile(panel, offer, {width, std::round(width * 0.42F)})) chosen = offer.source;
        const bool spare = offer.source != panel.work.lookSource() && viewer::isOwnLook(offer.source);
        if ((offer.edited || spare) && beginMenu("menu", ImGui::IsItemClicked(ImGuiMouseButton_Right), px(200))) {
            if (menuItem(offer.edited ? "Revert to the original" : "Forget this look")) reverted = offer.source;
            ImGui::EndPopup();
        }
        ImGui::PopID();
    }
    if (chosen) panel.requests.chooseLook(*chosen);
    if (reverted) panel.lookEditor.revert(*reverted);
}

}  // namespace inkpass::ui
