#include "forward/draw_list.hpp"

#include <algorithm>

#include "scene/drawn_material.hpp"

namespace inkpass {
namespace {

constexpr GLuint kInstanceVectors = 4;  // three rows of the world matrix, then the object's number and its mark

void bindMaterial(gl::Program& program, const Batch& batch, bool toonMaterials) {
    constexpr std::array<const char*, MapSlotCount> kSamplers{
        "baseMap", "emissiveMap", "occlusionMap", "normalMap", "metalRoughMap", "shadeMap", "toonMask"};
    for (const MaterialUniform& uniform :
         uniformsOf(*batch.material, batch.settings, toonMaterials, batch.materialIndex, batch.holesBelow))
        program.set(uniform.name, uniform.value);
    for (size_t slot = 0; slot < kSamplers.size(); ++slot) {
        if (const gl::Texture* map = batch.gpu->maps[slot]) program.set(kSamplers[slot], *map);
    }
    if (batch.gpu->matcap != nullptr) program.set("matcap", *batch.gpu->matcap);
}

void bindHead(gl::Program& program, const HeadBinding* head) {
    for (const MaterialUniform& row : uniformsOfHead(head != nullptr ? head->fromRest : mat4(0)))
        program.set(row.name, row.value);
    program.set("headSkinning", head != nullptr ? head->skinning : mat4(1));
}

}  // namespace

void DrawList::arrange(Order order) {
    // Addresses break ties: instances lie in one array, so their order is the scene's.
    if (order == Order::FarFirst) {
        std::ranges::sort(items_, {}, [](const Item& item) {
            return std::tuple(item.batch->material->drawOrder, -item.depth, item.instance, item.batch->serial);
        });
    } else {
        std::ranges::sort(items_, {},
                          [](const Item& item) { return std::tuple(item.batch->serial, item.depth, item.instance); });
    }
    runs_.clear();
    instanceData_.clear();
    for (size_t i = 0; i < items_.size(); ++i) {
        const Item& item = items_[i];
        const Item& before = items_[i > 0 ? i - 1 : 0];
        // Copies that are much farther off wait their turn, since nearer things may hide them.
        const bool near =
            i > 0 && (order == Order::FarFirst || item.depth <= 1.5F * std::max(runs_.back().depth, 0.0F));
        const bool joins = near && item.batch == before.batch && item.some == before.some &&
                           item.backsHidden == before.backsHidden && !item.instance->deformed &&
                           !before.instance->deformed && !item.batch->facts[fact::HasRole] &&
                           item.instance->mirrored() == before.instance->mirrored();
        if (!joins) runs_.push_back({i, 0, item.depth});
        ++runs_.back().count;
        const mat4 rows = glm::transpose(item.instance->world);
        instanceData_.insert(instanceData_.end(),
                             {rows[0], rows[1], rows[2], vec4(item.instance->object, item.marked, 0, 0)});
    }
    // Near things first, so that the depth test spares what they hide from being shaded.
    if (order == Order::NearFirst)
        std::ranges::sort(runs_, {}, [](const Run& run) { return std::pair(run.depth, run.first); });
    if (!items_.empty()) instances_.upload(instanceData_, GL_STREAM_DRAW);
}

void DrawList::drawRun(gl::Device& device, gl::Program& program, gl::State state, const Run& run) {
    const Instance& instance = *items_[run.first].instance;
    const Batch& batch = *items_[run.first].batch;
    const GpuPrimitive& gpu = *batch.gpu;
    bindMaterial(program, batch, toonMaterials_);
    if (batch.facts[fact::HasRole]) bindHead(program, instance.head.get());

    const bool deformed = instance.deformed && !batch.facts[fact::Merged];
    if (deformed) {
        deformedPositions_.upload(instance.deformed->positions[batch.primitive], GL_STREAM_DRAW);
        deformedNormals_.upload(instance.deformed->normals[batch.primitive], GL_STREAM_DRAW);
        gpu.vertices.attach(deformedPositions_, {PositionInput, 3});
        gpu.vertices.attach(deformedNormals_, {NormalInput, 3});
    }
    gpu.vertices.attachInstances(instances_, InstanceInput, kInstanceVectors, run.first);
    state.mirrored = instance.mirrored();
    const Triangles* some = items_[run.first].some;
    gpu.vertices.attachIndices(some != nullptr ? some->indices : gpu.indices);
    device.drawIndexed(program, state, some != nullptr ? some->indexCount : gpu.indexCount, run.count);
    if (deformed) {
        gpu.vertices.attach(gpu.positions, {PositionInput, 3});
        gpu.vertices.attach(gpu.normals, {NormalInput, 3});
    }
}

}  // namespace inkpass
