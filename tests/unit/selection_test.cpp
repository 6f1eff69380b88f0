// The selection and the tree of parts, without a window.
#include <gmock/gmock.h>

#include "document/document_file.hpp"
#include "scene/edit/by_name.hpp"
#include "scene/edit/edits.hpp"
#include "support/puppet.hpp"
#include "support/shapes.hpp"
#include "viewer/tools/part_tree.hpp"

namespace inkpass::test {
namespace {

using testing::ElementsAre;
using viewer::PartTree;
using viewer::Selection;

/// A figure of three parts, and a hat that rides on it.
class Selecting : public testing::Test {
protected:
    Selecting() {
        scene.objects =
            std::vector<Object>{{.name = "figure", .model = modelFrom("figure.gltf", limbs)},
                                {.name = "hat", .model = modelFrom("hat.gltf", {{"Brim", {0, 2, 0}}}), .parent = 0}};
    }
    std::shared_ptr<const Model> modelFrom(const char* name, const std::vector<Limb>& parts) const {
        ModelStore models;
        return openDocument(writePuppet(folder, name, parts).string(), library(), models)
            .document.scene.objects->front()
            .model;
    }
    /// A dot for each level.
    std::vector<std::string> listed(const PartTree::Filter& filter = {}) {
        std::vector<std::string> lines;
        for (const PartTree::Row& row : tree.rows(scene, filter))
            lines.push_back(std::string(row.depth, '.') + row.name);
        return lines;
    }
    [[nodiscard]] std::string showing() const {
        std::string marks;
        const PosedScene posed(scene.objects, 0);
        for (const Instance& instance : posed.instances()) marks += instance.hidden ? '-' : 'x';
        return marks;
    }

    Scratch folder;
    const std::vector<Limb> limbs{{"Body"}, {"Red_Cape", {2, 0, 0}, vec3(0.5F), "cloth"}, {"Sword", {4, 0, 0}}};
    static constexpr int kCape = 2;  // its node
    Scene scene;
    PartTree tree;
};

TEST_F(Selecting, TheTreeFoldsSearchesAndReveals) {
    EXPECT_THAT(listed(), ElementsAre("figure", ".Body", ".Red_Cape", ".Sword", ".hat"));
    tree.toggle(tree.rows(scene, {}).front());
    EXPECT_THAT(listed(), ElementsAre("figure"));
    EXPECT_THAT(listed({"red cape"}), ElementsAre("figure", ".Red_Cape"));
    EXPECT_THAT(listed({"cl*h"}), ElementsAre("figure", ".Red_Cape", "..cloth"));
    EXPECT_THAT(listed({"axe"}), ElementsAre());

    const Selection cloth = viewer::selectMaterial(scene, 0, kCape, -1);
    tree.reveal(cloth, scene);
    EXPECT_THAT(listed(), ElementsAre("figure", ".Body", ".Red_Cape", "..cloth", ".Sword", ".hat"));
    for (const PartTree::Row& row : tree.rows(scene, {}))
        EXPECT_EQ(PartTree::standsFor(row, cloth), row.name == "cloth");

    setHiddenByName(scene, "Sword", true, {});
    setMaterialByName(scene, "cloth", "lines", "none", {});
    EXPECT_THAT(listed({.changedOnly = true}), ElementsAre("figure", ".Red_Cape", "..cloth", ".Sword"));
}

TEST_F(Selecting, IsolatingGoesBackToWhatWasHiddenBefore) {
    setHiddenByName(scene, "Sword", true, {});
    const Scene before = scene;
    viewer::Isolation isolation;
    for (const auto& [selection, alone] :
         {std::pair(viewer::selectPart(scene, 0, kCape), "-x--"), {viewer::selectObject(scene, 1), "---x"}}) {
        isolation.toggle(scene, selection);
        EXPECT_EQ(showing(), alone);
        EXPECT_TRUE(isolation.holds(scene));
        isolation.toggle(scene, {});
        EXPECT_TRUE(scene == before);
    }
    isolation.toggle(scene, viewer::selectObject(scene, 1));
    viewer::showAll(scene);
    EXPECT_EQ(showing(), "xxxx");
    EXPECT_FALSE(isolation.holds(scene) || viewer::hidesAnything(scene));
}

TEST_F(Selecting, APartIsFollowedByNameThroughANewExport) {
    Selection cape = viewer::selectPart(scene, 0, kCape);
    replaceModel(scene, cape.model.get(), modelFrom("figure.gltf", {limbs[1], limbs[0]}));
    followScene(cape, scene);
    EXPECT_EQ(std::pair(cape.node, nameOf(cape, scene)), std::pair(1, std::string("Red_Cape")));
    replaceModel(scene, cape.model.get(), modelFrom("figure.gltf", {limbs[2], limbs[0]}));
    followScene(cape, scene);
    EXPECT_EQ(cape.kind, Selection::Kind::Nothing);
}

TEST_F(Selecting, FramingAimsAtThePartAsItIsPosed) {
    const PosedScene posed(scene.objects, 0.5);
    const Camera camera = frameSelection(viewer::selectPart(scene, 0, kCape), scene, posed, {}, 1);
    EXPECT_LT(glm::distance(camera.target, vec3(2, 0.1F, 0)), 1e-4F);
    EXPECT_EQ(primitivesOf(viewer::selectMaterial(scene, 0, 1, -1), posed).size(), 2U);
    EXPECT_EQ(primitivesOf(viewer::selectObject(scene, 0), posed).size(), 4U);
}

}  // namespace
}  // namespace inkpass::test
