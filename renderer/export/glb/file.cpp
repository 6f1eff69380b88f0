#include "export/glb/file.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace inkpass::exporting {
namespace {

enum ComponentType { UnsignedShort = 5123, UnsignedInt = 5125, Float = 5126 };

Json accessorOf(size_t view, ComponentType component, size_t count, size_t width) {
    const std::string type = width == 1 ? "SCALAR" : width == 16 ? "MAT4" : fmt::format("VEC{}", width);
    return {{"bufferView", view}, {"componentType", static_cast<int>(component)}, {"count", count}, {"type", type}};
}

void pad(std::string& bytes, char filler) {
    bytes.resize((bytes.size() + 3) / 4 * 4, filler);
}

std::string littleEndian(size_t number) {
    std::string bytes;
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(number >> shift & 0xff);
    return bytes;
}

}  // namespace

size_t GlbFile::add(const char* list, Json item) {
    json[list].push_back(std::move(item));
    return json[list].size() - 1;
}

void GlbFile::noteExtension(const char* name) {
    Json& used = json["extensionsUsed"];
    if (std::find(used.begin(), used.end(), name) == used.end()) used.push_back(name);
}

size_t GlbFile::addBytes(std::span<const std::byte> bytes) {
    const size_t offset = buffer_.size();
    buffer_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    pad(buffer_, '\0');
    return add("bufferViews", {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
}

size_t GlbFile::addFloats(std::span<const float> floats, size_t width, bool bounded) {
    Json accessor = accessorOf(addBytes(std::as_bytes(floats)), Float, floats.size() / width, width);
    if (bounded) {
        std::vector<float> lowest(width, kInfinity), highest(width, -kInfinity);
        for (size_t i = 0; i < floats.size(); ++i) {
            lowest[i % width] = std::min(lowest[i % width], floats[i]);
            highest[i % width] = std::max(highest[i % width], floats[i]);
        }
        accessor["min"] = lowest;
        accessor["max"] = highest;
    }
    return add("accessors", std::move(accessor));
}

size_t GlbFile::addIndices(std::span<const uint32_t> indices) {
    return add("accessors", accessorOf(addBytes(std::as_bytes(indices)), UnsignedInt, indices.size(), 1));
}

size_t GlbFile::addJoints(std::span<const glm::vec<4, uint16_t>> joints) {
    return add("accessors", accessorOf(addBytes(std::as_bytes(joints)), UnsignedShort, joints.size(), 4));
}

std::string GlbFile::finish() {
    constexpr size_t kHeader = 12, kChunkHeader = 8, kVersion = 2;
    if (buffer_.empty()) buffer_.resize(4);
    add("buffers", {{"byteLength", buffer_.size()}});
    std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
    pad(text, ' ');
    const size_t length = kHeader + 2 * kChunkHeader + text.size() + buffer_.size();
    if (length > UINT32_MAX) fail({}, "the scene takes {} MiB as a GLB, and the format ends at 4096", length >> 20);
    return "glTF" + littleEndian(kVersion) + littleEndian(length) + littleEndian(text.size()) + "JSON" + text +
           littleEndian(buffer_.size()) + std::string("BIN") + '\0' + buffer_;
}

}  // namespace inkpass::exporting
