#include "worker/assimp.hpp"

#include <assimp/config.h>
#include <assimp/scene.h>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>

#include <algorithm>

#include "core/text.hpp"

namespace inkpass {
namespace {

/// Keeps Assimp off the disk, which only the resolver may read.
struct NoFiles : Assimp::IOSystem {
    bool Exists(const char* /*file*/) const override { return false; }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    Assimp::IOStream* Open(const char* /*file*/, const char* /*mode*/) override { return nullptr; }
    void Close(Assimp::IOStream* /*stream*/) override {}
};

}  // namespace

SceneDraft performCollada(const ColladaTask& task, const Location& where) {
    // The process ends with this work, which frees the scene sooner than its destructors would.
    Assimp::Importer& importer = *new Assimp::Importer;
    importer.SetIOHandler(new NoFiles);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFileFromMemory(task.bytes.data(), task.bytes.size(), 0, "dae");
    if (scene != nullptr && scene->mRootNode != nullptr) return draftScene(*scene, where);

    std::string cause = std::string(trim(importer.GetErrorString())).substr(0, 200);
    if (cause.find("bad_alloc") != std::string::npos) throw std::bad_alloc();
    std::ranges::replace_if(
        cause, [](char letter) { return letter < ' ' || letter > '~'; }, ' ');
    constexpr std::string_view kStandIn = "$$$___magic___$$$";  // Assimp's name for a file in memory
    if (const size_t at = cause.find(kStandIn); at != std::string::npos)
        cause.replace(at, kStandIn.size(), Path(where.file).stem().string());
    fail(where, "is damaged, cut short or not Collada: {}", cause);
}

}  // namespace inkpass
