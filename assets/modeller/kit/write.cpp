#include "kit/write.hpp"

#include <stb_image_write.h>

#include <fstream>
#include <stdexcept>

#include "kit/text.hpp"

namespace inkpass::modeller {
namespace {

namespace fs = std::filesystem;

void writeText(const fs::path& file, const std::string& text) {
    std::ofstream stream(file, std::ios::binary);
    if (!(stream << text << std::flush)) throw std::runtime_error(file.string() + ": cannot be written");
}

void removeStaleModels(const Scene& scene, const fs::path& folder) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        const fs::path& file = entry.path();
        const bool isModel = file.extension() == ".obj" || file.extension() == ".mtl";
        if (isModel && !scene.models.contains(file.stem().string())) fs::remove(file);
    }
}

}  // namespace

void writeTexture(const Canvas& canvas, const fs::path& assets, std::string_view name) {
    const fs::path file = assets / "textures" / (std::string(name) + ".png");
    fs::create_directories(file.parent_path());
    if (stbi_write_png(file.string().c_str(), canvas.width(), canvas.height(), 4, canvas.bytes().data(), 0) == 0) {
        throw std::runtime_error(file.string() + ": cannot be written");
    }
}

void writeScene(const Scene& scene, const fs::path& assets, std::string_view name) {
    const fs::path models = assets / "models" / name;
    for (const fs::path& folder : {models, assets / "scenes"}) fs::create_directories(folder);
    for (const auto& [model, mesh] : scene.models) {
        const fs::path file = models / (model + ".obj");
        try {
            writeText(file, objText(mesh, model));
        } catch (const std::domain_error& error) {
            throw std::runtime_error(file.string() + ": " + error.what());
        }
        writeText(models / (model + ".mtl"), mtlText(mesh, model));
    }
    removeStaleModels(scene, models);
    for (const auto& [texture, canvas] : scene.textures) writeTexture(canvas, assets, texture);
    writeText(assets / "scenes" / (std::string(name) + ".toml"), sceneText(scene, name));
}

}  // namespace inkpass::modeller
