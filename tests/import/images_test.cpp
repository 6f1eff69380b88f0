// TIFF, EXR and Radiance images, sound and damaged.
#include <tiffio.h>
#include <tinyexr.h>

#include "image/picture_file.hpp"
#include "import/fixtures.hpp"

namespace inkpass::test {
namespace {

using namespace std::string_literals;

class Images : public Importing {
protected:
    /// A column of two pixels.
    template <typename Sample>
    std::string tiffOf(std::vector<Sample> samples, const char* mode = "w", uint16_t alpha = EXTRASAMPLE_UNASSALPHA) {
        const int channels = static_cast<int>(samples.size() / 2);
        TIFF* tiff = TIFFOpen((folder / "a.tif").c_str(), mode);
        TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, 1);
        TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, 2);
        TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, channels);
        TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, static_cast<int>(8 * sizeof(Sample)));
        TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, std::is_integral_v<Sample> ? SAMPLEFORMAT_UINT : SAMPLEFORMAT_IEEEFP);
        TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, channels < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
        TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
        TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_LZW);
        if (channels % 2 == 0) TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &alpha);
        for (int y = 0; y < 2; ++y) TIFFWriteScanline(tiff, &samples[y * channels], y);
        TIFFClose(tiff);
        return readFile(folder / "a.tif", kMaxImageBytes);
    }

    static std::vector<Rgba8> texels(const std::string& bytes) { return decodeImage(bytes, {"a"}).pixels; }
};

constexpr Rgba8 kHalfGrey(188, 188, 188, 255);

/// Eight pixels of half grey, in runs.
const std::string kRadianceRuns =
    "#?RGBE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 8\n\2\2\0\x08"s + "\x88\x80\x86\x80\2\x80\x80\x88\x80\x88\x80";

std::string sampleExr() {
    FloatImage image({1, 2}, vec4(0.5F, 0.5F, 0.5F, 1));
    image.at(0, 1) = vec4(7, -1, NAN, 0.2F);
    return encodeExr(image);
}

TEST_F(Images, TiffOfAnyDepthAndByteOrder) {
    for (const char* mode : {"wl", "wb", "w8"}) {
        EXPECT_THAT(texels(tiffOf<uint8_t>({255, 0, 0, 0, 255, 0}, mode)), ElementsAre(kRed, kGreen));
        EXPECT_THAT(texels(tiffOf<uint16_t>({65535, 188 * 257}, mode)), ElementsAre(kWhite, kHalfGrey));
        EXPECT_THAT(texels(tiffOf<float>({0.5, 0.5, 0.5, 0, 0, 9}, mode)), ElementsAre(kHalfGrey, kBlue));
    }
}

TEST_F(Images, TiffKeepsTheColourUnderItsAlpha) {
    const std::vector<uint8_t> samples{200, 100, 50, 0, 51, 0, 0, 51};
    EXPECT_THAT(texels(tiffOf(samples)), ElementsAre(Rgba8(200, 100, 50, 0), Rgba8(51, 0, 0, 51)));
    EXPECT_EQ(texels(tiffOf(samples, "w", EXTRASAMPLE_ASSOCALPHA)).at(1), Rgba8(255, 0, 0, 51));
}

TEST_F(Images, ExrIsLinearLightClippedAtWhite) {
    EXPECT_THAT(texels(sampleExr()), ElementsAre(kHalfGrey, Rgba8(255, 0, 0, 51)));
    const std::vector<float> grey(4, 0.5F);
    ASSERT_EQ(SaveEXR(grey.data(), 2, 2, 1, 1, (folder / "a.exr").c_str(), nullptr), TINYEXR_SUCCESS);
    EXPECT_THAT(readImage(folder / "a.exr").pixels, Each(kHalfGrey));
    const std::string dwaa = replaced(sampleExr(), "compression\0\1\0\0\0\3"s, "compression\0\1\0\0\0\x08"s);
    EXPECT_EQ(folder.errorOf([&] { texels(dwaa); }),
              "a: the EXR file has DWAA compression; save it with ZIP or PIZ, or as PNG");
}

TEST_F(Images, RadianceIsPlainOrInRuns) {
    EXPECT_EQ(texels(kRadianceRuns), std::vector(8, kHalfGrey));
    EXPECT_THAT(texels("#?RADIANCE\n\n+Y 2 +X 1\n\x80\0\0\x81\0\x80\0\x85"s), ElementsAre(kGreen, kRed));
}

TEST_F(Images, RadianceThatIsCutAnywhereIsRefused) {
    for (size_t length = 2; length < kRadianceRuns.size(); ++length) {
        EXPECT_EQ(folder.errorOf([&] { texels(kRadianceRuns.substr(0, length)); }),
                  "a: the image is damaged or cut short")
            << length;
    }
}

TEST_F(Images, DamageGivesAnImageOrAnErrorThatNamesTheFile) {
    for (const std::string& sound :
         {kRadianceRuns, sampleExr(), tiffOf<uint8_t>({1, 2, 3, 4, 5, 6}), tiffOf<float>({1, 2})}) {
        EXPECT_THAT(folder.errorOf([&] { texels(sound.substr(0, sound.size() / 2)); }), StartsWith("a: "));
        for (size_t at = 0; at < sound.size(); at += 3) {
            std::string changed = sound;
            changed[at] = static_cast<char>(~changed[at]);
            for (const std::string& bytes : {changed, sound.substr(0, at)})
                EXPECT_THAT(folder.errorOf([&] { texels(bytes); }), testing::AnyOf("", StartsWith("a: "))) << at;
        }
    }
}

}  // namespace
}  // namespace inkpass::test
