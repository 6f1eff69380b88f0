#pragma once

#include <optional>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "export/engines/project.hpp"
#include "export/lines/drawing.hpp"
#include "export/sprites/sprite_plan.hpp"
#include "import/import.hpp"
#include "look/library.hpp"
#include "staging/portrait.hpp"

namespace inkpass::cli {

/// A command line that makes no sense, as opposed to one that names a bad file.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Runs a check of the command line's own words, whose Error is then one of usage.
template <typename Check>
void checkUsage(const Check& check) {
    try {
        check();
    } catch (const Error& error) {
        throw UsageError({}, error.what());
    }
}

/// What `inkpass bench` measures.
enum class Subject { Looks, Imprints, Paint, Growth };

inline const std::vector<std::string> kSubjectNames{"looks", "imprints", "paint", "growth"};

/// One --hide or --show.
struct Hiding {
    std::string name;
    bool hidden = true;
};

/// One --material.
struct MaterialFlag {
    std::string name;
    std::string key;
    std::string value;
};

/// The flags of all commands. What was not given is empty, so that a scene or a screenshot can supply it.
struct Options {
    std::string scene;
    Inputs inputs = Inputs::Trusted;
    std::vector<std::string> looks;
    std::vector<std::string> settings;
    std::string camera;
    std::optional<dvec3> eye;
    std::optional<dvec3> target;
    std::optional<int> from;  ///< of kFromNames
    std::optional<float> fov;
    bool ortho = false;
    std::optional<float> roll;
    bool twoPoint = false;
    Crop crop = Crop::Whole;
    std::optional<UpAxis> up;
    ImportRules without;
    std::optional<vec4> background;  ///< alpha 0 for transparent
    std::optional<bool> ground;      ///< empty for auto
    std::optional<double> time;
    std::string clip;
    std::vector<std::string> motions;
    std::optional<int> pose;  ///< of poseNames()
    std::vector<std::pair<std::string, float>> morphs;
    std::vector<std::string> marks;
    std::vector<Hiding> hidings;  ///< in the order given
    std::vector<MaterialFlag> materials;
    std::vector<Trigger> triggers;

    std::optional<ivec2> size;  ///< in pixels
    std::optional<vec2> paper;  ///< in millimetres, in place of that
    std::optional<float> dpi;
    std::optional<float> markScale;
    std::optional<int> samples;
    std::optional<View> view;

    std::string output;
    bool allCameras = false;
    bool noRecipe = false;
    std::optional<ivec2> frames;  ///< first and last
    double fps = 30;
    std::optional<int> hold;
    std::optional<double> turntable;

    bool withPicture = false;
    lines::LineOptions lines;

    std::optional<exporting::Engine> engine;  ///< empty for a page
    bool runtimeOnly = false;

    sprites::SpriteOptions sprites;
    std::optional<int> directions;
    std::optional<float> pitch;
    std::vector<std::string> moreScenes;  ///< for a set of icons

    std::vector<std::string> sweeps;
    bool steps = false;
    std::optional<int> columns;

    std::vector<std::string> pictures;
    double maxError = 0;
    std::optional<double> maxWrong;

    Subject subject = Subject::Looks;
    int repeats = 15;

    bool errorWindow = false;
    bool json = false;
    bool markdown = false;

    /// What --size says, in pixels.
    [[nodiscard]] std::optional<ivec2> askedSize() const {
        return paper ? Output{.paper = *paper, .dpi = dpi.value_or(0)}.size() : size;
    }
};

}  // namespace inkpass::cli
