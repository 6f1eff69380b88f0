#include "import/fbx/textures.hpp"

#include "core/text.hpp"
#include "io/base64.hpp"

namespace inkpass::fbx {
namespace {

constexpr int kMaxTextureDepth = 16;

/// Of a texture or a video.
std::string_view fileNameOf(const Object& object) {
    for (const char* name : {"RelativeFilename", "FileName", "Filename"}) {
        if (const std::string_view text = object.record[name].text(); !text.empty()) return text;
    }
    return {};
}

bool hasContent(const Object& video) {
    return video.type() == "Video" && !video.record["Content"].text().empty();
}

/// Text files have it in pieces of base 64.
std::string contentOf(const Object& video, File& file) {
    const Record& content = video.record["Content"];
    std::string bytes;
    for (size_t i = 0; i < content.values.size(); ++i) {
        file.budget.spend(content.text(i).size() + 1, 1);
        bytes += file.binary ? std::string(content.text(i)) : base64Decoded(content.text(i));
    }
    return bytes;
}

MapPlacement placementOf(const Object& texture) {
    const Properties& properties = texture.properties;
    const auto pair = [&](std::string_view property, std::string_view older, double neutral) {
        const Record& record = texture.record[older];
        return vec2(properties.vector(property, {record.number(0, neutral), record.number(1, neutral), 0}));
    };
    const auto shift = [](vec2 by) { return mat3(vec3(1, 0, 0), vec3(0, 1, 0), vec3(by, 1)); };
    const auto about = [&](std::string_view pivot, const mat3& matrix) {
        const vec2 centre(properties.vector(pivot, dvec3(0)));
        return shift(centre) * matrix * shift(-centre);
    };
    const vec2 scale = pair("Scaling", "ModelUVScaling", 1);
    const auto angle = static_cast<float>(glm::radians(properties.vector("Rotation", dvec3(0)).z));
    const float cos = std::cos(angle), sin = std::sin(angle);
    const mat3 topDown(1, 0, 0, 0, -1, 0, 0, 1, 1);
    mat3 matrix = topDown * shift(pair("Translation", "ModelUVTranslation", 0)) *
                  about("TextureRotationPivot", mat3(cos, sin, 0, -sin, cos, 0, 0, 0, 1)) *
                  about("TextureScalingPivot", mat3(scale.x, 0, 0, 0, scale.y, 0, 0, 0, 1));
    if (properties.integer("UVSwap", 0) != 0) std::swap(matrix[0], matrix[1]);
    const std::string_view uvSet = properties.text("UVSet");
    return {uvSet == "default" ? "" : uvSet, matrix};
}

enum class LayerBlend { Over, Add, Multiply };

template <LayerBlend Blend>
Image blendLayers(const Image* below, const Image* above) {
    const ivec2 size = glm::max(below->size, above->size);
    const auto fitted = [&](const Image& image) { return image.size == size ? image : resizeImage(image, size); };
    Image result = fitted(*below);
    const Image layer = fitted(*above);
    // Paint programs blend the encoded values, and layers are made there.
    for (size_t i = 0; i < result.pixels.size(); ++i) {
        const vec4 a = vec4(result.pixels[i]) / 255.0F, b = vec4(layer.pixels[i]) / 255.0F;
        const vec4 full = Blend == LayerBlend::Over  ? vec4(vec3(b), 1)
                          : Blend == LayerBlend::Add ? vec4(glm::min(vec3(a + b), 1.0F), a.a)
                                                     : vec4(vec3(a * b), a.a);
        result.pixels[i] = glm::mix(a, full, b.a) * 255.0F + 0.5F;
    }
    return result;
}

/// By FBX's number for it; null for the many modes that we lack.
Resolver::Combine layerBlendOf(int32_t mode) {
    switch (mode) {
        case 0:  // translucent
        case 4:  // over
        case 5: return blendLayers<LayerBlend::Over>;
        case 1: return blendLayers<LayerBlend::Add>;
        case 2: return blendLayers<LayerBlend::Multiply>;
        default: return nullptr;
    }
}

}  // namespace

Textures::Textures(File& file) : file_(file) {
    // Of several videos with one image, only the first holds it.
    for (const Object& object : file.objects) {
        if (hasContent(object)) embedded_.emplace(fileNameOf(object), &object);
    }
}

PlacedMap Textures::mapOf(const Object* texture, int depth) {
    if (texture == nullptr || depth > kMaxTextureDepth) return {};
    // A texture that feeds itself finds its own entry, which is still empty.
    const auto [known, added] = maps_.try_emplace(texture);
    if (added)
        known->second = texture->type() == "Texture" ? imageTexture(*texture, depth) : layeredTexture(*texture, depth);
    return known->second;
}

PlacedMap Textures::imageTexture(const Object& texture, int depth) {
    std::string_view written = fileNameOf(texture);
    const Object* video = nullptr;
    for (const Object* source : file_.sourcesOf(texture, "Video")) {
        if (written.empty()) written = fileNameOf(*source);
        if (hasContent(*source)) video = source;
    }
    if (written.empty() && video == nullptr) {
        // A node of a shading network, such as a colour correction, stands for the first image that feeds it.
        for (const Link& input : texture.sources) {
            if (PlacedMap map = mapOf(isTexture(*input.object) ? input.object : nullptr, depth + 1); map.named)
                return map;
        }
        return {};
    }
    if (video == nullptr && embedded_.contains(written)) video = embedded_.at(written);
    const ImportJob& job = file_.job;
    const std::string name = decodeText(std::string(written));
    const auto wrap = [&](std::string_view axis) {
        return texture.properties.integer(axis, 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
    };
    return {{video != nullptr ? job.resolver.embeddedImage(contentOf(*video, file_), name, job.where)
                              : job.resolver.image(name, job.where),
             wrap("WrapModeU"), wrap("WrapModeV")},
            placementOf(texture),
            true};
}

PlacedMap Textures::layeredTexture(const Object& texture, int depth) {
    const auto modes = texture.record["BlendModes"].numbers<int32_t>(file_.budget);
    const auto alphas = texture.record["Alphas"].numbers<float>(file_.budget);
    PlacedMap result;
    size_t index = 0;
    // The lowest layer comes first.
    for (const Link& input : texture.sources) {
        if (!isTexture(*input.object)) continue;
        const Resolver::Combine blend = layerBlendOf(index < modes.size() ? modes[index] : 0);
        const float alpha = index < alphas.size() ? alphas[index] : 1;
        ++index;
        if (alpha == 0) continue;
        const PlacedMap layer = mapOf(input.object, depth + 1);
        if (!result.map.image && layer.named) {
            result = layer;
        } else if (layer.map.image && blend != nullptr && alpha >= 1 && layer.placement == result.placement) {
            result.map.image = file_.job.resolver.combined(blend, result.map.image, layer.map.image);
        } else if (layer.map.image) {
            file_.job.warnings.add(file_.job.where,
                                   "a layer of the texture '{}' is left out for its blending or placement",
                                   decodeText(std::string(texture.name)));
        }
    }
    return result;
}

}  // namespace inkpass::fbx
