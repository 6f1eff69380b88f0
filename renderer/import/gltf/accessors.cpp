#include <algorithm>
#include <cstring>

#include "import/gltf/file.hpp"

namespace inkpass {
namespace {

/// Elements that are known to lie within their view.
struct Elements {
    const char* first = nullptr;
    size_t stride = 0;
    size_t components = 1;
    int type = 0;
    bool normalized = false;
};

size_t componentsOf(const tinygltf::Accessor& accessor) {
    return static_cast<size_t>(std::max(tinygltf::GetNumComponentsInType(accessor.type), 1));
}

/// Completes `elements`, whose stride may be zero for tightly packed.
Elements locateElements(const GltfFile& file, Elements elements, int view, size_t offset, size_t count) {
    const int componentSize = tinygltf::GetComponentSizeInBytes(elements.type);
    if (componentSize <= 0 || componentSize > 4)
        fail(file.job.where, "an accessor has the unknown component type {}", elements.type);
    const std::string_view bytes = file.viewBytes(view);
    const size_t size = componentSize * elements.components;
    if (elements.stride == 0) elements.stride = size;
    const bool fits = offset <= bytes.size() && size <= bytes.size() - offset &&
                      count - 1 <= (bytes.size() - offset - size) / elements.stride;
    if (!fits) fail(file.job.where, "is damaged: an accessor reaches past the end of buffer view {}", view);
    elements.first = bytes.data() + offset;
    return elements;
}

template <typename Stored, typename Number>
void convertElements(const Elements& elements, size_t count, std::span<const uint32_t> chosen, Number* out,
                     size_t width) {
    const size_t components = std::min(width, elements.components);
    for (size_t i = 0; i < count; ++i) {
        const char* element = elements.first + (chosen.empty() ? i : chosen[i]) * elements.stride;
        for (size_t k = 0; k < components; ++k) {
            Stored stored{};
            std::memcpy(&stored, element + k * sizeof stored, sizeof stored);
            Number& number = out[i * width + k];
            if constexpr (std::is_floating_point_v<Stored> && std::is_integral_v<Number>) {
                number = UINT32_MAX;  // an index that no check lets through
            } else {
                number = static_cast<Number>(+stored);
            }
            if constexpr (std::is_integral_v<Stored> && std::is_floating_point_v<Number>) {
                if (elements.normalized)
                    number = std::max(number / static_cast<float>(std::numeric_limits<Stored>::max()), -1.0F);
            }
        }
    }
}

template <typename Number>
void readElements(const Elements& elements, size_t count, std::span<const uint32_t> chosen, Number* out, size_t width) {
    switch (elements.type) {
        case TINYGLTF_COMPONENT_TYPE_BYTE: return convertElements<int8_t>(elements, count, chosen, out, width);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
            return convertElements<uint8_t>(elements, count, chosen, out, width);
        case TINYGLTF_COMPONENT_TYPE_SHORT: return convertElements<int16_t>(elements, count, chosen, out, width);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return convertElements<uint16_t>(elements, count, chosen, out, width);
        case TINYGLTF_COMPONENT_TYPE_FLOAT: return convertElements<float>(elements, count, chosen, out, width);
        default: return convertElements<uint32_t>(elements, count, chosen, out, width);
    }
}

}  // namespace

/// `chosen` is sorted, and within the accessor's count.
template <typename Number>
void GltfFile::decode(int accessor, std::span<const uint32_t> chosen, Number* out, size_t width) const {
    const tinygltf::Accessor& source = at(json.accessors, accessor, "accessor");
    if (source.count == 0) return;
    const Elements packed{nullptr, 0, componentsOf(source), source.componentType, source.normalized};
    if (source.bufferView >= 0) {
        Elements strided = packed;
        strided.stride = at(json.bufferViews, source.bufferView, "buffer view").byteStride;
        readElements(locateElements(*this, strided, source.bufferView, source.byteOffset, source.count),
                     chosen.empty() ? source.count : chosen.size(), chosen, out, width);
    }
    const auto& sparse = source.sparse;
    if (!sparse.isSparse || sparse.count <= 0) return;
    const Elements places = locateElements(*this, {.type = sparse.indices.componentType}, sparse.indices.bufferView,
                                           sparse.indices.byteOffset, sparse.count);
    const Elements values =
        locateElements(*this, packed, sparse.values.bufferView, sparse.values.byteOffset, sparse.count);
    for (uint32_t i = 0; i < static_cast<uint32_t>(sparse.count); ++i) {
        uint32_t place = 0;
        readElements(places, 1, {&i, 1}, &place, 1);
        if (place >= source.count)
            fail(job.where, "sparse accessor {} names element {}, but has {}", accessor, place, source.count);
        if (!chosen.empty()) {
            const auto found = std::ranges::lower_bound(chosen, place);
            if (found == chosen.end() || *found != place) continue;
            place = static_cast<uint32_t>(found - chosen.begin());
        }
        readElements(values, 1, {&i, 1}, out + place * width, width);
    }
}

template void GltfFile::decode(int, std::span<const uint32_t>, float*, size_t) const;

std::vector<float> GltfFile::floats(int accessor) {
    const size_t width = componentsOf(at(json.accessors, accessor, "accessor"));
    spend(countOf(accessor), width * sizeof(float));
    std::vector<float> values(countOf(accessor) * width);
    decode(accessor, {}, values.data(), width);
    return values;
}

std::vector<uint32_t> GltfFile::indices(int accessor) {
    spend(countOf(accessor), sizeof(uint32_t));
    std::vector<uint32_t> values(countOf(accessor));
    decode(accessor, {}, values.data(), 1);
    return values;
}

}  // namespace inkpass
