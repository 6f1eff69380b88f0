#pragma once

// Chosen for value as much as for hue, since the opening look keeps only luminance: walls are light, carpet and
// desks are in the middle, and chairs and screens' frames are dark.

#include <array>

#include "kit/maths.hpp"

namespace inkpass::modeller::office {

constexpr Hex kWhite = 0xf6f4ee;
constexpr Hex kPlaster = 0xe2ddd1;
constexpr Hex kPutty = 0xcfcabe;
constexpr Hex kSteel = 0xaab3ba;
constexpr Hex kGrey = 0x78828c;
constexpr Hex kSkirting = 0x5d6875;
constexpr Hex kSlate = 0x48525f;
constexpr Hex kInk = 0x22262e;

constexpr Hex kOak = 0xc79862;
constexpr Hex kWalnut = 0x845737;
constexpr Hex kCardboard = 0xc9a371;

constexpr Hex kSage = 0x6fa39e;
constexpr Hex kTeal = 0x2f7b80;
constexpr Hex kNavy = 0x34496b;
constexpr Hex kSky = 0x93bfe0;
constexpr Hex kMustard = 0xe8b243;
constexpr Hex kCoral = 0xdb664b;
constexpr Hex kBrick = 0xa4432f;
constexpr Hex kLemon = 0xfbe98a;
constexpr Hex kPink = 0xf4b3b6;
constexpr Hex kLeaf = 0x4f9150;
constexpr Hex kLightLeaf = 0x8dbd5e;

inline constexpr std::array kAccents{kTeal, kNavy, kMustard, kCoral, kWhite, kSky};

constexpr double kCeiling = 2.9;
constexpr double kDeskTop = 0.74;
constexpr double kSeatTop = 0.48;
constexpr double kCounterTop = 0.92;
constexpr double kPartitionTop = 1.12;
constexpr double kWallThickness = 0.16;
constexpr double kDoorHeight = 2.15;

/// How far a flat detail floats off its surface: enough for the depth buffer, too little to earn an outline.
constexpr double kDecal = 0.002;

}  // namespace inkpass::modeller::office
