#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/shared.hpp"
#include "core/text.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {
namespace {

using namespace std::string_literals;

TEST(Text, EveryEncodingGivesTheSameUtf8) {
    for (const std::string& bytes :
         {"a\xc3\xa9\xe2\x82\xac\n"s, "\xef\xbb\xbf\x61\xc3\xa9\xe2\x82\xac\r\n"s, "a\xe9\x80\r"s, "a\xe9\x80\r\r\n"s,
          "\xff\xfe\x61\0\xe9\0\xac\x20\n\0"s, "\xfe\xff\0a\0\xe9\x20\xac\0\n"s, "a\0\xe9\0\xac\x20\n\0"s,
          "\0a\0\xe9\x20\xac\0\n"s, "\xff\xfe\0\0a\0\0\0\xe9\0\0\0\xac\x20\0\0\n\0\0\0"s}) {
        EXPECT_EQ(decodeText(bytes), "aé€\n");
    }
    EXPECT_EQ(decodeText("\xff\xfe\x3d\xd8\x00\xde"s), "\xf0\x9f\x98\x80");
    EXPECT_EQ(decodeText("#\0\xe5\x65"s), "#日");
    EXPECT_EQ(decodeText("\0#\x65\xe5"s), "#日");
    EXPECT_EQ(decodeText("\xff\xfe"s), "");
}

TEST(Text, WhatOnlyLooksLikeUtf8IsWindows1252) {
    EXPECT_EQ(decodeText("\xed\xbb\xbf"), "í»¿");       // a surrogate
    EXPECT_EQ(decodeText("\xe0\x80\xa9"), "à€©");       // too long for its code
    EXPECT_EQ(decodeText("\xf4\xa9\xa9\xa9"), "ô©©©");  // past the last code
    EXPECT_EQ(decodeText("\xed\x9f\xbf\xf4\x8f\xbf\xbf"), "\uD7FF\U0010FFFF");
}

TEST(Text, WhatCannotBeDecodedIsReplacedAndTheRestKept) {
    EXPECT_EQ(decodeText("a\x81\xe9"), "a\uFFFDé");                        // not in Windows-1252
    EXPECT_EQ(decodeText("\xff\xfez\0\0\xdez\0"s), "z\uFFFDz");            // half a surrogate pair
    EXPECT_EQ(decodeText("z\0\0\0\0\xd8\0\0z\0\0\0"s), "z\uFFFDz");        // a surrogate in UTF-32
    EXPECT_EQ(decodeText("\xef\xbb\xbf\xe9t\xe9"), "été");                 // a byte-order mark that lies
    EXPECT_EQ(decodeText(std::string(100'000, '\x80')).size(), 300'000U);  // longer than the converter's buffer
}

TEST(Text, IntegersMustBeWholeAndFit) {
    EXPECT_EQ(parseInteger("ff", 16), 255U);
    EXPECT_EQ(parseInteger<int>("-7"), -7);
    for (const char* text : {"", "-1", "1.0", "1x", "4294967296"}) EXPECT_FALSE(parseInteger(text)) << text;
}

TEST(Text, DecodingLeavesNoCarriageReturn) {
    EXPECT_TRUE(rc::check(
        [](const std::string& bytes) { RC_ASSERT(decodeText(bytes + "\r" + bytes).find('\r') == std::string::npos); }));
}

TEST(Text, NumbersMustBeWholeAndFinite) {
    EXPECT_EQ(parseNumber(" +1.5e1 "), 15.0);
    for (const char* text : {"", "1,5", "1x", "nan", "inf", "1e999"}) EXPECT_FALSE(parseNumber(text)) << text;
}

TEST(Text, SuggestsTheNearestNameOrListsThem) {
    EXPECT_EQ(suggest("stpes", {"gamma", "steps"}), "did you mean 'steps'?");
    EXPECT_EQ(suggest("brightness", {"gamma", "steps"}), "choose from gamma, steps");
}

TEST(Color, HexIsDecodedFromSrgbAndComesBack) {
    EXPECT_NEAR(colorFromHex(0xbcbcbc).r, 0.5029, 1e-4);
    EXPECT_EQ(parseColor("#f80"), parseColor("#FF8800"));
    EXPECT_FALSE(parseColor("#12345g"));
    for (uint32_t byte = 0; byte < 256; ++byte) {
        EXPECT_EQ(formatColor(colorFromHex(byte << 8)), fmt::format("#00{:02x}00", byte));
    }
}

TEST(Warnings, RepeatsAreMergedAndCounted) {
    Warnings warnings;
    warnings.add({"a.obj", 3}, "odd");
    warnings.add({"a.obj", 9}, "odd");
    warnings.add({"b.obj"}, "odd");
    EXPECT_THAT(warnings.lines(), testing::ElementsAre("a.obj:3: odd (2 times)", "b.obj: odd"));
}

TEST(Files, AnUncommittedFileLeavesTheOldOneAndNothingElse) {
    const Scratch scratch;
    const Path file = scratch.write("work.toml", "old");
    PendingFile(file).write("new");
    EXPECT_EQ(readText(file), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
}

TEST(Files, ErrorsNameTheFileAndTheCause) {
    const Scratch scratch;
    EXPECT_EQ(scratch.errorOf([&] { readText(scratch / "lost"); }), "lost: cannot be read: no such file or directory");
    EXPECT_EQ(scratch.errorOf([&] { writeFile(scratch / "no/a", ""); }),
              "no/a: cannot be written: there is no folder 'no'; make it first, or choose another");
    const Path big = scratch.write("big", std::string(2 << 20, 'x'));
    EXPECT_EQ(scratch.errorOf([&] { readFile(big, 1 << 20); }), "big: is 2 MiB; the limit is 1 MiB");
}

TEST(Shared, EditingOneCopyLeavesTheOther) {
    const Shared<int> first(1);
    Shared<int> second = first;
    second.edit() = 2;
    EXPECT_EQ(*first, 1);
    EXPECT_EQ(*second, 2);
}

}  // namespace
}  // namespace inkpass::test
