#pragma once

#include <map>
#include <string_view>

#include "import/fbx/file.hpp"
#include "scene/model.hpp"

namespace inkpass::fbx {

/// How a map lies on a mesh.
struct MapPlacement {
    std::string_view uvSet;
    mat3 toImage{1};  ///< from the file's (u, v, 1) to ours

    bool operator==(const MapPlacement&) const = default;
};

struct PlacedMap {
    Map map;
    MapPlacement placement;
    bool named = false;  ///< the file gives an image, which may not have been found
};

class Textures {
public:
    explicit Textures(File& file);

    /// Of a Texture or a LayeredTexture, or of null.
    PlacedMap mapOf(const Object* texture, int depth = 0);

private:
    PlacedMap imageTexture(const Object& texture, int depth);
    PlacedMap layeredTexture(const Object& texture, int depth);

    File& file_;
    std::map<std::string_view, const Object*> embedded_;  // videos with content, by file name
    std::map<const Object*, PlacedMap> maps_;
};

inline bool isTexture(const Object& object) {
    return object.type() == "Texture" || object.type() == "LayeredTexture";
}

}  // namespace inkpass::fbx
