#pragma once

// What an importer makes of a file. A model never changes once it is loaded.

#include <glm/ext/quaternion_float.hpp>
#include <glm/ext/vector_uint4_sized.hpp>

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "image/large_image.hpp"
#include "scene/camera.hpp"
#include "scene/light.hpp"
#include "scene/material_settings.hpp"

namespace inkpass {

enum class Wrap { Repeat, Clamp, Mirror };

struct Map {
    std::shared_ptr<const Image> image;  ///< null where the material has no such map
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
    bool nearest = false;                     ///< magnified without filtering, as pixel art wants
    std::shared_ptr<const LargeImage> large;  ///< if set, `image` is only a small copy of it

    /// The image as it is drawn and exported.
    [[nodiscard]] std::shared_ptr<const Image> full() const { return large ? large->take() : image; }
};

/// Indices into Material::maps and Primitive::uvs.
/// Base, emissive and shade maps are sRGB, and the rest hold data: occlusion in red; a tangent-space normal with green
/// up, as in glTF; roughness in green and metalness in blue. The toon mask has in sRGB what multiplies MToon's rim and
/// matcap, and in alpha what multiplies the width of its outline.
enum MapSlot { BaseMap, EmissiveMap, OcclusionMap, NormalMap, MetalRoughMap, ShadeMap, ToonMask, MapSlotCount };

enum class AlphaMode { Opaque, CutOut, Blend };

/// What VRM's toon material, MToon, says beyond the base colour. Its lit share is
/// linearstep(toony - 1, 1 - toony, n.l + shift).
struct Toon {
    MaterialSettings settings;  ///< the shade colour, and the lines that stand for its outline
    float shift = 0;
    float toony = 0.9F;
    /// The base map multiplies the shade colour too. If not, the ShadeMap does, where there is one.
    bool shadeUsesBaseMap = false;
    Map matcap;  ///< sRGB; looked up by the normal as the eye sees it, and added
    vec3 matcapColor{1};
    /// The rim adds its colour times (1 - n.v + lift) ^ power.
    vec3 rimColor{0};
    float rimPower = 5;
    float rimLift = 0;
};

struct Material {
    std::string name;
    vec4 baseColor{0.6F, 0.6F, 0.6F, 1};  ///< linear; multiplies the base map and the vertex colours
    vec3 emissive{0};                     ///< linear; multiplies the emissive map
    float metalness = 0;                  ///< multiplies its channel of the metal-rough map, like `roughness`
    float roughness = 1;
    float normalScale = 1;        ///< of the normal map's slopes
    float occlusionStrength = 1;  ///< how much of the occlusion map is used
    vec3 sheen{0};                ///< linear; the colour of cloth seen edge on
    /// In place of metalness, for the specular-glossiness workflow. The metal-rough map then holds this colour in sRGB,
    /// and glossiness, which multiplies 1 - roughness, in alpha.
    std::optional<vec3> specular;
    std::array<Map, MapSlotCount> maps;
    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    /// Of a blended material: the alpha from which a texel counts as opaque. 0 if all do, and above 1 if none does.
    float solidAlpha = 0.9F;
    bool glass = false;  ///< its translucent part is a surface with an edge of its own, not a fringe, a glow or a stain
    bool doubleSided = true;
    bool unlit = false;
    int drawOrder = 0;  ///< of blended materials, those with the lower are drawn first, however near they are
    std::optional<Toon> toon;
};

/// Offsets a vertex; either list may be empty.
struct MorphTarget {
    std::vector<vec3> positions;
    std::vector<vec3> normals;
};

/// Triangles of one material, anticlockwise from the front. Every vertex list is empty or as long as `positions`.
struct Primitive {
    std::vector<vec3> positions;
    std::vector<vec3> normals;  ///< unit length; always there
    /// One list for each map of the material, its transform already applied. (0, 0) is the image's top left.
    std::array<std::vector<vec2>, MapSlotCount> uvs;
    std::vector<vec4> colors;  ///< linear
    std::vector<glm::u16vec4> joints;
    std::vector<vec4> weights;
    std::vector<float> dualQuaternionShares;  ///< of each vertex's skinning, 0 to 1; the rest of it is linear
    std::vector<MorphTarget> morphs;
    std::vector<uint32_t> indices;
    int material = 0;
    int layer = 0;           ///< of faces in one plane, those of the higher layer show, as a decal does on its wall
    bool frontOnly = false;  ///< its backs are not drawn, whatever the material says
};

struct Mesh {
    std::vector<Primitive> primitives;
    Box bounds;
};

/// How the scale of a node's parent reaches it. The node's position is scaled in all three.
enum class ScaleInheritance {
    Whole,   ///< along the parent's axes, which shears a turned child
    ByAxis,  ///< along the node's own axes
    None,    ///< not at all, like a joint with Maya's segment scale compensation
};

struct Node {
    std::string name;
    int parent = -1;  ///< always before this node in Model::nodes
    vec3 translation{0};
    glm::quat rotation{1, 0, 0, 0};
    vec3 scale{1};
    std::optional<mat4> matrix;  ///< in place of the three above, for a node that no clip moves
    int mesh = -1;
    int skin = -1;
    std::vector<float> morphWeights;
    /// Not meant to be seen. A reader marks what the file hides; finishModel() passes that on to the children.
    bool hidden = false;
    /// Whether its mesh shows at rest, if it is not hidden. Clips key this; it is not passed on to the children.
    bool visible = true;
    ScaleInheritance inheritance = ScaleInheritance::Whole;  ///< of a node without `matrix`
};

struct Skin {
    std::vector<int> joints;  ///< nodes
    std::vector<mat4> inverseBind;
};

/// Key frames of one property of one node.
struct Channel {
    enum class Property { Translation, Rotation, Scale, MorphWeights, Visibility };
    enum class Interpolation { Step, Linear, CubicSpline };

    int node = 0;
    Property property = Property::Translation;
    Interpolation interpolation = Interpolation::Linear;
    std::vector<float> times;
    std::vector<float> values;  ///< as glTF lays them out; 0 or 1 for visibility
};

struct Clip {
    std::string name;
    float duration = 0;
    std::vector<Channel> channels;
};

/// A shape that the user can dial in from 0 to 1: the morph targets of one name, or an expression of VRM.
struct Morph {
    struct Bind {
        int node = 0;
        int target = 0;
        float weight = 1;
        /// The values at which it begins, is full, and has gone again, as an in-between shape does.
        vec3 span{0, 1, kInfinity};
    };

    std::string name;
    std::string alias;  ///< what the file calls an expression that has a standard name
    std::vector<Bind> binds;
};

/// By Morph::name.
using MorphValues = std::map<std::string, float>;

enum class UpAxis { Y, Z, X, MinusY, MinusZ, MinusX };

/// The node of a camera that a clip moves.
struct CameraNode {
    std::string name;
    int node = 0;
};

struct Model {
    std::vector<Material> materials;
    std::vector<Mesh> meshes;
    std::vector<Node> nodes;
    std::vector<Skin> skins;
    std::vector<Clip> clips;
    std::optional<Clip> allClips;  ///< those that move different nodes, played together; only if there are several
    std::vector<Morph> morphs;
    std::map<std::string, int> humanBones;  ///< the nodes that the file gives for the bones of VRM 1.0, by name
    std::vector<NamedCamera> cameras;       ///< in the space of the root nodes, like `lights`
    std::vector<Light> lights;
    std::vector<CameraNode> cameraNodes;

    /// What was subtracted from the file's coordinates so that floats can hold them; zero for ordinary files.
    dvec3 origin{0};
    /// The axis that points up in the coordinates above. Importers leave turning the model to the scene.
    UpAxis up = UpAxis::Y;
    /// Where programs sign their files: an OBJ's first line, an STL's title, an FBX's creator. It hints at their axes.
    std::string signature;

    /// What the importer took the file to mean where it does not say, a sentence each, for `inkpass info`.
    std::vector<std::string> guesses;

    /// The rules of kImportRules that would have changed it, and that it was read without.
    std::set<std::string> without;

    std::vector<Path> files;  ///< all that were read, the model's own first
    uint32_t checksum = 0;    ///< of the model's own file
};

inline bool isDoubleSided(const Model& model, const Primitive& primitive) {
    return model.materials[primitive.material].doubleSided && !primitive.frontOnly;
}

inline size_t triangleCount(const Mesh& mesh) {
    size_t count = 0;
    for (const Primitive& primitive : mesh.primitives) count += primitive.indices.size() / 3;
    return count;
}

}  // namespace inkpass
