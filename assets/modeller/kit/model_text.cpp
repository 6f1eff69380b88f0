#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "kit/text.hpp"

namespace inkpass::modeller {
namespace {

/// Numbers the distinct lines of one kind, from 1 as OBJ does. Equal text is what welds vertices.
class LinePool {
public:
    std::size_t indexOf(const std::string& line) {
        const auto [entry, isNew] = indices_.emplace(line, indices_.size() + 1);
        if (isNew) text_ += line + '\n';
        return entry->second;
    }
    const std::string& text() const { return text_; }

private:
    std::map<std::string, std::size_t> indices_;
    std::string text_;
};

std::string triple(Vec3 value, int places) {
    return fmt::format("{} {} {}", decimal(value.x, places), decimal(value.y, places), decimal(value.z, places));
}

std::string linearTriple(Hex color, double strength = 1) {
    const auto decode = [](double c) { return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4); };
    const Vec3 encoded = channels(color);
    return triple(Vec3(decode(encoded.r), decode(encoded.g), decode(encoded.b)) * strength, 4);
}

std::vector<Material> materialsOf(const Mesh& mesh) {
    std::vector<Material> materials;
    for (const Face& face : mesh.faces) {
        if (std::ranges::count(materials, face.material) == 0) materials.push_back(face.material);
    }
    return materials;
}

}  // namespace

std::string decimal(double value, int places) {
    if (!std::isfinite(value))
        throw std::domain_error("a number is not finite; does a path or profile repeat a point?");
    // Round numbers often land on a tie; the nudge stops the last bit of a sine from deciding which way they go.
    std::string text = fmt::format("{:.{}f}", value + std::copysign(1e-9, value), places);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string objText(const Mesh& mesh, std::string_view name) {
    LinePool positions;
    LinePool uvs;
    LinePool normals;
    const auto reference = [&](const Corner& corner, bool hasTexture) {
        const std::string uv = fmt::format("vt {} {}", decimal(corner.uv.x, 4), decimal(corner.uv.y, 4));
        return fmt::format(" {}/{}/{}", positions.indexOf("v " + triple(corner.position, 4)),
                           hasTexture ? std::to_string(uvs.indexOf(uv)) : "",
                           normals.indexOf("vn " + triple(corner.normal, 2)));
    };
    std::string faces;
    int number = 0;
    for (const Material& material : materialsOf(mesh)) {
        faces += fmt::format("usemtl {}-{}\n", name, ++number);
        for (const Face& face : mesh.faces) {
            if (face.material != material) continue;
            faces += 'f';
            for (const Corner& corner : face.corners) faces += reference(corner, !material.texture.empty());
            faces += '\n';
        }
    }
    return fmt::format("mtllib {0}.mtl\no {0}\n{1}{2}{3}{4}", name, positions.text(), uvs.text(), normals.text(),
                       faces);
}

std::string mtlText(const Mesh& mesh, std::string_view name) {
    std::string text;
    int number = 0;
    for (const Material& material : materialsOf(mesh)) {
        text += fmt::format("newmtl {}-{}\nKd {}\n", name, ++number, linearTriple(material.color));
        if (material.glow != 0) text += fmt::format("Ke {}\n", linearTriple(material.glow, material.glowStrength));
        if (material.opacity < 1) text += fmt::format("d {}\n", decimal(material.opacity, 3));
        if (material.texture.empty()) continue;
        const std::string file = fmt::format("../../textures/{}.png\n", material.texture);
        if (material.color != 0) text += "map_Kd " + file;
        if (material.glow != 0) text += "map_Ke " + file;
        if (material.cutOut) text += "map_d " + file;
    }
    return text;
}

}  // namespace inkpass::modeller
