#pragma once

#include <map>

#include "gl/device.hpp"
#include "scene/stage.hpp"

namespace inkpass {

/// The maps that the shaders read: those of the slots below this.
constexpr GLuint kDrawnMaps = ShadeMap;

/// The inputs of shaders/forward/mesh.glsl.
enum MeshInput : GLuint {
    PositionInput,
    NormalInput,
    ColorInput,
    UvInput,
    RestPositionInput = UvInput + kDrawnMaps,
    RestNormalInput,
    InstanceInput
};

/// The features of the mesh shaders that depend on what is drawn, as bits of a program's variant.
enum MeshFeature : uint32_t {
    WithBaseMap = 1 << BaseMap,
    WithEmissiveMap = 1 << EmissiveMap,
    WithOcclusionMap = 1 << OcclusionMap,
    WithNormalMap = 1 << NormalMap,
    WithMetalRoughMap = 1 << MetalRoughMap,
    WithColors = 1 << 5,
    Merged = 1 << 6,
    CutOut = 1 << 7,
    UnlitMaterial = 1 << 8,
    Glossy = 1 << 9,
    Baked = 1 << 10,  ///< its light is painted in: it is unlit, or all its colour is emitted
    FirstFreeFeature = 1 << 11,
};

/// The #define of each MeshFeature, followed by `more`.
std::vector<std::string> meshFeatureNames(const std::vector<std::string>& more = {});

/// What one draw call draws: a primitive, or several plain ones merged, their materials turned into vertex colours.
struct Batch {
    gl::VertexArray vertices;
    gl::Buffer positions;
    gl::Buffer normals;
    gl::Buffer colors;
    std::array<gl::Buffer, MapSlotCount> uvs;
    gl::Buffer indices;
    size_t indexCount = 0;

    const Material* material = nullptr;
    int materialIndex = 0;
    std::array<const gl::Texture*, MapSlotCount> maps{};
    uint32_t features = 0;
    size_t primitive = 0;  ///< of a merged batch, any that went into it
    size_t serial = 0;     ///< orders batches the same way in every run, which addresses would not

    /// Whether any of it is drawn opaque, and whether any is blended. `styled` is the look's `blending`.
    [[nodiscard]] bool hasSolid(bool styled) const { return !blended() || (styled && material->solidAlpha <= 1); }
    [[nodiscard]] bool hasSheer(bool styled) const { return blended() && (!styled || material->solidAlpha > 0); }
    [[nodiscard]] bool blended() const { return material->alphaMode == AlphaMode::Blend; }
    /// Those of its solid part.
    [[nodiscard]] uint32_t solidFeatures() const { return features | (hasSheer(true) ? uint32_t{CutOut} : 0); }
};

/// The features that a shader needs to know a fragment's alpha.
constexpr uint32_t kAlphaFeatures = WithBaseMap | WithColors;

/// The stage's meshes and images on the GPU.
class GpuModels {
public:
    /// Uploads what is new and frees what no object uses any more.
    void update(const Stage& stage);

    [[nodiscard]] const std::vector<Batch>& batchesOf(size_t instance) const { return *byInstance_[instance]; }

private:
    using TextureKey = std::tuple<const Image*, bool, Wrap, Wrap, bool>;
    struct Uploaded {
        std::shared_ptr<const Model> model;
        std::map<const Mesh*, std::vector<Batch>> meshes;
        std::map<TextureKey, gl::Texture> textures;
    };

    static std::vector<Batch> upload(const Mesh& mesh, Uploaded& owner);
    static const gl::Texture& upload(const Map& map, bool srgb, Uploaded& owner);

    std::map<const Model*, Uploaded> models_;
    std::vector<const std::vector<Batch>*> byInstance_;
    uint64_t revision_ = 0;
};

}  // namespace inkpass
