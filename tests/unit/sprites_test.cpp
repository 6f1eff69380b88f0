// What a sprite sheet is planned to hold.
#include <gmock/gmock.h>

#include "export/sprites/sprite_plan.hpp"
#include "support/scratch.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

/// A cube with clips of a second: one that hops and lands, one that marches 10 along +Z, and one that falls over.
Document actor() {
    Model model = *modelOf({cubeShape()});
    model.clips = {
        {"Hop", 1, {{.times = {0, 0.5F, 1}, .values = {0, 0, 0, 0, 2, 0, 0, 0, 0}}}},
        {"March", 1, {{.times = {0, 0.5F, 1}, .values = {0, 0, 0, 0, 0, 8, 0, 0, 10}}}},
        {"Fall",
         1,
         {{.property = Channel::Property::Rotation, .times = {0, 1}, .values = {0, 0, 0, 1, 0.6F, 0, 0, 0.8F}}}}};
    return documentOf({{.name = "actor", .model = std::make_shared<Model>(model)}});
}

sprites::SpritePlan planOf(const sprites::SpriteOptions& options) {
    return sprites::planSprites(actor(), options, sourceFolder() / "shaders");
}

TEST(Sprites, ALoopLeavesOutItsLastFrameAndAnyOtherClipKeepsIt) {
    const sprites::SpritePlan plan = planOf({.clips = {"hop", "March", "Fall"}, .directions = 2, .fps = 3});
    const auto millisecondsOf = [](const sprites::Take::Frame& frame) { return frame.milliseconds; };
    std::vector<std::vector<int>> durations;
    for (const sprites::Take& take : plan.takes)
        std::ranges::transform(take.frames, std::back_inserter(durations.emplace_back()), millisecondsOf);
    EXPECT_THAT(durations, testing::ElementsAre(std::vector{333, 334, 333}, std::vector{333, 334, 333},
                                                std::vector{333, 334, 333, 333}));
    EXPECT_NEAR(plan.takes[2].frames.back().time, 1, 1e-4);
    EXPECT_EQ(plan.sheetSize, ivec2(4, 6) * 128);
}

TEST(Sprites, InPlaceFollowsTheBodyHoweverUnevenlyItGoes) {
    sprites::SpriteOptions options{.clips = {"March"}, .fps = 4};
    const float roaming = planOf(options).pixelSpan;
    options.inPlace = true;
    const sprites::SpritePlan plan = planOf(options);
    EXPECT_LT(plan.pixelSpan, roaming / 5);
    std::vector<float> ways;
    for (const sprites::Take::Frame& frame : plan.takes.front().frames) ways.push_back(frame.travel.z);
    EXPECT_THAT(ways, testing::Pointwise(testing::FloatNear(1e-4F), {0, 4, 8, 9}));
}

TEST(Sprites, TheMarginIsAPassesReach) {
    const auto spanWith = [](const std::string& roles) {
        const std::string source = "uniform float width = 300.0;\n" + roles + "\nvec4 effect(ivec2 p) {}";
        Document document = actor();
        document.look.chain = {library().entry(std::make_shared<Pass>(parseEffect(source, "mine", "mine.glsl")))};
        return sprites::planSprites(document, {}, sourceFolder() / "shaders").pixelSpan;
    };
    const float plain = planOf(sprites::SpriteOptions{}).pixelSpan;
    EXPECT_EQ(spanWith("// @reach()"), plain);
    EXPECT_GT(spanWith("// @reach(width)"), 2 * plain);
    EXPECT_EQ(spanWith(""), spanWith("// @reach(wobble = 300)"));
}

TEST(Sprites, EveryFrameHasThePivotAtOnePixelAndTheSunAtOneSide) {
    const sprites::SpritePlan plan =
        planOf({.clips = {"Hop", "Fall"}, .frameSize = {40, 70}, .directions = 5, .fps = 2});
    std::optional<vec3> firstSun;
    for (const sprites::Sprite& sprite : plan.sprites) {
        const Document document = sprites::documentOf(plan, sprite);
        const Projection view = project(document.camera, 40.0F / 70, {});
        const vec4 clip = view.projection * view.view * vec4(0, -1, 0, 1);
        EXPECT_LT(glm::distance((vec2(clip.x, -clip.y) + 1.0F) * vec2(20, 35), vec2(plan.pivotPixel)), 0.01F);
        const vec3 sun = document.scene.lights.front().direction * view.axes;
        EXPECT_LT(glm::distance(sun, firstSun.value_or(sun)), 1e-5F);
        firstSun = sun;
    }
    EXPECT_EQ(plan.sprites.size(), 25U);
}

}  // namespace
}  // namespace inkpass::test
