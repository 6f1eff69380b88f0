#include "core/text.hpp"
#include "import/fixtures.hpp"

namespace inkpass::test {
namespace {

using Fbx = Importing;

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

/// A morph target and the curve of its weight. To be filled in: the tens of its ids, its key times and its percents.
constexpr const char* kFbxShape =
    R"(  Deformer: {0}1, "SubDeformer::tall{0}", "BlendShapeChannel" {{ DeformPercent: 0 }}
  Geometry: {0}2, "Geometry::tall{0}", "Shape" {{
    Indexes: *1 {{ a: 2 }}
    Vertices: *3 {{ a: 0,0,10 }}
    Normals: *3 {{ a: 0,0,0 }}
  }}
  AnimationCurveNode: {0}3, "AnimCurveNode::DeformPercent", "" {{ }}
  AnimationCurve: {0}4, "AnimCurve::", "" {{
    KeyTime: {1}
    KeyValueFloat: {2}
  }}
)";

constexpr const char* kFbxShapeConnections = R"(
  C: "OO",{0}1,20
  C: "OO",{0}2,{0}1
  C: "OO",{0}3,10
  C: "OP",{0}3,{0}1, "DeformPercent"
  C: "OP",{0}4,{0}3, "d|DeformPercent")";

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

TEST_F(Fbx, AppliesUnitAndUpAxisOnce) {
    const Model model = load("a.fbx", textFbx());
    EXPECT_THAT(cornersOf(model), isSail(2));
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
    EXPECT_THAT(cornersOf(model, 0.5), isSail(2.5));
}

TEST_F(Fbx, PlaysAMorphClip) {
    // The bone is left out. Two shapes each lift the top by 10 units, and have their keys at different times.
    std::string objects = "  Deformer: 20, \"Deformer::shapes\", \"BlendShape\" { }\n";
    std::string connections = R"("OO",20,1)";
    const auto addShape = [&](int tens, const char* times, const char* percents) {
        objects += fmt::format(kFbxShape, tens, times, percents);
        connections += fmt::format(kFbxShapeConnections, tens);
    };
    addShape(3, "*2 { a: 0,46186158000 }", "*2 { a: 0,100 }");
    addShape(4, "*2 { a: 11546539500,23093079000 }", "*2 { a: 20,0 }");
    std::string text = replaced(textFbx(), "  AnimationStack:", objects + "  AnimationStack:");
    text = replaced(replaced(text, R"("OO",7,1)", connections), R"(C: "OO",11,10)", "");
    const Model model = load("a.fbx", text);
    EXPECT_THAT(cornersOf(model), isSail(2));
    EXPECT_THAT(cornersOf(model, 0), isSail(2.2F));
    EXPECT_THAT(cornersOf(model, 0.25), isSail(2.45F));
    EXPECT_THAT(cornersOf(model, 0.75), isSail(2.75F));
}

TEST_F(Fbx, SurvivesDamage) {
    EXPECT_EQ(damage("a.fbx", textFbx(), 30), 0);
    EXPECT_THAT(cornersOf(load("a.fbx", binaryFbx())), isSail(1));
    EXPECT_EQ(damage("a.fbx", binaryFbx(), 30), 0);
}

}  // namespace
}  // namespace inkpass::test
