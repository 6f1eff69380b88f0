#include <imgui.h>

#include <algorithm>

#include "scene/edit/clips.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

const std::vector<std::string> kPictureFormats{"png", "jpg", "webp", "psd", "ora", "exr", "pfm"};
const std::vector<std::string> kFilmFormats{"mp4", "webm", "gif", "png"};

/// Presets name a height and keep the shape of the frame or the window, so that the framing is the same.
viewer::CaptureRequest drawSize(CaptureDialog& panel, bool withSamples = true) {
    CaptureForm& form = panel.form;
    constexpr std::array kHeights{720, 1080, 2160, 4320};
    constexpr int kCustom = 5;
    const Output& frame = panel.work.document.output;
    const Shot own{frame.empty() ? panel.view.shot.size : frame.size()};
    choiceRow("Size", form.preset,
              {frame.empty() ? "As the window" : "As the frame", "720 high", "1080 high", "2160 high", "4320 high",
               "Any size"});
    if (form.preset == 0) form.size = own.size;
    if (form.preset > 0 && form.preset < kCustom) {
        const int height = kHeights[form.preset - 1];
        form.size = {2 * std::max(std::lround(own.aspect() * static_cast<float>(height) / 2), 1L), height};
    }
    const float width = beginRow("Pixels") / 2 - px(2);
    vec2 size = form.size;
    const NumberStyle pixels{.allowed = {1, 1e6}, .whole = true};
    if (numberField("Width", size.x, pixels, width)) form.preset = kCustom;
    ImGui::SameLine(0, px(4));
    if (numberField("Height", size.y, pixels, width)) form.preset = kCustom;
    endRow("Pixels");
    form.size = size;
    const Entry* aliasing = aliasingEntryOf(panel.work.document.look);
    if (withSamples && aliasing != nullptr)
        paragraph(fmt::format("There is no anti-aliasing, since {} needs hard pixels.", titled(aliasing->name())));
    if (withSamples && aliasing == nullptr)
        sliderRow("Samples", form.samples,
                  {{1, 64}, {1, kMaxSamples}, true, true, "Anti-aliasing: the mean of this many frames."});
    return {{form.size, static_cast<int>(form.samples), panel.view.shot.view}};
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

Grid gridOfOffers(const CaptureDialog& panel) {
    std::vector<Look> looks;
    for (const viewer::OfferedLook& offer : viewer::offeredLooks(panel.shelf, panel.work)) {
        if ((offer.source != "none" || offer.edited) && panel.seenShaders.unseenIn(*offer.look).empty())
            looks.push_back(*offer.look);
    }
    return gridOfLooks(panel.work.document, looks);
}

std::function<void()> drawSheetForm(CaptureDialog& panel) {
    CaptureForm& form = panel.form;
    paragraph("This view several times over, side by side and labelled.");
    const Shot cell{ivec2(std::max(std::lround(panel.view.shot.aspect() * 450), 1L), 450), 4, panel.view.shot.view};
    choiceRow("Shows", form.sheet, {"All looks", "Passes", "A sweep"});
    if (form.sheet == 0) return [&panel, cell] { panel.captures.startSheet(gridOfOffers(panel), cell); };
    if (form.sheet == 1) return [&panel, cell] { panel.captures.startSheet(gridOfSteps(panel.work.document), cell); };
    std::vector<std::string> all;
    std::vector<std::string> chosen;
    const std::vector<std::string> names = sweepable(panel.work.document.look, all, static_cast<int>(form.steps));
    for (size_t axis = 0; axis < 2; ++axis) {
        int& swept = form.swept[axis] = std::min(form.swept[axis], static_cast<int>(names.size()) - 1);
        choiceRow(axis == 0 ? "Across" : "Down", swept, names);
        if (swept > 0) chosen.insert(chosen.begin(), all[swept]);  // rows come first
    }
    sliderRow("Values", form.steps,
              {{2, 8}, {2, 12}, false, true, "How many values of each, from one end of its slider to the other."});
    return [&panel, chosen, cell] {
        if (chosen.empty()) fail({}, "Choose a parameter to sweep.");
        panel.captures.startSheet(gridOfSweeps(panel.work.document, chosen, panel.library), cell);
    };
}

std::function<void()> drawPictureForm(CaptureDialog& panel) {
    CaptureForm& form = panel.form;
    viewer::CaptureRequest request = drawSize(panel);
    choiceRow("Format", form.format, kPictureFormats,
              "PSD and ORA have layers. EXR and PFM hold linear floats: use them with the Depth, Normals, Ids or "
              "Imprint view.");
    const bool several = panel.work.document.scene.cameras.size() > 1;
    if (several) toggleRow("All cameras", form.allCameras, "A file for each, at the size of its frame if it has one.");
    toggleRow("Transparent", form.transparent, "Leaves out the sky, and keeps the outer outline.");
    toggleRow("Can be reopened", form.recipe,
              "A PNG carries the scene, the look and the camera: drop it on the window to get this moment back.");
    toggleRow("With the interface", form.withInterface, "A PNG of the whole window, as it is.");
    request = {request.shot, "." + kPictureFormats[form.format], form.transparent, form.recipe,
               several && form.allCameras};
    if (form.withInterface) return [&panel] { panel.dialogs.framesUntilWindowCapture = 4; };
    return [&panel, request] { panel.captures.startPicture(request); };
}

std::function<void()> drawLinesForm(CaptureDialog& panel) {
    CaptureForm& form = panel.form;
    paragraph("An SVG of the look's lines, with a layer for each kind.");
    const viewer::CaptureRequest request = drawSize(panel, false);
    toggleRow("Hidden lines", form.lines.hidden, "Adds the lines that lie behind things, dashed.");
    toggleRow("For a plotter", form.lines.plotter,
              "One pen a layer, hatching as lines, and little travel. Choose a paper as the frame.");
    if (!form.lines.plotter)
        toggleRow("With the picture", form.withPicture, "Puts the picture, less its lines, underneath.");
    return [&panel, request] {
        panel.captures.startLines(request, panel.form.withPicture && !panel.form.lines.plotter, panel.form.lines);
    };
}

std::function<void()> drawFilmForm(CaptureDialog& panel) {
    CaptureForm& form = panel.form;
    viewer::CaptureRequest request = drawSize(panel);
    if (const float length = filmLength(panel.work.document.scene); std::exchange(form.clipLength, length) != length) {
        form.seconds = length > 0 ? length : CaptureForm().seconds;
        form.turntable = length == 0;
    }
    choiceRow("Format", form.filmFormat, kFilmFormats,
              "PNG makes a folder of frames. The others need the ffmpeg program.");
    sliderRow("Seconds", form.seconds,
              {{1, 30}, {0.04, 3600}, false, false, "From the present time on, or if there are keys, from the start."});
    sliderRow("Frames a second", form.fps, {{10, 60}, {1, 240}, false, true});
    auto hold = static_cast<float>(panel.hold);
    if (sliderRow(
            "Hold", hold,
            {{1, 4}, {1, 1000}, false, true, "2 animates on twos: all but the camera moves on every second frame."}))
        panel.hold = static_cast<int>(hold);
    toggleRow("Turntable", form.turntable, "The camera goes once round what it looks at.");
    request.extension = "." + kFilmFormats[form.filmFormat];
    if (request.extension == ".mp4" && form.preset == 0) request.shot.size += request.shot.size % 2;  // as players want
    const FilmOptions options{.frames = framesOfDuration(form.seconds, form.fps),
                              .fps = form.fps,
                              .turntable = form.turntable ? std::optional<double>(form.seconds) : std::nullopt};
    return [&panel, request, options] { panel.captures.startFilm(request, options); };
}

/// A menu that stays open while clips are ticked.
void drawClipsRow(const Scene& scene, std::vector<std::string>& chosen, std::string& search) {
    const std::vector<std::string> known = clipNames(scene);
    std::erase_if(chosen, [&](const std::string& name) { return std::ranges::count(known, name) == 0; });
    if (known.empty()) return;
    const std::string shown = chosen.empty()       ? "The one that plays"
                              : chosen.size() == 1 ? chosen.front()
                                                   : fmt::format("{} clips", chosen.size());
    const float width = beginRow("Clips", "Each gets a row for each direction.");
    if (beginDropDown("Clips", width, {.width = width, .shown = shown})) {
        std::vector<ListedClip> listed(known.size());
        for (size_t i = 0; i < known.size(); ++i) listed[i] = {known[i], std::ranges::count(chosen, known[i]) > 0};
        const std::optional<size_t> clicked = drawClipList(listed, search);
        if (clicked && std::erase(chosen, known[*clicked]) == 0) chosen.push_back(known[*clicked]);
        ImGui::EndPopup();
    }
    endRow("Clips");
}

template <typename Number>
void numberRow(std::string_view label, Number& number, const SliderStyle& style) {
    auto value = static_cast<float>(number);
    if (sliderRow(label, value, style)) number = static_cast<Number>(value);
}

std::function<void()> drawSpritesForm(CaptureDialog& panel) {
    sprites::SpriteOptions& options = panel.form.sprites;
    paragraph("The model from all sides on a clear background, with an index in Aseprite's JSON.");
    drawClipsRow(panel.work.document.scene, options.clips, panel.form.clipSearch);
    numberRow("Frame width", options.frameSize.x, {{16, 512}, {8, 4096}, true, true, "In pixels."});
    numberRow("Frame height", options.frameSize.y, {{16, 512}, {8, 4096}, true, true, "In pixels."});
    numberRow("Directions", options.directions,
              {.slider = {1, sprites::kMostDirections}, .whole = true, .help = "The first is from the front."});
    numberRow("Pitch", options.pitch,
              {{0, 90}, {-90, 90}, false, true, "How steeply the camera looks down, in degrees."});
    numberRow("Frames a second", options.fps, {{4, 30}, {1, 240}, false, true});
    float scale = options.pixelsPerUnit.value_or(0);
    if (sliderRow("Pixels a unit", scale,
                  {{0, 128},
                   {0, 1e6},
                   false,
                   true,
                   "Fixes the scale and the pivot, so that sheets line up. 0 fits the frames to the clips."}))
        options.pixelsPerUnit = scale > 0 ? std::optional(scale) : std::nullopt;
    numberRow("Padding", options.padding, {{0, 8}, {0, 1024}, false, true, "Clear pixels on each side of each frame."});
    toggleRow("In place", options.inPlace, "Removes root motion.");
    toggleRow("Normals too", options.normals, "A second sheet, for lighting the sprites in a game.");
    return [&panel] { panel.captures.startSprites(panel.form.sprites); };
}

std::function<void()> drawExportForm(CaptureDialog& panel) {
    paragraph(
        "A project that shows this scene in this look, with a part to copy into your own game. Its README says how.");
    choiceRow("Engine", panel.form.engine, {"three.js", "Godot"});
    return [&panel] { panel.captures.startExport(static_cast<exporting::Engine>(panel.form.engine)); };
}

std::function<void()> drawShareForm(CaptureDialog& panel) {
    paragraph(
        "One web page with this scene in this look, to orbit and play. It opens by a double click, offline, and needs "
        "nothing installed.");
    return [&panel] { panel.captures.startExport(std::nullopt); };
}

/// Of the file; empty for a folder.
std::string extensionFor(CaptureKind kind, const CaptureForm& form) {
    switch (kind) {
        case CaptureKind::Picture: return form.withInterface ? ".png" : "." + kPictureFormats[form.format];
        case CaptureKind::Lines: return ".svg";
        case CaptureKind::Film:
            return kFilmFormats[form.filmFormat] == "png" ? "" : "." + kFilmFormats[form.filmFormat];
        case CaptureKind::Export: return "";
        case CaptureKind::Share: return ".html";
        default: return ".png";
    }
}

/// Returns whether a file can go there.
bool drawDestination(CaptureDialog& panel) {
    const Path folder = viewer::captureFolder(panel.settings);
    if (button("Folder", {.icon = icon::kFolder,
                          .width = beginRow("Folder", "F12 saves here too."),
                          .shown = (folder.has_filename() ? folder.filename() : folder).string()})) {
        panel.dialogs.files.show({.title = "Choose a folder for captures",
                                  .verb = "Choose",
                                  .start = folder,
                                  .folder = true,
                                  .chosen = [&panel](const Path& chosen) { panel.settings.captureFolder = chosen; }});
    }
    endRow("Folder");
    beginRow("Name", "A name that is taken gets a number, so that nothing is replaced.");
    textField("Name", panel.captures.name, "Numbered", ImGuiInputTextFlags_AutoSelectAll);
    endRow("Name");
    try {
        paragraph("Goes to " + panel.captures.nextFile(extensionFor(panel.dialogs.capture, panel.form)).string());
        return true;
    } catch (const Error& error) {
        paragraph(error.what(), kDanger);
        return false;
    }
}

}  // namespace

void drawCaptureDialog(CaptureDialog& panel) {
    const Landmarks::Scope scope("capture");
    constexpr std::array kForms{drawPictureForm, drawLinesForm,  drawSheetForm, drawFilmForm,
                                drawSpritesForm, drawExportForm, drawShareForm};
    int kind = static_cast<int>(panel.dialogs.capture);
    segments(kind, {"Picture", "Lines", "Sheet", "Film", "Sprites", "Export", "Share"},
             ImGui::GetContentRegionAvail().x);
    panel.dialogs.capture = static_cast<CaptureKind>(kind);
    ImGui::Dummy({0, px(2)});
    const std::function<void()> start = kForms[kind](panel);
    ImGui::Dummy({0, px(2)});
    const bool placed = drawDestination(panel);
    const int answer = dialogButtons({"Cancel", panel.dialogs.capture >= CaptureKind::Export ? "Write" : "Capture"});
    if (answer == 0 || (answer == 1 && placed)) panel.dialogs.open = Dialog::Closed;
    if (answer == 1 && placed) panel.messages.attempt(start);
}

}  // namespace inkpass::ui
