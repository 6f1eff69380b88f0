#pragma once

// A stylised adult, 1.76 m tall, standing on the origin and facing +Z. The left side is +X.

#include <array>
#include <optional>

#include "kit/head.hpp"
#include "kit/scene.hpp"

namespace inkpass::modeller {

struct Person {
    Head head{};
    Hex top = 0xe9edf2;
    Hex trousers = 0x39445a;
    Hex shoes = 0x2b2320;
    double girth = 1;  ///< From about 0.85 (slight) to 1.25 (stout).
    bool shortSleeves = false;
    std::optional<Hex> sleeves{};  ///< When they differ from the top, as under a waistcoat.
    std::optional<Hex> shirt{};    ///< Shows at the collar, cuffs and chest, which turns the top into a jacket.
    std::optional<Hex> tie{};
    std::optional<Hex> apron{};
    std::optional<Hex> skirt{};  ///< Or a tunic's or a coat's hem. It does not follow the legs, so is for standing.
    double hem = 0.45;           ///< How far the skirt hangs below the hips.
};

/// Wrists and ankles are positions in the model's space, left then right; elbows and knees follow from them.
struct Pose {
    Vec3 pelvis{0, 0.915, 0};
    double lean = 0;      ///< Of the body, forwards.
    double headTurn = 0;  ///< To the left.
    double headNod = 0;   ///< Downwards.
    std::array<Vec3, 2> wrists{Vec3(0.25, 0.88, 0.04), Vec3(-0.25, 0.88, 0.04)};
    std::array<Vec3, 2> ankles{Vec3(0.1, 0.08, 0), Vec3(-0.1, 0.08, 0)};
    std::array<double, 2> palms{0, 0};  ///< 0 faces the body; 90 faces down when the forearm is level.
};

/// On a seat `height` above the floor, hands on the lap.
Pose seated(double height);

Mesh modelPerson(const Person& person, const Pose& pose = {});

/// Adds a person who walks along `path`: a body called `name`, with four swinging limbs as its children.
/// `carried` is fixed to the body. Returns the body.
Object& addWalker(Scene& scene, const std::string& name, const Person& person, const Path& path,
                  const Mesh& carried = {});

}  // namespace inkpass::modeller
