#include "lines/polyline.hpp"

#include <algorithm>
#include <tuple>

namespace inkpass::lines {
namespace {

constexpr uint32_t kLoose = ~0U;

/// Those of piece n are 2n, its first point, and 2n + 1.
struct End {
    vec2 point;
    vec2 outward;  // zero where the piece is too short to tell
    float length;  // of its piece
};

std::vector<End> endsOf(const std::vector<Polyline>& pieces, float reach) {
    std::vector<End> ends;
    const auto add = [&](const auto& first, const auto& last, float length) {
        const auto inside =
            std::find_if(first, last - 1, [&](vec2 at) { return glm::distance(at, *first) > 2 * reach; });
        ends.push_back({*first, length > reach ? vec2(normalizeOr({*first - *inside, 0}, vec3(0))) : vec2(0), length});
    };
    for (const Polyline& piece : pieces) {
        const float length = lengthOf(piece.points);
        add(piece.points.begin(), piece.points.end(), length);
        add(piece.points.rbegin(), piece.points.rend(), length);
    }
    return ends;
}

/// Whether one end points at the other, and that one back.
bool areInLine(const End& a, const End& b) {
    const vec2 gap = b.point - a.point, way = (a.outward - b.outward) / 2.0F;
    return glm::dot(a.outward, b.outward) < -0.94F && std::abs(gap.x * way.y - gap.y * way.x) < 1 &&
           glm::dot(gap, way) > -1;
}

/// For each end, the one that it is joined to: one of its kind and group, or with `inLine` any that it points at.
std::vector<uint32_t> pairEnds(const std::vector<Polyline>& pieces, float reach, bool inLine) {
    const std::vector<End> ends = endsOf(pieces, inLine ? reach / 3 : reach);
    using Key = std::tuple<LineKind, uint32_t, int, int>;
    const auto keyOf = [&](uint32_t end, ivec2 offset) {
        const ivec2 cell = ivec2(glm::floor(ends[end].point / reach)) + offset;
        return inLine ? Key{{}, 0, cell.y, cell.x} : Key{pieces[end / 2].kind, pieces[end / 2].group, cell.y, cell.x};
    };
    std::vector<std::pair<Key, uint32_t>> byCell;
    for (uint32_t end = 0; end < ends.size(); ++end) {
        if (!pieces[end / 2].closed) byCell.emplace_back(keyOf(end, {0, 0}), end);
    }
    std::ranges::sort(byCell);

    constexpr int kMostRivals = 24;  // in a row of cells; more is a tangle, in which any choice will do
    std::vector<std::tuple<float, uint32_t, uint32_t>> pairs;
    for (const auto& [key, end] : byCell) {
        for (int row = -1; row <= 1; ++row) {
            auto near = std::ranges::lower_bound(byCell, std::pair(keyOf(end, {-1, row}), 0U));
            for (int i = 0; i < kMostRivals && near != byCell.end() && near->first <= keyOf(end, {1, row});
                 ++i, ++near) {
                const End &a = ends[end], &b = ends[near->second];
                const float gap = glm::distance(a.point, b.point) / reach;
                const bool curlsUp = near->second / 2 == end / 2 && a.length < 3 * reach;
                if (near->second > end && gap <= 1 && !curlsUp && (!inLine || areInLine(a, b)))
                    pairs.emplace_back(gap + 0.7F * glm::dot(a.outward, b.outward), end, near->second);
            }
        }
    }
    std::ranges::sort(pairs);
    std::vector<uint32_t> partners(ends.size(), kLoose);
    for (const auto& [cost, a, b] : pairs) {
        if (partners[a] != kLoose || partners[b] != kLoose) continue;
        partners[a] = b;
        partners[b] = a;
    }
    return partners;
}

void append(Polyline& line, Polyline piece, bool reversed) {
    if (reversed) std::ranges::reverse(piece.points);
    const float share =
        static_cast<float>(piece.points.size()) / static_cast<float>(line.points.size() + piece.points.size());
    line.weight = glm::mix(line.weight, piece.weight, share);
    line.surfaceColor = glm::mix(line.surfaceColor, piece.surfaceColor, share);
    const bool touches = !line.points.empty() && line.points.back() == piece.points.front();
    line.points.insert(line.points.end(), piece.points.begin() + (touches ? 1 : 0), piece.points.end());
}

std::vector<Polyline> linked(std::vector<Polyline> pieces, const std::vector<uint32_t>& partners, float shortest) {
    std::vector<bool> taken(pieces.size());
    std::vector<Polyline> lines;
    for (const bool loops : {false, true}) {
        for (uint32_t start = 0; start < partners.size(); ++start) {
            if (taken[start / 2] || (!loops && partners[start] != kLoose)) continue;
            Polyline line{.closed = loops || pieces[start / 2].closed};
            size_t longest = 0;
            for (uint32_t end = start; end != kLoose && !taken[end / 2]; end = partners[end ^ 1U]) {
                Polyline& piece = pieces[end / 2];
                taken[end / 2] = true;
                if (piece.points.size() > longest)
                    std::tie(longest, line.kind, line.group) = std::tuple(piece.points.size(), piece.kind, piece.group);
                append(line, std::move(piece), end % 2 == 1);
            }
            if (lengthOf(line.points) >= shortest) lines.push_back(std::move(line));
        }
    }
    return lines;
}

}  // namespace

float lengthOf(std::span<const vec2> points) {
    float length = 0;
    for (size_t i = 1; i < points.size(); ++i) length += glm::distance(points[i - 1], points[i]);
    return length;
}

std::vector<Polyline> joined(std::vector<Polyline> pieces, float reach, float shortest) {
    const std::vector<uint32_t> partners = pairEnds(pieces, reach, false);
    return linked(std::move(pieces), partners, shortest);
}

std::vector<Polyline> bridged(std::vector<Polyline> pieces, float reach) {
    const std::vector<uint32_t> partners = pairEnds(pieces, reach, true);
    return linked(std::move(pieces), partners, 0);
}

Coverage::Coverage(ivec2 pictureSize, float radius)
    : cellSize_(radius / 2), cells_(ivec2(vec2(pictureSize) / cellSize_) + 1) {}

void Coverage::add(const Polyline& line) {
    ivec2 last(-1);
    for (const vec2 point : line.points) {
        const ivec2 middle(point / cellSize_);
        if (std::exchange(last, middle) == middle) continue;
        for (int y = std::max(middle.y - 2, 0); y <= std::min(middle.y + 2, cells_.size.y - 1); ++y) {
            const int half = std::abs(y - middle.y) == 2 ? 1 : 2;
            for (int x = std::max(middle.x - half, 0); x <= std::min(middle.x + half, cells_.size.x - 1); ++x)
                cells_.at(x, y) = 1;
        }
    }
}

bool Coverage::covers(vec2 point) const {
    const ivec2 cell = glm::clamp(ivec2(point / cellSize_), ivec2(0), cells_.size - 1);
    return cells_.at(cell.x, cell.y) != 0;
}

}  // namespace inkpass::lines
