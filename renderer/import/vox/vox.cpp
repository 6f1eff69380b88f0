#include <algorithm>

#include "import/corners.hpp"
#include "import/formats.hpp"
#include "import/limits.hpp"
#include "import/materials.hpp"
#include "import/vox/mesher.hpp"

namespace inkpass {
namespace {

/// One material for all plain colours, and one for each other that is in use. Returns them by index of the palette.
std::array<int, 256> addVoxMaterials(const VoxFile& file, Model& model) {
    constexpr float kFaintestGlass = 0.2F;  // without refraction, clear glass would vanish
    std::array<int, 256> materials{};
    model.materials.push_back({.name = "palette", .baseColor = vec4(1)});
    for (const VoxBlock& block : file.blocks) {
        for (const glm::u8vec4 voxel : block.voxels) {
            const VoxSwatch& swatch = file.palette[voxel.w];
            if (swatch.isPlain() || materials[voxel.w] != 0) continue;
            materials[voxel.w] = static_cast<int>(model.materials.size());
            const vec4 color = opaqueLinear(swatch.color);
            model.materials.push_back({.name = fmt::format("palette {}", voxel.w),
                                       .baseColor = color,
                                       .emissive = vec3(color) * swatch.glow,
                                       .metalness = swatch.metalness,
                                       .roughness = swatch.roughness});
            applyOpacity(model.materials.back(), std::max(1 - swatch.transparency, kFaintestGlass));
        }
    }
    return materials;
}

/// A node for each transform and each shape. A part of the graph may be reached by several ways, and is then repeated.
void addVoxNodes(const VoxFile& file, Model& model, const ImportJob& job) {
    struct Visit {
        int id = 0;
        int parent = -1;
        uint64_t depth = 1;
        bool hidden = false;
    };
    std::vector<Visit> visits(1);
    for (size_t i = 0; i < visits.size(); ++i) {
        Visit visit = visits[i];
        checkLimit(visit.depth, kMaxNodeDepth, "levels of nodes", job.where);
        const auto found = file.nodes.find(visit.id);
        if (found == file.nodes.end()) fail(job.where, "is damaged: it names node {}, which is not there", visit.id);
        const VoxNode& source = found->second;
        visit.hidden = visit.hidden || source.hidden || file.hiddenLayers.contains(source.layer);
        if (source.transform || !source.frames.empty()) {
            Node node{.name = source.name, .parent = visit.parent, .matrix = source.transform, .hidden = visit.hidden};
            if (node.name.empty() && visit.parent >= 0) node.name = model.nodes[visit.parent].name;
            if (!source.frames.empty()) {
                node.mesh = source.frames.front();
                if (node.mesh < 0 || static_cast<size_t>(node.mesh) >= file.blocks.size())
                    fail(job.where, "is damaged: it names model {}, which is not there", node.mesh);
            }
            visit.parent = static_cast<int>(model.nodes.size());
            model.nodes.push_back(std::move(node));
        }
        checkLimit(visits.size() + source.children.size(), kMaxNodes, "nodes", job.where);
        for (const int child : source.children) visits.push_back({child, visit.parent, visit.depth + 1, visit.hidden});
    }
}

/// Before there was a graph, several blocks were the frames of an animation.
void addVoxFrames(const VoxFile& file, Model& model, const ImportJob& job) {
    const bool several = file.blocks.size() > 1;
    if (several) job.guesses.add({}, "Models that no scene graph places are taken as frames; the first is shown.");
    for (int i = 0; i < static_cast<int>(file.blocks.size()); ++i) {
        model.nodes.push_back({.name = several ? fmt::format("frame {}", i + 1) : "",
                               .translation = vec3(0, 0, file.blocks[i].size.z / 2),
                               .mesh = i,
                               .hidden = i > 0});
    }
}

}  // namespace

Model readVox(std::string bytes, const ImportJob& job) {
    const VoxFile file = parseVox(bytes, job.where);
    std::string().swap(bytes);
    Model model{.up = UpAxis::Z};
    file.nodes.empty() ? addVoxFrames(file, model, job) : addVoxNodes(file, model, job);
    std::vector<bool> shown(file.blocks.size());
    for (const Node& node : model.nodes) {
        if (node.mesh >= 0) shown[node.mesh] = true;
    }
    VoxMesher mesher(file, addVoxMaterials(file, model));
    model.meshes.resize(file.blocks.size());
    uint64_t triangles = 0;
    for (size_t i = 0; i < file.blocks.size(); ++i) {
        if (!shown[i]) continue;
        job.progress.report(i, file.blocks.size());
        // A block turns about the whole point at or just below its middle, which keeps its voxels on the grid.
        model.meshes[i] = mesher.mesh(file.blocks[i], file.blocks[i].size / 2);
        checkLimit(triangles += triangleCount(model.meshes[i]), kMaxTriangles, "triangles", job.where);
    }
    return model;
}

}  // namespace inkpass
