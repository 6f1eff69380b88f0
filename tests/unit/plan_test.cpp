// The frame as data: its order, what is culled, what shares memory, and what a change has drawn again.
#include <gmock/gmock.h>

#include "document/document_file.hpp"
#include "plan/schedule.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;
using NameList = std::vector<std::string>;

Reflection& reflection() {
    static Reflection shared(library().data().builtIn / "shaders");
    return shared;
}

Document cubeIn(const std::string& look) {
    Document document = documentOf({objectOf(cubeShape())});
    document.look = look.find('=') == std::string::npos ? findLook(look, library()) : lookOf(look);
    return document;
}

plan::Plan planOf(const Document& document, const Shot& shot = {.samples = 1}, const plan::Options& options = {}) {
    return plan::planFrame(document, shot, reflection(), options);
}

NameList drawNames(const plan::Plan& frame) {
    NameList names(frame.draws.size());
    std::ranges::transform(frame.draws, names.begin(), &plan::Draw::name);
    return names;
}

NameList allocated(const plan::Plan& frame) {
    NameList names;
    for (const plan::Target& target : frame.targets) {
        if (target.slot >= 0) names.push_back(target.name);
    }
    return names;
}

NameList buffersOf(const std::string& source) {
    return reflection().of(std::make_shared<const Pass>(parseEffect(source, "mine", "mine.glsl"))).buffers;
}

/// Keeps the signatures that a renderer's targets would, and tells which draws it would run.
class Rehearsal {
public:
    NameList draw(const Document& document, vec2 shift = vec2(0)) {
        const plan::Plan frame = planOf(document);
        versions_.update(document);
        versions_.setSample(shift);
        std::vector<plan::Signature> slots(frame.targets.size());
        for (const plan::Target& target : frame.targets) {
            if (target.slot >= 0) slots[target.slot] = held_[target.name];
        }
        const plan::Schedule schedule(frame, versions_);
        NameList names;
        for (const size_t index : schedule.drawsToRun(slots)) {
            names.push_back(frame.draws[index].name);
            for (const int target : plan::outputsOf(frame.draws[index]))
                held_[frame.targets[target].name] = schedule.signatureOf(index, target);
        }
        return names;
    }

private:
    plan::Versions versions_;
    std::map<std::string, plan::Signature> held_;
};

TEST(Reflection, FollowsIncludesCallsAndMacrosAndNotCommentsOrDeadCode) {
    const auto effect = [](const std::string& value) { return "vec4 effect(ivec2 p) { return vec4(" + value + "); }"; };
    EXPECT_THAT(buffersOf("#include \"lib/survey.glsl\"\n" + effect("surveyLight(p)")),
                ElementsAre("depth", "shading"));
    EXPECT_THAT(buffersOf("// normalAt\nfloat unused(ivec2 p) { return lightAt(p); }\n" + effect("colorAt(p)")),
                ElementsAre("color"));
    EXPECT_THAT(buffersOf("#define WHO(p) \\\n objectAt(p)\n" + effect("WHO(p)")), ElementsAre("ids"));
    const std::string either =
        "#ifdef FAR\nfloat f(ivec2 p) { return depthAt(p); }\n#else\nfloat f(ivec2 p) { return imprintAt(p); "
        "}\n#endif\n";
    EXPECT_THAT(buffersOf(either + effect("f(p)")), ElementsAre("imprint"));
    EXPECT_THAT(buffersOf("#define FAR\n" + either + effect("f(p)")), ElementsAre("depth"));
    EXPECT_THAT(buffersOf("float first = lightAt(ivec2(0));\n" + effect("first")), ElementsAre("shading"));
}

TEST(Reflection, ErrsTowardsReadingMore) {
    const std::string effect = "\nvec4 effect(ivec2 p) { return vec4(f(p)); }";
    EXPECT_THAT(buffersOf("#if 2 > 1\nfloat f(ivec2 p) { return lightAt(p); }\n#endif" + effect), Contains("shading"));
    EXPECT_THAT(buffersOf("#define READ(what) what##At\nfloat f(ivec2 p) { return READ(light)(p); }" + effect),
                Contains("shading"));
    EXPECT_THAT(buffersOf("#define MAKE(name) float name(ivec2 p) { return lightAt(p); }\nMAKE(f)" + effect),
                Contains("shading"));
    EXPECT_THAT(buffersOf("#define HEAD float f(ivec2 p)\nHEAD { return lightAt(p); }" + effect), Contains("shading"));
}

TEST(Plan, ListsTheDrawsInOrderAndPutsAnOverlayThatIsNotPlacedFirst) {
    Document document = cubeIn("pass = [{ use = 'hatch', enabled = false }, { use = 'scharr' }, { use = 'imprint' }]");
    document.scene.strokes.edit().emplace_back(Stroke{.points = {vec3(0)}});
    EXPECT_THAT(drawNames(planOf(document, {})),
                ElementsAre("shadows", "opaque surfaces", "occlusion", "occlusion blurred across", "occlusion blurred",
                            "occluded color", "overlay", "2 scharr.smoothed", "2 scharr.effect",
                            "3 imprint.imprint coverage", "3 imprint.effect", "mean", "contrast", "encode"));
    EXPECT_EQ(planOf(cubeIn("one-bit"), {}).samples, 1) << "its pixels must not be averaged";
}

TEST(Plan, CullsWhatNothingReads) {
    Document document = cubeIn("comic");
    document.scene.ground = Ground{};
    EXPECT_THAT(drawNames(planOf(document, {.view = View::Depth})),
                ElementsAre("shadows", "opaque surfaces", "encode"));
    EXPECT_THAT(allocated(planOf(document, {.view = View::Depth})), ElementsAre("geometry", "depth", "picture"));
    EXPECT_THAT(allocated(planOf(document)), testing::IsSupersetOf({"ids", "shading", "surface", "ground"}));
    EXPECT_THAT(drawNames(planOf(document)), Not(Contains(testing::HasSubstr("overlay"))))
        << "there is no paint or fire";
    EXPECT_THAT(allocated(planOf(cubeIn("surface.occlusion = 0"))), ElementsAre("lit color", "depth", "picture"));
    EXPECT_THAT(allocated(planOf(cubeIn("pass = [{ use = 'posterize', only = 'marked' }]"))), Contains("ids"));
    EXPECT_THAT(allocated(planOf(cubeIn("pass = [{ use = 'posterize', opacity = 0.5 }]"))), Not(Contains("ids")));
}

TEST(Plan, LeavesSceneryOutUnderASkyOfTheScenesOwnUnlessItReplacesAny) {
    Document document = cubeIn("[[pass]]\nuse = 'backdrop'");
    const auto painted = Contains("1 backdrop.effect");
    EXPECT_THAT(drawNames(planOf(document)), painted);
    document.scene.sky.horizon = document.scene.sky.zenith = vec3(0.2F, 0.4F, 0.9F);
    EXPECT_THAT(drawNames(planOf(document)), Not(painted));
    set(document, "backdrop.replaces=any");
    EXPECT_THAT(drawNames(planOf(document)), painted);
}

TEST(Plan, SharesMemoryOnlyBetweenLikeTargetsThatAreNeverNeededTogether) {
    for (const std::string& look : library().lookNames()) {
        const plan::Plan frame = planOf(cubeIn(look), {}, {plan::Storage::Shared});
        std::map<int, int> tenants;
        for (const plan::Draw& draw : frame.draws) {
            for (const int target : plan::inputsOf(draw)) {
                if (frame.targets[target].slot >= 0) {
                    EXPECT_EQ(tenants[frame.targets[target].slot], target) << look << " " << draw.name;
                }
            }
            for (const int target : plan::outputsOf(draw)) {
                const plan::Target& own = frame.targets[target];
                const plan::Target& before = frame.targets[tenants.try_emplace(own.slot, target).first->second];
                EXPECT_TRUE(own.size == before.size && own.format == before.format);
                for (const plan::Input& input : draw.reads)
                    EXPECT_NE(frame.targets[input.target].slot, own.slot) << draw.name;
                tenants[own.slot] = target;
            }
        }
    }
    const auto slots = [](plan::Storage storage) {
        return std::ranges::max(planOf(cubeIn("watercolor"), {}, {storage}).targets, {}, &plan::Target::slot).slot;
    };
    EXPECT_LT(slots(plan::Storage::Shared) + 4, slots(plan::Storage::Kept));
}

TEST(Plan, PutsANarrowTargetInAWiderOneThatIsFree) {
    const std::string look = "pass = [{ use = 'pastel' }, { use = 'hatch' }, { use = 'ink' }, { use = 'paper' }]";
    const plan::Plan frame = planOf(cubeIn(look), {.samples = 4}, {plan::Storage::Shared});
    const auto named = [&](const char* name) { return *std::ranges::find(frame.targets, name, &plan::Target::name); };
    EXPECT_EQ(named("3 ink.edgels").slot, named("surface").slot);
    EXPECT_EQ(named("3 ink.edgels").format, plan::Format::Rgba32f);
}

TEST(Plan, AsksShadersOnlyForTheAttachmentsThatAreRead) {
    const auto factsIn = [](const std::string& look) {
        const plan::Plan frame = planOf(cubeIn(look));
        return plan::factsOf(*std::ranges::find_if(frame.draws, &plan::Draw::is<plan::OpaqueDraw>));
    };
    EXPECT_EQ(factsIn("pass = [{ use = 'ink' }]"), Facts());
    EXPECT_EQ(factsIn("comic"), (Facts{fact::WritesShading, fact::WritesSurface}));
}

TEST(Plan, ShapesTheImprintAndSpreadsMasksByRoles) {
    Document document = documentOf({objectOf(cubeShape())});
    document.scene.strokes.edit().emplace_back(Stroke{.points = {vec3(0)}, .mask = "face"});
    const Pass pass = parseEffect(
        "uniform float scale = 3.0;\nuniform float width = 60.0;\nuniform float size = 6.0;\n"
        "// @imprint(scale = size) @reach(width = size)\nvec4 effect(ivec2 p) { return vec4(imprintAt(p)); }",
        "mine", "mine.glsl");
    document.look.chain = {library().entry(std::make_shared<Pass>(pass))};
    document.look.chain.front().masks[Entry::NotIn] = "face";
    const plan::Plan frame = planOf(document, {.size = {1920, 1080}, .samples = 1});
    const auto named = [&](const char* name) { return *std::ranges::find(frame.draws, name, &plan::Draw::name); };
    EXPECT_EQ(std::get<plan::ImprintDraw>(named("1 mine.imprint coverage").payload).scale, 6);
    EXPECT_EQ(named("1 mine.masks").uniforms.at(0).value.x, 7);
}

TEST(Facts, NoRuleComesBeforeOneThatItDependsOn) {
    Facts asked;
    for (const Rule& rule : factRules()) {
        asked |= rule.all | rule.none;
        EXPECT_FALSE(asked[rule.fact]) << factName(rule.fact);
    }
}

TEST(Facts, MaterialsThatALookCannotTellApartShareAProgram) {
    const auto variant = [](const Facts& given) { return deduce(given).variant(fact::kMacros); };
    const Facts rich{fact::HasNormalMap, fact::HasMetalRoughMap, fact::IsMToon, fact::HasShadeMap};
    EXPECT_EQ(variant(rich), variant({}));
    EXPECT_EQ(variant(rich | Facts{fact::LookGloss}), variant({fact::Glossy, fact::WithMetalRoughMap}));
    EXPECT_EQ(variant(rich | Facts{fact::LookGloss, fact::IsUnlit}), variant({fact::Unlit}));
}

TEST(Schedule, RedrawsOnlyWhatAChangeReaches) {
    Document document = cubeIn("pass = [{ use = 'pencil' }, { use = 'ink' }]");
    Rehearsal rehearsal;
    const NameList all = rehearsal.draw(document);
    EXPECT_THAT(rehearsal.draw(document), IsEmpty());
    set(document, "ink.color=#ff0000");
    EXPECT_THAT(rehearsal.draw(document), ElementsAre("2 ink.effect"));
    set(document, "pencil.strength=0.1");
    EXPECT_THAT(rehearsal.draw(document), ElementsAre("1 pencil.effect", "2 ink.effect"))
        << "edges do not depend on colour";
    document.time = 3;
    EXPECT_THAT(rehearsal.draw(document), ElementsAre("1 pencil.effect", "2 ink.effect"))
        << "nothing in the scene moves";
    document.scene.objects.edit().front().spin = Spin{};
    rehearsal.draw(document);
    document.time = 4;
    EXPECT_THAT(rehearsal.draw(document), Contains("opaque surfaces"));
    EXPECT_EQ(rehearsal.draw(document, {0.25F, 0}).size(), all.size() - 2) << "all but the pencil's two sheets";
}

TEST(Schedule, RedrawsWhatALaterDrawHasDrawnOver) {
    Document document = documentOf(
        {{.model = modelOf({cubeShape()}, {{.alphaMode = AlphaMode::Blend, .solidAlpha = 2, .glass = true}})}});
    document.look = findLook("maze-corp", library());
    Rehearsal rehearsal;
    rehearsal.draw(document);
    set(document, "roberts.width=3");
    EXPECT_THAT(rehearsal.draw(document), ElementsAre("2 roberts.effect"));
    document.scene.sky.ambient = 1;
    EXPECT_THAT(rehearsal.draw(document),
                testing::IsSupersetOf({"opaque surfaces", "translucent surfaces", "glass rims"}));

    document = cubeIn("pass = [{ use = 'ink', width = 20 }]");
    rehearsal.draw(document);
    set(document, "ink.width=32");
    EXPECT_THAT(rehearsal.draw(document), testing::Each(StartsWith("1 ink.")));
}

}  // namespace
}  // namespace inkpass::test
