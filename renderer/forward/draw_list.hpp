#pragma once

#include "forward/frame.hpp"
#include "forward/gpu_models.hpp"

namespace inkpass {

/// Collects meshes and draws them in few calls, copies of one mesh as instances. Its storage is kept between frames.
class DrawList {
public:
    enum class Order { NearFirst, FarFirst };
    struct Item {
        const Instance* instance;
        const Batch* batch;
        float depth = 0;  ///< orders the draws
        bool marked = false;
        bool backsHidden = false;
        const Triangles* some = nullptr;  ///< in place of all the batch's
    };

    /// Begins anew. With `toonMaterials`, those bring their own settings.
    void clear(bool toonMaterials = false) {
        items_.clear();
        toonMaterials_ = toonMaterials;
    }
    void add(const Item& item) { items_.push_back(item); }

    /// Draws everything. programFor(batch) returns the program for a batch, in use and with the caller's uniforms set.
    template <typename ProgramFor>
    void draw(gl::Device& device, Order order, gl::State state, bool cullBackfaces, const ProgramFor& programFor) {
        arrange(order);
        for (const Run& run : runs_) {
            const Instance& instance = *items_[run.first].instance;
            const Batch& batch = *items_[run.first].batch;
            const Primitive& primitive = instance.mesh->primitives[batch.primitive];
            state.cullBack = items_[run.first].backsHidden || !showsBack(*instance.model, primitive, cullBackfaces);
            state.layer = primitive.layer;
            drawRun(device, programFor(batch), state, run);
        }
    }

private:
    /// Items that one call draws.
    struct Run {
        size_t first;
        size_t count;
        float depth;
    };

    void arrange(Order order);
    void drawRun(gl::Device& device, gl::Program& program, gl::State state, const Run& run);

    bool toonMaterials_ = false;
    std::vector<Item> items_;
    std::vector<Run> runs_;
    std::vector<vec4> instanceData_;
    gl::Buffer instances_;
    gl::Buffer deformedPositions_;
    gl::Buffer deformedNormals_;
};

}  // namespace inkpass
