// Ribbons and anchors, as they are found without OpenGL.
#include <gmock/gmock.h>

#include <algorithm>

#include "export/lines/drawing.hpp"
#include "lines/anchors.hpp"
#include "scene/defaults.hpp"
#include "support/scratch.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

using lines::Anchor;
using lines::LineKind;
using lines::Ribbon;

constexpr ivec2 kSheet{320, 240};
constexpr float kToSheet = kSheet.y / kUsualMarkRows;

/// A document as the finders see it.
struct Traced {
    explicit Traced(const Document& shown)
        : document(shown),
          posed(document.scene.objects, 0),
          geometry(document.scene, document.look.surface,
                   project(document.camera, Shot{kSheet}.aspect(), posed.bounds()), posed, kSheet, Entry::Only::All,
                   true) {}

    [[nodiscard]] std::vector<Ribbon> ribbons(LineKind kind, const lines::Pen& pen = {}) const {
        std::vector<Ribbon> found =
            lines::findRibbons(geometry, pen, {0, 1, 0}, focusOf(document.scene, document.camera));
        std::erase_if(found, [&](const Ribbon& ribbon) { return ribbon.kind != kind; });
        return found;
    }
    [[nodiscard]] std::map<float, Anchor> anchorsOnSurfaces(float spacing) const {
        std::map<float, Anchor> byName;
        for (const Anchor& anchor : lines::AnchorFinder().find(geometry, posed, spacing)) {
            if (anchor.depth < kInfinity) byName[anchor.name] = anchor;
        }
        return byName;
    }

    Document document;
    PosedScene posed;
    lines::ViewGeometry geometry;
};

/// A smooth sheet with an upright groove, or with a vertex colour that changes there.
Primitive sheetWith(float groove, float rightGrey) {
    Primitive sheet;
    for (uint32_t column = 0; column <= 200; ++column) {
        const float x = static_cast<float>(column) / 100 - 1, z = -groove * std::exp(-std::abs(x) * 12);
        for (const float y : {-1.0F, 1.0F}) {
            sheet.positions.emplace_back(x, y, z);
            sheet.normals.push_back(glm::normalize(vec3(12 * z * std::tanh(x * 60), 0, 1)));
            sheet.colors.emplace_back(vec3(x > 0 ? rightGrey : 1), 1);
        }
        if (const uint32_t first = 2 * column; column < 200)
            sheet.indices.insert(sheet.indices.end(), {first, first + 2, first + 1, first + 1, first + 2, first + 3});
    }
    return sheet;
}

TEST(Ribbons, ASquareIsFourStrokesThatEndInCornersAndKnowTheirLengthAndSide) {
    const Traced traced(documentOf({objectOf(squareShape())}));
    const std::vector<Ribbon> ribbons = traced.ribbons(LineKind::Silhouette);
    ASSERT_EQ(ribbons.size(), 4U);
    const float side = 2 * kUsualMarkRows / viewHeight(traced.document.camera);
    for (const Ribbon& ribbon : ribbons) {
        const lines::StrokePoint& middle = ribbon.points[ribbon.points.size() / 2];
        EXPECT_NEAR(middle.toEnds.x + middle.toEnds.y, side, 0.03F * side);
        EXPECT_EQ(middle.ends, vec2(lines::kCornerEnd));
        EXPECT_NEAR(glm::dot(middle.inward, vec2(kSheet) / 2.0F / kToSheet - middle.point), side / 2, 0.02F * side);
        EXPECT_NEAR(largest(glm::abs(middle.surface)), 1, 0.02F);
    }
}

TEST(Ribbons, ALineKnowsWhereItPassesBehindSomething) {
    const Traced traced(documentOf(
        {objectOf(ballShape(), {{-0.6F, 0, -2}}), objectOf(ballShape(), {{0.5F, 0, 0.5F}, {}, vec3(0.7F)})}));
    const std::vector<Ribbon> ribbons = traced.ribbons(LineKind::Silhouette);
    ASSERT_EQ(ribbons.size(), 2U);
    for (const Ribbon& ribbon : ribbons) {
        const lines::StrokePoint& first = ribbon.points.front();
        EXPECT_EQ(first.ends == vec2(lines::kHiddenEnd), ribbon.group == 0);
        EXPECT_EQ(first.toEnds.x > 1000, ribbon.group == 1) << "the nearer is a loop";
    }
}

TEST(Ribbons, NoiseStaysOnTheSurfaceAsTheCameraMoves) {
    Document document = documentOf({objectOf(squareShape())});
    const std::vector<Ribbon> before = Traced(document).ribbons(LineKind::Silhouette);
    document.camera.eye.x = document.camera.target.x = 0.41F;
    float most = 0, least = 1, greatest = 0;
    for (const Ribbon& ribbon : Traced(document).ribbons(LineKind::Silhouette)) {
        const lines::StrokePoint& now = ribbon.points[ribbon.points.size() / 2];
        lines::StrokePoint then{.surface = vec3(9)};
        for (const Ribbon& old : before) {
            for (const lines::StrokePoint& point : old.points)
                then =
                    glm::distance(point.surface, now.surface) < glm::distance(then.surface, now.surface) ? point : then;
        }
        most = std::max(most, std::abs(now.noise.x - then.noise.x));
        std::tie(least, greatest) = std::pair(std::min(least, now.noise.x), std::max(greatest, now.noise.x));
    }
    EXPECT_LT(most, 0.06F);
    EXPECT_GT(greatest - least, 0.15F);
}

TEST(Ribbons, AGrooveAndAMarkingGetALineWhereAskedAndABallOrAFacetDoesNot) {
    const lines::Pen pen{.creaseChord = 1.5F, .forms = 0.5F, .markings = 0.5F};
    for (const auto& [shape, kind] :
         {std::pair(sheetWith(0.04F, 1), LineKind::Form), {sheetWith(0, 0.1F), LineKind::Marking}}) {
        const Traced traced(documentOf({objectOf(shape)}));
        const std::vector<Ribbon> ribbons = traced.ribbons(kind, pen);
        ASSERT_EQ(ribbons.size(), 1U);
        for (const lines::StrokePoint& point : ribbons.front().points)
            EXPECT_NEAR(point.point.x * kToSheet, kSheet.x / 2.0F, 1.5F);
        EXPECT_THAT(traced.ribbons(kind, {.creaseChord = 1.5F}), testing::IsEmpty());
    }
    for (const Object& plain : {objectOf(ballShape()), objectOf(cubeShape(), {{}, {20, 40, 0}})}) {
        for (const LineKind kind : {LineKind::Form, LineKind::Marking})
            EXPECT_THAT(Traced(documentOf({plain})).ribbons(kind, pen), testing::IsEmpty());
    }
}

TEST(Ribbons, AStepWhoseRiserIsThinnerThanACellIsOneLineAndNoBeads) {
    const Traced traced(documentOf({objectOf(cubeShape(), {.scale = {1.5F, 1.5F, 0.1F}}),
                                    objectOf(cubeShape(), {{0, 0.3F, 0.01F}, {0, 0, 7}, {0.6F, 0.4F, 0.1F}})}));
    float length = 0;
    const std::vector<Ribbon> creases = traced.ribbons(LineKind::Crease, {.objects = false, .materials = false});
    for (const Ribbon& ribbon : creases) length += ribbon.points.back().along * kToSheet;
    EXPECT_LE(creases.size(), 8U);
    EXPECT_GT(length, 100);
}

TEST(Ribbons, GlassHasAnOutlineAndHidesNothing) {
    const Material glass{.baseColor = {1, 1, 1, 0.3F}, .alphaMode = AlphaMode::Blend, .solidAlpha = 2, .glass = true};
    Document document =
        documentOf({{.model = modelOf({ballShape()}, {glass})}, objectOf(ballShape(), {{0, 0, -3}, {}, vec3(0.5F)})});
    set(document, "surface.blending=styled");
    EXPECT_EQ(Traced(document).ribbons(LineKind::Silhouette).size(), 2U);
}

TEST(Ribbons, TheSvgHasTheHandsChangingWidth) {
    Document document = documentOf({objectOf(squareShape())});
    document.look.chain = {library().entry(library().pass("strokes"))};
    for (const char* setting : {"width=20", "pressure=0", "shade_weight=0", "breaks=0", "wobble=0", "overshoot=0",
                                "declutter=0", "falloff=0"})
        set(document, std::string("strokes.") + setting);
    const Ribbon ribbon = Traced(document).ribbons(LineKind::Silhouette).front();
    const auto widthsAt = [&](const char* taper) {
        set(document, taper);
        const std::vector<vec2> outline =
            lines::outlinesOf(ribbon, document.look.chain.front(), kSheet, kSheet.y / kUsualMarkRows).at(0).points;
        const auto across = [&](size_t i) {
            return glm::distance(outline[i], outline[2 * ribbon.points.size() + 3 - i]) / kToSheet;
        };
        return vec2(across(0), across(ribbon.points.size() / 2));
    };
    EXPECT_LT(glm::distance(widthsAt("strokes.taper=0"), vec2(20, 20)), 0.1F);
    EXPECT_LT(glm::distance(widthsAt("strokes.taper=1"), vec2(7, 20)), 0.1F);
    const lines::Drawing drawing = lines::drawLines(document, kSheet, {}, library().data().builtIn / "shaders");
    EXPECT_EQ(std::ranges::count(drawing.lines, true, &lines::DrawnLine::filled), 4);
}

TEST(Anchors, AreAsDenseFarOffAsNearByHoweverTheSurfaceIsCut) {
    for (const Primitive& shape : {squareShape(), sheetWith(0, 1)}) {
        Document document = documentOf({objectOf(shape, {{}, {-50, 0, 0}, vec3(40)})});
        std::array<float, 6> counts{};
        for (const auto& [name, anchor] : Traced(document).anchorsOnSurfaces(20)) {
            const ivec2 block(glm::floor(anchor.point / vec2(720, 360)));
            if (block == glm::clamp(block, ivec2(0), ivec2(1, 2))) counts[2 * block.y + block.x] += anchor.fade;
        }
        // They are half faded in at 1.1 times the spacing.
        for (const float count : counts) EXPECT_NEAR(count, 720.0F * 360 / (22 * 22), 60);
    }
}

TEST(Anchors, AreAsDenseOnAMeshThatItsSkinShrinks) {
    Primitive large = squareShape();
    for (vec3& position : large.positions) position *= 8.0F;
    large.joints.assign(large.positions.size(), glm::u16vec4(0));
    large.weights.assign(large.positions.size(), vec4(1, 0, 0, 0));
    Model model = *modelOf({large});
    model.skins.push_back({{0}, {mat4(mat3(0.125F))}});
    model.nodes[0].skin = 0;
    const Document plain = documentOf({objectOf(squareShape())});
    const Document skinned = documentOf({{.model = std::make_shared<const Model>(std::move(model))}});
    const size_t count = Traced(plain).anchorsOnSurfaces(40).size();
    EXPECT_GT(count, 50U);
    EXPECT_EQ(Traced(skinned).anchorsOnSurfaces(40).size(), count);
}

TEST(Anchors, StayOnTheirSurfaceAndComeAndGoGradually) {
    Document document = documentOf({objectOf(ballShape())});
    const std::map<float, Anchor> before = Traced(document).anchorsOnSurfaces(30);
    const float turn = glm::radians(1.0F);
    document.scene.objects.edit()[0].placement = {{0, 0, 0.02F}, {0, 0, 1}};
    size_t kept = 0;
    for (const auto& [name, anchor] : Traced(document).anchorsOnSurfaces(30)) {
        const auto old = before.find(name);
        EXPECT_NEAR(anchor.fade, old == before.end() ? 0 : old->second.fade, 0.45F);
        if (old == before.end()) continue;
        const vec3 normal = old->second.normal;
        const vec3 turned(normal.x * std::cos(turn) - normal.y * std::sin(turn),
                          normal.x * std::sin(turn) + normal.y * std::cos(turn), normal.z);
        EXPECT_LT(glm::distance(anchor.normal, turned), 0.02F);
        ++kept;
    }
    EXPECT_GT(kept, before.size() * 9 / 10);
    EXPECT_GT(kept, 200U);
}

TEST(Anchors, AreNotBehindOtherThingsAndComeWidestFirstAfterTheSkys) {
    const Traced traced(documentOf({objectOf(squareShape()), objectOf(ballShape(), {{0, 0, -3}})}));
    const std::vector<Anchor> anchors = lines::AnchorFinder().find(traced.geometry, traced.posed, 40);
    const auto surfaces = std::ranges::find_if(anchors, [](const Anchor& anchor) { return anchor.depth < kInfinity; });
    EXPECT_GT(surfaces - anchors.begin(), 300);
    EXPECT_GT(anchors.end() - surfaces, 100);
    for (auto anchor = surfaces; anchor != anchors.end(); ++anchor) EXPECT_NEAR(anchor->depth, 5, 1e-3F);
    EXPECT_TRUE(std::ranges::is_sorted(surfaces, anchors.end(), std::greater(), &Anchor::order));
}

TEST(MarkSteps, MistakesAreTold) {
    const auto errorOf = [](const std::string& annotations) {
        return Scratch().errorOf(
            [&] { parsePass("// @step " + annotations + "\nvec4 dabs(ivec2 p, Mark m, vec2 at);", "a", "a.glsl"); });
    };
    EXPECT_EQ(errorOf("@anchors(dab, 8) @standin(plain)"), "");
    EXPECT_EQ(errorOf("@anchors(dab, gap)"), "a.glsl:2: 'gap' is not a parameter declared above");
    EXPECT_EQ(errorOf("@standin(plain)"), "a.glsl:2: a step that draws marks has one of @ribbons and @anchors");
    EXPECT_EQ(errorOf("@ribbons(nib) @shrink(2)"),
              "a.glsl:2: a step that draws marks has no @shrink, @flood or @format");
    EXPECT_EQ(errorOf("@ribbons(a + b)"), "a.glsl:2: 'a + b' should be the name of a function");
}

}  // namespace
}  // namespace inkpass::test
