// Records, geometry, the transform chain, and what is refused.

#include "import/fbx_fixture.hpp"

namespace inkpass::test {
namespace {

using FbxText = Importing;

std::string nameOfForm(const testing::TestParamInfo<FbxForm>& form) {
    return std::array{"Text", "Binary", "WideDeflated"}[static_cast<size_t>(form.param)];
}

INSTANTIATE_TEST_SUITE_P(, Fbx, testing::Values(FbxForm::Text, FbxForm::Binary, FbxForm::WideDeflated), nameOfForm);

std::vector<std::string> hiddenMeshNames(const Model& model) {
    std::vector<std::string> names;
    for (const Node& node : model.nodes) {
        if (node.mesh >= 0 && node.hidden) names.push_back(node.name);
    }
    return names;
}

TEST_P(Fbx, AppliesUnitAndUpAxisOnce) {
    scene.settings = {{"UpAxis", 2}, {"FrontAxis", 1}, {"FrontAxisSign", -1}, {"UnitScaleFactor", 10.0}};
    addSail({{"Lcl Rotation", 90, 0, 0}, {"Lcl Scaling", 10, 20, 10}});
    const Model model = open();
    EXPECT_THAT(cornersOf(model), isSail(2));
    EXPECT_EQ(model.up, UpAxis::Y);
}

TEST_P(Fbx, TurnsAndScalesAboutPivots) {
    // Scaling takes the corners to x = -1, 1 and -1. A quarter turn about (0, 1) follows, and then both shifts.
    addSail({{"ScalingPivot", 1, 0, 0},
             {"Lcl Scaling", 2, 1, 1},
             {"ScalingOffset", 0, 0, 3},
             {"RotationPivot", 0, 1, 0},
             {"Lcl Rotation", 0, 0, 90},
             {"RotationOffset", 10, 0, 0},
             {"Lcl Translation", 0, 20, 0}});
    EXPECT_THAT(cornersOf(open()), isTriangle({11, 20, 3}, {11, 22, 3}, {10, 20, 3}));
}

TEST_P(Fbx, UndoesThePostRotationFirstAndPreRotatesLast) {
    addSail({{"PostRotation", 0, 90, 0}, {"Lcl Rotation", 90, 0, 0}, {"PreRotation", 0, 0, 90}});
    EXPECT_THAT(cornersOf(open()), isTriangle({0, 0, 0}, {1, 0, 0}, {0, 0, 1}));
}

TEST_P(Fbx, TurnsInTheRotationOrder) {
    const auto turnedIn = [&](int order, int active) {
        scene = {};
        addSail({{"Lcl Rotation", 90, 0, 90}, {"RotationOrder", order}, {"RotationActive", active}});
        return cornersOf(open());
    };
    const auto xFirst = isTriangle({0, 0, 0}, {0, 1, 0}, {0, 0, 1});
    for (const int order : {0, 1, 3}) EXPECT_THAT(turnedIn(order, 1), xFirst);
    for (const int order : {2, 4, 5}) EXPECT_THAT(turnedIn(order, 1), isTriangle({0, 0, 0}, {0, 0, 1}, {-1, 0, 0}));
    EXPECT_THAT(turnedIn(5, 0), xFirst);
}

TEST_P(Fbx, InheritsScaleInThreeWays) {
    const auto inheritedBy = [&](int type) {
        scene = {};
        addSail({{"Lcl Translation", 1, 0, 0}, {"Lcl Rotation", 0, 0, 90}, {"InheritType", type}},
                scene.addModel("mast", {{"Lcl Scaling", 2, 3, 1}}));
        return cornersOf(open());
    };
    EXPECT_THAT(inheritedBy(0), isTriangle({2, 0, 0}, {2, 2, 0}, {-1, 0, 0}));
    EXPECT_THAT(inheritedBy(1), isTriangle({2, 0, 0}, {2, 3, 0}, {0, 0, 0}));
    EXPECT_THAT(inheritedBy(2), isTriangle({2, 0, 0}, {2, 1, 0}, {1, 0, 0}));
}

TEST_P(Fbx, KeepsTheGeometricTransformFromChildren) {
    addSail({}, addSail({{"GeometricTranslation", 0, 0, 5}, {"GeometricScaling", 2, 2, 2}}));
    EXPECT_THAT(cornersOf(open()),
                ElementsAre(vec3(0, 0, 5), vec3(2, 0, 5), vec3(0, 2, 5), vec3(0), vec3(1, 0, 0), vec3(0, 1, 0)));
}

TEST_P(Fbx, TakesWhatAnObjectLacksFromItsTemplate) {
    const FbxRecord defaults = fbxProperties({{"Lcl Scaling", 1, 3, 1}, {"Lcl Translation", 9, 9, 9}});
    scene.definitions = {{"ObjectType", {"Model"}, {{"PropertyTemplate", {"FbxNode"}, {defaults}}}}};
    addSail({{"Lcl Translation", 0, 0, 0}});
    EXPECT_THAT(cornersOf(open()), isSail(3));
}

TEST_P(Fbx, SharesAMeshBetweenInstances) {
    const int64_t geometry = scene.addTriangle(scene.addModel("first"));
    scene.connect(geometry, scene.addModel("second", {{"Lcl Translation", 0, 0, 1}}));
    const Model model = open();
    EXPECT_THAT(model.meshes, SizeIs(1));
    EXPECT_THAT(cornersOf(model).at(3), IsNear(vec3(0, 0, 1)));
}

TEST_P(Fbx, LaysNormalsColoursAndMaterialsOnPolygons) {
    const int64_t owner = scene.addModel("deck");
    const FbxRecords mesh = {{"Vertices", {Reals{0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0}}},
                             {"PolygonVertexIndex", {Ints{0, 1, 2, ~3, 1, 4, ~2}}},
                             fbxLayer("Normal", "ByPolygon", {"Normals", {Reals{0, 0, 1, 0, 0.6, 0.8}}}),
                             fbxLayer("Color", "ByVertice", {"Colors", {Reals{1, 0, 0, 1, 0, 0, 1, 1}}},
                                      {"ColorIndex", {Ints{0, 0, 0, 0, 1}}}),
                             fbxLayer("Material", "ByPolygon", {"Materials", {Ints{1, 0}}})};
    scene.connect(scene.add("Geometry", "", "Mesh", {}, mesh), owner);
    for (const char* name : {"oak", "pine"}) scene.connect(scene.add("Material", name, ""), owner);
    const Model model = open();
    EXPECT_FLOAT_EQ(frontArea(model), 1.5F);
    EXPECT_EQ(firstMaterial(model).name, "pine");
    EXPECT_THAT(firstPrimitive(model).positions, SizeIs(4));
    const Primitive& tip = model.meshes[0].primitives.at(1);
    EXPECT_EQ(model.materials[tip.material].name, "oak");
    EXPECT_THAT(tip.normals, Each(IsNear(vec3(0, 0.6, 0.8))));
    EXPECT_THAT(tip.colors, ElementsAre(IsNear(vec4(1, 0, 0, 1)), IsNear(vec4(0, 0, 1, 1)), IsNear(vec4(1, 0, 0, 1))));
}

TEST_P(Fbx, HidesWhatIsInvisible) {
    addSail({{"Visibility", 1.0}}, 0, "shown");
    addSail({}, addSail({{"Visibility", 0.0}}, 0, "off"), "child");
    addSail({{"Visibility Inheritance", 0}}, scene.addModel("bone", {{"Visibility", 0.0}}), "own mind");
    scene.connect(addSail({}, 0, "layered"), scene.add("CollectionExclusive", "", "DisplayLayer", {{"Show", 0}}));
    const int64_t blinking = addSail({{"Visibility", 0.0}}, 0, "blinking");
    scene.animate(scene.addClip("blink"), blinking, "Visibility", "Visibility", {{0, 0}, {1, 1}});
    EXPECT_THAT(hiddenMeshNames(open()), ElementsAre("off", "layered", "child"));
}

TEST_P(Fbx, ShowsTheFinestLevelOfALodGroup) {
    const int64_t group = scene.connect(scene.add("Model", "tree", "LodGroup"), 0);
    for (const char* name : {"near", "middle", "far"}) addSail({}, group, name);
    const int64_t plain = scene.addModel("bush");
    for (const char* name : {"left", "right"}) addSail({}, plain, name);
    EXPECT_THAT(hiddenMeshNames(open()), ElementsAre("middle", "far"));
}

TEST_P(Fbx, AimsCamerasAlongXAndLightsDownY) {
    addSail();
    const auto addCamera = [&](const FbxProperties& lens) {
        scene.connect(scene.add("NodeAttribute", "", "Camera", lens),
                      scene.addModel("eye", {{"Lcl Translation", -5, 0, 0}}));
    };
    addCamera({{"ApertureMode", 1}, {"FieldOfView", 90.0}, {"AspectWidth", 2.0}, {"AspectHeight", 1.0}});
    addCamera({{"ApertureMode", 2}, {"FieldOfView", 30.0}, {"AspectWidth", 2.0}, {"AspectHeight", 1.0}});
    addCamera({{"ApertureMode", 3}, {"FocalLength", 25.4}, {"FilmWidth", 2.0}});
    scene.connect(scene.add("NodeAttribute", "", "Light", {{"LightType", 1}, {"Color", 1, 0.5, 0}}),
                  scene.addModel("sun", {{"Lcl Rotation", 0, 0, 90}}));
    const Model model = open();
    const Camera& camera = model.cameras.at(0).camera;
    EXPECT_EQ(model.cameras[0].name, "eye");
    EXPECT_THAT(camera.eye, IsNear(vec3(-5, 0, 0)));
    EXPECT_THAT(glm::normalize(camera.target - camera.eye), IsNear(vec3(1, 0, 0)));
    EXPECT_NEAR(camera.fov, 53.13, 0.01);
    EXPECT_NEAR(model.cameras.at(1).camera.fov, 30, 0.01);
    EXPECT_NEAR(model.cameras.at(2).camera.fov, 90, 0.01);
    EXPECT_EQ(model.lights.at(0).kind, Light::Kind::Sun);
    EXPECT_THAT(model.lights[0].direction, IsNear(vec3(1, 0, 0)));
    EXPECT_THAT(model.lights[0].color, IsNear(vec3(1, 0.5, 0)));
}

TEST_P(Fbx, LeavesOutLightsThatAreOffOrHidden) {
    addSail();
    const auto addLamp = [&](const FbxProperties& light, const FbxProperties& owner, int64_t parent = 0) {
        scene.connect(scene.add("NodeAttribute", "", "Light", light), scene.addModel("lamp", owner, parent));
    };
    addLamp({{"CastLight", 0}}, {});
    addLamp({{"CastLightOnObject", 0}}, {});
    addLamp({}, {{"Visibility", 0.0}});
    addLamp({}, {}, scene.addModel("rig", {{"Visibility", 0.0}}));
    addLamp({{"CastLight", 1}, {"Color", 0, 1, 0}}, {});
    EXPECT_THAT(open().lights, ElementsAre(testing::Field(&Light::color, vec3(0, 1, 0))));
}

TEST_P(Fbx, TakesACamerasAspectFromVersion6sNamesOrElseItsFilm) {
    addSail();
    for (FbxProperties lens : {FbxProperties{{"AspectW", 200.0}, {"AspectH", 100.0}, {"FilmWidth", 1.0}},
                               FbxProperties{{"FilmWidth", 2.0}, {"FilmHeight", 1.0}}}) {
        lens.emplace_back("FieldOfView", 90.0);
        scene.connect(scene.add("NodeAttribute", "", "Camera", lens), scene.addModel("eye"));
    }
    const Model model = open();
    for (const int i : {0, 1}) EXPECT_NEAR(model.cameras.at(i).camera.fov, 53.13, 0.01);
}

TEST_P(Fbx, ReadsALayerByCornerIfItHasAValueForEach) {
    const auto painted = [&](const Reals& colors) {
        scene = {};
        scene.addTriangle(scene.addModel("sail"), {fbxLayer("Color", "ByPolygon", {"Colors", {colors}})});
        return open();
    };
    const auto red = IsNear(vec4(1, 0, 0, 1));
    const Model model = painted({1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1});
    EXPECT_THAT(firstPrimitive(model).colors, ElementsAre(red, IsNear(vec4(0, 1, 0, 1)), IsNear(vec4(0, 0, 1, 1))));
    EXPECT_THAT(model.guesses, ElementsAre(HasSubstr("corner-values")));
    EXPECT_THAT(firstPrimitive(reloadWithout(model, "corner-values")).colors, ElementsAre(red, red, red));
    EXPECT_THAT(painted({1, 0, 0, 1}).guesses, IsEmpty());
}

TEST_P(Fbx, NamesWhatItLeavesOut) {
    const auto warningsWith = [&](bool used) {
        scene = {};
        const int64_t sail = scene.addModel("sail"), layer = scene.addClip("take"), eye = scene.addModel("eye");
        const int64_t geometry = scene.addTriangle(sail, {{"Smoothness", {used ? 2 : 0}}});
        const int64_t cloth =
            scene.connect(scene.add("Material", "cloth", "", {{"Maya|coat", used ? 1.0 : 0.0}}), sail);
        scene.connect(scene.add("NodeAttribute", "", "Camera", {{"CameraProjectionType", used ? 1 : 0}}), eye);
        scene.connect(scene.add("NodeAttribute", "", "Light", {{"LightType", used ? 3 : 0}}), eye);
        const std::vector<FbxKey> keys = {{0, 1}, {1, used ? 0.0F : 1.0F}};
        scene.animate(layer, eye, "Lcl Translation", "X", keys);
        scene.animate(layer, cloth, "DiffuseColor", "X", keys);
        scene.animate(layer, sail, "Visibility", "Visibility", keys);
        scene.connect(used ? scene.addModel("flag") : eye, scene.add("Constraint", "", "Aim"), "Constrained Object");
        if (used) {
            scene.connect(sail, eye, "LookAtProperty");
            scene.connect(scene.add("Deformer", "", "VertexCacheDeformer"), geometry);
            scene.connect(scene.add("Texture", "", ""), cloth, "DisplacementColor");
        }
        open();
        return warned();
    };
    EXPECT_THAT(warningsWith(false), IsEmpty());
    EXPECT_THAT(warningsWith(true), areAbout({"area and volume lights", "movements of lights", "clear coats",
                                              "constraints", "displacement maps", "fades", "keys on materials",
                                              "look-at targets", "subdivision", "orthographic", "vertex caches"}));
}

TEST_P(Fbx, NamesTheAlphasOfVerticesUnlessTheyAreOpaqueOrUnpainted) {
    for (const double alpha : {0.0, 0.5, 1.0}) {
        scene = {};
        scene.addTriangle(scene.addModel("sail"), {fbxLayer("Color", "AllSame", {"Colors", {Reals{1, 0, 0, alpha}}})});
        open();
        EXPECT_THAT(warned(), alpha == 0.5 ? areAbout({"alphas of vertex colors"}) : areAbout({}));
    }
}

TEST_P(Fbx, RefusesAnimationAloneAsThat) {
    scene.animate(scene.addClip("walk"), scene.addModel("hips"), "Lcl Translation", "X", {{0, 0}, {1, 1}});
    EXPECT_EQ(refused(),
              "a.fbx: holds only animation, and no mesh to move; open a character and drop this file on it, or give it "
              "after --motion");
}

TEST_P(Fbx, SaysWhatToDoAboutNurbs) {
    scene.connect(scene.add("Model", "hull", "NurbsSurface"), 0);
    EXPECT_EQ(refused(), "a.fbx: holds only NURBS or patches; convert them to polygons and export it again");
    addSail();
    open();
    EXPECT_THAT(warned(), ElementsAre(HasSubstr("NURBS and patches are left out")));
}

TEST_P(Fbx, RefusesAModelThatIsItsOwnAncestor) {
    const int64_t sail = addSail();
    scene.connect(sail, scene.addModel("mast", {}, sail));
    EXPECT_EQ(refused(), "a.fbx: has 1001 levels of nodes; the limit is 1000");
}

TEST_P(Fbx, RefusesInstancesThatMultiplyBeyondItsSize) {
    int64_t parent = 0;
    for (int level = 0; level < 40; ++level) parent = scene.connect(scene.addModel("twice", {}, parent), parent);
    EXPECT_THAT(refused(), StartsWith("a.fbx: unpacks to more than 1"));
}

TEST_P(Fbx, RefusesRecordsNestedTooDeeply) {
    FbxRecords nest = {{"Leaf", {1}}};
    for (int level = 0; level < 70; ++level) nest = {{"Branch", {}, nest}};
    scene.definitions = nest;
    EXPECT_EQ(refused(), "a.fbx: has 65 levels of records; the limit is 64");
}

TEST_P(Fbx, SurvivesDamage) {
    scene.animate(scene.addClip("hoist"), addSail(), "Lcl Rotation", "Z", {{0, 0, AutoTangentKey}, {1, 90}});
    EXPECT_EQ(damage("a.fbx", scene.write(GetParam()), 30), 0);
}

/// Objects go by name, a model holds its own mesh, and arrays are runs of numbers.
std::string fbx6Sail(FbxForm form, int version, const FbxRecords& takes = {}, const FbxRecords& shapes = {}) {
    const FbxName sail{"Model", "sail"}, cloth{"Material", "cloth"};
    const auto property = [](const char* name, double x, double y, double z) {
        return FbxRecord{"Properties60", {}, {{"Property", {name, "Vector3D", "", x, y, z}}}};
    };
    FbxRecords mesh = {property("Lcl Scaling", 100, 200, 100),
                       {"Vertices", {0, 0, 0, 1, 0, 0, 0, 1, 0}},
                       {"PolygonVertexIndex", {0, 1, -3}}};
    mesh.insert(mesh.end(), shapes.begin(), shapes.end());
    return fbxFile(
        {{"FBXHeaderExtension", {}, {{"FBXVersion", {version}}}},
         {"Objects",
          {},
          {{"Model", {sail, "Mesh"}, mesh}, {"Material", {cloth, ""}, {property("DiffuseColor", 1, 0, 0)}}}},
         {"Connections", {}, {{"Connect", {"OO", sail, FbxName{"Model", "Scene"}}}, {"Connect", {"OO", cloth, sail}}}},
         {"Takes", {}, takes}},
        form, version);
}

TEST_F(FbxText, OpensVersion6WithoutItsClipsAndRefusesOlderAsOld) {
    for (const FbxForm form : {FbxForm::Text, FbxForm::Binary}) {
        const Model model = load("a.fbx", fbx6Sail(form, 6100));
        EXPECT_THAT(cornersOf(model), isSail(2));
        EXPECT_EQ(firstMaterial(model).baseColor, vec4(1, 0, 0, 1));
        EXPECT_THAT(warned(), IsEmpty());
        load("a.fbx", fbx6Sail(form, 6100, {{"Take", {"wave"}, {{"Model", {FbxName{"Model", "sail"}}}}}}));
        EXPECT_THAT(warned(), ElementsAre(HasSubstr("clips of FBX 6 are left out; export as FBX 2011 or later")));
        load("a.fbx", fbx6Sail(form, 6100, {}, {{"Shape", {"billow"}, {{"Indexes", {2}}, {"Vertices", {0, 0, 1}}}}}));
        EXPECT_THAT(warned(), ElementsAre("a.fbx: the blend shapes of FBX 6 are left out"));
        EXPECT_EQ(refusal("a.fbx", fbx6Sail(form, 5800)),
                  "a.fbx: is FBX 5.8, a version too old to be read; export it again as FBX 2011 or later");
    }
}

TEST_F(FbxText, ReadsWhatExportersWrite) {
    const std::string text = R"(; a comment with a { and a "
Objects:  {
  Geometry: 18446744073709551615, "Geometry::", "Mesh" {
    Vertices: *9 {
      a: 0,0,-0,+1e2,0
,0,0,2.0E+002,0 }
    PolygonVertexIndex: *3 { a: 0,1,-3 }
  }
  Model: 2, "Model::rig:sail; {torn", "Mesh" { Shading: Y  Culling: "CullingOff"  Weight: -1.#IND }
}
Connections:  {
  ;Model::sail, Model::RootNode
  C: "OO",2,0
  C: "OO",18446744073709551615,2
})";
    for (const std::string& bytes : {text, replaced(text, "\n", "\r\n"), widened(text, 2, false, true)}) {
        const Model model = load("a.fbx", bytes);
        EXPECT_THAT(cornersOf(model), isSail(2));
        EXPECT_EQ(model.nodes.at(1).name, "rig:sail; {torn");
    }
    EXPECT_EQ(refusal("a.fbx", replaced(text, "0,1,-3", "0,1,-9")),
              "a.fbx: a face names vertex 8, but there are only 3");
    EXPECT_EQ(refusal("a.fbx", text.substr(0, text.size() - 1)), "a.fbx: is cut short: a block does not end");
    EXPECT_EQ(refusal("a.fbx", "\nv 0 0 0\n"), "a.fbx:2: is damaged or not FBX: expected a name and a colon");
}

}  // namespace
}  // namespace inkpass::test
