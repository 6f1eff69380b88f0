#include "kit/random.hpp"
#include "office/plan.hpp"

namespace inkpass::modeller::office {
namespace {

constexpr double kCubicleWidth = 2.2;

struct Cubicle {
    std::string worker{};  ///< Empty when the chair is.
    std::string screen{};
    std::string secondScreen{};
    std::vector<std::string> things{};    ///< In the corner, along the return, and at the open end of the desk.
    std::optional<double> catchesFire{};  ///< Seconds into the fire drill.
};

void addFire(Scene& scene, Vec3 position, double start) {
    const int number = static_cast<int>(scene.emitters.size()) / 2 + 1;
    const std::string name = "desk-" + std::to_string(number);
    scene.emitters.push_back({.name = name + "-fire",
                              .position = position,
                              .size = 0.6,
                              .start = start,
                              .seed = number,
                              .trigger = "Fire drill"});
    scene.emitters.push_back({.name = name + "-smoke",
                              .kind = "smoke",
                              .position = position + Vec3(0, 0.5, 0),
                              .size = 0.5,
                              .start = start + 0.5,
                              .seed = 10 + number,
                              .color = 0xa8a6a6,
                              .ceiling = kCeiling,
                              .trigger = "Fire drill"});
}

void equipDesk(const Spot& top, double side, const Cubicle& cubicle, Random& random) {
    top.put("monitor-" + cubicle.screen, {0.1 * side, 0, 0.2}, random.around(5));
    top.put("keyboard", {0.08 * side, 0, 0.54}, random.around(4));
    if (!cubicle.secondScreen.empty()) top.put("monitor-" + cubicle.secondScreen, {-0.49 * side, 0, 0.31}, 24 * side);
    const std::string cup = random.chance(0.5) ? "mug-white" : "mug-coral";
    top.put(cup, {-0.42 * side, 0, 0.62}, random.around(180));

    // Where each of the cubicle's things goes, and which way it then faces.
    const std::array<Vec3, 5> places{
        {{-0.85, 0.22, 45}, {-0.8, 0.72, 80}, {-0.8, 1.14, 90}, {-0.82, 1.56, 90}, {0.72, 0.2, -25}}};
    for (std::size_t i = 0; i < cubicle.things.size(); ++i) {
        const Vec3 place = places.at(i);
        top.put(cubicle.things[i], {place.x * side, 0, place.y}, place.z * side + random.around(8));
    }
}

/// `desk` is at the middle of the desk's back edge. `side` is 1 when the return is on the left, else -1.
void furnishCubicle(const Spot& desk, double side, const Cubicle& cubicle) {
    Random random(std::lround(std::abs(desk.origin.x * 31 + desk.origin.z * 170)));
    desk.put(side > 0 ? "desk-left" : "desk-right");
    equipDesk(desk.moved({0, kDeskTop, 0}), side, cubicle, random);
    desk.put("computer", {-0.62 * side, 0, 0.3});
    desk.put("waste-bin", {-0.76 * side, 0, 1.05}, random.around(180));
    desk.put("notes-a", {0.8 * side, 0.93, -0.02});
    desk.put("notes-b", {-1.07 * side, 0.93, random.chance(0.5) ? 0.62 : 1.36}, 90 * side);

    const Vec3 seat(0.08 * side, 0, 1);
    if (cubicle.worker.empty()) {
        const Vec3 pushedBack = seat + Vec3(0.1 * side, 0, random.between(0.1, 0.35));
        desk.put("swivel-chair", pushedBack, 180 + random.around(75));
    } else {
        desk.put("swivel-chair", seat, 180);
        desk.put(cubicle.worker, seat, 180).imprint = cubicle.worker == "analyst";
    }
    // Fire takes the return of a desk that is in use, and the open end of one that is not.
    const Vec3 kindling = cubicle.worker.empty() ? Vec3(0.7 * side, kDeskTop, 0.4) : Vec3(-0.75 * side, kDeskTop, 1);
    if (cubicle.catchesFire) addFire(desk.scene, desk.toWorld(kindling), *cubicle.catchesFire);
}

/// Four cubicles round a cross of screens, in the order south-east, south-west, north-west, north-east.
void furnishPod(const Spot& centre, const std::array<Cubicle, 4>& cubicles) {
    centre.put("partition-post");
    for (const int half : {0, 1}) {
        const Spot row = centre.moved(Vec3(0), 180 * half);
        row.put("partition-spine", Vec3(0), 90);
        row.put("partition-rib");
        row.put("partition-post", {0, 0, 1.9});
        row.put("partition-post", {kCubicleWidth, 0, 0});
        for (const int column : {0, 1}) {
            const double side = 1 - 2 * column;
            row.put("partition-wing", {kCubicleWidth * side, 0, 0});
            row.put("partition-post", {kCubicleWidth * side, 0, 0.8});
            furnishCubicle(row.moved({kCubicleWidth / 2 * side, 0, 0.05}), side, cubicles[2 * half + column]);
        }
    }
}

}  // namespace

void furnishCubicles(Scene& scene) {
    furnishPod({scene, {-0.2, 0, -0.4}},
               {{{"analyst", "chart", "maze", {"cactus", "telephone", "papers", "spider-plant", "desk-lamp"}, 0.5},
                 {"programmer", "code", "code", {"pen-cup", "books", "papers", "binders", "photo"}},
                 {"planner", "sheet", "", {"desk-lamp", "telephone", "papers", "letter-trays", "books"}},
                 {"", "mail", "", {"binders", "papers", "books", "archive-box", "spider-plant"}, 3}}});
    furnishPod({scene, {-6.2, 0, -0.4}},
               {{{"dreamer", "maze", "", {"desk-lamp", "papers", "telephone", "binders", "pen-cup"}, 6},
                 {"", "off", "", {"spider-plant", "books", "papers", "letter-trays"}},
                 {"", "sheet", "", {"binders", "telephone", "papers"}},
                 {"accountant", "sheet", "", {"cactus", "papers", "letter-trays", "binders"}}}});
    furnishPod({scene, {-0.2, 0, 5.4}},
               {{{"", "mail", "", {"desk-lamp", "telephone", "papers", "books", "cactus"}},
                 {"accountant", "chart", "", {"binders", "papers", "letter-trays", "photo"}},
                 {"", "code", "mail", {"pen-cup", "books", "laptop", "spider-plant"}, 9},
                 {"designer", "mail", "", {"spider-plant", "papers", "telephone", "binders", "photo"}}}});
    furnishPod({scene, {-6.2, 0, 5.4}},
               {{{"planner", "mail", "", {"cactus", "papers", "books", "binders", "desk-lamp"}},
                 {"", "off", "", {"archive-box", "books", "archive-box"}},
                 {"", "chart", "", {"desk-lamp", "telephone", "papers", "letter-trays"}},
                 {"", "sheet", "", {"binders", "papers", "books", "spider-plant", "pen-cup"}}}});
    furnishPod({scene, {7.5, 0, -7}}, {{{"", "sheet", "", {"binders", "papers", "letter-trays", "archive-box"}},
                                        {"analyst", "sheet", "", {"desk-lamp", "telephone", "papers", "binders"}},
                                        {"", "off", "", {"cactus", "books", "papers"}},
                                        {"", "maze", "", {"binders", "papers", "books"}}}});
    scene.place("briefcase", {2.14, 0, -0.6}, 86);
    scene.place("paper-ball", {0.55, 0, 0.9});
    scene.place("paper-ball", {-4.9, 0, 1.5}, 70);
    scene.place("sign-sales", {-3.4, kCeiling, -0.4}, 90).shadow = false;
    scene.place("sign-accounts", {7.5, kCeiling, -7}, 90).shadow = false;
}

}  // namespace inkpass::modeller::office
