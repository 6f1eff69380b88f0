#include "office/plan.hpp"

namespace inkpass::modeller::office {
namespace {

constexpr double kPictureHeight = 1.62;
constexpr double kSideboardTop = 0.8;
constexpr double kCabinetTop = 1.31;

void putRow(const Spot& first, const std::vector<std::string>& models, double pitch) {
    double x = 0;
    for (const std::string& model : models) {
        first.put(model, {x, 0, 0.02});
        x += pitch;
    }
}

void stackBoxes(const Spot& spot) {
    spot.put("archive-box", Vec3(0), 4);
    spot.put("archive-box", {0.48, 0, 0.03}, -7);
    spot.put("archive-box", {0.16, 0.305, 0}, 14);
}

void furnishHall(Scene& scene) {
    const Spot blankWall = onNorthWall(scene, 0, kHallNorth);
    blankWall.put("water-cooler", {1.6, 0, 0});
    blankWall.put("snake-plant", {-4.4, 0, 0.3}, 40);
    scene.place("manager", {1.05, 0, -3.2}, 55);
    scene.place("storyteller", {2.35, 0, -3.05}, -45).imprint = true;

    const Spot nook = onNorthWall(scene, 4.3, kHallNorth);
    nook.put("clock", {0, 2.25, 0});
    nook.put("rubber-plant", {0.1, 0, 0.5}, 160);
    const Spot printCorner = onEastWall(scene, kKitchenWest, -1.75);
    printCorner.put("printer");
    printCorner.put("notice-board", {-0.3, 1.75, 0});
    printCorner.put("recycling-teal", {-1.1, 0, 0.24});

    const Spot south = onSouthWall(scene, 0, kSouth);
    putRow(south.moved({-1.6, 0, 0}), {"shelving-a", "shelving-b"}, 1.02);
    south.put("poster-growth", {1.2, kPictureHeight, 0});
    south.put("door-toilets", {3.2, 0, 0});
    south.put("whiteboard", {6.2, 1.55, 0});
    south.put("rubber-plant", {9.3, 0, 0.55});
    south.put("extinguisher", {-2.7, 0, 0});
    south.put("door-stairs", {-3.7, 0, 0});
    scene.place("sign-exit", {3.7, kCeiling, 8.2}).shadow = false;
    scene.place("snake-plant", {kWest + 0.45, 0, -3.5}, 50);
    scene.place("snake-plant", {kWest + 0.4, 0, 2.15});
    scene.place("dropped-pages", {3.0, 0, -0.7}).shadow = false;
    scene.place("pillar", {3.9, 0, 5.4});
}

void furnishMeetingRoom(Scene& scene) {
    const Spot table{scene, {-7.3, 0, -6.9}, 90};
    table.put("meeting-table");
    const auto seat = [&](Vec3 place, double turn, const std::string& sitter) {
        table.put("meeting-chair", place, turn);
        if (!sitter.empty()) table.put(sitter, place, turn);
    };
    seat({0.85, 0, -0.88}, 8, "accountant");
    seat({0, 0, -0.92}, 0, "programmer");
    seat({-0.85, 0, -1}, -14, "");
    seat({0.85, 0, 0.88}, 172, "designer");
    seat({0, 0, 1.05}, 200, "");
    seat({-0.85, 0, 0.85}, 176, "");
    const Spot top = table.moved({0, kDeskTop, 0});
    top.put("laptop", {0, 0, -0.4}, 180);
    top.put("papers", {0.9, 0, 0.28}, 10);
    top.put("papers", {0.85, 0, -0.3}, 170);
    top.put("mug-white", {0.45, 0, -0.35});
    top.put("mug-coral", {0.42, 0, 0.4}, 100);
    top.put("papers", {-0.55, 0, 0.3}, -20);
    top.put("pen-cup", {-0.45, 0, -0.05});
    top.put("laptop", {-0.85, 0, -0.3}, -100);
    top.put("books", {-1.15, 0, 0.25}, 30);

    const Spot north = onNorthWall(scene, -7.3, kRoomsNorth);
    north.put("wall-screen", {-0.2, 1.68, 0});
    north.put("sideboard", {-0.2, 0, 0.02});
    north.put("spider-plant", {-0.9, kSideboardTop, 0.25});
    north.put("books", {0.3, kSideboardTop, 0.25});
    north.put("presenter", {1.35, 0, 0.65}, -8).imprint = true;
    north.put("rubber-plant", {-2.05, 0, 0.55}, 200);
    north.put("clock", {1.35, 2.4, 0});
    north.put("poster-growth", {2.15, kPictureHeight, 0});
    onEastWall(scene, kMeetingEast, -7.4).put("whiteboard", {0, 1.55, 0});
    scene.place("waste-bin", {-4.8, 0, -9.6});
}

void furnishKitchen(Scene& scene) {
    const Spot units = onNorthWall(scene, 7.1, kHallNorth);
    units.put("counter");
    units.put("wall-cupboards", {0, 1.52, 0});
    units.put("fridge", {3.4, 0, 0});
    const Spot worktop = units.moved({0, kCounterTop, 0.28});
    worktop.put("coffee-maker", {0.72, 0, 0}, -12);
    worktop.put("mug-white", {1.02, 0, 0.2});
    worktop.put("mug-coral", {1.1, 0, 0}, -40);
    worktop.put("kettle", {2.1, 0, 0}, -20);
    worktop.put("microwave", {2.65, 0, -0.03});
    units.put("spider-plant", {3.35, 1.85, 0.4});
    units.put("engineer", {-0.05, 0, 1.15}, 5);
    units.put("clock", {-0.9, 2.55, 0});

    const Spot west = onWestWall(scene, kKitchenWest, -1.9);
    west.put("recycling-teal", {-0.2, 0, 0.24});
    west.put("recycling-mustard", {0.22, 0, 0.24});
    west.put("poster-hills", {0, kPictureHeight, 0});
    onEastWall(scene, kEast, 0.5).put("vending-machine");
    onSouthWall(scene, 8.4, kKitchenSouth).put("notice-board", {0, 1.6, 0});
    scene.place("snake-plant", {10.55, 0, 1.5}, 30);

    const Spot near{scene, {7.7, 0, -0.3}};
    const Spot far{scene, {9.6, 0, -1.5}};
    for (const Spot& table : {near, far}) {
        table.put("cafe-table");
        table.put("pendant-lamp", {0, kCeiling, 0}).shadow = false;
        scene.lights.push_back(
            {.position = table.toWorld({0, 1.95, 0}), .color = 0xffe2b0, .intensity = 0.22, .range = 3.4});
    }
    near.moved(Vec3(0), 95).put("cafe-chair-teal", {0, 0, 0.76}, 180);
    near.moved(Vec3(0), 95).put("tea-drinker", {0, 0, 0.76}, 180).imprint = true;
    near.moved(Vec3(0), 215).put("cafe-chair-coral", {0, 0, 0.75}, 195);
    near.put("doughnuts", {-0.12, kDeskTop, -0.12}, -20);
    near.put("mug-white", {-0.1, kDeskTop, 0.28});
    far.moved(Vec3(0), 20).put("cafe-chair-teal", {0, 0, 0.68}, 180);
    far.moved(Vec3(0), 170).put("cafe-chair-coral", {0, 0, 0.72}, 165);
    far.put("fruit-bowl", {0, kDeskTop, 0});
}

void furnishReception(Scene& scene) {
    const Spot backdrop = onNorthWall(scene, 8.7, kKitchenSouth);
    backdrop.put("company-sign", {0.2, 2, 0});
    backdrop.put("reception-desk", {0, 0, 1.7});
    backdrop.put("swivel-chair", {-0.3, 0, 0.98});
    backdrop.put("planner", {-0.3, 0, 0.98});
    backdrop.put("laptop", {-0.3, kDeskTop, 1.5}, 180);
    backdrop.put("telephone", {0.4, kDeskTop, 1.55}, 190);
    backdrop.put("pen-cup", {0.2, 1.09, 2.03});
    backdrop.put("rubber-plant", {1.7, 0, 0.6}, 100);

    backdrop.put("visitor", {-1.8, 0, 1.75}, 105);
    backdrop.put("briefcase", {-1.75, 0, 2.3}, 10);

    const Spot east = onEastWall(scene, kEast, 5.9);
    east.put("sofa", {0, 0, 0.16});
    east.put("poster-hills", {1.3, 1.7, 0});
    east.put("rug", {0.2, 0, 1.85}).shadow = false;
    east.put("coffee-table", {0, 0, 1.85});
    east.put("applicant", {-0.62, 0, 0.62}).imprint = true;
    east.put("books", {0.1, 0.41, 1.8}, 30);
    east.put("cactus", {-0.2, 0.41, 1.9});
    east.put("armchair", {2.4, 0, 1.3}, -90);
    east.put("coat-stand", {-1.6, 0, 0.5}, 20);
    const Spot south = onSouthWall(scene, 6.6, kSouth);
    south.put("lift");
    south.put("snake-plant", {-1.3, 0, 0.3});
    south.put("poster-maze", {1.55, kPictureHeight, 0});
}

void furnishArchive(Scene& scene) {
    putRow(onNorthWall(scene, -1.5, kRoomsNorth), {"shelving-a", "shelving-b", "shelving-b", "shelving-a"}, 1.02);
    const Spot screen = onWestWall(scene, -2.2, -6.7);
    putRow(screen, std::vector<std::string>(4, "filing-cabinet"), 0.49);
    screen.put("spider-plant", {0, kCabinetTop, 0.3});
    screen.put("archive-box", {1.1, kCabinetTop, 0.3}, 8);
    const Spot south = onSouthWall(scene, 1.2, kHallNorth);
    south.put("printer");
    stackBoxes(south.moved({1, 0, 0.3}));
    putRow(onWestWall(scene, kMeetingEast, -4.8), {"shelving-b", "shelving-a"}, 1.02);
}

void furnishCorridors(Scene& scene) {
    const Spot west = onWestWall(scene, kCorridorWest, -5);
    west.put("extinguisher");
    west.put("light-switch", {1.6, 1.15, 0});
    const Spot east = onEastWall(scene, kCorridorEast, -7.6);
    east.put("poster-growth", {0.3, kPictureHeight, 0});
    east.put("poster-hills", {-0.9, kPictureHeight, 0});
    scene.place("sign-exit", {3.1, kCeiling, -4}).shadow = false;
    scene.place("courier", {3.62, 0, -6.5}, -5).imprint = true;

    const Spot north = onNorthWall(scene, 0, kNorth);
    north.put("door-store", {-1.2, 0, 0});
    north.put("door-toilets", {6.6, 0, 0});
    north.put("notice-board", {0.8, 1.6, 0});
    north.put("wet-floor-sign", {5.6, 0, 0.4}, 60);
    north.put("poster-maze", {-5.4, kPictureHeight, 0});
    stackBoxes(north.moved({-2.7, 0, 0.25}));
    onWestWall(scene, kWest, -10.9).put("door-boss");
    onEastWall(scene, kEast, -10.9).put("door-stairs");
    scene.place("sign-exit", {10.3, kCeiling, -10.9}, 90).shadow = false;
}

}  // namespace

void furnishRooms(Scene& scene) {
    furnishHall(scene);
    furnishMeetingRoom(scene);
    furnishKitchen(scene);
    furnishReception(scene);
    furnishArchive(scene);
    furnishCorridors(scene);
}

}  // namespace inkpass::modeller::office
