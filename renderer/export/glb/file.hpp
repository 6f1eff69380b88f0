#pragma once

#include <span>

#include "export/engines/literals.hpp"

namespace inkpass::exporting {

/// A binary glTF file as it is put together.
class GlbFile {
public:
    Json json{{"asset", {{"version", "2.0"}, {"generator", "Inkpass"}}}};

    /// Appends to one of the lists at the top, and returns the index.
    size_t add(const char* list, Json item);
    void noteExtension(const char* name);

    size_t addBytes(std::span<const std::byte> bytes);
    /// An accessor of `width` floats an element. glTF wants positions and times `bounded`.
    size_t addFloats(std::span<const float> floats, size_t width, bool bounded = false);
    template <typename Element>
    size_t addElements(const std::vector<Element>& elements, bool bounded = false) {
        constexpr size_t kWidth = sizeof(Element) / sizeof(float);  // NOLINT(bugprone-sizeof-expression): 1 for floats
        return addFloats({reinterpret_cast<const float*>(elements.data()), elements.size() * kWidth}, kWidth, bounded);
    }
    size_t addIndices(std::span<const uint32_t> indices);
    size_t addJoints(std::span<const glm::vec<4, uint16_t>> joints);

    /// Throws Error beyond the format's 4 GiB.
    std::string finish();

private:
    std::string buffer_;
};

}  // namespace inkpass::exporting
