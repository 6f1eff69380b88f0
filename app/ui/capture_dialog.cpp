#include <algorithm>

#include "ui/panels.hpp"
#include "ui/rows.hpp"

namespace inkpass::ui {
namespace {

enum CaptureKind { PictureKind, SheetKind, FilmKind };

/// Presets name a height and keep the window's shape, so that the framing is the same.
ivec2 drawSize(CaptureDialog& panel) {
    CaptureForm& form = panel.form;
    constexpr std::array kHeights{720, 1080, 2160, 4320};
    constexpr int kCustom = 5;
    choiceRow("Size", form.preset, {"As the window", "720 high", "1080 high", "2160 high", "4320 high", "Any size"});
    if (form.preset == 0) form.size = panel.view.shot.size;
    if (form.preset > 0 && form.preset < kCustom) {
        const int height = kHeights[form.preset - 1];
        form.size = {2 * std::lround(panel.view.shot.aspect() * static_cast<float>(height) / 2), height};
    }
    const float width = beginRow("Pixels") / 2 - px(2);
    vec2 size = form.size;
    const NumberStyle pixels{.allowed = {1, 1e6}, .whole = true};
    if (numberField("Width", size.x, pixels, width)) form.preset = kCustom;
    ImGui::SameLine(0, px(4));
    if (numberField("Height", size.y, pixels, width)) form.preset = kCustom;
    endRow("Pixels");
    form.size = size;
    sliderRow("Samples", form.samples,
              {{1, 64}, {1, kMaxSamples}, true, true, "Anti-aliasing: the mean of this many frames."});
    return form.size;
}

/// Every number of the look, as --sweep takes it, over its slider's range. The first is none.
std::vector<std::string> sweepable(const Look& look, std::vector<std::string>& sweeps, int count) {
    std::vector<std::string> names{"none"};
    sweeps = {""};
    const auto add = [&](const Entry& entry) {
        for (const Parameter& parameter : entry.pass->parameters) {
            if (parameter.type != Parameter::Type::Float && parameter.type != Parameter::Type::Int) continue;
            names.push_back(entry.name() + "." + parameter.name);
            sweeps.push_back(
                fmt::format("{}={}:{}:{}", names.back(), parameter.slider.min, parameter.slider.max, count));
        }
    };
    std::ranges::for_each(look.chain, add);
    add(look.surface);
    return names;
}

std::function<Grid()> drawSheetForm(CaptureDialog& panel) {
    CaptureForm& form = panel.form;
    choiceRow("Shows", form.sheet, {"All looks", "Passes", "A sweep"});
    if (form.sheet == 1) return [&panel] { return gridOfSteps(panel.look); };
    if (form.sheet == 0) {
        return [&panel] {
            std::vector<Look> looks(panel.shelf.looks().size() - 1);
            std::transform(panel.shelf.looks().begin() + 1, panel.shelf.looks().end(), looks.begin(),
                           [](const viewer::ShelvedLook& item) { return item.look; });
            return gridOfLooks(looks);
        };
    }
    std::vector<std::string> all;
    std::vector<std::string> chosen;
    const std::vector<std::string> names = sweepable(panel.look, all, static_cast<int>(form.steps));
    for (size_t axis = 0; axis < 2; ++axis) {
        int& swept = form.swept[axis] = std::min(form.swept[axis], static_cast<int>(names.size()) - 1);
        choiceRow(axis == 0 ? "Across" : "Down", swept, names);
        if (swept > 0) chosen.insert(chosen.begin(), all[swept]);  // rows come first
    }
    sliderRow("Values", form.steps,
              {{2, 8}, {2, 12}, false, true, "How many values of each, from one end of its slider to the other."});
    return [&panel, chosen] {
        if (chosen.empty()) fail({}, "Choose a parameter to sweep.");
        return gridOfSweeps(panel.look, chosen, panel.library);
    };
}

std::function<void()> drawPictureForm(CaptureDialog& panel, viewer::CaptureRequest request) {
    CaptureForm& form = panel.form;
    const std::vector<std::string> formats{"png", "jpg", "webp", "exr", "pfm"};
    choiceRow("Format", form.format, formats,
              "EXR and PFM hold linear floats: use them with the Depth, Normals, Ids or Imprint view.");
    toggleRow("Transparent", form.transparent, "Leaves out the sky, and keeps the outer outline.");
    toggleRow("Can be reopened", form.recipe,
              "A PNG carries the scene, the look and the camera: drop it on the window to get this moment back.");
    toggleRow("With the interface", form.withInterface, "A PNG of the whole window, as it is.");
    request = {request.shot, "." + formats[form.format], form.transparent, form.recipe};
    if (form.withInterface) return [&panel] { panel.dialogs.framesUntilWindowCapture = 4; };
    return [&panel, request] { panel.captures.startPicture(request); };
}

std::function<void()> drawFilmForm(CaptureDialog& panel, viewer::CaptureRequest request) {
    CaptureForm& form = panel.form;
    const std::vector<std::string> formats{"mp4", "webm", "gif", "png"};
    choiceRow("Format", form.filmFormat, formats, "PNG makes a folder of frames. The others need the ffmpeg program.");
    sliderRow("Seconds", form.seconds, {{1, 30}, {0.04, 3600}, false, false, "From the present time on."});
    sliderRow("Frames a second", form.fps, {{10, 60}, {1, 240}, false, true});
    toggleRow("Turntable", form.turntable, "The camera goes once round what it looks at.");
    request.extension = "." + formats[form.filmFormat];
    const FilmOptions options{.frames = framesOfDuration(form.seconds, form.fps),
                              .fps = form.fps,
                              .turntable = form.turntable ? std::optional<double>(form.seconds) : std::nullopt};
    return [&panel, request, options] { panel.captures.startFilm(request, options); };
}

}  // namespace

void drawCaptureDialog(CaptureDialog& panel) {
    const Landmarks::Scope scope("capture");
    CaptureForm& form = panel.form;
    segments(form.kind, {"Picture", "Sheet", "Film"}, ImGui::GetContentRegionAvail().x);
    ImGui::Dummy({0, px(2)});
    std::function<void()> start;
    if (form.kind == SheetKind) {
        const Shot cell{ivec2(std::max(std::lround(panel.view.shot.aspect() * 450), 1L), 450), 4, panel.view.shot.view};
        start = [&panel, grid = drawSheetForm(panel), cell] { panel.captures.startSheet(grid(), cell); };
    } else {
        const ivec2 size = drawSize(panel);
        const viewer::CaptureRequest request{{size, static_cast<int>(form.samples), panel.view.shot.view}};
        start = (form.kind == PictureKind ? drawPictureForm : drawFilmForm)(panel, request);
    }
    ImGui::Dummy({0, px(2)});
    paragraph("Goes to " + viewer::captureFolder().string());
    const int answer = dialogButtons({"Cancel", "Capture"});
    if (answer >= 0) panel.dialogs.open = Dialog::Closed;
    if (answer == 1) panel.messages.attempt(start);
}

}  // namespace inkpass::ui
