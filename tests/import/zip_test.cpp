#include "import/fixtures.hpp"
#include "support/zip_writer.hpp"

namespace inkpass::test {
namespace {

const std::string kSail = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n";
const std::string kMappedSail = "mtllib a.mtl\nusemtl skin\n" + kSail;

std::string libraryNaming(const std::string& map) {
    return "newmtl skin\nmap_Kd " + map + "\n";
}

class Zip : public Importing {
protected:
    /// The colour of the map that a model in "source" gets by that name; clear if it gets none.
    Rgba8 mapFound(const std::string& name, std::vector<ZipEntry> entries) {
        entries.push_back({"source/a.obj", kMappedSail});
        entries.push_back({"source/a.mtl", libraryNaming(name)});
        const auto image = firstMaterial(load("a.zip", zipOf(entries))).maps[BaseMap].image;
        return image ? image->pixels.at(0) : Rgba8(0);
    }

    std::vector<std::string> guessesAmong(const std::vector<ZipEntry>& entries) {
        return load("ship.zip", zipOf(entries)).guesses;
    }

    const std::string red = pngOf(imageOf({kRed})), blue = pngOf(imageOf({kBlue}));
};

TEST_F(Zip, OpensADownloadWithAnArchiveInsideAndWritesNothing) {
    const std::string inner = zipOf({{"work/", ""},
                                     {"work/a.obj", kMappedSail},
                                     {"work/a.mtl", libraryNaming(R"(C:\Art\Skin.PNG)")},
                                     {"__MACOSX/work/b.obj", "litter"}});
    const std::string bytes =
        zipOf({{"source/inner.ZIP", inner}, {"source/._c.fbx", "litter"}, {"textures/skin.png", blue}});
    const Model model = load("a.zip", bytes);
    EXPECT_THAT(cornersOf(model), isSail(1));
    EXPECT_THAT(firstMaterial(model).maps[BaseMap].image->pixels, ElementsAre(kBlue));
    EXPECT_THAT(warned(), IsEmpty());
    EXPECT_THAT(model.guesses, IsEmpty());
    EXPECT_THAT(model.files, ElementsAre(folder / "a.zip"));
    EXPECT_EQ(model.checksum, checksum(bytes));
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST_F(Zip, GivesEachCaseWhatItsFolderGives) {
    int compared = 0;
    for (const auto& item : std::filesystem::directory_iterator(sourceFolder() / "tests/cases")) {
        if (!item.is_directory()) continue;
        std::vector<ZipEntry> entries;
        std::vector<Path> models;
        for (const auto& file : std::filesystem::recursive_directory_iterator(item)) {
            if (!file.is_regular_file()) continue;
            entries.push_back({file.path().lexically_relative(item).string(), readFile(file, 1 << 24)});
            if (std::ranges::count(modelExtensions(), extensionOf(file)) > 0) models.push_back(file);
        }
        Model loose;
        if (models.size() != 1 || !folder.errorOf([&] { loose = importModel(models[0], warnings); }).empty()) continue;
        SCOPED_TRACE(models[0]);
        const Model packed = load("a.zip", zipOf(entries));
        EXPECT_EQ(cornersOf(packed), cornersOf(loose));
        EXPECT_EQ(packed.guesses, loose.guesses);
        ASSERT_EQ(packed.materials.size(), loose.materials.size());
        for (size_t i = 0; i < loose.materials.size(); ++i) {
            const auto &found = packed.materials[i].maps[BaseMap].image,
                       &wanted = loose.materials[i].maps[BaseMap].image;
            EXPECT_EQ(packed.materials[i].baseColor, loose.materials[i].baseColor);
            EXPECT_TRUE(found && wanted ? *found == *wanted : found == wanted);
        }
        ++compared;
    }
    EXPECT_GE(compared, 45);
}

TEST_F(Zip, FindsMapsWhereverTheyLie) {
    EXPECT_EQ(mapFound("skin.png", {{"far/away/skin.png", red}, {"source/deep/skin.png", blue}}), kBlue);
    EXPECT_EQ(mapFound("D:/hero/skin.png", {{"maps/foe/skin.png", red}, {"x/hero/skin.png", blue}}), kBlue);
    EXPECT_EQ(mapFound("skin.png", {{"art\\skin.png", blue}}), kBlue);
    EXPECT_EQ(mapFound("肌.png", {{"art/\x94\xaf.png", red}, {"art/\x94\xa7.png", blue}}), kBlue);  // Shift JIS
    EXPECT_THAT(warned(), IsEmpty());

    EXPECT_EQ(mapFound("my skin.tga", {{"textures/my_skin.tga.png", blue}}), kBlue);
    EXPECT_THAT(warned(), ElementsAre(HasSubstr("cannot find 'my skin.tga'; using 'my_skin.tga.png'")));
}

TEST_F(Zip, ReadsNothingOutsideItself) {
    const Path outside = folder.write("skin.png", red);
    for (const std::string& name : {outside.string(), std::string("../../skin.png")}) {
        EXPECT_EQ(mapFound(name, {}), Rgba8(0));
        EXPECT_THAT(warned(), ElementsAre(HasSubstr("cannot find the image")));
    }
    EXPECT_EQ(mapFound("skin.png", {{.name = "source/skin.png", .bytes = outside, .unixMode = 0120777}}), Rgba8(0));
    EXPECT_THAT(warned(), ElementsAre(HasSubstr("cannot find the image")));
    EXPECT_EQ(mapFound("skin.png", {{"../skin.png", blue}}), kBlue);
    EXPECT_EQ(readFile(outside, 1000), red);
}

TEST_F(Zip, SaysWhichOfSeveralModelsItOpens) {
    const std::string larger = kSail + "# more\n";
    const auto took = [](const char* name) {
        return ElementsAre(fmt::format("The archive's main model is taken to be '{}'.", name));
    };
    EXPECT_THAT(guessesAmong({{"a.obj", kSail}, {"b.obj", larger}}), took("b.obj"));
    EXPECT_THAT(warned(), ElementsAre("ship.zip: holds 2 models; opening 'b.obj'. Unpack it to open another: 'a.obj'"));
    EXPECT_THAT(guessesAmong({{"Ship.obj", kSail}, {"b.obj", larger}}), took("Ship.obj"));
    EXPECT_THAT(guessesAmong({{"ship.obj", kSail}, {"ship.stl", larger}, {"ship.glb", ""}}), took("ship.obj"));
    EXPECT_THAT(
        guessesAmong(
            {{"a_LOD0.obj", kSail}, {"a_LOD1.obj", larger}, {"a@run.fbx", larger}, {"Collision/a.obj", larger}}),
        took("a_LOD0.obj"));
    EXPECT_THAT(guessesAmong({{"a.obj", kSail}, {"animal.obj", larger}}), took("animal.obj"));
}

TEST_F(Zip, SaysWhenTheModelUsesNoneOfItsMaps) {
    load("a.zip", zipOf({{"source/a.obj", kSail}, {"textures/skin.png", red}}));
    EXPECT_THAT(warned(),
                ElementsAre("a.zip: holds maps such as 'textures/skin.png', but its model uses none of them"));
    load("a.zip", zipOf({{"files/a.obj", kSail}, {"images/preview.png", red}}));
    EXPECT_THAT(warned(), IsEmpty());
}

TEST_F(Zip, SaysWhatItHoldsInPlaceOfAModel) {
    EXPECT_THAT(refusal("a.zip", zipOf({{"source/b.blend", "x"}})),
                StartsWith("a.zip: holds 'source/b.blend', which cannot be read; export it"));
    EXPECT_THAT(refusal("a.zip", zipOf({{"b.rar", "x"}})),
                StartsWith("a.zip: holds no model, but the archive 'b.rar'"));
    EXPECT_THAT(refusal("a.zip", zipOf({})), StartsWith("a.zip: holds no model; looked for "));
    EXPECT_EQ(refusal("a.zip", "Rar!\x1a"), "a.zip: is a RAR archive, not a ZIP; unpack it first");
    EXPECT_THAT(refusal("a.zip", zipOf({{"b/c.obj", "v 0 0 0\nf 1 2 3\n"}})), StartsWith("a.zip/b/c.obj:2: "));
    EXPECT_EQ(refusal("a.zip", zipOf({{.name = "b.obj", .bytes = kSail, .flags = 1}})),
              "a.zip/b.obj: is encrypted; unpack the archive with its password first");
}

TEST_F(Zip, KeepsToItsLimits) {
    std::string nested = zipOf({{"a.obj", kSail}});
    for (int depth = 1; depth < 4; ++depth) nested = zipOf({{"b.zip", nested}});
    EXPECT_EQ(refusal("a.zip", nested), "");
    EXPECT_THAT(refusal("a.zip", zipOf({{"b.zip", nested}})), HasSubstr("levels of archives"));

    std::vector<ZipEntry> many(50'000);
    for (size_t i = 0; i < many.size(); ++i) many[i].name = std::to_string(i);
    const std::string half = zipOf(many);
    EXPECT_THAT(refusal("a.zip", zipOf({{"b.zip", half}, {"c.zip", half}})), HasSubstr("entries"));
    EXPECT_THAT(refusal("a.zip", zipOf({{std::string(1025, 'a'), "x"}})), HasSubstr("bytes in the name of an entry"));
    EXPECT_THAT(refusal("a.zip", zipOf({{replaced(std::string(33, '/'), "/", "a/") + "a", "x"}})),
                HasSubstr("levels of folders"));
    for (const std::string name : {"b.obj", "b.zip"}) {
        EXPECT_EQ(
            refusal("a.zip", zipOf({{name, kSail, 1 << 30}})),
            "a.zip/" + name + ": unpacks to 1024 MiB; the limit for all that is read from this archive is 256 MiB");
    }
    EXPECT_THAT(refusal("a.zip", zipOf({{"b.obj", kSail, 5}})), StartsWith("a.zip/b.obj: is damaged in its archive"));
    EXPECT_EQ(refusal("a.zip", zipOf({{"a.obj", kSail}, {"film.mov", "never read", 1 << 30}})), "");
}

TEST_F(Zip, SurvivesDamage) {
    const std::string bytes = zipOf({{"a.obj", kSail}});
    EXPECT_EQ(refusal("a.zip", replaced(bytes, "v 1", "v 2")), "a.zip/a.obj: is damaged in its archive: crc error");
    EXPECT_EQ(damage("a.zip", bytes, 60), 0);
    load("a.zip", zipOf({{"a.obj", kSail}, {"b.zip", bytes.substr(0, 40)}}));
    EXPECT_THAT(warned(), ElementsAre("a.zip/b.zip: is damaged or cut short"));
}

}  // namespace
}  // namespace inkpass::test
