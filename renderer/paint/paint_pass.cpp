#include "paint/paint_pass.hpp"

#include <algorithm>

namespace inkpass {

void PaintPass::update(Painting& painting, const Scene& scene, const PosedScene& posed, const Progress& progress) {
    painting.update(scene, progress);
    std::erase_if(atlases_, [&](const auto& entry) {
        const auto found = painting.canvases().find(entry.first);
        return found == painting.canvases().end() || found->second.canvas != entry.second.canvas ||
               found->second.canvas->generation() != entry.second.generation;
    });
    for (const auto& [instance, painted] : painting.canvases()) {
        if (painted.canvas->painted().empty()) continue;
        Atlas& atlas = atlases_[instance];
        atlas.canvas = painted.canvas;
        atlas.generation = painted.canvas->generation();
        try {
            upload(atlas, posed.instances()[instance], posed.revision());
        } catch (const gl::OutOfMemory&) {
            atlases_.erase(instance);  // half uploaded, it would count as whole
            throw;
        }
    }
}

PaintPass::Slot PaintPass::place(Atlas& atlas, ivec2 size, On on) {
    constexpr int kFirstSide = 128;  // holds the largest chart
    for (size_t i = atlas.pages.size(); i-- > 0;) {
        Page& page = atlas.pages[i];
        if (page.on != on) continue;
        const ivec2 corner = page.cursor.x + size.x <= page.paint.size().x ? page.cursor : ivec2(0, page.shelfTop);
        if (corner.y + size.y > page.paint.size().y) break;
        page.cursor = corner + ivec2(size.x, 0);
        page.shelfTop = std::max(page.shelfTop, corner.y + size.y);
        page.stale = true;
        return {i, corner};
    }
    const ivec2 side(kFirstSide << std::min<size_t>(atlas.pages.size() / 2, 3));
    Page& page = atlas.pages.emplace_back();
    page.on = on;
    page.paint.ensure({.size = side, .format = GL_RGBA16, .filter = GL_LINEAR});
    page.shielded.ensure({.size = side, .format = GL_R8, .filter = GL_LINEAR});
    return place(atlas, size, on);
}

void PaintPass::upload(Atlas& atlas, const Instance& instance, uint64_t pose) {
    const std::vector<Canvas::PaintedSide>& painted = atlas.canvas->painted();
    for (size_t i = 0; i < painted.size(); ++i) {
        const Chart& chart = painted[i].patch->chart;
        const Sheet& sheet = painted[i].patch->sides[painted[i].side];
        if (i == atlas.slots.size()) {
            const Material& material =
                instance.model->materials[instance.mesh->primitives[chart.pieces[0].triangle.primitive].material];
            atlas.slots.push_back(
                place(atlas, chart.size, material.alphaMode == AlphaMode::Blend ? On::SeeThrough : On::Opaque));
        }
        Slot& slot = atlas.slots[i];
        if (std::exchange(slot.version, sheet.version) == sheet.version) continue;
        atlas.pages[slot.page].paint.upload(slot.corner, chart.size, sheet.paint.data());
        atlas.pages[slot.page].shielded.upload(slot.corner, chart.size, sheet.shielded.data());
    }
    const bool bent = std::exchange(atlas.pose, pose) != pose && instance.deformed;
    for (size_t page = 0; page < atlas.pages.size(); ++page) {
        if (std::exchange(atlas.pages[page].stale, false) || bent) uploadVertices(atlas, page, instance);
    }
}

void PaintPass::uploadVertices(Atlas& atlas, size_t page, const Instance& instance) {
    const Instance atRest{.mesh = instance.mesh};
    const vec3 toTexels(atlas.canvas->toTexels());
    vertices_.clear();
    for (size_t i = 0; i < atlas.slots.size(); ++i) {
        if (atlas.slots[i].page != page) continue;
        const Chart& chart = atlas.canvas->painted()[i].patch->chart;
        const size_t back = atlas.canvas->painted()[i].side;
        for (const Piece& piece : chart.pieces) {
            const glm::dmat3 posed(posedCorners(instance, piece.triangle));
            const mat3 rest = posedCorners(atRest, piece.triangle);
            const std::span<const Corner> outline = chart.outlineOf(piece);
            // A fan, wound the other way for the back, so that culling shows each side from that side alone.
            for (size_t k = 1; k + 1 < outline.size(); ++k) {
                for (const Corner& corner : {outline[0], outline[k + back], outline[k + 1 - back]}) {
                    vertices_.push_back({posed * corner.weights, corner.point + vec2(atlas.slots[i].corner),
                                         rest * vec3(corner.weights) * toTexels});
                }
            }
        }
    }
    Page& target = atlas.pages[page];
    target.buffer.upload(vertices_, GL_STREAM_DRAW);
    target.vertexCount = vertices_.size();
    target.vertices.attach(target.buffer, {0, 3, sizeof(Vertex), offsetof(Vertex, position)});
    target.vertices.attach(target.buffer, {1, 2, sizeof(Vertex), offsetof(Vertex, texel)});
    target.vertices.attach(target.buffer, {2, 3, sizeof(Vertex), offsetof(Vertex, rest)});
}

void PaintPass::draw(const Frame& frame, const PosedScene& posed, const Entry& settings, On on) {
    const Frustum frustum(frame.cropped());
    for (const auto& [index, atlas] : atlases_) {
        const Instance& instance = posed.instances()[index];
        if (instance.hidden || !frustum.sees(instance.bounds)) continue;
        for (const Page& page : atlas.pages) {
            if (page.on != on) continue;
            gl::Program& program = programs_.use(on == On::SeeThrough ? 1 : 0);
            frame.bind(program);
            bindParameters(program, settings);
            program.set("world", instance.world);
            program.set("object", instance.object);
            program.set("paint", page.paint);
            program.set("shielded", page.shielded);
            page.vertices.bind();
            device_.drawTriangles(program,
                                  {.blend = gl::Blend::Over, .cullBack = true, .mirrored = instance.mirrored()},
                                  page.vertexCount);
        }
    }
}

}  // namespace inkpass
