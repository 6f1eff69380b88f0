#pragma once

// The reader of each format. What they return still has to go through finishModel().

#include <string>

#include "import/resolver.hpp"

namespace inkpass {

/// What a reader works with.
struct ImportJob {
    Location where;  ///< the model's file
    Warnings& warnings;
    Warnings& guesses;  ///< becomes Model::guesses; give each an empty location
    Resolver& resolver;
    Progress progress;
    const ImportRules& without;
    ImportRules& skipped;  ///< becomes Model::without

    /// Whether to apply one of kImportRules. Ask only once it is known to change the model.
    [[nodiscard]] bool follows(const std::string& rule) const {
        if (without.contains(rule)) skipped.insert(rule);
        return !without.contains(rule);
    }

    [[nodiscard]] ImportJob part(float begin, float end) const {
        return {where, warnings, guesses, resolver, progress.part(begin, end), without, skipped};
    }
};

/// For `things`, in the plural, that the file has and that would change the picture.
inline void warnLeftOut(const ImportJob& job, std::string_view things) {
    job.warnings.add(job.where, "{} are left out", things);
}

/// For a format whose vertex colours are drawn opaque: what is then left out, and the alpha from which nothing is.
constexpr const char* kVertexAlphas = "the alphas of vertex colors";
constexpr float kOpaqueAlpha = 0.99F;

/// For a file that has points or lines: warns that they are left out, or refuses it if it has nothing else.
inline void reportPointsOrLines(const ImportJob& job, bool hasTriangles) {
    if (!hasTriangles) fail(job.where, "holds only points or lines; Inkpass draws surfaces");
    job.warnings.add(job.where, "points and lines are left out; Inkpass draws surfaces");
}

/// For a message: "'a', 'b', 'c', 'd' and 3 more".
std::string quoteSome(std::vector<std::string> names);

constexpr std::string_view kLfsPointer = "is a Git LFS pointer, not the file itself; fetch it with 'git lfs pull'";

Model readObj(std::string bytes, const ImportJob& job);
Model readGltf(std::string bytes, const ImportJob& job);
Model readFbx(std::string bytes, const ImportJob& job);
Model readCollada(std::string bytes, const ImportJob& job);
Model read3ds(std::string bytes, const ImportJob& job);
Model readStl(std::string bytes, const ImportJob& job);
Model readPly(std::string bytes, const ImportJob& job);
Model read3mf(std::string bytes, const ImportJob& job);
Model readVox(std::string bytes, const ImportJob& job);
Model readBvh(std::string bytes, const ImportJob& job);

/// Gives `read` the bytes that a model came from, unpacked if they are in an archive, if they have that extension.
/// A kit came from no one file.
void rereadModel(FileSource& source, const Model& model, std::string_view extension,
                 const std::function<void(std::string bytes, const ImportJob&)>& read);

/// Gives a node the translation, rotation and scale of its matrix in place of it, so that a clip can move it.
void splitMatrix(Node& node);

/// Makes a reader's result meet the invariants of importModel() and model.hpp, or throws Error. Readers see to the
/// lengths of vertex lists, the order of nodes, and the indices of nodes, meshes, skins and materials.
void finishModel(Model& model, const ImportJob& job);
/// The same for one of which only the skeleton and the clips matter.
void finishMotion(Model& model, const ImportJob& job);

/// Adds a morph target to the model's morph of that name.
void bindMorph(Model& model, const std::string& name, const Morph::Bind& bind);

}  // namespace inkpass
