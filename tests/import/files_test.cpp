// What all formats share: finding files, decoding images, progress, and the cases in tests/cases.

#include <stb_image_write.h>
#include <webp/encode.h>
#include <nlohmann/json.hpp>

#include "import/fixtures.hpp"
#include "import/resolver.hpp"
#include "support/unruly_task.hpp"

namespace inkpass::test {
namespace {

class Files : public Importing {
protected:
    /// What a model in the folder "model" finds for `name`, from there; empty if nothing.
    std::string found(const std::string& name) {
        warnings = {};
        const Path model = folder.write("model/desk.fbx", "");
        ImageCache cache;
        Disk disk;
        const auto path = Resolver(model, warnings, cache, disk).find(name, {model.string()});
        return path ? path->lexically_normal().lexically_relative(folder / "model").string() : "";
    }
};

std::map<std::string, std::string> inEveryFormat(const Image& image) {
    std::map<std::string, std::string> files = {{"png", pngOf(image)}};
    const auto append = [](void* out, void* data, int size) {
        static_cast<std::string*>(out)->append(static_cast<char*>(data), size);
    };
    stbi_write_bmp_to_func(append, &files["bmp"], image.size.x, image.size.y, 4, image.pixels.data());
    stbi_write_tga_to_func(append, &files["tga"], image.size.x, image.size.y, 4, image.pixels.data());
    stbi_write_jpg_to_func(append, &files["jpg"], image.size.x, image.size.y, 4, image.pixels.data(), 100);
    uint8_t* webp = nullptr;
    const size_t size = WebPEncodeLosslessRGBA(&image.pixels[0].r, image.size.x, image.size.y, image.size.x * 4, &webp);
    files["webp"].assign(reinterpret_cast<char*>(webp), size);
    WebPFree(webp);
    return files;
}

Image gradientImage() {
    Image image(ivec2(13, 7));
    for (int y = 0; y < 7; ++y) {
        for (int x = 0; x < 13; ++x) image.at(x, y) = Rgba8(x * 19, y * 40, 90, 255);
    }
    return image;
}

TEST_F(Files, FindsEverySpellingOfAPath) {
    folder.write("model/wood/oak bark.png", "");
    for (const char* name :
         {"wood/oak bark.png", ".\\wood\\oak bark.png", "wood\\\\oak bark.png", "WOOD/Oak Bark.PNG",
          "\"wood/oak bark.png\"", "wood%2Foak%20bark.png", "D:\\art\\wood\\oak bark.png", "/art/of/wood/oak bark.png",
          "file:///C:/wood/oak%20bark.png", "../../wood/oak bark.png"}) {
        EXPECT_EQ(found(name), "wood/oak bark.png") << name;
        EXPECT_THAT(warned(), IsEmpty()) << name;
    }
    EXPECT_EQ(found("wood"), "");
    EXPECT_EQ(found("wood/elm.png"), "");
}

TEST_F(Files, LooksInTheUsualFoldersButPrefersTheExactName) {
    for (const char* name : {"model/Textures/a.png", "textures/b.png", "model/desk.fbm/c.png", "model/d.png",
                             "model/D.png", "model/50%20.png"})
        folder.write(name, "");
    EXPECT_EQ(found("C:\\a.png"), "Textures/a.png");
    EXPECT_EQ(found("b.png"), "../textures/b.png");
    EXPECT_EQ(found("c.png"), "desk.fbm/c.png");
    EXPECT_EQ(found("x/d.png"), "d.png");
    EXPECT_EQ(found("50%20.png"), "50%20.png");
}

TEST_F(Files, SaysWhenItGuesses) {
    for (const char* name : {"model/cafe\u0301.png", "model/a.png", "model/木.jpg", "model/石.jpg"})
        folder.write(name, "");
    EXPECT_EQ(found("caf\u00e9.png"), "cafe\u0301.png");
    EXPECT_EQ(found("a.dds"), "a.png");
    EXPECT_THAT(warned(), ElementsAre("model/desk.fbx: cannot find 'a.dds'; using 'a.png'"));
    EXPECT_EQ(found("水.jpg"), "");
}

TEST_F(Files, ALostOrBrokenImageBecomesAPlainColour) {
    folder.write("broken.png", "not a picture");
    folder.write("a.mtl", "newmtl a\nKd 1 0 0\nmap_Kd lost.png\nnewmtl b\nKd 0 0 0\nmap_Kd broken.png\n");
    const Model model =
        load("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 1 2 3\n");
    EXPECT_EQ(model.materials.at(0).baseColor, vec4(1, 0, 0, 1));
    EXPECT_EQ(model.materials.at(1).baseColor, Material().baseColor);
    EXPECT_THAT(warned(), ElementsAre("a.mtl:3: cannot find the image 'lost.png'; using a plain color",
                                      StartsWith("a.mtl:6: broken.png: is not an image")));
}

TEST_F(Files, ModelsReadWithOneCacheShareTheirImages) {
    ImageCache cache;
    const auto imageOfCase = [&](const char* name) {
        return firstMaterial(importModel(sourceFolder() / "tests/cases" / name, warnings, {}, &cache))
            .maps[BaseMap]
            .image;
    };
    const auto first = imageOfCase("clean/a.obj");
    EXPECT_EQ(imageOfCase("backslash/a.obj"), first);
    EXPECT_NE(imageOfCase("grey-image/a.obj"), first);
}

TEST_F(Files, DecodesEveryImageFormatAndRefusesEveryCutOfIt) {
    const Image image = gradientImage();
    for (const auto& entry : inEveryFormat(image)) {
        const std::string& bytes = entry.second;
        const Image decoded = decodeImage(bytes, {});
        ASSERT_EQ(decoded.size, image.size) << entry.first;
        EXPECT_LE(glm::distance(vec4(decoded.at(11, 1)), vec4(image.at(11, 1))), entry.first == "jpg" ? 5 : 0)
            << entry.first;
        // The last few bytes of some formats are padding.
        for (size_t length = 0; length + 4 < bytes.size(); ++length) {
            EXPECT_THAT(folder.errorOf([&] { decodeImage(bytes.substr(0, length), {"a"}); }), StartsWith("a: "))
                << entry.first << length;
        }
    }
}

TEST_F(Files, RefusesAnImageByItsHeader) {
    EXPECT_EQ(folder.errorOf([] { decodeImage("P5 20000 20000 255 x", {"a"}); }),
              "a: the image is 20000x20000; the limit is as many pixels as 16384x16384");
    EXPECT_EQ(folder.errorOf([] { decodeImage("P5 16000 16000 255 x", {"a"}); }),
              "a: the image is damaged or cut short");
}

TEST_F(Files, NamesWhatIsNoModel) {
    EXPECT_EQ(refusal("a.stl", " \n"), "a.stl: is empty");
    EXPECT_EQ(refusal("a.obj", "\n<!DOCTYPE html>"),
              "a.obj: is a web page, not a model; download the raw file instead");
    EXPECT_EQ(refusal("a.fbx", "PK\x03\x04"), "a.fbx: is an archive; unpack it first");
    EXPECT_EQ(refusal("a.max", "x"),
              "a.max: is not a kind of model that can be read; use .3ds, .3mf, .abc, .blend, .dae, .fbx, .glb, .gltf, "
              ".obj, .ply, .stl, "
              ".usd, .usda, .usdc, .usdz, .vox, .vrm, .zip");
    std::filesystem::resize_file(folder.write("big.obj", ""), uint64_t{5} << 30);
    EXPECT_EQ(folder.errorOf([&] { importModel(folder / "big.obj", warnings); }),
              "big.obj: is 5120 MiB; the limit is 4095 MiB");
}

TEST_F(Files, ProgressRisesToOneAndCanCancelAtEveryStep) {
    for (const char* name :
         {"clean/a.obj", "glb/a.glb", "stl-solid-header/a.stl", "ply-two-maps/a.ply", "three-mf/a.3mf"}) {
        const Path path = sourceFolder() / "tests/cases" / name;
        std::vector<float> shares;
        importModel(path, warnings, {[&](float share) {
                        shares.push_back(share);
                        return true;
                    }});
        EXPECT_TRUE(std::ranges::is_sorted(shares)) << name;
        EXPECT_EQ(shares.back(), 1);
        for (const float stop : shares) {
            EXPECT_THROW(importModel(path, warnings, {[&](float share) { return share < stop; }}), Cancelled) << name;
        }
    }
}

TEST_F(Files, ContainsWorkThatCrashesOrNeverEnds) {
    using Deed = UnrulyTask::Deed;
    WorkerOptions terms{{"a.fbx"}, 100, {}, buildFolder() / "tests/unruly_worker"};
    const auto errorOf = [&](Deed deed) { return folder.errorOf([&] { runInWorker(UnrulyTask{deed}, terms); }); };
    EXPECT_EQ(runInWorker(UnrulyTask{Deed::Chatter}, terms), 7);
    EXPECT_EQ(errorOf(Deed::Refuse), "a.fbx:3: no");
    EXPECT_EQ(errorOf(Deed::Crash), "a.fbx: is damaged or cut short: reading it crashed or did not end");
    EXPECT_THAT(errorOf(Deed::Hoard), StartsWith("a.fbx: is damaged"));
    EXPECT_EQ(errorOf(Deed::Spin), "a.fbx: is damaged or cut short: reading it crashed or did not end");
    terms.progress = {[reports = 0](float) mutable { return ++reports < 5; }};
    EXPECT_THROW(errorOf(Deed::Spin), Cancelled);
}

TEST_F(Files, DoesNotBlameTheFileForABrokenWorker) {
    const auto errorWith = [&](const Path& worker) {
        return folder.errorOf([&] { runInWorker(UnrulyTask{}, {{"a.fbx"}, 100, {}, worker}); });
    };
    EXPECT_EQ(errorWith("/bin/false"), "/bin/false: does not run; reinstall Inkpass");
    EXPECT_EQ(errorWith("/no/worker"), "/no/worker: cannot be started: no such file or directory");
}

/// The name that cases.json gives the unlit colour at a point of the plane z = 0.
std::string colorNameAt(const Model& model, vec2 point) {
    const std::vector<vec3> corners = cornersOf(model);
    const auto side = [&](vec2 a, vec2 b) { return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x); };
    const vec3* corner = corners.data();
    for (const Primitive& primitive : model.meshes.at(0).primitives) {
        for (size_t i = 0; i < primitive.indices.size(); i += 3, corner += 3) {
            vec3 weights(side(corner[1], corner[2]), side(corner[2], corner[0]), side(corner[0], corner[1]));
            const float area = weights.x + weights.y + weights.z;
            if (std::abs(area) < 1e-6F * largest(glm::abs(weights)) || area == 0 || (area < 0 && primitive.frontOnly))
                continue;
            weights /= area;
            if (largest(-weights) > 0) continue;
            const auto blend = [&](const auto& values) {
                return values[primitive.indices[i]] * weights.x + values[primitive.indices[i + 1]] * weights.y +
                       values[primitive.indices[i + 2]] * weights.z;
            };
            const Material& material = model.materials[primitive.material];
            vec4 color = material.baseColor * (primitive.colors.empty() ? vec4(1) : blend(primitive.colors));
            if (const auto& image = material.maps[BaseMap].image) {
                const ivec2 pixel = glm::fract(blend(primitive.uvs[BaseMap])) * vec2(image->size);
                color *= vec4(image->at(pixel.x, pixel.y)) / 255.0F;
            }
            if (material.alphaMode != AlphaMode::Opaque && color.a < 0.5F) continue;
            constexpr std::array kNames = {"black", "red", "green", "yellow", "blue", "magenta", "cyan", "grey"};
            return kNames[(color.r > 0.3F ? 1 : 0) + (color.g > 0.3F ? 2 : 0) + (color.b > 0.3F ? 4 : 0)];
        }
    }
    return "background";
}

TEST_F(Files, GivesEachCaseItsResult) {
    const Path cases = sourceFolder() / "tests/cases";
    const auto list = nlohmann::json::parse(readText(cases / "cases.json"));
    ASSERT_GE(list.size(), 61);
    for (const auto& entry : list) {
        const Path path = cases / entry["file"].get<std::string>();
        SCOPED_TRACE(path);
        warnings = {};
        if (entry.contains("refuses")) {
            const std::string error = folder.errorOf([&] { importModel(path, warnings); });
            EXPECT_THAT(replaced(error, path.parent_path().string(), ""),
                        HasSubstr(entry["refuses"].get<std::string>()));
            continue;
        }
        const Model model = importModel(path, warnings);
        if (entry.contains("warns")) {
            EXPECT_THAT(warned(), ElementsAre(HasSubstr(entry["warns"].get<std::string>())));
        } else {
            EXPECT_THAT(warned(), IsEmpty());
        }
        const auto center = entry.value("centre", std::array<double, 3>{});
        for (const auto& probe : entry["probes"]) {
            const dvec3 point(center[0] + probe[0].get<double>(), center[1] + probe[1].get<double>(), 0);
            EXPECT_EQ(colorNameAt(model, vec3(point - model.origin)), probe[2].get<std::string>());
        }
    }
}

}  // namespace
}  // namespace inkpass::test
