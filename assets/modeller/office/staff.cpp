#include "kit/person.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

constexpr Hex kFair = 0xf2c9a8;
constexpr Hex kTan = 0xe2b084;
constexpr Hex kBrown = 0xb88158;
constexpr Hex kBlackHair = 0x29211f;
constexpr Hex kBrownHair = 0x66432a;
constexpr Hex kRedHair = 0xa9532b;
constexpr Hex kBlondHair = 0xd6ab5c;
constexpr Hex kGreyHair = 0x8e8c8a;

/// At a keyboard half a metre in front of the seat.
Pose typing(double headTurn) {
    Pose pose = seated(kSeatTop);
    pose.lean = 9;
    pose.headTurn = headTurn;
    pose.headNod = -5;
    pose.wrists = {Vec3(0.13, kDeskTop + 0.06, 0.39), Vec3(-0.14, kDeskTop + 0.06, 0.38)};
    return pose;
}

/// Leaning back with the hands behind the head.
Pose stretching() {
    Pose pose = seated(kSeatTop);
    pose.pelvis.z = 0.05;
    pose.lean = -9;
    pose.wrists = {Vec3(0.3, 1.52, -0.02), Vec3(-0.27, 1.53, -0.03)};
    pose.palms = {60, 60};
    pose.ankles = {Vec3(0.1, 0.08, 0.66), Vec3(-0.12, 0.08, 0.58)};
    return pose;
}

/// At a table, with one hand under the chin.
Pose listening(double headTurn) {
    Pose pose = typing(headTurn);
    pose.lean = 14;
    pose.headNod = -10;
    pose.wrists = {Vec3(0.07, kDeskTop + 0.04, 0.42), Vec3(-0.05, 1.02, 0.27)};
    pose.palms = {85, 0};
    return pose;
}

/// With a mug in the right hand.
Mesh drinking(const Person& person, Pose pose, Hex mugColor) {
    pose.wrists[1] = pose.pelvis + Vec3(-0.17, 0.27, 0.27);
    pose.palms[1] = 0;
    return modelPerson(person, pose) + mug(mugColor).turnedY(180).at(pose.wrists[1] + Vec3(0.035, -0.015, 0.1));
}

Pose atEase(double headTurn) {
    return {.pelvis = {0.015, 0.917, 0},
            .headTurn = headTurn,
            .wrists = {Vec3(0.255, 0.9, 0.06), Vec3(-0.24, 0.88, 0.04)},
            .ankles = {Vec3(0.09, 0.08, -0.01), Vec3(-0.14, 0.08, 0.04)}};
}

Pose explaining(double headTurn, Vec3 rightWrist) {
    Pose pose = atEase(headTurn);
    pose.wrists[1] = rightWrist;
    pose.palms[1] = -50;
    return pose;
}

/// On a sofa, holding up a page.
Mesh reading(const Person& person) {
    Pose pose = seated(kSeatTop - 0.04);
    pose.headNod = 14;
    pose.wrists = {Vec3(0.14, 0.8, 0.27), Vec3(-0.14, 0.8, 0.27)};
    pose.palms = {0, 0};
    const Mesh paper = page(kWhite).turnedY(180) + panel({0.21, 0.297}, kWhite);
    return modelPerson(person, pose) + paper.turnedX(35).at(0, 0.9, 0.39);
}

/// In mid-stride, behind a box.
Mesh carrying(const Person& person) {
    const Pose pose{.pelvis = {0, 0.885, 0},
                    .lean = -2,
                    .headTurn = -12,
                    .wrists = {Vec3(0.235, 1.03, 0.24), Vec3(-0.235, 1.03, 0.24)},
                    .ankles = {Vec3(0.09, 0.08, 0.24), Vec3(-0.09, 0.1, -0.26)}};
    return modelPerson(person, pose) + cardboardBox({0.42, 0.28, 0.32}).at(0, 0.93, 0.3) +
           bookPile(2, 2).at(0, 1.215, 0.3);
}

void modelDeskWorkers(Scene& scene) {
    scene.models["analyst"] = modelPerson({.head = {.skin = kFair, .hair = Hair::Quiff, .hairColor = kBrownHair},
                                           .top = 0xffffff,
                                           .trousers = 0xb9a888,
                                           .tie = kCoral},
                                          typing(-34));
    scene.models["planner"] = modelPerson({.head = {.skin = kTan, .hair = Hair::Bun, .hairColor = kBlackHair},
                                           .top = kCoral,
                                           .trousers = kNavy,
                                           .girth = 0.9},
                                          typing(8));
    scene.models["programmer"] = modelPerson({.head = {.skin = kFair, .hair = Hair::Ponytail, .hairColor = kRedHair},
                                              .top = kMustard,
                                              .trousers = kNavy,
                                              .girth = 0.88,
                                              .shortSleeves = true},
                                             typing(0));
    scene.models["dreamer"] = modelPerson({.head = {.skin = kBrown, .hair = Hair::Curly, .hairColor = kBlackHair},
                                           .top = kSky,
                                           .trousers = kSlate,
                                           .tie = kNavy},
                                          stretching());
    scene.models["accountant"] =
        modelPerson({.head = {.skin = kFair, .hairColor = kGreyHair, .beard = true, .glasses = true},
                     .top = kTeal,
                     .trousers = kSlate,
                     .girth = 1.12,
                     .sleeves = kWhite,
                     .shirt = kWhite},
                    listening(-15));
    scene.models["designer"] = modelPerson({.head = {.skin = kFair, .hair = Hair::Bob, .hairColor = kBrownHair},
                                            .top = kPink,
                                            .trousers = kGrey,
                                            .girth = 0.88,
                                            .shirt = kWhite},
                                           listening(25));
}

void modelWanderers(Scene& scene) {
    scene.models["manager"] = drinking({.head = {.skin = kFair, .hairColor = kBrownHair, .beard = true},
                                        .top = 0x5f7396,
                                        .trousers = kNavy,
                                        .shoes = kWalnut,
                                        .girth = 1.1,
                                        .shirt = kWhite,
                                        .tie = kMustard},
                                       atEase(12), kWhite);
    scene.models["storyteller"] = modelPerson({.head = {.skin = kFair, .hair = Hair::Bob, .hairColor = kRedHair},
                                               .top = kMustard,
                                               .trousers = kFair,
                                               .girth = 0.87,
                                               .skirt = kNavy},
                                              explaining(-14, {-0.3, 1.2, 0.3}));
    scene.models["presenter"] =
        modelPerson({.head = {.skin = kBrown, .hair = Hair::Bun, .hairColor = kBlackHair, .glasses = true},
                     .top = kNavy,
                     .trousers = kPutty,
                     .girth = 0.9,
                     .shirt = kWhite},
                    explaining(8, {-0.6, 1.5, 0.02}));
    scene.models["engineer"] = drinking({.head = {.skin = kFair, .hairColor = kRedHair},
                                         .top = kWhite,
                                         .trousers = kSlate,
                                         .shortSleeves = true,
                                         .tie = kTeal},
                                        atEase(10), kMustard);
    scene.models["visitor"] = modelPerson({.head = {.skin = kTan, .hairColor = kGreyHair, .glasses = true},
                                           .top = kWalnut,
                                           .trousers = kSlate,
                                           .girth = 1.15,
                                           .shirt = kWhite,
                                           .tie = kNavy},
                                          explaining(-10, {-0.2, 1.14, 0.36}));
    scene.models["applicant"] = reading({.head = {.skin = kFair, .hair = Hair::Bob, .hairColor = kBlondHair},
                                         .top = kCoral,
                                         .trousers = kPutty,
                                         .girth = 0.88});
    scene.models["courier"] = carrying({.head = {.skin = kTan, .hair = Hair::Curly, .hairColor = kBrownHair},
                                        .top = kTeal,
                                        .trousers = kSlate,
                                        .shoes = kWhite,
                                        .shortSleeves = true});
    scene.models["tea-drinker"] = drinking({.head = {.skin = kTan, .hair = Hair::Ponytail, .hairColor = kBlackHair},
                                            .top = kSky,
                                            .trousers = kNavy,
                                            .girth = 0.9},
                                           typing(15), kCoral);
}

}  // namespace

void modelStaff(Scene& scene) {
    modelDeskWorkers(scene);
    modelWanderers(scene);
}

}  // namespace inkpass::modeller::office
