#pragma once

#include "import/fbx_writer.hpp"
#include "import/fixtures.hpp"

namespace inkpass::test {

inline auto isTriangle(vec3 a, vec3 b, vec3 c) {
    return ElementsAre(IsNear(a), IsNear(b), IsNear(c));
}

/// Each test runs on every form of the format.
class Fbx : public Importing, public testing::WithParamInterface<FbxForm> {
protected:
    Model open() { return load("a.fbx", scene.write(GetParam())); }
    std::string refused() { return refusal("a.fbx", scene.write(GetParam())); }

    /// A model that shows the triangle of FbxScene::addTriangle().
    int64_t addSail(const FbxProperties& properties = {}, int64_t parent = 0, const std::string& name = "sail") {
        const int64_t model = scene.addModel(name, properties, parent);
        scene.addTriangle(model);
        return model;
    }

    FbxScene scene;
};

}  // namespace inkpass::test
