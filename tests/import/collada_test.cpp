#include "import/fixtures.hpp"
#include "support/zip_writer.hpp"

namespace inkpass::test {
namespace {

using Collada = Importing;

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

/// A <source> of `count` items, each with those <param> elements.
std::string colladaSource(const std::string& id, const char* type, int count, int stride, const std::string& params,
                          const std::string& values) {
    return fmt::format(R"(<source id="{0}"><{1}_array id="{0}-array" count="{2}">{3}</{1}_array><technique_common>
<accessor source="#{0}-array" count="{4}" stride="{5}">{6}</accessor></technique_common></source>)",
                       id, type, count * stride, values, count, stride, params);
}

const std::string kFloatParam = R"(<param name="X" type="float"/>)";
const std::string kMatrixParam = R"(<param name="TRANSFORM" type="float4x4"/>)";
const std::string kRestMatrix = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1";

/// The file with more libraries, and with a clip of one second on `target`.
std::string withClip(const std::string& text, const std::string& libraries, const std::string& target,
                     const std::string& values) {
    return replaced(text, "<library_visual_scenes>",
                    libraries + R"(<library_animations><animation id="hoist">)" +
                        colladaSource("times", "float", 2, 1, kFloatParam, "0 1") + values +
                        R"(<sampler id="keys"><input semantic="INPUT" source="#times"/>
<input semantic="OUTPUT" source="#values"/></sampler><channel source="#keys" target=")" +
                        target + R"("/></animation></library_animations><library_visual_scenes>)");
}

/// The sail drawn through the controller of that name.
std::string controlledSail(const std::string& controller) {
    return replaced(replaced(kColladaText, "instance_geometry", "instance_controller"), R"(url="#shape")",
                    "url=\"#" + controller + "\"");
}

TEST_F(Collada, AppliesUnitAndUpAxisOnce) {
    for (const std::string& bytes :
         {kColladaText, widened(kColladaText, 2, false, true), replaced(kColladaText, ">", ">\n  ")}) {
        const Model model = load("a.dae", bytes);
        EXPECT_THAT(cornersOf(model), isSail(2));
        EXPECT_EQ(firstMaterial(model).baseColor, vec4(1, 0.5, 0, 1));
        const Camera& camera = model.cameras.at(0).camera;
        EXPECT_THAT(camera.eye, IsNear(vec3(0, 5, 0)));
        EXPECT_THAT(camera.target, IsNear(vec3(0, 1, 0)));
        EXPECT_NEAR(camera.fov, glm::degrees(2 * std::atan(0.5F)), 0.01);
    }
}

TEST_F(Collada, ReadsShininessAndABumpMapOfNormals) {
    EXPECT_EQ(firstMaterial(load("a.dae", kColladaText)).roughness, 1);
    folder.write("n.png", pngOf(imageOf({{128, 128, 255, 255}})));
    std::string text = replaced(replaced(kColladaText, "<lambert>", "<phong>"), "</lambert>", R"(
<specular><color>1 1 1 1</color></specular><shininess><float>30</float></shininess></phong>
<extra><technique profile="FCOLLADA"><bump><texture texture="n" texcoord="uv"/></bump></technique></extra>)");
    text = replaced(
        text, "<library_effects>",
        R"(<library_images><image id="n"><init_from>n.png</init_from></image></library_images><library_effects>)");
    const Material material = firstMaterial(load("a.dae", text));
    EXPECT_FLOAT_EQ(material.roughness, 0.5F);
    EXPECT_TRUE(material.maps[NormalMap].image);
}

TEST_F(Collada, ReadsTransparencyEitherWayRound) {
    // The sail's opacity, in a file whose other material has `other`.
    const auto opacity = [&](const char* own, const char* other) {
        const std::string glass = R"(<transparent><color>1 1 1 1</color></transparent>
<transparency><float>VALUE</float></transparency></lambert>)";
        std::string text = replaced(kColladaText, "</lambert>", replaced(glass, "VALUE", own));
        text =
            replaced(text, "</library_effects>",
                     R"(<effect id="other"><profile_COMMON><technique sid="t"><lambert>)" +
                         replaced(glass, "VALUE", other) + "</technique></profile_COMMON></effect></library_effects>");
        text = replaced(text, "</library_materials>",
                        R"(<material id="wall"><instance_effect url="#other"/></material></library_materials>)");
        return firstMaterial(load("a.dae", text)).baseColor.a;
    };
    EXPECT_EQ(opacity("0.25", "1"), 0.25F);
    EXPECT_EQ(opacity("0.25", "0"), 0.75F);
}

TEST_F(Collada, PlaysANodeClip) {
    const std::string movable =
        replaced(kColladaText, R"(<node id="sail">)", R"(<node id="sail"><scale sid="size">1 1 1</scale>)");
    const Model model = load(
        "a.dae", withClip(movable, "", "sail/size.Z", colladaSource("values", "float", 2, 1, kFloatParam, "1 1.5")));
    EXPECT_THAT(cornersOf(model, 0.5), isSail(2.5));
}

TEST_F(Collada, PlaysASkinnedClip) {
    const std::string skin =
        R"(<library_controllers><controller id="rig"><skin source="#shape">)" +
        colladaSource("bones", "Name", 2, 1, R"(<param name="JOINT" type="name"/>)", "deck mast") +
        colladaSource("binds", "float", 2, 16, kMatrixParam, kRestMatrix + " " + kRestMatrix) +
        colladaSource("pulls", "float", 1, 1, kFloatParam, "1") +
        R"(<joints><input semantic="JOINT" source="#bones"/><input semantic="INV_BIND_MATRIX" source="#binds"/></joints>
<vertex_weights count="3"><input semantic="JOINT" source="#bones" offset="0"/>
<input semantic="WEIGHT" source="#pulls" offset="1"/><vcount>1 1 1</vcount><v>0 0 0 0 1 0</v></vertex_weights>
</skin></controller></library_controllers>)";
    const std::string bones = R"(<node id="rig_deck" sid="deck" name="deck" type="JOINT">
<node id="rig_mast" sid="mast" name="mast" type="JOINT"><matrix sid="transform">)" +
                              kRestMatrix + "</matrix></node></node></visual_scene>";
    const std::string lifted = kRestMatrix + " 1 0 0 0 0 1 0 0 0 0 1 10 0 0 0 1";
    const Model model =
        load("a.dae", withClip(replaced(controlledSail("rig"), "</visual_scene>", bones), skin, "rig_mast/transform",
                               colladaSource("values", "float", 2, 16, kMatrixParam, lifted)));
    EXPECT_THAT(cornersOf(model), isSail(2));
    EXPECT_THAT(cornersOf(model, 0.5), isSail(2.5));
}

TEST_F(Collada, LeavesMorphsOutWithAWarning) {
    const std::string point = R"(<param name="X"/><param name="Y"/><param name="Z"/>)";
    const std::string shapes =
        R"(<library_geometries><geometry id="tall"><mesh>)" +
        colladaSource("tall-points", "float", 3, 3, point, "0 0 0 10 0 0 0 0 30") +
        R"(<vertices id="tall-corners"><input semantic="POSITION" source="#tall-points"/></vertices>
<triangles count="1" material="m"><input semantic="VERTEX" source="#tall-corners" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_controllers><controller id="sail-morph"><morph source="#shape" method="NORMALIZED">)" +
        colladaSource("sail-targets", "IDREF", 1, 1, R"(<param name="IDREF" type="IDREF"/>)", "tall") +
        colladaSource("sail-morph-weights", "float", 1, 1, kFloatParam, "0") +
        R"(<targets><input semantic="MORPH_TARGET" source="#sail-targets"/>
<input semantic="MORPH_WEIGHT" source="#sail-morph-weights"/></targets></morph></controller></library_controllers>)";
    const Model model = load("a.dae", withClip(controlledSail("sail-morph"), shapes, "sail-morph-weights(0)",
                                               colladaSource("values", "float", 2, 1, kFloatParam, "0 1")));
    EXPECT_THAT(cornersOf(model), isSail(2));
    EXPECT_THAT(warned(), ElementsAre(HasSubstr("morph targets are left out")));
}

TEST_F(Collada, SurvivesDamage) {
    EXPECT_EQ(damage("a.dae", kColladaText, 30), 0);
    const std::string loop = replaced(kColladaText, "<translate>", "<instance_node url=\"#above\"/><translate>");
    EXPECT_THAT(refusal("a.dae", loop), StartsWith("a.dae: is damaged"));
    EXPECT_THAT(refusal("a.dae", replaced(kColladaText, "count=\"9\"", "count=\"2000000000\"")),
                StartsWith("a.dae: is damaged"));
}

TEST_F(Collada, KeepsItsCoordinatesForAMapThatIsNamedAfterAMaterial) {
    const std::string uvs = colladaSource("uv", "float", 3, 2, R"(<param name="S"/><param name="T"/>)", "0 0 1 0 0 1");
    const std::string text = replaced(replaced(kColladaText, "<vertices", uvs + "<vertices"), "<p>",
                                      R"(<input semantic="TEXCOORD" source="#uv" offset="0" set="0"/><p>)");
    const Model model = load("a.zip", zipOf({{"a.dae", text}, {"orange_albedo.png", pngOf(imageOf({kRed}))}}));
    EXPECT_THAT(firstPrimitive(model).uvs[BaseMap], ElementsAre(vec2(0, 1), vec2(1, 1), vec2(0, 0)));
}

TEST_F(Collada, NamesWhatItLeavesOutOnlyWhereItWouldShow) {
    const auto withAmbient = [](const std::string& color) {
        return R"(<library_lights><light id="fill"><technique_common><ambient><color>)" + color +
               "</color></ambient></technique_common></light></library_lights>";
    };
    const std::string rise = colladaSource("values", "float", 2, 1, kFloatParam, "50 60");
    load("a.dae", withClip(kColladaText, withAmbient("0.0 0 0"), "sail/none", rise));
    EXPECT_THAT(warned(), IsEmpty());
    load("a.dae", withClip(kColladaText, withAmbient("0 0.1 0"), "lens/xfov", rise));
    EXPECT_THAT(warned(), areAbout({"ambient lights", "keys on materials, lenses"}));

    const std::string steps =
        colladaSource("kinds", "Name", 2, 1, R"(<param name="INTERPOLATION" type="name"/>)", "STEP STEP");
    const std::string flying =
        withClip(replaced(kColladaText, "<translate>", R"(<translate sid="at">)"), "", "above/at.Z", rise + steps);
    const Model model =
        load("a.dae", replaced(flying, "</sampler>", R"(<input semantic="INTERPOLATION" source="#kinds"/></sampler>)"));
    EXPECT_EQ(model.cameraNodes.size(), 1U);
    EXPECT_THAT(warned(), areAbout({"become straight lines"}));
}

TEST_F(Collada, NamesEachKindOfElementThatItLeavesOut) {
    struct Case {
        const char* before;
        const char* used;
        const char* unused;
        const char* things;
    };
    const char* afterNode = R"(</node>
<node id="above">)";
    for (const auto& [before, used, unused, things] :
         {Case{"</library_cameras>",
               "<camera id='flat'><optics><technique_common><orthographic/></technique_common></optics></camera>", "",
               "orthographic"},
          Case{"<library_effects>",
               "<library_lights><light id='a'><technique_common><spot/></technique_common></light></library_lights>",
               "<library_lights><light id='a'><technique_common><point/></technique_common></light></library_lights>",
               "cones of spot"},
          Case{"</library_geometries>", "<geometry id='rope'><spline/></geometry>", "", "splines"},
          Case{"</mesh>", "<extra><ph/></extra>", "", "polygons with holes"},
          Case{"</lambert>", "<specular><texture texture='a' texcoord='b'/></specular>",
               "<specular><color>1 1 1 1</color></specular>", "specular maps"},
          Case{"</lambert>", "<reflective><texture texture='a' texcoord='b'/></reflective>",
               "<reflective><color>0 0 0 1</color></reflective>", "reflection maps"},
          Case{"</lambert>", "<ambient><texture texture='a' texcoord='b'/></ambient>",
               "<ambient><color>0 0 0 1</color></ambient>", "ambient maps"},
          Case{"</lambert>", "<extra><rotateUV>30</rotateUV></extra>", "<extra><rotateUV>0.0</rotateUV></extra>",
               "rotations of maps"},
          Case{afterNode, "<extra><technique><visibility>0</visibility></technique></extra>",
               "<extra><technique><visibility>1</visibility></technique></extra>", "hide nodes"}}) {
        load("a.dae", replaced(kColladaText, before, std::string(used) + before));
        EXPECT_THAT(warned(), testing::Contains(HasSubstr(things)));
        load("a.dae", replaced(kColladaText, before, std::string(unused) + before));
        EXPECT_THAT(warned(), IsEmpty()) << things;
    }
}

}  // namespace
}  // namespace inkpass::test
