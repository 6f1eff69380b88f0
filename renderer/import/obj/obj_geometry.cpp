#include "import/obj/obj_geometry.hpp"

#include <algorithm>
#include <charconv>

#include "core/memory.hpp"
#include "core/parallel.hpp"
#include "core/read_real.hpp"
#include "import/finish.hpp"
#include "import/limits.hpp"
#include "import/triangulate.hpp"
#include "import/vertex_set.hpp"

namespace inkpass {
namespace {

/// The lists of the whole file, at their full length. Each piece fills a stretch of its own.
struct SharedLists {
    ObjGeometry geometry;
    std::vector<dvec3> points;

    [[nodiscard]] VertexKey corner(size_t at) const {
        return {geometry.positionIndices[at], geometry.normalIndices.empty() ? 0 : geometry.normalIndices[at],
                geometry.uvIndices.empty() ? 0 : geometry.uvIndices[at]};
    }
    void setCorner(size_t at, const VertexKey& key) {
        geometry.positionIndices.at(at) = key.position;
        if (!geometry.normalIndices.empty()) geometry.normalIndices[at] = key.normal;
        if (!geometry.uvIndices.empty()) geometry.uvIndices[at] = key.uv;
    }
};

/// A face of more than three corners. They wait in the place of its triangles until all points are known.
struct WaitingFace {
    size_t firstCorner = 0;
    size_t corners = 0;
};

struct PieceResult {
    std::vector<WaitingFace> polygons;
    int lineOfLostIndex = 0;
};

/// Reads the numbers of a piece. Tidying has checked their form, so the standard's conversions do all the work, in a
/// fraction of the time that tinyobjloader takes.
class PieceReader {
public:
    PieceReader(const ObjPiece& piece, SharedLists& lists, const std::string& file)
        : lists_(lists),
          where_{file, piece.firstLine},
          done_(piece.before),
          at_(piece.text.data()),
          end_(at_ + piece.text.size()) {}

    PieceResult read() {
        for (; at_ != end_; at_ = std::find(at_, end_, '\n') + 1, ++where_.line) {
            if (take('f')) {
                readFace();
            } else if (!take('v')) {
                continue;
            } else if (take('t')) {
                lists_.geometry.uvs.at(done_.uvs++) = vec2(readVector());
            } else if (take('n')) {
                lists_.geometry.normals.at(done_.normals++) = normalizeOr(vec3(readVector()), vec3(0));
            } else {
                readPoint();
            }
        }
        return std::move(result_);
    }

private:
    // Every line ends in a line feed, which none of these passes.
    bool take(char letter) {
        const bool found = *at_ == letter;
        if (found) ++at_;
        return found;
    }
    bool atWord() {
        while (take(' ')) {
        }
        return *at_ != '\n';
    }

    /// Zero for the numbers that the line lacks.
    dvec3 readVector() {
        dvec3 numbers(0);
        for (int i = 0; i < 3 && atWord(); ++i) {
            take('+');
            const auto [next, fault] = readReal(at_, end_, numbers[i]);
            const bool tiny = fault != std::errc() && std::find(at_ + 1, next, '-') < next;
            if (fault == std::errc::result_out_of_range) numbers[i] = tiny ? 0 : kInfinity;
            at_ = next;
        }
        return numbers;
    }

    /// Zero if none is there.
    int readIndex() {
        int index = 0;
        take('+');
        at_ = std::from_chars(at_, end_, index).ptr;
        return index;
    }

    void readPoint() {
        const dvec3 point = readVector();
        if (!glm::all(glm::lessThanEqual(glm::abs(point), dvec3(kMaxCoordinate))))
            fail(where_, "a coordinate is beyond the limit of {}", kMaxCoordinate);
        lists_.points.at(done_.positions++) = point;
    }

    /// From 1 for the first of the file, or from -1 for the last so far; kNoIndex if out of range.
    static uint32_t resolve(int index, size_t soFar, size_t total) {
        const int64_t resolved = index < 0 ? static_cast<int64_t>(soFar) + index : int64_t{index} - 1;
        return resolved >= 0 && static_cast<size_t>(resolved) < total ? static_cast<uint32_t>(resolved)
                                                                      : ObjGeometry::kNoIndex;
    }

    VertexKey readCorner() {
        const int position = readIndex();
        const int uv = take('/') ? readIndex() : 0;
        const int normal = take('/') ? readIndex() : 0;
        const VertexKey key{resolve(position, done_.positions, lists_.points.size()),
                            resolve(normal, done_.normals, lists_.geometry.normals.size()),
                            resolve(uv, done_.uvs, lists_.geometry.uvs.size())};
        if (key.position == ObjGeometry::kNoIndex) {
            if (position == 0) fail(where_, "a face names vertex 0, but they are counted from 1");
            fail(where_, "a face names vertex {}, but there are only {}", position,
                 position < 0 ? done_.positions : lists_.points.size());
        }
        const bool lost =
            (key.normal == ObjGeometry::kNoIndex && normal != 0) || (key.uv == ObjGeometry::kNoIndex && uv != 0);
        if (lost && result_.lineOfLostIndex == 0) result_.lineOfLostIndex = where_.line;
        return key;
    }

    void readFace() {
        const size_t first = 3 * done_.triangles;
        size_t corners = 0;
        while (atWord()) lists_.setCorner(first + corners++, readCorner());
        if (corners > 3) result_.polygons.push_back({first, corners});
        done_.triangles += corners - 2;
    }

    SharedLists& lists_;
    Location where_;
    ObjCounts done_;
    const char* at_;
    const char* end_;
    PieceResult result_;
};

void splitPolygons(const std::vector<WaitingFace>& polygons, SharedLists& lists) {
    std::vector<VertexKey> keys;
    std::vector<dvec3> outline;
    std::vector<uint32_t> split;
    for (const WaitingFace& polygon : polygons) {
        keys.clear();
        outline.clear();
        for (size_t i = 0; i < polygon.corners; ++i) {
            keys.push_back(lists.corner(polygon.firstCorner + i));
            outline.push_back(lists.points[keys.back().position]);
        }
        triangulate(outline, split);
        for (size_t i = 0; i < split.size(); ++i) lists.setCorner(polygon.firstCorner + i, keys[split[i]]);
    }
}

}  // namespace

ObjGeometry parseObjGeometry(TidyObj& obj, const ImportJob& job) {
    SharedLists lists;
    ObjGeometry& geometry = lists.geometry;
    resizeLarge(lists.points, obj.positions);
    resizeLarge(geometry.uvs, obj.uvs);
    resizeLarge(geometry.normals, obj.normals);
    resizeLarge(geometry.positionIndices, obj.triangles * 3);
    if (obj.uvs > 0) resizeLarge(geometry.uvIndices, obj.triangles * 3);
    if (obj.normals > 0) resizeLarge(geometry.normalIndices, obj.triangles * 3);

    std::vector<PieceResult> results(obj.geometry.size());
    const auto read = [&](size_t i) { results[i] = PieceReader(obj.geometry[i], lists, job.where.file).read(); };
    parallelFor(results.size(), read, job.progress.part(0, 0.9F));
    obj.geometry.clear();
    parallelFor(
        results.size(), [&](size_t i) { splitPolygons(results[i].polygons, lists); }, job.progress.part(0.9F, 1));

    const auto lost =
        std::ranges::find_if(results, [](const PieceResult& result) { return result.lineOfLostIndex > 0; });
    if (lost != results.end())
        job.warnings.add({job.where.file, lost->lineOfLostIndex},
                         "a face names a normal or texture coordinate that is not there; doing without");
    geometry.origin = originFor(lists.points);
    reserveLarge(geometry.positions, obj.positions);
    for (const dvec3& point : lists.points) geometry.positions.emplace_back(point - geometry.origin);
    return std::move(geometry);
}

}  // namespace inkpass
