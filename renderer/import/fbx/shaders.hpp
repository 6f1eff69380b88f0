#pragma once

// FBX knows Lambert and Phong. Other shaders come as properties that their program names, such as "Maya|baseColor".

#include "import/fbx/file.hpp"
#include "scene/model.hpp"

namespace inkpass::fbx {

/// What a material asks for, whichever shader it has. Textures are null where it has none.
struct Shading {
    vec3 color{Material().baseColor};
    vec3 emissive{0};
    vec3 sheen{0};
    float opacity = 1;
    float metalness = 0;
    float roughness = 1;
    float normalScale = 1;
    bool glossiness = false;  ///< the roughness map holds the opposite

    const Object* colorMap = nullptr;
    const Object* emissiveMap = nullptr;
    const Object* opacityMap = nullptr;
    const Object* occlusionMap = nullptr;
    const Object* metalnessMap = nullptr;
    const Object* roughnessMap = nullptr;
    const Object* normalMap = nullptr;
    const Object* bumpMap = nullptr;  ///< of heights or of normals
};

Shading shadingOf(const Object& material, File& file);

}  // namespace inkpass::fbx
