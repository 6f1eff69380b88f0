// Lines as curves.
#include <gmock/gmock.h>

#include "export/lines/drawing.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

using lines::LineKind;

constexpr ivec2 kPage{320, 240};

lines::Drawing linesOf(const Document& document, bool withHidden = false) {
    return lines::drawLines(document, kPage, {withHidden}, library().data().builtIn / "shaders");
}

Document seenFromCorner(std::vector<Object> objects) {
    Document document = documentOf(std::move(objects));
    document.camera.eye = {4, 3, 6};
    return document;
}

std::vector<lines::Curve::Segment> segmentsOf(const lines::Drawing& drawing, std::optional<LineKind> kind = {}) {
    std::vector<lines::Curve::Segment> segments;
    for (const lines::DrawnLine& line : drawing.lines) {
        if (line.kind == kind.value_or(line.kind))
            segments.insert(segments.end(), line.curve.segments.begin(), line.curve.segments.end());
    }
    return segments;
}

vec2 placeOnPage(const Camera& camera, vec3 point) {
    const Projection view = project(camera, Shot{kPage}.aspect(), {});
    const vec4 clip = view.projection * view.view * vec4(point, 1);
    return (vec2(clip.x, -clip.y) / clip.w + 1.0F) * vec2(kPage) / 2.0F;
}

TEST(Lines, ACubeIsNineStraightLinesBetweenItsCornersFromAnySide) {
    for (const vec3 eye : {vec3(4, 3, 6), {-5, 1.6, 5}, {2, -6, -4}, {6.5, 4, 2}}) {
        for (const bool ortho : {false, true}) {
            Document document = documentOf({objectOf(cubeShape())});
            document.camera = {.eye = eye, .ortho = ortho};
            const lines::Drawing drawing = linesOf(document);
            EXPECT_EQ(segmentsOf(drawing, LineKind::Silhouette).size(), 6U);
            EXPECT_EQ(segmentsOf(drawing, LineKind::Crease).size(), 3U);
            EXPECT_EQ(drawing.lines.size(), 3U) << "the outline, and two strokes for the three creases";
            for (const auto& [end, handles] : segmentsOf(drawing)) {
                float nearest = kInfinity;
                for (int i = 0; i < 8; ++i)
                    nearest = std::min(
                        nearest, glm::distance(end, placeOnPage(document.camera, Box{vec3(-1), vec3(1)}.corner(i))));
                EXPECT_LT(nearest, 1.0F);
                EXPECT_FALSE(handles);
            }
        }
    }
}

TEST(Lines, ASphereIsOneSmoothClosedCurve) {
    Document document = seenFromCorner({objectOf(ballShape())});
    document.camera.ortho = true;
    const lines::Drawing drawing = linesOf(document, true);
    ASSERT_EQ(drawing.lines.size(), 1U);
    const lines::Curve& curve = drawing.lines.front().curve;
    EXPECT_TRUE(curve.closed);
    EXPECT_LT(curve.segments.size(), 40U);
    for (size_t i = 0; i < curve.segments.size(); ++i) {
        const auto &before = curve.segments[i], &after = curve.segments[(i + 1) % curve.segments.size()];
        const std::array<vec2, 2> none{before.end, before.end};
        EXPECT_NEAR(glm::distance(before.end, vec2(kPage) / 2.0F), kPage.y / viewHeight(document.camera), 0.4F);
        EXPECT_GT(glm::dot(glm::normalize(before.end - before.handles.value_or(none)[1]),
                           glm::normalize(after.handles.value_or(none)[0] - before.end)),
                  0.9999F);
    }
}

TEST(Lines, HiddenOnesComeOnRequestAndNeverDoubleAVisibleOne) {
    const Document cube = seenFromCorner({objectOf(cubeShape())});
    EXPECT_EQ(segmentsOf(linesOf(cube), LineKind::Hidden).size(), 0U);
    EXPECT_EQ(segmentsOf(linesOf(cube, true), LineKind::Hidden).size(), 3U);
    const Document cutOut =
        seenFromCorner({{.name = "cube", .model = modelOf({cubeShape()}, {{.alphaMode = AlphaMode::CutOut}})}});
    EXPECT_EQ(segmentsOf(linesOf(cutOut, true), LineKind::Hidden).size(), 3U) << "a cut-out with no holes is solid";
    Document faceOn = documentOf({objectOf(cubeShape())});
    faceOn.camera.ortho = true;
    EXPECT_EQ(segmentsOf(linesOf(faceOn, true)).size(), 4U);
}

TEST(Lines, ShapesThatCutThroughOneAnotherMeetInALine) {
    const Document document = documentOf(
        {objectOf(squareShape(), {.scale = vec3(1.5F)}), objectOf(ballShape(), {.position = {0, 0, -0.6F}})});
    const auto cut = segmentsOf(linesOf(document), LineKind::Intersection);
    ASSERT_GT(cut.size(), 8U);
    const float radius = glm::distance(placeOnPage(document.camera, {0.8F, 0, 0}), vec2(kPage) / 2.0F);
    for (const auto& segment : cut) EXPECT_NEAR(glm::distance(segment.end, vec2(kPage) / 2.0F), radius, 0.6F);
}

TEST(Lines, FollowACutOutsEdgeAndNotItsTriangles) {
    Image disc({64, 64});
    for (int i = 0; i < 64 * 64; ++i)
        disc.pixels[i] = Rgba8(255, 255, 255,
                               255 * glm::clamp(16.5F - glm::distance(vec2(i % 64, i / 64), vec2(31.5F)), 0.0F, 1.0F));
    Primitive square = squareShape();
    square.uvs[BaseMap].clear();
    for (const vec3 position : square.positions) square.uvs[BaseMap].push_back(vec2(position) / 2.0F + 0.5F);
    Material leaf{.alphaMode = AlphaMode::CutOut};
    leaf.maps[BaseMap].image = std::make_shared<Image>(disc);
    const Document document = documentOf({{.name = "leaf", .model = modelOf({square}, {leaf})}});
    const lines::Drawing drawing = linesOf(document, true);
    ASSERT_EQ(drawing.lines.size(), 1U);
    const float radius = glm::distance(placeOnPage(document.camera, {0.5F, 0, 0}), vec2(kPage) / 2.0F);
    for (const auto& segment : segmentsOf(drawing))
        EXPECT_NEAR(glm::distance(segment.end, vec2(kPage) / 2.0F), radius, 0.6F);
}

TEST(Lines, AFloorThatRunsBehindTheEyeHasOnlyItsFarEdge) {
    const Document document =
        documentOf({objectOf(squareShape(), {.position = {0, -1, 0}, .rotation = {-90, 0, 0}, .scale = vec3(50)})});
    const auto segments = segmentsOf(linesOf(document));
    ASSERT_EQ(segments.size(), 1U);
    EXPECT_NEAR(segments.front().end.y, placeOnPage(document.camera, {0, -1, -50}).y, 0.3F);
}

TEST(Lines, TakeTheLooksPenOrThePlainOne) {
    Document document = seenFromCorner({objectOf(cubeShape())});
    const auto widths = [&] {
        std::vector<float> found;
        for (const lines::DrawnLine& line : linesOf(document).lines)
            found.push_back(std::round(line.width * 1080 / kPage.y));
        return found;
    };
    EXPECT_THAT(widths(), testing::ElementsAre(2, 2, 2));
    document.look = lookOf("[[pass]]\nuse = 'ink'\nwidth = 12\ninner_width = 0.5\ncolor = [1.0, 0.0, 0.0]");
    EXPECT_THAT(widths(), testing::UnorderedElementsAre(12, 6, 6));
    EXPECT_EQ(linesOf(document).lines.front().color, vec3(1, 0, 0));
    set(document, "ink.creases=false");
    EXPECT_THAT(widths(), testing::ElementsAre(12));
    document.look = lookOf("[[pass]]\nuse = 'roberts'\nwidth = 4");
    EXPECT_THAT(widths(), testing::ElementsAre(4, 4, 4));

    const auto take = [&](const std::string& effect) {
        const std::string source = "uniform float width = 7.0;\nuniform float nib = 9.0;\n" + effect;
        document.look.chain = {library().entry(std::make_shared<Pass>(parseEffect(source, "mine", "mine.glsl")))};
    };
    take("// @pen(width = nib)\nvec4 effect(ivec2 p) { return colorAt(p); }");
    EXPECT_THAT(widths(), testing::ElementsAre(9, 9, 9));
    take("vec4 effect(ivec2 p) { return vec4(lineWidthAt(p)); }");
    EXPECT_THAT(widths(), testing::ElementsAre(7, 7, 7));
    take("vec4 effect(ivec2 p) { return colorAt(p); }");
    EXPECT_THAT(widths(), testing::ElementsAre(2, 2, 2));
}

}  // namespace
}  // namespace inkpass::test
