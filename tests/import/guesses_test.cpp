// What is guessed of any format's geometry: each on a file where it must fire, and on one where it must not.
#include "import/fixtures.hpp"
#include "scene/defaults.hpp"
#include "support/obj_writer.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

class Guessing : public Importing {
protected:
    Model loadShapes(const std::vector<Shape>& shapes, const Placement& whole = {}) {
        return importModel(writeObj(folder, "a.obj", shapes, whole), warnings);
    }

    Model loadNamed(const std::vector<std::string>& names) {
        std::vector<Shape> shapes;
        shapes.reserve(names.size());
        for (const std::string& name : names) shapes.push_back({name, cubeShape(), {{3 * shapes.size(), 0, 0}}});
        return loadShapes(shapes);
    }

    static std::vector<std::string> hiddenNames(const Model& model) {
        std::vector<std::string> names;
        for (const Node& node : model.nodes) {
            if (node.hidden) names.push_back(node.name);
        }
        return names;
    }

    static const Primitive& primitiveOf(const Model& model, size_t node) {
        return model.meshes.at(model.nodes.at(node).mesh).primitives.at(0);
    }

    const std::vector<Placement> placements{{}, {{40, -7, 3}, {17, 33, 5}, vec3(12)}, {{}, {0, 71, 0}, vec3(1e-3F)}};
};

TEST_F(Guessing, CoarserLevelsAndCollisionMeshesLoadHidden) {
    const Model model = loadNamed({"Rock_LOD1", "Rock_LOD0", "tree.lod_3.001", "tree.lod_2", "WallLOD0", "WallLOD1",
                                   "UCX_Rock_00", "UBX_Wall", "floor-colonly", "ramp_convcolonly.002"});
    EXPECT_THAT(hiddenNames(model), ElementsAre("Rock_LOD1", "tree.lod_3.001", "WallLOD1", "UCX_Rock_00", "UBX_Wall",
                                                "floor-colonly", "ramp_convcolonly.002"));
    EXPECT_THAT(model.guesses, ElementsAre(HasSubstr("levels of detail: 'Rock_LOD1'"), HasSubstr("collision meshes")));

    const auto shared = std::make_shared<const Model>(model);
    const std::vector<Object> parts = objectsOfModel(shared, UpAxis::Y);
    EXPECT_TRUE(parts[0].hidden && !parts[1].hidden);
    EXPECT_TRUE(PosedScene(std::vector<Object>{{.model = shared}}, 0).instances()[0].hidden);
    EXPECT_FALSE(PosedScene(std::vector<Object>{{.model = shared, .part = 0}}, 0).instances()[0].hidden)
        << "a scene that names a part shows it";
}

TEST_F(Guessing, LookalikeNamesAreShown) {
    const Model model = loadNamed(
        {"clod1", "clod2", "Melody_1", "Rock_LOD2", "Tree_LOD1", "usp_pistol", "crate-col", "navmesh", "lod"});
    EXPECT_THAT(hiddenNames(model), IsEmpty());
    EXPECT_THAT(model.guesses, IsEmpty());
    EXPECT_THAT(hiddenNames(loadNamed({"UCX_Only"})), IsEmpty());
    EXPECT_THAT(warned(), ElementsAre(HasSubstr("showing them all")));
}

TEST_F(Guessing, NormalsAgainstTheWindingAreTurned) {
    Primitive inward = ballShape(8), mixed = ballShape(8), scattered = ballShape(8);
    for (vec3& normal : inward.normals) normal = -normal;
    for (size_t i = 0; i < mixed.indices.size(); i += 9) std::swap(mixed.indices[i], mixed.indices[i + 1]);
    for (size_t i = 0; i < scattered.normals.size(); i += 2) scattered.normals[i] *= -1;
    for (const Primitive& shape : {inward, mixed, scattered}) {
        const Model model = loadShapes({{"ball", shape}});
        EXPECT_THAT(model.guesses, ElementsAre(HasSubstr("against the winding")));
        const Primitive& read = firstPrimitive(model);
        for (size_t i = 0; i < read.indices.size(); i += 3) {
            const auto at = [&](size_t corner) { return read.positions[read.indices[i + corner]]; };
            EXPECT_GE(glm::dot(glm::cross(at(1) - at(0), at(2) - at(0)), read.normals[read.indices[i]]), -1e-6);
        }
    }
}

TEST_F(Guessing, NormalsThatAnArtistBentAreKept) {
    Primitive grass = ballShape(8);
    std::ranges::fill(grass.normals, vec3(0, 1, 0));
    const Model model = loadShapes({{"grass", grass}});
    EXPECT_THAT(model.guesses, IsEmpty());
    EXPECT_THAT(firstPrimitive(model).normals, Each(IsNear(vec3(0, 1, 0))));
}

TEST_F(Guessing, AnInvertedHullShowsOnlyItsFronts) {
    for (const Placement& whole : placements) {
        const Model model = loadShapes(
            {{"body", ballShape(8)}, {"line", insideOut(ballShape(8)), {.scale = vec3(1.04F)}, vec3(0)}}, whole);
        EXPECT_FALSE(primitiveOf(model, 0).frontOnly);
        EXPECT_TRUE(primitiveOf(model, 1).frontOnly);
        EXPECT_THAT(model.guesses, ElementsAre(HasSubstr("'line' has an inside-out shell")));
    }
}

TEST_F(Guessing, ARoomIsNoOutline) {
    const Model model = loadShapes({{"room", insideOut(cubeShape()), {.scale = {4, 1.5F, 4}}},
                                    {"bed", cubeShape(), {{0, -1.2F, 0}, {}, {1, 0.25F, 1}}}});
    EXPECT_THAT(model.guesses, IsEmpty());
}

TEST_F(Guessing, TwinFacesEachShowTheirFront) {
    for (const Placement& whole : placements) {
        // A quarter turn splits the twin along the other diagonal.
        const Model model = loadShapes(
            {{"front", squareShape()}, {"back", insideOut(squareShape()), {{}, {0, 0, 90}}, vec3(0)}}, whole);
        EXPECT_TRUE(primitiveOf(model, 0).frontOnly && primitiveOf(model, 1).frontOnly);
        EXPECT_THAT(model.guesses, ElementsAre(HasSubstr("back to back")));
    }
}

TEST_F(Guessing, DecalsAreLayeredBySizeWhateverTheirOrder) {
    for (const Placement& whole : placements) {
        const Model model = loadShapes({{"letter", squareShape(), {{0.1F, 0, 0}, {}, vec3(0.1F)}},
                                        {"wall", squareShape(), {.scale = vec3(3)}},
                                        {"sign", squareShape(), {{0.2F, 0.1F, 0}, {}, vec3(0.5F)}}},
                                       whole);
        EXPECT_EQ(primitiveOf(model, 0).layer, 2);
        EXPECT_EQ(primitiveOf(model, 1).layer, 0);
        EXPECT_EQ(primitiveOf(model, 2).layer, 1);
        EXPECT_THAT(model.guesses, ElementsAre(HasSubstr("as a decal")));
    }
}

TEST_F(Guessing, FacesThatOnlyTouchOrHoverAreLeftAlone) {
    const Model model = loadShapes({{"wall", squareShape()},
                                    {"next wall", squareShape(), {{2, 0, 0}}},
                                    {"poster", squareShape(), {{2, 0, 0.002F}, {}, vec3(0.5F)}},
                                    {"box", cubeShape(), {{0, 0, 0.25F}, {}, vec3(0.25F)}}});
    EXPECT_THAT(model.guesses, IsEmpty());
}

}  // namespace
}  // namespace inkpass::test
