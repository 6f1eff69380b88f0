#pragma once

// From what Assimp makes of a Collada file to a model of ours.

#include <string>
#include <vector>

#include "io/contained.hpp"
#include "scene/model.hpp"

namespace inkpass {

/// An image as a material names it.
struct NamedMap {
    std::string name;  ///< empty where there is none
    int embedded = -1;
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
};

struct MaterialDraft {
    std::string name;
    vec3 color{Material().baseColor};
    vec3 emissive{0};
    float opacity = 1;
    NamedMap baseMap;
    NamedMap emissiveMap;
    NamedMap opacityMap;
    NamedMap bumpMap;
    float roughness = 1;
};

/// A scene in our terms, but for its images, which the worker leaves alone.
struct SceneDraft {
    Model model;
    std::vector<MaterialDraft> materials;
    std::vector<std::string> embeddedImages;
    bool hasPointsOrLines = false;
    bool losesInfluences = false;
    bool movesLights = false;
};

/// For the worker, since damaged files crash and hang Assimp.
struct ColladaTask {
    static constexpr std::string_view kName = "collada";
    using Result = SceneDraft;
    std::string bytes;
    std::string extension = "dae";  ///< or "3ds", which takes the same way

    friend void serialize(Serializer& serializer, ColladaTask& task) { serializer(task.bytes, task.extension); }
};

void serialize(Serializer& serializer, SceneDraft& draft);

/// In the worker.
SceneDraft performCollada(const ColladaTask& task, const Location& where);

}  // namespace inkpass
