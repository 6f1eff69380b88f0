#pragma once

#include "kit/maths.hpp"

namespace inkpass::modeller::glade {

constexpr Hex kGrass = 0x8ccb4e;
constexpr Hex kTurf = 0x74bd48;
constexpr Hex kLeaf = 0x55ad45;
constexpr Hex kEarth = 0xc48c58;
constexpr Hex kSand = 0xe6c98a;
constexpr Hex kStone = 0xc6c0b8;
constexpr Hex kWater = 0x4fc0e0;
constexpr Hex kFoam = 0xeefbff;
constexpr Hex kBark = 0xa56e46;
constexpr Hex kPlank = 0xcf9a5c;
constexpr Hex kStraw = 0xeebb55;
constexpr Hex kCream = 0xf6ebd4;
constexpr Hex kRed = 0xe8503f;
constexpr Hex kPink = 0xf9a3bd;
constexpr Hex kGold = 0xffd03f;
constexpr Hex kTeal = 0x2fa3ad;
constexpr Hex kViolet = 0x9484ea;
constexpr Hex kIron = 0x565466;
constexpr Hex kInk = 0x33201f;

}  // namespace inkpass::modeller::glade
