#include "import/fixtures.hpp"

namespace inkpass::test {
namespace {

using Stl = Importing;
using Ply = Importing;

const std::vector<vec3> kFacet = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};

const std::string kTextStl =
    "solid part\nfacet normal 1 0 0\nouter loop\nvertex 0 0 0\nvertex 1.0 0 0\nvertex 0 1 "
    "0\nendloop\nendfacet\nendsolid part\n";

std::string binaryStl(std::string title, uint32_t count) {
    title.resize(80, ' ');
    return title + bytesOf<uint32_t>({count, 0, 0, 0}) + bytesOf(kFacet) + std::string(2, '\0');
}

std::string plyHeader(const char* format) {
    return fmt::format(
        "ply\nformat {} 1.0\ncomment a dart\nelement vertex 4\nproperty uchar red\nproperty uchar green\nproperty "
        "uchar blue\n"
        "property float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar uchar "
        "vertex_indices\nend_header\n",
        format);
}

const std::string kTextPly =
    plyHeader("ascii") + "10 0 255 0 0 0\n10 0 255 1 1 0\n10 0 255 2 0 0\n10 0 255 1 4 0\n4 0 1 2 3\n";

/// Its first byte is a line feed.
std::string binaryPlyBody(bool bigEndian) {
    std::string body;
    for (const float coordinate : {0.0F, 0.0F, 0.0F, 1.0F, 1.0F, 0.0F, 2.0F, 0.0F, 0.0F, 1.0F, 4.0F, 0.0F}) {
        if (body.size() % 15 == 0) body += bytesOf<uint8_t>({10, 0, 255});
        std::string bytes = bytesOf<float>({coordinate});
        if (bigEndian) std::ranges::reverse(bytes);
        body += bytes;
    }
    return body + bytesOf<uint8_t>({4, 0, 1, 2, 3});
}

TEST_F(Stl, ReadsTextAndBinaryAsTheyAreWritten) {
    const std::string capitals =
        "SOLID\nFACET NORMAL 0 0 1\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 1 0 0\nVERTEX 0 1 0\nENDLOOP\nENDFACET\nENDSOLID";
    for (const std::string& bytes :
         {kTextStl, kTextStl + "solid empty\nendsolid\n", capitals, replaced(kTextStl, "\n", "\r"),
          replaced(kTextStl, ".", ","), widened(kTextStl, 2, false, true), binaryStl("part", 1),
          binaryStl("solid part", 1), binaryStl("solid", 1) + "\n", binaryStl("part", 0)}) {
        const Model model = load("a.stl", bytes);
        EXPECT_EQ(cornersOf(model), kFacet);
        EXPECT_THAT(firstPrimitive(model).normals, Each(vec3(0, 0, 1)));
        EXPECT_EQ(model.up, UpAxis::Z);
        EXPECT_THAT(warned(), IsEmpty());
    }
}

TEST_F(Stl, SurvivesDamage) {
    EXPECT_EQ(refusal("a.stl", binaryStl("solid", 4'000'000'000)),
              "a.stl: is cut short, or not STL: it has 1 of its 4000000000 triangles");
    EXPECT_EQ(damage("a.stl", binaryStl("solid", 1), 30), 0);
    EXPECT_EQ(damage("a.stl", replaced(kTextStl, "endsolid part\n", "endsolid"), 30), 0);
}

TEST_F(Ply, ReadsEveryLayout) {
    const std::string little = plyHeader("binary_little_endian");
    for (const std::string& bytes :
         {kTextPly, replaced(kTextPly, "\n", " \r\n\r\n"), widened(kTextPly, 2, true, true),
          little + binaryPlyBody(false), replaced(little, "\n", "\r\n") + binaryPlyBody(false),
          plyHeader("binary_big_endian") + binaryPlyBody(true)}) {
        const Model model = load("a.ply", bytes);
        EXPECT_EQ(frontArea(model), 3);
        EXPECT_THAT(firstPrimitive(model).normals, Each(vec3(0, 0, 1)));
        EXPECT_THAT(firstPrimitive(model).colors.at(0), IsNear(vec4(0.00304, 0, 1, 1)));
    }
}

TEST_F(Ply, FindsItsImage) {
    folder.write("scan.png", pngOf(imageOf({kBlue})));
    const Model model = load("a.ply",
                             "ply\nformat ascii 1.0\ncomment TextureFile scan.png\nelement vertex 3\nproperty float "
                             "x\nproperty float y\nproperty float z\n"
                             "property float s\nproperty float t\nelement face 1\nproperty list uchar int "
                             "vertex_indices\nend_header\n0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n");
    EXPECT_THAT(firstPrimitive(model).uvs[BaseMap], ElementsAre(vec2(0, 1), vec2(1, 1), vec2(0, 0)));
}

TEST_F(Ply, SurvivesDamage) {
    EXPECT_EQ(refusal("a.ply", replaced(kTextPly, "face 1", "face 0")),
              "a.ply: holds only points or lines; Inkpass draws surfaces");
    EXPECT_EQ(refusal("a.ply", replaced(kTextPly, "face 1", "face 9000000")),
              "a.ply: is cut short: it has 1 of its 9000000 'face' elements");
    EXPECT_EQ(refusal("a.ply", replaced(kTextPly, "2 3\n", "2 7\n")),
              "a.ply: a face names vertex 7, but there are only 4");
    EXPECT_EQ(damage("a.ply", kTextPly, 30), 0);
    EXPECT_EQ(damage("a.ply", plyHeader("binary_little_endian") + binaryPlyBody(false), 30), 0);
}

}  // namespace
}  // namespace inkpass::test
