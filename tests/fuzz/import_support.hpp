#pragma once

#include <algorithm>

#include "fuzz/support.hpp"
#include "import/import.hpp"
#include "io/file_source.hpp"
#include "scene/animation.hpp"

namespace inkpass::fuzz {

/// Keeps the disk out of a finding.
class OneFile : public FileSource {
public:
    OneFile(Path path, std::string bytes) : path_(std::move(path)), bytes_(std::move(bytes)) {}

    [[nodiscard]] bool isFile(const Path& path) const override { return path == path_; }
    [[nodiscard]] bool isFolder(const Path& /*path*/) const override { return false; }
    [[nodiscard]] std::vector<Path> namesIn(const Path& /*folder*/) const override { return {}; }
    std::string read(const Path& /*path*/, uint64_t /*maxBytes*/) override { return bytes_; }

private:
    Path path_;
    std::string bytes_;
};

inline void checkPrimitive(const Primitive& primitive, const Model& model) {
    const size_t count = primitive.positions.size();
    require(!primitive.indices.empty() && std::ranges::max(primitive.indices) < count, "indices are in range");
    require(primitive.normals.size() == count, "each vertex has a normal");
    require(primitive.colors.empty() || primitive.colors.size() == count, "all vertices have a colour, or none");
    const bool mapped = model.materials.at(primitive.material).maps[BaseMap].image != nullptr;
    require(primitive.uvs[BaseMap].size() == (mapped ? count : 0), "a map has texture coordinates");
}

/// Leaves the sanitizers to see whether joints, morph targets and keys are where the model says.
inline void playClip(const Model& model) {
    Pose pose;
    samplePose(model, model.clips.empty() ? nullptr : &model.clips.back(), 0.3, pose);
    Deformed shape;
    for (int i = 0; i < std::ssize(model.nodes); ++i) {
        if (model.nodes[i].mesh >= 0 && deforms(model, model.nodes[i])) deform(model, i, pose, shape);
    }
}

/// The bytes must be refused with an Error that names the file, or give a sound model.
inline void checkImport(const Path& name, std::string bytes) {
    OneFile source(name, std::move(bytes));
    Warnings warnings;
    ImageCache cache;
    try {
        const Model model = importModel(source, name, warnings, {}, cache);
        for (const Mesh& mesh : model.meshes) {
            for (const Primitive& primitive : mesh.primitives) checkPrimitive(primitive, model);
        }
        for (int i = 0; i < std::ssize(model.nodes); ++i) {
            require(model.nodes[i].parent < i, "parents come first");
            require(model.nodes[i].mesh < std::ssize(model.meshes), "a node's mesh is there");
        }
        playClip(model);
    } catch (const Error& error) {
        require(std::string_view(error.what()).starts_with(name.string()), "an error names the file");
    }
}

}  // namespace inkpass::fuzz
