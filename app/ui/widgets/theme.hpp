#pragma once

#include <imgui.h>

#include "core/math.hpp"
#include "ui/widgets/fonts.hpp"

namespace inkpass::ui {

constexpr ImU32 kBar = IM_COL32(24, 26, 31, 255);
constexpr ImU32 kPanel = IM_COL32(30, 32, 38, 255);
constexpr ImU32 kRaised = IM_COL32(41, 44, 52, 255);
constexpr ImU32 kHovered = IM_COL32(55, 59, 70, 255);
constexpr ImU32 kWell = IM_COL32(20, 21, 26, 255);
constexpr ImU32 kText = IM_COL32(228, 230, 235, 255);
constexpr ImU32 kMuted = IM_COL32(146, 152, 166, 255);
constexpr ImU32 kAccent = IM_COL32(112, 158, 255, 255);
constexpr ImU32 kAccentFill = IM_COL32(52, 82, 150, 255);
constexpr ImU32 kChanged = IM_COL32(245, 190, 96, 255);
constexpr ImU32 kDanger = IM_COL32(255, 128, 120, 255);

/// Font Awesome 4.
namespace icon {
constexpr const char* kOpen = "\uf07c";
constexpr const char* kSave = "\uf0c7";
constexpr const char* kExport = "\uf14d";
constexpr const char* kUndo = "\uf0e2";
constexpr const char* kRedo = "\uf01e";
constexpr const char* kMove = "\uf047";
constexpr const char* kBrush = "\uf1fc";
constexpr const char* kMark = "\uf192";
constexpr const char* kSun = "\uf185";
constexpr const char* kEye = "\uf06e";
constexpr const char* kEyeShut = "\uf070";
constexpr const char* kCompare = "\uf042";
constexpr const char* kCamera = "\uf030";
constexpr const char* kVideo = "\uf03d";
constexpr const char* kGraph = "\uf0e8";
constexpr const char* kHelp = "\uf128";
constexpr const char* kPlay = "\uf04b";
constexpr const char* kPause = "\uf04c";
constexpr const char* kRewind = "\uf048";
constexpr const char* kStepBack = "\uf053";
constexpr const char* kStepOn = "\uf054";
constexpr const char* kLoop = "\uf079";
constexpr const char* kHistory = "\uf1da";
constexpr const char* kPlus = "\uf067";
constexpr const char* kTrash = "\uf1f8";
constexpr const char* kMore = "\uf141";
constexpr const char* kRight = "\uf105";
constexpr const char* kDown = "\uf107";
constexpr const char* kUp = "\uf062";
constexpr const char* kFire = "\uf06d";
constexpr const char* kCloud = "\uf0c2";
constexpr const char* kWarning = "\uf071";
constexpr const char* kClose = "\uf00d";
constexpr const char* kFolder = "\uf07b";
constexpr const char* kFile = "\uf016";
constexpr const char* kPart = "\uf12e";
constexpr const char* kMaterial = "\uf043";
constexpr const char* kLamp = "\uf0eb";
constexpr const char* kFilter = "\uf0b0";
constexpr const char* kScale = "\uf065";
constexpr const char* kMagnet = "\uf076";
constexpr const char* kIsolate = "\uf140";
constexpr const char* kCube = "\uf1b2";
constexpr const char* kPin = "\uf08d";
constexpr const char* kCode = "\uf121";
constexpr const char* kFrame = "\uf05b";
constexpr const char* kFigure = "\uf1ae";
constexpr const char* kPalette = "\uf0d0";
constexpr const char* kCopy = "\uf0c5";
constexpr const char* kPath = "\uf018";
constexpr const char* kKey = "\uf084";
constexpr const char* kPack = "\uf187";
constexpr const char* kPicture = "\uf03e";
constexpr const char* kDropper = "\uf1fb";
constexpr const char* kFloor = "\uf00a";
}  // namespace icon

/// Sets the style for a display scale. Call it between frames.
void applyTheme(float scale);

inline ImVec2 toImGui(vec2 v) {
    return {v.x, v.y};
}

inline vec2 fromImGui(ImVec2 v) {
    return {v.x, v.y};
}

}  // namespace inkpass::ui
