// Keys: how they blend, how they are saved, and how the window sets them.
#include "document/tracks.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "core/color.hpp"
#include "document/camera_track.hpp"
#include "document/document_file.hpp"
#include "scene/edit/edits.hpp"
#include "scene/edit/figures.hpp"
#include "scene/edit/paths.hpp"
#include "scene/figure/figure.hpp"
#include "scene/motion.hpp"
#include "support/mannequin.hpp"
#include "support/shapes.hpp"
#include "viewer/work/set_actions.hpp"
#include "viewer/work/work.hpp"

namespace inkpass::test {
namespace {

class Tracks : public testing::Test {
protected:
    static constexpr const char* kStage = R"(format = 2
look = { pass = [{ use = "ink" }, { use = "posterize" }] }
object = [{ name = "crate", model = "builtin:models/props/floor.obj" }, { name = "lid", model = "builtin:models/props/floor.obj" }]
light = [{ kind = "sun" }, { kind = "point" }]
camera = [{ name = "front", eye = [0, 0, 4], target = [0, 0, 0], size = [300, 200] }, { name = "back", eye = [0.1, 0, -4], target = [0, 0, 0], fov = 60 }]
)";

    Opened read(const std::string& text) { return parseDocument(text, scratch / "s.toml", library(), models); }
    /// With one track, whose table begins on line 6.
    Document keyed(const std::string& target, const std::string& keys, const std::string& more = "") {
        return read(fmt::format("{}[[track]]\ntarget = '{}'\nkeys = [{}]\n{}", kStage, target, keys, more)).document;
    }
    static Document at(Document document, double time) {
        setTime(document, time);
        return document;
    }
    static float widthAt(const Document& document, double time) {
        return at(document, time).look.chain[0].number("width");
    }
    Document reopened(const Document& document) {
        return read(writeDocument(document, {library().data(), scratch.path()})).document;
    }

    Scratch scratch;
    ModelStore models;
    std::string twoToEight = "{ time = 0, value = 2 }, { time = 2, value = 8 }";
};

TEST_F(Tracks, EachEaseBlendsInItsWayAndHoldsBeyondTheEnds) {
    const Document linear = keyed("ink.width", twoToEight, "ease = 'linear'"), smooth = keyed("Ink.Width", twoToEight);
    EXPECT_EQ(widthAt(linear, 0.5), 3.5F);
    EXPECT_EQ(widthAt(smooth, 0.5), 2 + 6 * 0.15625F);
    EXPECT_EQ(widthAt(keyed("ink.width", twoToEight, "ease = 'step'"), 1.99), 2);
    EXPECT_EQ(widthAt(keyed("ink.width", "{ time = 2, value = 8, cut = true }, { time = 0, value = 2 }"), 1.99), 2);
    EXPECT_EQ(widthAt(smooth, -1), 2);
    EXPECT_EQ(widthAt(smooth, 9), 8);
}

TEST_F(Tracks, ASmoothTrackPassesThroughItsKeysAndNeverOvershoots) {
    EXPECT_TRUE(rc::check([] {
        const auto steps = *rc::gen::container<std::vector<int>>(6, rc::gen::inRange(-50, 50));
        Track track;
        const std::vector<double> values(steps.begin(), steps.end());
        for (const int step : steps)
            track.keys.push_back({track.keys.empty() ? 0 : track.keys.back().time + 1 + std::abs(step % 3)});
        const double time = *rc::gen::inRange(0, 100) / 20.0;
        const size_t key = keyBefore(track, time);
        const auto [low, high] = std::minmax(values[key], values[std::min<size_t>(key + 1, 5)]);
        RC_ASSERT(interpolate(track, values, track.keys[key].time) == values[key]);
        RC_ASSERT(interpolate(track, values, time) >= low && interpolate(track, values, time) <= high);
        RC_ASSERT(std::abs(interpolate(track, values, time + 1e-6) - interpolate(track, values, time - 1e-6)) < 1e-3);
    }));
}

TEST_F(Tracks, EveryKindOfValueCanHaveKeys) {
    const auto halfway = [&](const char* target, const char* from, const char* to) {
        return at(keyed(target, fmt::format("{{ time = 0, value = {} }}, {{ time = 2, value = {} }}", from, to)), 1);
    };
    EXPECT_EQ(halfway("crate.position", "[0, 0, 0]", "[2, 4, 6]").scene.objects->front().placement.position,
              vec3(1, 2, 3));
    EXPECT_EQ(halfway("crate.scale", "1", "[3, 1, 5]").scene.objects->front().placement.scale, vec3(2, 1, 3));
    EXPECT_EQ(halfway("crate.scale", "1", "-1").scene.objects->front().placement.scale, vec3(1));
    EXPECT_FALSE(halfway("crate.hidden", "false", "true").scene.objects->front().hidden);
    EXPECT_EQ(formatColor(halfway("light.2.color", "'#000000'", "'#c86400'").scene.lights[1].color), "#643200");
    EXPECT_EQ(halfway("posterize.steps", "2", "9").look.chain[1].number("steps"), 6);
    EXPECT_EQ(halfway("ink.opacity", "0", "1").look.chain[0].opacity, 0.5F);
    EXPECT_EQ(halfway("view.roll", "0", "30").camera.roll, 15);
}

TEST_F(Tracks, AKeyedSliderKeepsItsShaderAtZero) {
    const Document document = keyed("ink.wobble", "{ time = 0, value = 0 }, { time = 1, value = 2 }");
    const auto sourceAt = [&](double time) {
        const Entry ink = at(document, time).look.chain[0];
        return specialize(*ink.pass, ink.values, ink.keyed);
    };
    EXPECT_EQ(sourceAt(0), sourceAt(1));
    EXPECT_NE(sourceAt(0), specialize(*document.look.chain[0].pass, document.look.chain[0].values));
}

TEST_F(Tracks, TheCameraGoesRoundItsTargetOrCuts) {
    const Document move = keyed("camera", "{ time = 0, value = 'front' }, { time = 2, value = 'Back' }");
    EXPECT_EQ(move.output.size(), ivec2(300, 200));
    EXPECT_NEAR(at(move, 1).camera.eye.x, 4, 0.01);
    EXPECT_EQ(at(move, 1).camera.fov, 50);
    EXPECT_EQ(at(move, 2).camera, move.scene.cameras[1].camera);
    const Document cut = keyed("camera", "{ time = 0, value = 'front' }, { time = 2, value = 'back', cut = true }");
    EXPECT_EQ(at(cut, 1.99).camera, move.scene.cameras[0].camera);
}

TEST_F(Tracks, AFaultIsToldWithItsLineAndTheNearestSpelling) {
    const auto errorOf = [&](const char* target, const std::string& keys, const char* more = "") {
        return scratch.errorOf([&] { keyed(target, keys, more); });
    };
    EXPECT_EQ(errorOf("ink.widht", twoToEight), "s.toml:7: 'ink' has no 'widht'; did you mean 'width'?");
    EXPECT_EQ(errorOf("crat.scale", twoToEight),
              "s.toml:7: the scene has nothing called 'crat'; did you mean 'crate'?");
    EXPECT_EQ(errorOf("camera", "{ time = 0, value = 'frnt' }"),
              "s.toml:8: the scene has no camera 'frnt'; did you mean 'front'?");
    EXPECT_EQ(errorOf("ink.width", "{ tim = 0, value = 2 }"), "s.toml:8: unknown key 'tim'; did you mean 'time'?");
    EXPECT_THAT(errorOf("ink.width", twoToEight, "ease = 'liner'"), testing::ContainsRegex("^s.toml:9: .*'linear'"));
    EXPECT_THAT(errorOf("ink.opacity", twoToEight), testing::StartsWith("s.toml:8: 'opacity' is 2"));
    EXPECT_THAT(errorOf("ink.width", twoToEight + ", { time = 2, value = 1 }"),
                testing::StartsWith("s.toml:8: there are two keys"));
    EXPECT_THAT(errorOf("ink.width", ""), testing::StartsWith("s.toml:8: a track needs keys"));
    EXPECT_THAT(errorOf("scene.time", twoToEight), testing::HasSubstr("cannot have keys"));
}

TEST_F(Tracks, TheyAreSavedAtAnyTimeAndOutlastALookThatLacksTheirPass) {
    Document document = at(keyed("ink.width", twoToEight), 0.7);
    EXPECT_TRUE(reopened(document) == document);
    document.scene.tracks[0].target = "second.width";
    document = reopened(document);
    EXPECT_TRUE(isIdle(document, document.scene.tracks[0]));
    document.look.chain[0].id = "second";
    EXPECT_EQ(widthAt(document, 2), 8);
}

TEST_F(Tracks, TheyFollowWhatIsRemovedOrRenamedAndGiveWayToASetting) {
    Document document = keyed("camera", "{ time = 0, value = 'front' }, { time = 2, value = 'back' }");
    for (const char* address : {"light.1.color", "light.2.range", "crate.position", "back.fov", "ink.width"})
        toggleKey(document, address);
    removeLight(document.scene, 0);
    removeObject(document.scene, 0);
    renameCamera(document.scene, 1, "rear");
    removeCamera(document.scene, 0);
    set(document, "ink.width=5");
    const std::vector<Track> tracks = reopened(document).scene.tracks;
    EXPECT_THAT(tracks, testing::ElementsAre(Track{"camera", {{2, "\"rear\""}}},
                                             testing::Field(&Track::target, "light.1.range"),
                                             testing::Field(&Track::target, "camera.rear.fov")));
}

TEST_F(Tracks, InTheWindowPlayingIsNoEditAndAnEditSetsAKeyThatUndoes) {
    Opened opened{keyed("crate.position", "{ time = 0, value = [0, 0, 0] }, { time = 2, value = [2, 0, 0] }")};
    opened.document.scene.strokes.edit().emplace_back(Stroke{.points = {vec3(0)}});
    viewer::Work work;
    work.open(opened, {{"own:0", opened.document.look, opened.document.look}}, {});
    const auto place = [&]() -> vec3& { return work.document.scene.objects.edit()[0].placement.position; };
    work.document.time = 1;
    work.commit();
    EXPECT_EQ(place(), vec3(1, 0, 0));
    EXPECT_FALSE(work.isUnsaved() || work.canUndo());
    place().y = 5;
    EXPECT_TRUE(work.followKeys());
    EXPECT_EQ(work.document.scene.tracks[0].keys[1].time, 1);
    work.undo();
    work.commit();
    EXPECT_EQ(place(), vec3(1, 0, 0));
    EXPECT_FALSE(work.isUnsaved());
    EXPECT_TRUE(work.canRedo());
}

TEST_F(Tracks, AFigureThatFacesAnyWayWalksForwardsAlongItsPathWithoutSliding) {
    writeMannequin(scratch, "doll.gltf", {.space = mat3(placementMatrix({.rotation = {0, 90, 0}, .scale = vec3(3)}))});
    Scene scene = read("format = 2\nobject = [{ model = 'doll.gltf' }]").document.scene;
    viewer::ensureGait(scene, 0, library().data());
    extendPath(scene, 0, {0, 0, -40});
    ASSERT_TRUE(walkAlongPath(scene, 0));
    const Object& doll = scene.objects->front();
    const auto joint = [&](Bone which, double time) {
        Pose pose;
        samplePose(*doll.model, activeClip(doll), time, pose);
        return vec3(objectMatrix(doll, time) * uprightMatrix(doll.up) *
                    pose.matrices[doll.rig.figure()->nodes[which]][3]);
    };
    EXPECT_GT(joint(bone::Foot, 0.2).z - joint(bone::Toes, 0.2).z, 0.3);
    const float travelled = joint(bone::Hips, 0.15).z - joint(bone::Hips, 0.35).z;
    EXPECT_GT(travelled, 0.5);
    EXPECT_LT(glm::distance(joint(bone::Foot, 0.15), joint(bone::Foot, 0.35)), 0.1 * travelled);
}

TEST(Lens, TwoPointKeepsVerticalsUprightAndTheTargetInTheMiddle) {
    const auto seen = [](const Camera& camera, vec3 point) {
        const Projection view = project(camera, 1.5F, {vec3(-3), vec3(3)});
        const vec4 clip = view.projection * view.view * vec4(point, 1);
        return vec2(clip) / clip.w;
    };
    Camera camera{.eye = {3, 5, 8}};
    EXPECT_GT(std::abs(seen(camera, {2, 0, 0}).x - seen(camera, {2, 2, 0}).x), 0.02);
    camera.twoPoint = true;
    EXPECT_NEAR(seen(camera, {2, 0, 0}).x, seen(camera, {2, 2, 0}).x, 1e-5);
    EXPECT_LT(glm::length(seen(camera, vec3(0))), 1e-5);
    const Ray ray = rayThrough(project(camera, 1.5F, {}), seen(camera, {2, 2, 0}));
    EXPECT_LT(glm::distance(ray.at(glm::distance(camera.eye, vec3(2, 2, 0))), vec3(2, 2, 0)), 1e-3);
    EXPECT_LT(seen({.roll = 20}, {0, 1, 0}).x, -0.05);
}

}  // namespace
}  // namespace inkpass::test
