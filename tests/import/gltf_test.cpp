#include <webp/encode.h>

#include "import/gltf_fixture.hpp"

namespace inkpass::test {
namespace {

TEST_F(Gltf, FindsItsBufferWhereverItIs) {
    EXPECT_EQ(cornersOf(built()), kTriangle);
    EXPECT_EQ(cornersOf(load("a.gltf", textWith("data:application/gltf-buffer;base64," + base64Of(buffer)))),
              kTriangle);
    folder.write("my data.bin", buffer);
    EXPECT_EQ(cornersOf(load("a.gltf", widened(textWith("My%20Data.bin"), 2, false, true))), kTriangle);
    EXPECT_EQ(refusal("a.gltf", textWith("lost.bin")), "a.gltf: cannot find 'lost.bin', which holds its shapes");
    folder.write("short.bin", "1234");
    EXPECT_EQ(refusal("a.gltf", textWith("short.bin")), "short.bin: is cut short: it has 4 of its 36 bytes");
}

TEST_F(Gltf, ReadsInterleavedAndQuantizedData) {
    const int shared =
        view(bytesOf<int16_t>({-32768, 0, 0, 0, 255, 0, 32767, 0, 0, 0, 255, 0, 0, 32767, 0, 0, 255, 0}));
    root["bufferViews"][shared]["byteStride"] = 12;
    const Json common = {
        {"bufferView", shared}, {"count", 3}, {"type", "VEC3"}, {"normalized", true}, {"componentType", kShort}};
    attribute("POSITION") = declare(common);
    attribute("COLOR_0") = declare(common);
    root["accessors"].back().update({{"byteOffset", 8}, {"componentType", kByte}});
    const Model model = built();
    EXPECT_THAT(cornersOf(model), ElementsAre(vec3(-1, 0, 0), vec3(1, 0, 0), vec3(0, 1, 0)));
    EXPECT_EQ(firstPrimitive(model).colors, std::vector(3, vec4(1, 0, 0, 1)));
    EXPECT_EQ(firstMaterial(model).baseColor, vec4(1));
}

TEST_F(Gltf, ReadsSparseDataAndOnlyTheVerticesInUse) {
    const Json sparse = {{"count", 3},
                         {"indices", {{"bufferView", view("\x02\x03\x08")}, {"componentType", kByte}}},
                         {"values", {{"bufferView", view(bytesOf<vec3>({{1, 0, 0}, {7, 7, 7}, {0, 1, 0}}))}}}};
    attribute("POSITION") = declare({{"count", 9}, {"type", "VEC3"}, {"componentType", kFloat}, {"sparse", sparse}});
    primitive()["indices"] = accessor<uint8_t>({5, 2, 8}, "SCALAR", kByte);
    const Model model = built();
    EXPECT_EQ(cornersOf(model), kTriangle);
    EXPECT_THAT(firstPrimitive(model).positions, SizeIs(3));
}

TEST_F(Gltf, ReadsStripsAndFansAndRefusesLines) {
    attribute("POSITION") = accessor<vec3>({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, "VEC3");
    primitive()["mode"] = 5;
    EXPECT_EQ(frontArea(built()), 1);
    primitive().update({{"mode", 6}, {"indices", accessor<uint8_t>({0, 1, 3, 2}, "SCALAR", kByte)}});
    EXPECT_EQ(frontArea(built()), 1);
    EXPECT_EQ(refusalWith("/meshes/0/primitives/0/mode", "1"),
              "a.glb: holds only points or lines; Inkpass draws surfaces");
}

TEST_F(Gltf, ReadsMeshopt) {
    packWithMeshopt();
    EXPECT_EQ(cornersOf(built()), kTriangle);
    EXPECT_EQ(refusalWith("/bufferViews/1/extensions/EXT_meshopt_compression/byteStride", "7"),
              "a.glb: its meshopt data is damaged");
    EXPECT_EQ(damage("a.glb", glb(), 150), 0);
}

TEST_F(Gltf, ReadsDraco) {
    packWithDraco();
    EXPECT_THAT(cornersOf(built()), testing::UnorderedElementsAreArray(kTriangle));
    EXPECT_EQ(frontArea(built()), 0.5);
    for (size_t length = 1; length < root["bufferViews"][1]["byteLength"]; length += 3) {
        EXPECT_THAT(refusalWith("/bufferViews/1/byteLength", std::to_string(length)),
                    HasSubstr("is damaged or cut short"));
    }
}

TEST_F(Gltf, ShowsTheNodesOfItsScene) {
    set("/nodes", R"([{"mesh": 0, "scale": [2, 2, 2], "rotation": [0, 0, 1, 0]}, {"mesh": 0},
                      {"children": [0], "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 5,0,0,1]}])");
    set("/scenes", R"([{"nodes": [1]}, {"nodes": [2]}])");
    set("/scene", "1");
    EXPECT_THAT(cornersOf(built()), ElementsAre(vec3(5, 0, 0), vec3(3, 0, 0), vec3(5, -2, 0)));
}

TEST_F(Gltf, PlacesInstances) {
    root["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["SCALE"] =
        accessor<vec3>({vec3(2), vec3(4)}, "VEC3");
    EXPECT_EQ(frontArea(built()), 2 + 8);
}

TEST_F(Gltf, KeepsTheShapeOfAFarModel) {
    set("/nodes", R"([{"mesh": 0, "translation": [40000000, 0, 0]}, {"mesh": 0, "translation": [40000001, 0, 0]}])");
    const Model model = built();
    EXPECT_EQ(model.origin, dvec3(40000001, 0.5, 0));
    EXPECT_EQ(cornersOf(model).at(4), vec3(1, -0.5, 0));
}

TEST_F(Gltf, ReadsMaterials) {
    addTexture();
    root["materials"][0].update(Json::parse(R"({"alphaMode": "MASK", "alphaCutoff": 0.25, "emissiveFactor": [1, 0.5, 0],
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 2}}})"));
    set("/samplers", R"([{"wrapS": 33071, "wrapT": 33648, "magFilter": 9728}])");
    set("/textures/0/sampler", "0");
    const Material material = firstMaterial(built());
    const Map& map = material.maps[BaseMap];
    EXPECT_THAT(map.image->pixels, ElementsAre(kRed, kGreen));
    EXPECT_EQ(std::tuple(map.wrapU, map.wrapV, map.nearest), std::tuple(Wrap::Clamp, Wrap::Mirror, true));
    EXPECT_EQ(std::tuple(material.alphaMode, material.alphaCutoff, material.doubleSided, material.unlit),
              std::tuple(AlphaMode::CutOut, 0.25F, false, false));
    EXPECT_EQ(material.emissive, vec3(2, 1, 0));

    set("/materials/0",
        R"({"doubleSided": true, "extensions": {"KHR_materials_unlit": {}, "KHR_materials_transmission": {"transmissionFactor": 1},
        "KHR_materials_pbrSpecularGlossiness": {"diffuseFactor": [0, 0.5, 1, 1]}}})");
    const Material glass = firstMaterial(built());
    EXPECT_EQ(std::tuple(glass.alphaMode, glass.doubleSided, glass.unlit), std::tuple(AlphaMode::Blend, true, true));
    EXPECT_EQ(glass.baseColor, vec4(0, 0.5, 1, 0.25));
}

TEST_F(Gltf, GivesEachMapItsOwnCoordinates) {
    addTexture();
    attribute("TEXCOORD_1") = accessor(std::vector(3, vec2(1, 0)), "VEC2");
    set("/materials/0/occlusionTexture", R"({"index": 0, "texCoord": 1, "extensions": {"KHR_texture_transform":
        {"offset": [10, 20], "scale": [2, 3], "rotation": 1.57079633}}})");
    const Model model = built();
    EXPECT_EQ(firstPrimitive(model).uvs[BaseMap].at(1), vec2(1, 0));
    EXPECT_THAT(firstPrimitive(model).uvs[OcclusionMap].at(1), IsNear(vec2(10, 18)));
}

TEST_F(Gltf, PrefersWebp) {
    addTexture();
    uint8_t* webp = nullptr;
    const size_t size = WebPEncodeLosslessRGBA(&kBlue.r, 1, 1, 4, &webp);
    root["images"][1]["uri"] = "data:image/webp;base64," + base64Of({reinterpret_cast<char*>(webp), size});
    WebPFree(webp);
    set("/textures/0/extensions/EXT_texture_webp/source", "1");
    const Model model = built();
    EXPECT_THAT(firstMaterial(model).maps[BaseMap].image->pixels, ElementsAre(kBlue));
}

TEST_F(Gltf, MovesASkinByItsJointsAlone) {
    addSkin();
    const Model model = built();
    EXPECT_EQ(cornersOf(model), kTriangle);
    EXPECT_THAT(cornersOf(model, 1), ElementsAre(vec3(0, 0, 0), vec3(1, 0, 1), vec3(0, 1, 2)));
    EXPECT_EQ(std::pair(model.clips.at(0).name, model.clips.at(0).duration), std::pair(std::string("wave"), 2.0F));
    EXPECT_EQ(refusalWith("/skins/0/joints", "[2]"), "a.glb: a vertex names joint 1, but its skin has 1");
}

TEST_F(Gltf, Morphs) {
    primitive()["targets"][0]["POSITION"] = accessor(std::vector(3, vec3(0, 0, 4)), "VEC3");
    set("/meshes/0/weights", "[0.25]");
    animate(0, "weights", accessor<uint8_t>({0, 255}, "SCALAR", kByte, true));
    EXPECT_EQ(cornersOf(built()).at(1), vec3(1, 0, 1));
    EXPECT_EQ(cornersOf(built(), 1.5).at(1), vec3(1, 0, 3));
    root["accessors"][2]["count"] = 1;
    EXPECT_THAT(built().clips, IsEmpty());
    EXPECT_THAT(warned(), ElementsAre("a.glb: the clip 'wave' has damaged key frames, which are left out"));
}

TEST_F(Gltf, AimsCamerasAtTheModel) {
    set("/cameras", R"([{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 1}},
                        {"type": "orthographic", "orthographic": {"xmag": 2, "ymag": 2, "znear": 1, "zfar": 9}}])");
    set("/nodes",
        R"([{"mesh": 0}, {"camera": 0, "name": "front", "translation": [0, 0, 5]}, {"camera": 1, "translation": [0, 0, 5]}])");
    const std::vector<NamedCamera> cameras = built().cameras;
    ASSERT_THAT(cameras, SizeIs(2));
    EXPECT_EQ(cameras[0], (NamedCamera{"front", {.eye = {0, 0, 5}, .target = vec3(0), .fov = glm::degrees(0.5F)}}));
    EXPECT_EQ(cameras[1].name, "camera 2");
    EXPECT_TRUE(cameras[1].camera.ortho);
    EXPECT_NEAR(viewHeight(cameras[1].camera), 4, 1e-4);
}

TEST_F(Gltf, DimsLightsButKeepsTheirRatios) {
    set("/extensions/KHR_lights_punctual/lights", R"([{"type": "directional", "intensity": 683, "color": [1, 0.5, 0]},
        {"type": "point", "intensity": 54000}, {"type": "spot", "spot": {}, "intensity": 27000, "range": 2}])");
    for (int i = 0; i < 3; ++i)
        root["nodes"].push_back(
            {{"translation", {0, 0, 3}}, {"extensions", {{"KHR_lights_punctual", {{"light", i}}}}}});
    const std::vector<Light> lights = built().lights;
    ASSERT_THAT(lights, SizeIs(3));
    EXPECT_EQ(std::tuple(lights[0].kind, lights[0].direction, lights[0].color),
              std::tuple(Light::Kind::Sun, vec3(0, 0, -1), vec3(1, 0.5, 0)));
    EXPECT_NEAR(lights[0].intensity + lights[1].intensity + lights[2].intensity, 1, 1e-5);
    EXPECT_NEAR(lights[1].intensity / lights[2].intensity, 2, 1e-5);
    EXPECT_GT(lights[1].range, 4);
    EXPECT_EQ(lights[2].range, 2);
}

TEST_F(Gltf, NamesTheCauseOfAFault) {
    EXPECT_EQ(refusal("a.gltf", "{\n\"asset\": {}\n\"nodes\": []}"), "a.gltf:3: is not glTF: its JSON is not valid");
    EXPECT_EQ(refusal("a.gltf", std::string(100'000, '[')), "a.gltf: its JSON is nested more than 200 deep");
    EXPECT_EQ(refusalWith("/asset/version", R"("1.0")"), "a.glb: is glTF version \"1.0\"; only version 2 can be read");
    EXPECT_EQ(refusalWith("/nodes/0/mesh", "4"), "a.glb: names mesh 4, but has 1 of them");
    EXPECT_EQ(refusalWith("/nodes/0/children", "[0]"), "a.glb: its nodes form a loop: one is its own ancestor");
    EXPECT_EQ(refusalWith("/nodes", R"([{}, {"children": [0, 0]}])"), "a.glb: node 0 has more than one parent");
    EXPECT_EQ(refusalWith("/accessors/0/count", "4"),
              "a.glb: is damaged: an accessor reaches past the end of buffer view 0");
    EXPECT_EQ(refusalWith("/accessors/0/count", "90000000"),
              "a.glb: is damaged: it asks for far more memory than its size explains");
    EXPECT_EQ(refusalWith("/accessors/0/count", "4000000000"),
              "a.glb: has 4000000000 vertices; the limit is 300000000");
    EXPECT_EQ(refusalWith("/bufferViews/0/byteOffset", "18446744073709551612"),
              "a.glb: is damaged or cut short: a view reaches past the end of buffer 0");
    EXPECT_THAT(refusalWith("/nodes/0/scale", "[1e300, 1, 1]"), HasSubstr("is not a number, or beyond the limit"));
    const int beyond = accessor<uint8_t>({0, 1, 3}, "SCALAR", kByte);
    EXPECT_EQ(refusalWith("/meshes/0/primitives/0/indices", std::to_string(beyond)),
              "a.glb: a face names vertex 3, but there are only 3");
    for (int i = 0; i < 1000; ++i) root["nodes"].push_back({{"children", {i}}});
    EXPECT_EQ(refusal("a.glb", glb()), "a.glb: has 1001 levels of nodes; the limit is 1000");
}

TEST_F(Gltf, SurvivesDamage) {
    addTexture();
    addSkin();
    EXPECT_EQ(damage("a.glb", glb(), 200), 0);
    EXPECT_EQ(damage("a.gltf", textWith("data:;base64," + base64Of(buffer)), 200), 0);
}

TEST_F(Gltf, SurvivesAnyValueInAnyPlace) {
    addTexture();
    addSkin();
    const Json leaves = root.flatten();
    for (const auto& leaf : leaves.items()) {
        for (const char* value : {"-2", "99", "2147483647", "1e30", "null", "\"x\"", "[]"}) {
            const std::string error = refusalWith(leaf.key().c_str(), value);
            EXPECT_TRUE(error.empty() || error.starts_with("a.glb: ")) << error;
        }
    }
}

TEST_F(Gltf, WholeNumbersMayBeWrittenWithAPoint) {
    set("/nodes/0/mesh", "0.0");
    set("/accessors/0/count", "3e0");
    EXPECT_THAT(cornersOf(load("a.glb", glb())), isSail(1));
}

TEST_F(Gltf, AnInvisibleNodeHidesItsChildrenAndItsLight) {
    set("/extensions/KHR_lights_punctual/lights", R"([{"type": "point"}])");
    set("/extensionsRequired", R"(["KHR_node_visibility"])");
    set("/nodes", R"([{"mesh": 0}, {"children": [2], "extensions": {"KHR_node_visibility": {"visible": false}}},
                      {"name": "spare", "mesh": 0, "extensions": {"KHR_lights_punctual": {"light": 0}}}])");
    const Model model = load("a.glb", glb());
    EXPECT_TRUE(!model.nodes[0].hidden && model.nodes[2].hidden);
    EXPECT_THAT(model.lights, IsEmpty());
    EXPECT_THAT(model.guesses, ElementsAre("hidden as the file asks: 'spare'"));
}

TEST_F(Gltf, ATransmissionMapSaysWhereTheGlassIs) {
    addTexture();
    set("/textures/1/source", "1");
    set("/materials/0/extensions/KHR_materials_transmission",
        R"({"transmissionFactor": 1, "transmissionTexture": {"index": 1}})");
    root["images"][1]["bufferView"] = view(pngOf(imageOf({kBlue, kRed})));
    const Material half = firstMaterial(load("a.glb", glb()));
    EXPECT_EQ(half.alphaMode, AlphaMode::Blend);
    EXPECT_THAT(half.maps[BaseMap].image->pixels, ElementsAre(kRed, Rgba8(0, 255, 0, 64)));

    root["images"][1]["bufferView"] = view(pngOf(imageOf({kBlue, kGreen})));
    EXPECT_EQ(firstMaterial(load("a.glb", glb())).alphaMode, AlphaMode::Opaque);
}

TEST_F(Gltf, AnOldAvatarIsTurnedToFaceTheViewerAndANewOneIsNot) {
    addTexture();
    set("/materials/0/extensions", R"({"KHR_materials_unlit": {}, "VRMC_materials_mtoon": {}})");
    set("/extensions/VRMC_vrm", R"({"specVersion": "1.0"})");
    attribute("COLOR_0") = accessor(kTriangle, "VEC3");
    const Model newer = load("a.glb", glb());
    EXPECT_NEAR(frontArea(newer), 0.5, 1e-5);
    EXPECT_FALSE(firstMaterial(newer).unlit);
    EXPECT_THAT(firstPrimitive(newer).colors, IsEmpty());

    set("/extensions", R"({"VRM": {"materialProperties": [{"shader": "VRM/MToon", "floatProperties": {"_CullMode": 0},
        "vectorProperties": {"_Color": [0.5, 1, 0, 1]}, "keywordMap": {"_ALPHATEST_ON": true}}]}})");
    animate(0, "translation", accessor<vec3>({{0, 0, 0}, {2, 2, 2}}, "VEC3"));
    const Model older = load("a.glb", glb());
    EXPECT_NEAR(frontArea(older), -0.5, 1e-5);
    EXPECT_THAT(cornersOf(older, 1).front(), IsNear(vec3(-1, 1, -1)));
    EXPECT_THAT(firstMaterial(older).baseColor, IsNear(vec4(0.21404F, 1, 0, 1)));
    EXPECT_TRUE(firstMaterial(older).doubleSided && firstMaterial(older).alphaMode == AlphaMode::CutOut);
}

TEST_F(Gltf, MtoonGivesAShadeThresholdsLinesAndAnOrder) {
    addTexture();
    EXPECT_FALSE(firstMaterial(built()).toon);
    set("/materials/0/extensions/VRMC_materials_mtoon", R"({"shadeColorFactor": [0.5, 0.25, 1],
        "shadeMultiplyTexture": {"index": 0}, "shadingShiftFactor": -0.25, "shadingToonyFactor": 0.5,
        "outlineWidthMode": "worldCoordinates", "outlineWidthFactor": 0.002, "outlineColorFactor": [1, 0, 0],
        "renderQueueOffsetNumber": -3})");
    const Material newer = firstMaterial(built());
    const Toon toon = newer.toon.value_or(Toon{});
    EXPECT_EQ(toon.settings, (MaterialSettings{.shade = vec3(0.5, 0.25, 1),
                                               .lines = MaterialSettings::Lines::Outer,
                                               .lineColor = vec3(1, 0, 0),
                                               .lineWidth = std::sqrt(2.0F)}));
    EXPECT_EQ(std::tuple(toon.shift, toon.toony, newer.drawOrder), std::tuple(-0.25F, 0.5F, -3));
    EXPECT_TRUE(toon.shadeUsesBaseMap && !newer.maps[ShadeMap].image);

    root["images"][1]["bufferView"] = view(pngOf(imageOf({kBlue})));
    set("/textures/1/source", "1");
    set("/extensions", R"({"VRM": {"materialProperties": [{"shader": "VRM/MToon", "renderQueue": 3002,
        "floatProperties": {"_ShadeShift": -0.5, "_ShadeToony": 0.5, "_OutlineWidthMode": 0, "_OutlineWidth": 0.1},
        "vectorProperties": {"_ShadeColor": [0.5, 1, 0, 1]}, "textureProperties": {"_ShadeTexture": 1}}]}})");
    const Model model = built();
    const Toon older = firstMaterial(model).toon.value_or(Toon{});
    EXPECT_THAT(older.settings.shade.value_or(vec3(0)), IsNear(vec3(0.21404F, 1, 0)));
    EXPECT_EQ(older.settings.lines, MaterialSettings::Lines::None);
    EXPECT_EQ(std::tuple(older.shift, older.toony, firstMaterial(model).drawOrder), std::tuple(0.125F, 0.625F, 2));
    EXPECT_FALSE(older.shadeUsesBaseMap);
    EXPECT_THAT(firstMaterial(model).maps[ShadeMap].image->pixels, ElementsAre(kBlue));
    EXPECT_EQ(firstPrimitive(model).uvs[ShadeMap], firstPrimitive(model).uvs[BaseMap]);
}

TEST_F(Gltf, NamesSpecularFactorsOnlyWhereAHighlightWouldChange) {
    primitive()["material"] = 0;
    const auto warningsWith = [&](const char* finish, const char* specular) {
        set("/materials/0/pbrMetallicRoughness", finish);
        set("/materials/0/extensions/KHR_materials_specular", specular);
        built();
        return warned();
    };
    const char* plastic = R"({"metallicFactor": 0, "roughnessFactor": 0.3})";
    for (const char* specular : {R"({"specularFactor": 0})", R"({"specularColorFactor": [1, 0.3, 1]})"}) {
        EXPECT_THAT(warningsWith(plastic, specular), ElementsAre("a.glb: specular factors are left out"));
        EXPECT_THAT(warningsWith(R"({"roughnessFactor": 0.3})", specular), IsEmpty()) << "metal";
        EXPECT_THAT(warningsWith(R"({"metallicFactor": 0})", specular), IsEmpty()) << "matte";
    }
    for (const char* usual : {"{}", R"({"specularFactor": 0.5, "specularColorFactor": [2, 2, 2]})"})
        EXPECT_THAT(warningsWith(plastic, usual), IsEmpty());
}

TEST_F(Gltf, MtoonGivesAMatcapARimAndOneMaskUnlessTheRuleIsLeftOut) {
    addTexture();
    root["images"][1]["bufferView"] = view(pngOf(imageOf({kBlue})));
    set("/textures/1/source", "1");
    set("/materials/0/extensions/VRMC_materials_mtoon", R"({"matcapTexture": {"index": 1}, "matcapFactor": [1, 0.5, 1],
        "parametricRimColorFactor": [0, 1, 0], "parametricRimFresnelPowerFactor": 3, "parametricRimLiftFactor": 0.25,
        "outlineWidthMode": "worldCoordinates", "outlineWidthFactor": 0.002, "outlineWidthMultiplyTexture": {"index": 1}})");
    const Model model = built();
    const Toon newer = firstMaterial(model).toon.value_or(Toon{});
    ASSERT_TRUE(newer.matcap.image && firstMaterial(model).maps[ToonMask].image);
    EXPECT_EQ(std::tuple(newer.matcapColor, newer.rimColor, newer.rimPower, newer.rimLift),
              std::tuple(vec3(1, 0.5, 1), vec3(0, 1, 0), 3.0F, 0.25F));
    EXPECT_THAT(firstMaterial(model).maps[ToonMask].image->pixels, ElementsAre(Rgba8(255, 255, 255, 0)));
    const Material plain = firstMaterial(reloadWithout(model, "mtoon-extras"));
    EXPECT_FALSE(plain.toon.value_or(newer).matcap.image || plain.maps[ToonMask].image);

    set("/extensions", R"({"VRM": {"materialProperties": [{"shader": "VRM/MToon",
        "vectorProperties": {"_RimColor": [0.5, 1, 0, 1]}, "textureProperties": {"_SphereAdd": 1}}]}})");
    const Toon older = firstMaterial(built()).toon.value_or(Toon{});
    EXPECT_TRUE(older.matcap.image);
    EXPECT_THAT(older.rimColor, IsNear(vec3(0.21404F, 1, 0)));
}

TEST_F(Gltf, NamesWhatItLeavesOutOfAnOldAvatarOnlyWhereItWouldShow) {
    addTexture();
    set("/extensions/VRM", R"({"secondaryAnimation": {"boneGroups": [{"bones": [0]}]}, "materialProperties": [
        {"shader": "VRM/MToon", "floatProperties": {"_UvAnimScrollX": 0, "_UvAnimRotation": 0}}]})");
    built();
    EXPECT_THAT(warned(), IsEmpty());
    animate(0, "translation", accessor<vec3>({{0, 0, 5}, {0, 0, 6}}, "VEC3"));
    for (const char* key : {"_UvAnimScrollX", "_UvAnimScrollY", "_UvAnimRotation"}) {
        root["extensions"]["VRM"]["materialProperties"][0]["floatProperties"] = {{key, 0.5}};
        built();
        EXPECT_THAT(warned(), areAbout({"UV animations", "spring bones"})) << key;
    }
    set("/extensions/VRM", R"({"secondaryAnimation": {"boneGroups": []}})");
    built();
    EXPECT_THAT(warned(), IsEmpty());
}

TEST_F(Gltf, NamesWhatItLeavesOutOnlyWhereItWouldShow) {
    addTexture();
    set("/nodes", R"([{"mesh": 0}, {"camera": 0}])");
    set("/scenes", R"([{"nodes": [0, 1]}, {"nodes": [0]}])");
    set("/cameras", R"([{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}])");
    animate(1, "translation", accessor<vec3>({{0, 0, 5}, {0, 0, 5}}, "VEC3"));
    set("/materials/0/extensions", R"({"KHR_materials_clearcoat": {"clearcoatFactor": 0},
        "VRMC_materials_mtoon": {"matcapTexture": {"index": 0}, "matcapFactor": [0, 0, 0]}})");
    set("/materials/1/extensions/KHR_materials_iridescence/iridescenceFactor", "1");
    built();
    EXPECT_THAT(warned(), IsEmpty());

    set("/nodes/2", R"({"mesh": 0})");
    set("/scenes/1/nodes/0", "2");
    set("/extensionsUsed", R"(["KHR_animation_pointer"])");
    animate(1, "translation", accessor<vec3>({{0, 0, 5}, {0, 0, 6}}, "VEC3"));
    set("/materials/0/extensions", R"({"KHR_materials_clearcoat": {"clearcoatFactor": 1},
        "VRMC_materials_mtoon": {"matcapTexture": {"index": 0}, "parametricRimColorFactor": [0, 0, 1]}})");
    EXPECT_EQ(built().cameraNodes.size(), 1U);
    EXPECT_THAT(warned(), areAbout({"clear coats", "keys on materials", "scenes other than"}));
}

}  // namespace
}  // namespace inkpass::test
