#include <algorithm>
#include <deque>

#include "frame/pipeline.hpp"
#include "lines/anchors.hpp"
#include "scene/defaults.hpp"

namespace inkpass::plan {
namespace {

/// All that ribbons and anchors depend on. They serve every sample of a picture, and every change of a pass's colours.
struct MarkSource {
    uint64_t pose = 0, settings = 0;
    mat4 view{1};
    vec2 halfExtent{0}, center{0};
    bool ortho = false, cullBackfaces = false, stylesBlends = false, toonMaterials = false;
    ivec2 size{0};
    float markRows = 0;
    float spacing = 0;  // of anchors; the rest is of ribbons
    lines::Pen pen;
    vec3 toSun{0};
    vec4 focus{0};

    bool operator==(const MarkSource&) const = default;
};

/// Each point is there once for each corner that it gives, and the vertex shader tells those apart by their numbers.
struct MarkMesh {
    MarkSource source;
    gl::VertexArray vertices;
    gl::Buffer points, indices;
    size_t indexCount = 0;

    template <typename Point>
    void upload(const std::vector<Point>& corners, const std::vector<uint32_t>& firstCorners) {
        static_assert(sizeof(Point) % sizeof(vec4) == 0);
        std::vector<uint32_t> triangles;
        for (const uint32_t first : firstCorners)
            triangles.insert(triangles.end(), {first, first + 1, first + 2, first + 2, first + 1, first + 3});
        points.upload(corners);
        indices.upload(triangles);
        for (GLuint i = 0; i < sizeof(Point) / sizeof(vec4); ++i)
            vertices.attach(points, {i, 4, sizeof(Point), i * sizeof(vec4)});
        vertices.attachIndices(indices);
        indexCount = triangles.size();
    }
};

void uploadRibbons(const std::vector<lines::Ribbon>& ribbons, MarkMesh& mesh) {
    std::vector<lines::StrokePoint> corners;
    std::vector<uint32_t> quads;
    for (const lines::Ribbon& ribbon : ribbons) {
        const auto first = static_cast<uint32_t>(corners.size());
        std::array caps{ribbon.points.front(), ribbon.points.back()};
        for (const int end : {0, 1}) caps[end].toEnds[end] = caps[end].toEnds[end] > 1 ? caps[end].toEnds[end] : -1;
        corners.insert(corners.end(), 2, caps[0]);
        for (const lines::StrokePoint& point : ribbon.points) corners.insert(corners.end(), 2, point);
        corners.insert(corners.end(), 2, caps[1]);
        for (uint32_t corner = first; corner + 2 < corners.size(); corner += 2) quads.push_back(corner);
    }
    mesh.upload(corners, quads);
}

void uploadAnchors(const std::vector<lines::Anchor>& anchors, MarkMesh& mesh) {
    std::vector<lines::Anchor> corners;
    std::vector<uint32_t> quads;
    for (const lines::Anchor& anchor : anchors) {
        quads.push_back(static_cast<uint32_t>(corners.size()));
        corners.insert(corners.end(), 4, anchor);
    }
    mesh.upload(corners, quads);
}

class MarkMeshes {
public:
    explicit MarkMeshes(gl::Device& /*device*/) {}

    const MarkMesh& meshOf(const MarkSource& source, const DrawContext& context) {
        constexpr size_t kMostKept = 6;  // enough for two looks side by side
        const auto known = std::ranges::find(meshes_, source, &MarkMesh::source);
        if (known != meshes_.end()) return *known;
        const Frame& frame = context.frame;
        const PosedScene& posed = context.pipeline.world.posed();
        lines::ViewGeometry geometry(frame.scene, context.look.surface, frame.projection, posed, source.size,
                                     Entry::Only::All, source.spacing == 0);
        geometry.markRows = source.markRows;
        MarkMesh mesh{source};
        if (source.spacing > 0) {
            uploadAnchors(finder_.find(geometry, posed, source.spacing, frame.progress), mesh);
        } else {
            uploadRibbons(lines::findRibbons(geometry, source.pen, source.toSun, source.focus, frame.progress), mesh);
        }
        if (meshes_.size() == kMostKept) meshes_.pop_front();
        return meshes_.emplace_back(std::move(mesh));
    }

private:
    std::deque<MarkMesh> meshes_;
    lines::AnchorFinder finder_;
};

}  // namespace

void MarksDraw::carryOut(const DrawContext& context) const {
    Pipeline& pipeline = context.pipeline;
    const Frame& frame = context.frame;
    const Entry& entry = context.look.chain[context.draw.entry];
    const Step& own = entry.pass->steps[step];
    const Projection& view = frame.projection;
    MarkSource source{pipeline.world.posed().revision(),
                      pipeline.world.settings().revision(),
                      view.view,
                      view.halfExtent,
                      view.center,
                      view.ortho,
                      frame.scene.cullBackfaces,
                      context.look.surface.number("blending") != 0,
                      context.look.surface.number("toon_materials") != 0,
                      lines::tracingSize(frame.size, markRows),
                      markRows};
    if (own.marks == Step::Marks::Anchors) {
        // More than one to every other pixel would only cost time.
        const float finest = std::max(2.0F, 1.5F * markRows / static_cast<float>(frame.size.y));
        source.spacing = std::max(own.spacing.in(entry.values).x, finest);
    } else {
        source.pen = lines::penOf(entry, 0).forFinding();
        source.toSun = -normalizeOr(sunOf(frame.scene).direction, vec3(0));
        source.focus = focus;
    }
    const MarkMesh& mesh = pipeline.kept<MarkMeshes>().meshOf(source, context);
    gl::Program& program = context.prepared(pipeline.passes.use(entry, step, context.draw.defines));
    ++pipeline.device.counters.steps;
    mesh.vertices.bind();
    for (int run = 0; run < runs && mesh.indexCount > 0; ++run) {
        program.set("iteration", vec4(static_cast<float>(run)));
        pipeline.device.drawIndexed(program, {.blend = gl::Blend::Over}, mesh.indexCount, 1);
    }
}

}  // namespace inkpass::plan
