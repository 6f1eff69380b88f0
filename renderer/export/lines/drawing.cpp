#include "export/lines/drawing.hpp"

#include <algorithm>

#include "document/fitting.hpp"
#include "lines/tracing.hpp"
#include "scene/defaults.hpp"
#include "scene/parts.hpp"

namespace inkpass::lines {
namespace {

/// How many cells along a pixel lines are traced on: as many as the memory that is set aside allows.
float densityFor(ivec2 size) {
    constexpr float kMostCells = 16e6F, kMostDensity = 6;
    const float density = std::sqrt(kMostCells / static_cast<float>(size.x) / static_cast<float>(size.y));
    return density < 1 ? density : std::min(std::floor(density), kMostDensity);
}

/// Takes the stairs out of a line from a coarse grid.
void smoothen(Polyline& line) {
    std::vector<vec2>& points = line.points;
    for (int round = 0; round < 3; ++round) {
        vec2 before = points.front();
        for (size_t i = 1; i + 1 < points.size(); ++i)
            points[i] = (std::exchange(before, points[i]) + 2.0F * points[i] + points[i + 1]) / 4.0F;
    }
}

/// An edge that is rounded off within a few pixels is a line to the eye, but a smooth surface to a finer grid. These
/// are the lines that the picture's own pixels show, less those that have been found.
std::vector<Polyline> findRoundedEdges(const ViewGeometry& geometry, const Pen& pen, const std::vector<Polyline>& found,
                                       const Progress& progress) {
    Coverage drawn(geometry.size, 1.6F);
    for (const Polyline& line : found) drawn.add(line);
    const Visibility pixels(geometry, 1, progress.part(0, 0.3F));
    std::vector<Edgel> edgels = findEdgels(pixels, pen, progress.part(0.3F, 1));
    std::erase_if(edgels, [&](const Edgel& edgel) { return drawn.covers(middleOf(edgel, pixels.cellSize())); });
    for (Edgel& edgel : edgels) edgel.kind = LineKind::Crease;
    std::vector<Polyline> lines = joined(chainEdgels(edgels, pixels.cellSize()), 2.5F, 3);
    std::ranges::for_each(lines, smoothen);
    return lines;
}

/// Three parts drawn to one left out, `period` pixels in all.
std::vector<Polyline> dashed(const std::vector<Polyline>& lines, float period) {
    std::vector<Polyline> dashes;
    for (Polyline line : lines) {
        if (std::exchange(line.closed, false)) line.points.push_back(line.points.front());
        const std::vector<vec2> points = std::exchange(line.points, {});
        const float length = lengthOf(points), count = std::max(std::round(length / period), 1.0F),
                    step = length / (4 * count - 1);
        size_t at = 0;
        float before = 0;  // the length up to that point
        for (int i = 0; i < 4 * static_cast<int>(count) && length > 0; ++i) {
            const float along = step * static_cast<float>(i);
            for (; at + 2 < points.size() && before + glm::distance(points[at], points[at + 1]) < along; ++at)
                before += glm::distance(points[at], points[at + 1]);
            if (i % 4 == 0) dashes.push_back(line);
            dashes.back().points.push_back(
                glm::mix(points[at], points[at + 1],
                         (along - before) / std::max(glm::distance(points[at], points[at + 1]), 1e-6F)));
        }
    }
    return dashes;
}

class LineDrawer {
public:
    LineDrawer(const Document& document, ivec2 size, const Path& shaders)
        : document_(document), size_(size), entry_(penEntryOf(document.look, shaders)) {}

    Drawing draw(const LineOptions& options, const Progress& progress) {
        const bool byHand = entry_.pass->hasMarks(Step::Marks::Ribbons) && !options.plotter;
        if (byHand) addStrokes(progress.part(0, options.hidden ? 0 : 1));
        if (byHand && !options.hidden) return std::move(drawing_);
        const ViewGeometry geometry = geometryAt(size_, false);
        const float density = densityFor(size_), tolerance = 0.2F + 1 / density;
        const Visibility fine(geometry, density, progress.part(0, 0.3F));
        const std::vector<Polyline> visible = findVisibleLines(fine, pen_, progress.part(0.3F, 0.6F));
        if (!byHand) add(geometry, visible, tolerance);
        if (!byHand && density > 1)
            add(geometry, findRoundedEdges(geometry, pen_, visible, progress.part(0.6F, 0.7F)), 0.5F);
        if (!byHand) addGlass(density, tolerance, progress.part(0.7F, 0.7F));
        if (options.plotter)
            add(geometry, findHatching(document_, posed_, fine, markScale_, progress.part(0.7F, 0.8F)), tolerance);
        if (!options.hidden) return std::move(drawing_);
        const std::vector<Polyline> hidden = findHiddenLines(fine, pen_, visible, progress.part(0.8F, 1));
        add(geometry, options.plotter ? dashed(hidden, 12 * markScale_) : hidden, tolerance);
        return std::move(drawing_);
    }

private:
    [[nodiscard]] ViewGeometry geometryAt(ivec2 size, bool withGlass) const {
        return {document_.scene,
                document_.look.surface,
                project(document_.camera, Shot{size_}.aspect(), posed_.bounds()),
                posed_,
                size,
                pen_.only,
                withGlass};
    }

    void add(const ViewGeometry& geometry, const std::vector<Polyline>& found, float tolerance, bool filled = false) {
        constexpr float kHiddenWidth = 0.6F;
        for (const Polyline& line : found) {
            const Surface& surface = geometry.surfaces[line.group];
            const Object& object = posed_.objects()[surface.instance->object];
            const vec3 tint = glm::min(line.surfaceColor, 1.0F);
            const float width = std::max(line.weight * pen_.width, pen_.leastPixels);
            // Where three faces of one solid meet, a few cells of the grid look as if one went through another.
            const bool stub =
                line.kind == LineKind::Intersection && lengthOf(line.points) < (filled ? 40.0F : 12.0F) * markScale_;
            drawing_.lines.push_back(
                {stub ? LineKind::Crease : line.kind,
                 object.part >= 0 ? object.name : names_.of(*object.model)[surface.instance->node],
                 fitCurve(line, tolerance), line.kind == LineKind::Hidden ? kHiddenWidth * width : width,
                 surface.lineColor.value_or(pen_.color + pen_.surfaceTone * tint * glm::sqrt(tint)), filled});
        }
    }

    void addStrokes(const Progress& progress) {
        ViewGeometry traced = geometryAt(tracingSize(size_, markRows_), true);
        traced.markRows = markRows_;
        const vec3 toSun = -normalizeOr(sunOf(document_.scene).direction, vec3(0));
        for (const Ribbon& ribbon :
             findRibbons(traced, pen_, toSun, focusOf(document_.scene, document_.camera), progress))
            add(traced, outlinesOf(ribbon, entry_, size_, markScale_), 0.08F, true);
    }

    /// Its outline alone, since the lines behind it show through.
    void addGlass(float density, float tolerance, const Progress& progress) {
        const ViewGeometry geometry = geometryAt(size_, true);
        if (std::ranges::none_of(geometry.surfaces, &Surface::glass)) return;
        std::vector<Polyline> lines = findVisibleLines(Visibility(geometry, density, progress, true), pen_, progress);
        std::erase_if(lines, [&](const Polyline& line) {
            return !geometry.surfaces[line.group].glass || line.kind != LineKind::Silhouette;
        });
        add(geometry, lines, tolerance);
    }

    const Document& document_;
    ivec2 size_;
    Entry entry_;
    float markRows_ = markRowsOf(document_, size_);
    float markScale_ = static_cast<float>(size_.y) / markRows_;
    Pen pen_ = penOf(entry_, markScale_);
    PosedScene posed_{document_.scene.objects, document_.time};
    PartNames names_;
    Drawing drawing_{size_, pen_.opacity, dpiOf(document_, size_)};
};

}  // namespace

Drawing drawLines(const Document& document, ivec2 size, const LineOptions& options, const Path& shaders,
                  const Progress& progress) {
    const Document fitted = LookFitter().fitted(document, size);
    return LineDrawer(fitted, size, shaders).draw(options, progress);
}

}  // namespace inkpass::lines
