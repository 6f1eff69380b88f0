#include "document/document_file.hpp"
#include "render/canvas.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {
namespace {

void refineFully(Renderer& renderer, const Document& document, const Shot& shot) {
    while (renderer.refine(document, shot)) {
    }
}

int liveGlObjects() {
    int count = 0;
    for (GLuint name = 1; name < 20000; ++name) {
        count += glIsTexture(name) + glIsBuffer(name) + glIsFramebuffer(name) + glIsVertexArray(name) +
                 glIsProgram(name) + glIsShader(name) + glIsSampler(name);
    }
    return count;
}

TEST(Renderer, ATweakRedrawsOnlyFromTheChangedPassOnAndEndsAtTheSamePixels) {
    Document document = stillLife();
    for (const char* pass : {"posterize", "roberts", "vignette"}) addPass(document, pass);
    const Shot shot{kSmall, 4};
    Renderer renderer(pipeline());
    refineFully(renderer, document, shot);

    const gl::Counters before = pipeline().device.counters;
    EXPECT_FALSE(renderer.refine(document, shot));
    EXPECT_EQ(pipeline().device.counters.drawCalls, before.drawCalls);
    set(document, "roberts.normal_threshold=0.2");
    EXPECT_TRUE(renderer.refine(document, shot));
    EXPECT_EQ(pipeline().device.counters.scenes, before.scenes);
    EXPECT_EQ(pipeline().device.counters.steps - before.steps, 2U);

    refineFully(renderer, document, shot);
    Renderer fresh(pipeline());
    fresh.render(document, shot);
    EXPECT_EQ(renderer.image(), fresh.image());
}

TEST(Renderer, AStepThatReadsNothingOfTheSceneIsDrawnOnlyWhenItsOwnInputsChange) {
    Document document = stillLife();
    addPass(document, "pencil");
    Shot shot{kSmall, 1};
    Renderer renderer(pipeline());
    const auto drawCalls = [&] {
        const uint64_t before = pipeline().device.counters.drawCalls;
        renderer.refine(document, shot);
        const uint64_t calls = pipeline().device.counters.drawCalls - before;
        Renderer fresh(pipeline());
        fresh.render(document, shot);
        EXPECT_EQ(renderer.image(), fresh.image());
        return calls;
    };
    drawCalls();
    set(document, "pencil.strength=0.9");
    EXPECT_EQ(drawCalls(), 1U);
    set(document, "pencil.tiling=4");
    EXPECT_EQ(drawCalls(), 3U);
    document.camera.fov += 1;
    const uint64_t moving = drawCalls();
    shot.size *= 2;
    EXPECT_EQ(drawCalls(), moving + 2);
}

TEST(Renderer, MovingTheCameraKeepsTheShadowMap) {
    Document document = stillLife();
    draw(document);
    const uint64_t before = pipeline().device.counters.shadowMaps;
    document.camera.eye.x += 1;
    draw(document);
    EXPECT_EQ(pipeline().device.counters.shadowMaps, before);
}

TEST(Renderer, SamplesAverageToTheShareOfAPixelThatIsCovered) {
    Document document = documentOf({objectOf(squareShape(), {.rotation = {0, 0, 30}}, vec3(1))});
    document.camera.ortho = true;
    document.scene.sky.transparent = true;
    set(document, "surface.shading=unlit");
    Renderer renderer(pipeline());
    renderer.render(document, {kSmall, 16});
    double covered = 0;
    for (const vec4 pixel : renderer.values().pixels) {
        covered += pixel.a;
        if (pixel.a > 0) {
            ASSERT_EQ(vec3(pixel), vec3(1)) << "alpha is straight, with no fringe";
        }
    }
    EXPECT_NEAR(covered, std::pow(2 * kSmall.y / viewHeight(document.camera), 2), 2);
    EXPECT_GT(countPixels(renderer.values(), [](vec4 pixel) { return pixel.a > 0 && pixel.a < 1; }), 200);
}

TEST(Renderer, ATransparentBackgroundKeepsTheOuterOutline) {
    Document document = documentOf({objectOf(ballShape())});
    document.scene.sky.transparent = true;
    const int bare = countPixels(draw(document), [](vec4 pixel) { return pixel.a > 0; });
    document.look = findLook("maze-corp", library());
    set(document, "roberts.any_size=false");  // which would fade the line in so small a picture
    EXPECT_GT(countPixels(draw(document), [](vec4 pixel) { return pixel.a == 1; }), bare + 150);
    EXPECT_EQ(draw(document).at(0, 0), vec4(0));
}

TEST(Renderer, EveryParameterAtBothEndsOfItsRangeGivesNumbers) {
    const Document still = [] {
        Document document = stillLife();
        document.scene.strokes.edit().emplace_back(Stroke{.points = {{-1, 0, 1}}, .radius = 0.4F});
        return document;
    }();
    Renderer renderer(pipeline());
    const auto tryEnds = [&](Document& document, Entry& entry) {
        for (size_t i = 0; i < entry.values.size(); ++i) {
            const Parameter& parameter = entry.pass->parameters[i];
            const Value initial = entry.values[i];
            for (const double end : {parameter.range.min, parameter.range.max}) {
                entry.values[i].number = vec4(static_cast<float>(end));
                renderer.refine(document, {{64, 36}, 1});
                EXPECT_EQ(countPixels(renderer.values(),
                                      [](vec4 pixel) { return !std::isfinite(pixel.r + pixel.g + pixel.b + pixel.a); }),
                          0)
                    << entry.name() << "." << parameter.name << " = " << end;
            }
            entry.values[i] = initial;
        }
    };
    for (const std::string& name : library().passNames()) {
        Document document = still;
        addPass(document, name);
        tryEnds(document, document.look.chain.back());
    }
    Document document = still;
    tryEnds(document, document.look.paint);
    tryEnds(document, document.look.surface);
    set(document, "surface.shading=toon");
    tryEnds(document, document.look.surface);
}

TEST(Renderer, AUsersPassCanHaveStepsThatRepeatAndFlood) {
    const Scratch scratch;
    const Path file = scratch.write("count.glsl", R"(
uniform int times = 3;
uniform float reach = 70.0;
uniform bool skipped = false;
// @step @format(r32f)
vec4 zero(ivec2 p) { return vec4(0.0); }
// @step @format(r32f) @repeat(times) @shrink(2)
vec4 counted(ivec2 p) { return previousAt(p) + 1.0; }
// @step @when(skipped)
vec4 never(ivec2 p) { return vec4(100.0); }
// @step @flood(reach)
vec4 strides(ivec2 p) { return (iteration == 0 ? vec4(0.0) : previousAt(p)) + float(stride); }
vec4 effect(ivec2 p) { return vec4(countedAt(p / 2).r, stridesAt(p).r, neverAt(p).r, 1.0); })");
    Document document = stillLife();
    addPass(document, file.string());
    EXPECT_EQ(draw(document).at(9, 9), vec4(3, 4 + 2 + 1, 0, 1));
}

TEST(Renderer, AShaderErrorNamesTheUsersFileAndLine) {
    const Scratch scratch;
    const Path file = scratch.write(
        "mine.glsl",
        "uniform bool on = true;\n#include \"lib/noise.glsl\"\nvec4 effect(ivec2 p) {\n    return nonsense;\n}\n");
    Document document = stillLife();
    addPass(document, file.string());
    EXPECT_THAT(scratch.errorOf([&] { draw(document); }),
                testing::AllOf(testing::StartsWith("mine.glsl:4: "), testing::HasSubstr("nonsense")));
}

TEST(Renderer, ASizeBeyondTheDriverIsRefused) {
    EXPECT_THAT(
        [] {
            draw(stillLife(), View::Final, {100000, 100000});
        },
        testing::ThrowsMessage<Error>(testing::HasSubstr("100000x100000 is beyond")));
}

TEST(Renderer, AHundredReloadsLeaveNoGlObjectsBehind) {
    const Scratch scratch;
    Renderer renderer(pipeline());
    int afterFirst = 0;
    for (int reload = 0; reload <= 100; ++reload) {
        Document document = documentOf({objectOf(cubeShape())});
        set(document, "surface.shadows=false");
        document.scene.strokes.edit().emplace_back(Stroke{.points = {{0, 0, 1}}});
        addPass(
            document,
            scratch
                .write("mine.glsl", fmt::format("// Version {}\nvec4 effect(ivec2 p) {{ return colorAt(p); }}", reload))
                .string());
        renderer.render(document, {{16, 9}, 1});
        if (reload == 0) afterFirst = liveGlObjects();
    }
    EXPECT_GT(afterFirst, 10);
    EXPECT_EQ(liveGlObjects(), afterFirst);
}

}  // namespace
}  // namespace inkpass::test
