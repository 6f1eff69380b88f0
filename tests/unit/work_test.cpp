// What counts as unsaved, and what undo brings back.
#include "viewer/work/work.hpp"

#include <gmock/gmock.h>

#include "document/document_file.hpp"
#include "support/scratch.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

class OpenWork : public testing::Test {
protected:
    OpenWork() {
        const Opened opened = openDocument(sourceFolder() / "tests/formats/1/scene.toml", library(), models);
        work.open(opened, {{"own:0", opened.document.look, opened.document.look}}, {});
        work.takeLook(findLook("toon", library()), "toon");
        work.commit();
    }

    Scratch scratch;
    ModelStore models;
    viewer::Work work;
};

TEST_F(OpenWork, TryingALookIsNotUnsavedButEditingItIs) {
    EXPECT_FALSE(work.isUnsaved());
    work.document.look.chain.back().opacity = 0.25F;
    EXPECT_TRUE(work.isUnsaved());
    EXPECT_EQ(work.baselineOf(work.document.look.chain.back())->opacity, 1);
    work.undo();
    EXPECT_FALSE(work.isUnsaved());
    work.undo();
    EXPECT_EQ(work.lookSource(), "own:0");
}

TEST_F(OpenWork, OnlyASaveThatSucceedsNamesTheWork) {
    work.document.scene.exposure += 1;
    const Path blocked = scratch.write("file", "") / "mine.toml";
    EXPECT_THROW(work.save(blocked, library().data()), Error);
    EXPECT_TRUE(work.isUnsaved());
    EXPECT_EQ(work.title(), "scene.toml");
    work.save(scratch / "mine.toml", library().data());
    EXPECT_FALSE(work.isUnsaved());
    EXPECT_EQ(work.title(), "mine.toml");
    EXPECT_EQ(work.sceneFile(), scratch / "mine.toml");
}

TEST_F(OpenWork, AMendIsUnsavedOnlyOnceTheSceneHasAFile) {
    const auto brighten = [&] { work.document.scene.exposure += 1; };
    work.restage(brighten);
    EXPECT_FALSE(work.isUnsaved());
    work.save(scratch / "mine.toml", library().data());
    work.restage(brighten);
    EXPECT_TRUE(work.isUnsaved());
}

TEST_F(OpenWork, ARewriteIsNoEditAndUndoDoesNotTakeItBack) {
    work.rewriteScenes([](Scene& scene) { scene.exposure = 7; });
    EXPECT_FALSE(work.isUnsaved());
    work.undo();
    EXPECT_FALSE(work.canUndo());
    EXPECT_EQ(work.document.scene.exposure, 7);
}

TEST_F(OpenWork, ErasingAPassOfTheSceneFileMakesSaveAskForAPlace) {
    work.save(scratch / "mine.toml", library().data());
    const size_t passes = work.document.look.chain.size();
    work.erasePasses({work.document.look.chain.back().pass});
    EXPECT_LT(work.document.look.chain.size(), passes);
    EXPECT_TRUE(work.sceneFile().empty());
}

}  // namespace
}  // namespace inkpass::test
