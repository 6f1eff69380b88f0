#include "core/text.hpp"
#include "import/fixtures.hpp"

namespace inkpass::test {
namespace {

using Stl = Importing;
using Ply = Importing;
using Fbx = Importing;
using Collada = Importing;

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

/// A triangle that stands up along z, in units of 10 cm. A bone lifts its top by 10 units in one second.
const std::string kFbxText = R"(; FBX 7.4.0 project file
FBXHeaderExtension:  {
  FBXVersion: 7400
}
GlobalSettings:  {
  Properties70:  {
    P: "UpAxis", "int", "Integer", "",2
    P: "FrontAxis", "int", "Integer", "",1
    P: "FrontAxisSign", "int", "Integer", "",-1
    P: "UnitScaleFactor", "double", "Number", "",10
  }
}
Objects:  {
  Geometry: 1, "Geometry::sail", "Mesh" {
    Vertices: *9 { a: 0,0,0,10,0,0,0,0,20 }
    PolygonVertexIndex: *3 { a: 0,1,-3 }
    LayerElementUV: 0 {
      MappingInformationType: "ByPolygonVertex"
      ReferenceInformationType: "Direct"
      UV: *6 { a: 0,0,1,0,0,1 }
    }
    LayerElementMaterial: 0 {
      MappingInformationType: "AllSame"
      ReferenceInformationType: "IndexToDirect"
      Materials: *1 { a: 0 }
    }
    Layer: 0 {
      LayerElement:  {
        Type: "LayerElementMaterial"
        TypedIndex: 0
      }
      LayerElement:  {
        Type: "LayerElementUV"
        TypedIndex: 0
      }
    }
  }
  Model: 2, "Model::sail", "Mesh" { Version: 232 }
  Material: 3, "Material::cloth", "" { ShadingModel: "phong" }
  Texture: 4, "Texture::cloth", "" { RelativeFilename: "C:\art\cloth.png" }
  Video: 5, "Video::cloth", "Clip" {
    RelativeFilename: "C:\art\cloth.png"
    Content: , "PICTURE"
  }
  Model: 6, "Model::mast", "LimbNode" { Version: 232 }
  Deformer: 7, "Deformer::skin", "Skin" { Version: 101 }
  Deformer: 8, "SubDeformer::mast", "Cluster" {
    Indexes: *1 { a: 2 }
    Weights: *1 { a: 1 }
    Transform: *16 { a: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1 }
    TransformLink: *16 { a: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1 }
  }
  AnimationStack: 9, "AnimStack::hoist", "" { }
  AnimationLayer: 10, "AnimLayer::base", "" { }
  AnimationCurveNode: 11, "AnimCurveNode::T", "" { }
  AnimationCurve: 12, "AnimCurve::", "" {
    KeyTime: *2 { a: 0,46186158000 }
    KeyValueFloat: *2 { a: 0,10 }
  }
}
Connections:  {
  C: "OO",2,0
  C: "OO",1,2
  C: "OO",3,2
  C: "OP",4,3, "DiffuseColor"
  C: "OO",5,4
  C: "OO",6,0
  C: "OO",7,1
  C: "OO",8,7
  C: "OO",6,8
  C: "OO",10,9
  C: "OO",11,10
  C: "OP",11,6, "Lcl Translation"
  C: "OP",12,11, "d|Z"
}
)";

std::string textFbx() {
    return replaced(kFbxText, "PICTURE", base64Of(pngOf(imageOf({kRed, kGreen}))));
}

std::string fbxWord(size_t value) {
    return bytesOf<uint32_t>({static_cast<uint32_t>(value)});
}

struct FbxRecord {
    std::string name;
    std::vector<std::string> values;
    std::vector<FbxRecord> children;
};

void appendRecords(std::string& file, const std::vector<FbxRecord>& records) {
    for (const FbxRecord& record : records) {
        const size_t start = file.size();
        const std::string values = join(record.values, "");
        file += fbxWord(0) + fbxWord(record.values.size()) + fbxWord(values.size());
        file.append(1, static_cast<char>(record.name.size())).append(record.name).append(values);
        if (!record.children.empty()) appendRecords(file, record.children);
        file.replace(start, 4, fbxWord(file.size()));
    }
    file.append(13, '\0');
}

/// One triangle, in centimetres.
std::string binaryFbx() {
    const auto text = [](const std::string& value) { return "S" + fbxWord(value.size()) + value; };
    const auto id = [](int64_t value) { return "L" + bytesOf<int64_t>({value}); };
    const auto list = [](const char* type, size_t count, const std::string& bytes) {
        return type + fbxWord(count) + fbxWord(0) + fbxWord(bytes.size()) + bytes;
    };
    const FbxRecord points{"Vertices", {list("d", 9, bytesOf<double>({0, 0, 0, 100, 0, 0, 0, 100, 0}))}};
    const FbxRecord corners{"PolygonVertexIndex", {list("i", 3, bytesOf<int32_t>({0, 1, -3}))}};
    const FbxRecord geometry{"Geometry", {id(1), text("sail"), text("Mesh")}, {points, corners}};
    const FbxRecord model{"Model", {id(2), text("sail"), text("Mesh")}, {{"Version", {"I" + fbxWord(232)}}}};
    std::string file = std::string("Kaydara FBX Binary  \0\x1a\0", 23) + fbxWord(7400);
    appendRecords(file, {{"FBXHeaderExtension", {}, {{"FBXVersion", {"I" + fbxWord(7400)}}}},
                         {"Objects", {}, {geometry, model}},
                         {"Connections", {}, {{"C", {text("OO"), id(2), id(0)}}, {"C", {text("OO"), id(1), id(2)}}}}});
    return file;
}

const std::string kColladaText = R"(<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.1"/><up_axis>Z_UP</up_axis></asset>
<library_cameras><camera id="lens" name="lens"><optics><technique_common><perspective>
<xfov>90</xfov><aspect_ratio>2</aspect_ratio>
</perspective></technique_common></optics></camera></library_cameras>
<library_effects><effect id="paint"><profile_COMMON><technique sid="t"><lambert><diffuse><color>1 0.5 0 1</color></diffuse>
</lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="orange"><instance_effect url="#paint"/></material></library_materials>
<library_geometries><geometry id="shape"><mesh>
<source id="points"><float_array id="xyz" count="9">0 0 0 10 0 0 0 0 20</float_array><technique_common>
<accessor source="#xyz" count="3" stride="3"><param name="X"/><param name="Y"/><param name="Z"/></accessor></technique_common></source>
<vertices id="corners"><input semantic="POSITION" source="#points"/></vertices>
<triangles count="1" material="m"><input semantic="VERTEX" source="#corners" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="all">
<node id="sail"><instance_geometry url="#shape"><bind_material><technique_common><instance_material symbol="m" target="#orange"/>
</technique_common></bind_material></instance_geometry></node>
<node id="above"><translate>0 0 50</translate><instance_camera url="#lens"/></node>
</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#all"/></scene>
</COLLADA>)";

auto isUprightInMetres() {
    return ElementsAre(IsNear(vec3(0)), IsNear(vec3(1, 0, 0)), IsNear(vec3(0, 2, 0)));
}

TEST_F(Stl, ReadsTextAndBinaryAsTheyAreWritten) {
    const std::string capitals =
        "SOLID\nFACET NORMAL 0 0 1\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 1 0 0\nVERTEX 0 1 0\nENDLOOP\nENDFACET\nENDSOLID";
    for (const std::string& bytes : {kTextStl, capitals, replaced(kTextStl, "\n", "\r"), replaced(kTextStl, ".", ","),
                                     widened(kTextStl, 2, false, true), binaryStl("part", 1),
                                     binaryStl("solid part", 1), binaryStl("solid", 1) + "\n", binaryStl("part", 0)}) {
        const Model model = load("a.stl", bytes);
        EXPECT_EQ(cornersOf(model), kFacet);
        EXPECT_THAT(firstPrimitive(model).normals, Each(vec3(0, 0, 1)));
        EXPECT_EQ(model.up, UpAxis::Z);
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

TEST_F(Fbx, AppliesUnitAndUpAxisOnce) {
    const Model model = load("a.fbx", textFbx());
    EXPECT_THAT(cornersOf(model), isUprightInMetres());
    EXPECT_EQ(model.up, UpAxis::Y);
}

TEST_F(Fbx, ReadsItsEmbeddedImage) {
    const Material material = firstMaterial(load("a.fbx", textFbx()));
    ASSERT_TRUE(material.maps[BaseMap].image);
    EXPECT_THAT(material.maps[BaseMap].image->pixels, ElementsAre(kRed, kGreen));
    EXPECT_EQ(material.baseColor, vec4(1));
}

TEST_F(Fbx, PlaysASkinnedClip) {
    const Model model = load("a.fbx", textFbx());
    EXPECT_EQ(model.clips.at(0).name, "hoist");
    EXPECT_THAT(cornersOf(model, 0.5), ElementsAre(IsNear(vec3(0)), IsNear(vec3(1, 0, 0)), IsNear(vec3(0, 2.5, 0))));
}

TEST_F(Fbx, SurvivesDamage) {
    EXPECT_EQ(damage("a.fbx", textFbx(), 30), 0);
    EXPECT_EQ(cornersOf(load("a.fbx", binaryFbx())), kFacet);
    EXPECT_EQ(damage("a.fbx", binaryFbx(), 30), 0);
}

TEST_F(Collada, AppliesUnitAndUpAxisOnce) {
    for (const std::string& bytes : {kColladaText, widened(kColladaText, 2, false, true)}) {
        const Model model = load("a.dae", bytes);
        EXPECT_THAT(cornersOf(model), isUprightInMetres());
        EXPECT_EQ(firstMaterial(model).baseColor, vec4(1, 0.5, 0, 1));
        const Camera& camera = model.cameras.at(0).camera;
        EXPECT_THAT(camera.eye, IsNear(vec3(0, 5, 0)));
        EXPECT_THAT(camera.target, IsNear(vec3(0, 1, 0)));
        EXPECT_NEAR(camera.fov, glm::degrees(2 * std::atan(0.5F)), 0.01);
    }
}

TEST_F(Collada, SurvivesDamage) {
    EXPECT_EQ(damage("a.dae", kColladaText, 30), 0);
    const std::string loop = replaced(kColladaText, "<translate>", "<instance_node url=\"#above\"/><translate>");
    EXPECT_THAT(refusal("a.dae", loop), StartsWith("a.dae: is damaged"));
    EXPECT_THAT(refusal("a.dae", replaced(kColladaText, "count=\"9\"", "count=\"2000000000\"")),
                StartsWith("a.dae: is damaged"));
}

}  // namespace
}  // namespace inkpass::test
