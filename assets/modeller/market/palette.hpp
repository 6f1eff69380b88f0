#pragma once

#include "kit/maths.hpp"

namespace inkpass::modeller::market {

constexpr Hex kOak = 0x7a5236;
constexpr Hex kWood = 0xb07a48;
constexpr Hex kPine = 0xd6a868;
constexpr Hex kIron = 0x4a444c;
constexpr Hex kGold = 0xf6bf36;
constexpr Hex kStone = 0xd2c1a6;
constexpr Hex kLinen = 0xf7ecd4;
constexpr Hex kStraw = 0xe6c06c;
constexpr Hex kClay = 0xcc6c40;

constexpr Hex kRed = 0xd6483a;
constexpr Hex kOrange = 0xf08c2a;
constexpr Hex kYellow = 0xf2bc3c;
constexpr Hex kGreen = 0x5f9a48;
constexpr Hex kLime = 0xa4c44a;
constexpr Hex kTeal = 0x349490;
constexpr Hex kBlue = 0x447cb4;
constexpr Hex kPlum = 0x94487c;
constexpr Hex kRose = 0xee8890;

}  // namespace inkpass::modeller::market
