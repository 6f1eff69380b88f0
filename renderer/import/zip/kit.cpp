// An archive of STL files, opened as the parts of one model.

#include <algorithm>

#include "import/guesses.hpp"
#include "import/limits.hpp"
#include "io/archive.hpp"

namespace inkpass {
namespace {

/// Whether two parts were each made, or laid out for printing, as if the other were not there. Those of an assembly
/// overlap too, at a joint or where one is set into another.
bool areInEachOthersWay(const Box& a, const Box& b) {
    const auto area = [](const Box& box) { return double{box.size().x} * box.size().y; };
    const auto volume = [&](const Box& box) { return area(box) * box.size().z; };
    const Box shared = a.intersection(b);
    const bool onOneFloor = std::abs(a.min.z - b.min.z) <= 0.001F * std::max(a.size().z, b.size().z);
    return (onOneFloor && area(shared) > std::min(area(a), area(b)) / 2) ||
           (shared.contains(vec3(0)) && volume(shared) > std::min(volume(a), volume(b)) / 4) ||
           volume(shared) > std::max(volume(a), volume(b)) / 2;
}

bool fitTogether(const std::vector<Box>& parts) {
    for (size_t i = 0; i < parts.size(); ++i) {
        for (size_t j = 0; j < i; ++j) {
            if (areInEachOthersWay(parts[i], parts[j])) return false;
        }
    }
    return true;
}

/// `part` is as readStl() gives it: one material, and a first node above those of its solids. Returns its bounds.
Box addKitPart(Model& kit, Model part) {
    if (kit.nodes.empty()) kit.origin = part.origin;
    const auto root = static_cast<int>(kit.nodes.size());
    const std::string& name = part.nodes.front().name;
    const vec3 place = part.origin - kit.origin;
    kit.nodes.push_back({.name = name, .translation = place});
    Box bounds;
    for (size_t i = 1; i < part.nodes.size(); ++i) {
        // A lone solid is mostly named after the program that wrote it.
        kit.nodes.push_back({.name = part.nodes.size() == 2 ? name : part.nodes[i].name,
                             .parent = root,
                             .mesh = static_cast<int>(kit.meshes.size())});
        for (Primitive& primitive : kit.meshes.emplace_back(std::move(part.meshes[part.nodes[i].mesh])).primitives) {
            primitive.material = static_cast<int>(kit.materials.size());
            for (const vec3& position : primitive.positions) bounds.add(position + place);
        }
    }
    kit.materials.emplace_back(std::move(part.materials.front())).name = name;
    return bounds;
}

}  // namespace

Model readKit(Archive& archive, const std::vector<Path>& parts, const ImportJob& job) {
    Model kit{.up = UpAxis::Z};
    std::vector<size_t> roots;
    std::vector<Box> bounds;
    for (size_t i = 0; i < parts.size(); ++i) {
        const auto count = static_cast<float>(parts.size());
        ImportJob partJob = job.part(static_cast<float>(i) / count, static_cast<float>(i + 1) / count);
        partJob.where = {parts[i].string()};
        partJob.progress.report(0);
        try {
            Model part = readStl(archive.read(parts[i], kMaxModelBytes), partJob);
            roots.push_back(kit.nodes.size());
            bounds.push_back(addKitPart(kit, std::move(part)));
        } catch (const Error& error) {
            if (roots.empty() && i + 1 == parts.size()) throw;
            job.warnings.add({}, "{}; that part is left out", error.what());
        }
    }
    const bool inPlace = fitTogether(bounds);
    job.guesses.add({}, "The archive's {} STL files are taken as a kit, and drawn {}.", parts.size(),
                    inPlace ? "in place" : "side by side, since they overlap");
    if (inPlace) return kit;
    const std::vector<vec2> moves = arrangeInRows(bounds);
    for (size_t i = 0; i < roots.size(); ++i) {
        if (!bounds[i].empty()) kit.nodes[roots[i]].translation += vec3(moves[i], -bounds[i].min.z);
    }
    kit.origin = dvec3(0);
    return kit;
}

}  // namespace inkpass
