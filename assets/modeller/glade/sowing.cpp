#include <algorithm>
#include <array>
#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

struct Planting {
    const char* model;
    Vec2 at;
    double scale = 1;
    double yaw = 0;
};

Object& plant(Scene& scene, const Planting& planting) {
    return scene.place(planting.model, onMap(planting.at, groundHeight(planting.at)), planting.yaw, planting.scale);
}

void plantGarden(Scene& scene) {
    const std::vector<Planting> garden{{"apple-tree", {-9.8, 0.4}, 1.2},      {"cherry-tree", {9.9, -2.4}, 1.1, 30},
                                       {"apple-tree", {4.9, -6.2}, 0.62, 80}, {"maple", {-2.7, -7.3}, 0.66, 10},
                                       {"pine", {-10.6, -7}, 0.95},           {"forest-pine", {-12.4, -4.6}, 1.2, 40},
                                       {"pine", {6, -11.5}, 0.8, 20},         {"oak", {11.4, -9.2}, 1.05, 50},
                                       {"forest-pine", {14.5, -7.5}, 1.2},    {"pine", {13.6, -0.8}, 1.2, 100},
                                       {"cherry-tree", {-7, 12.5}, 1.1, 70},  {"maple", {12.5, 6}, 1.2},
                                       {"pine", {-12.5, 5.5}, 1.3},           {"oak", {-11, 10}, 1.2},
                                       {"apple-tree", {10, 11}, 1.1},         {"berry-bush", {-1.6, -3.2}},

                                       {"rose-bush", {-8, 1}, 1.1, 30},       {"berry-bush", {8.9, 0.9}, 1.2, -40},
                                       {"rose-bush", {-1.7, -5.6}, 0.9},      {"berry-bush", {4.3, -3.6}, 0.7},
                                       {"berry-bush", {9.6, -5.6}, 1.1},      {"rose-bush", {7.6, 5.4}, 1.1, -30},
                                       {"berry-bush", {-6.6, 5.6}, 1.1, 30},  {"toadstools", {3.05, 6.5}, 1.15, -20},
                                       {"toadstools", {-8.1, 2.8}, 1.6},      {"toadstools", {8, -2.1}, 1.7, -30},
                                       {"toadstools", {-0.7, -2.2}, 1},       {"bulrushes", {7.7, 2.9}, 1.15},
                                       {"bulrushes", {7.2, 3.6}, 0.9, 50},    {"bulrushes", {3.8, -1.3}, 0.9},
                                       {"bulrushes", {7.6, -0.3}, 1.1, 90},   {"sunflower", {-2.7, -1.5}, 1.1, 10},
                                       {"sunflower", {-2.15, -1.9}, 0.9, 25}, {"sunflower", {-2.5, -2.5}, 1.3},
                                       {"daisies", {-0.9, 7.4}, 1},           {"red-tulips", {-1.6, 7.4}, 1},
                                       {"violets", {2.35, 7.1}, 1},           {"daisies", {3.7, 6.6}, 1.1, -20},
                                       {"buttercups", {-2.3, 7}, 1, 20},      {"pink-tulips", {2.3, 5.2}, 1},
                                       {"daisies", {-0.7, -4.6}, 1.5}};
    for (const Planting& planting : garden) plant(scene, planting);
}

void sowMeadow(Scene& scene) {
    constexpr std::array kFlowers{"daisies", "buttercups", "violets", "red-tulips", "pink-tulips"};
    Random random(14);
    Outline taken;
    for (int i = 0; i < 380; ++i) {
        const Vec2 at{random.around(12), random.between(-5, 12)};
        if (!isOpenGrass(at) || std::ranges::any_of(taken, [&](Vec2 other) { return glm::distance(at, other) < 0.8; }))
            continue;
        taken.push_back(at);
        // Flowers gather in drifts, and keep off the terraces, where their petals would be lost under the lines.
        const bool blooms = groundHeight(at) == 0 && noise(onMap(at / 2.5, 0), 6) > 0.22;
        Object& sprig =
            plant(scene, {blooms ? random.pick(kFlowers) : "tuft", at, random.between(0.8, 1.15), random.around(50)});
        shadowless(sprig).solid = false;
    }
}

void sowForest(Scene& scene) {
    constexpr std::array kTrees{"forest-oak", "forest-pine", "forest-lime", "forest-pine"};
    Random random(9);
    for (const double radius : {19.0, 23.0, 30.0, 42.0, 56.0}) {
        for (int i = 0; i < 44; ++i) {
            const double angle = 360.0 / 44 * (i + random.around(0.35));
            const Vec2 at = bearing(angle) * radius * random.between(0.92, 1.08);
            // A gap in the rows opens the view to the windmill's hill and the sky.
            const bool vista = angle > 160 && angle < (radius < 35 ? 220 : 205);
            if (vista || !isOpenGrass(at)) continue;
            shadowless(plant(scene, {random.pick(kTrees), at, random.between(0.95, 1.4), random.around(180)}));
        }
    }
}

}  // namespace

void sow(Scene& scene) {
    plantGarden(scene);
    sowMeadow(scene);
    sowForest(scene);
}

}  // namespace inkpass::modeller::glade
