#include "import/3mf/paint.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace inkpass {
namespace {

uint64_t edgeKey(uint32_t a, uint32_t b) {
    return uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

/// A code is hexadecimal digits, read from its end.
uint32_t takeDigit(std::string_view& code) {
    if (code.empty()) return 0;
    const uint32_t digit = parseInteger(code.substr(code.size() - 1), 16).value_or(0);
    code.remove_suffix(1);
    return digit;
}

}  // namespace

uint32_t PaintSplitter::middle(uint32_t a, uint32_t b) {
    const auto [known, added] = middles_.try_emplace(edgeKey(a, b), positions_.size());
    if (added) positions_.push_back((positions_[a] + positions_[b]) / 2.0F);
    return known->second;
}

void PaintSplitter::split(std::array<uint32_t, 3> corners, std::string_view code,
                          std::vector<PaintedTriangle>& pieces) {
    splitNode(corners, code, 0, pieces);
}

/// The low two bits of a digit count the sides that are halved. The high two are the corner from which the pieces are
/// laid out, or for a leaf its filament, where 3 means that further digits add to it. Pieces follow, the last first.
void PaintSplitter::splitNode(std::array<uint32_t, 3> corners, std::string_view& code, int depth,
                              std::vector<PaintedTriangle>& pieces) {
    constexpr int kDeepest = 32;  // floats cannot halve an edge that often
    const uint32_t digit = depth < kDeepest ? takeDigit(code) : 0;
    const uint32_t halved = digit & 3;
    if (halved == 0) {
        uint32_t filament = digit >> 2;
        for (uint32_t more = filament == 3 ? 15 : 0; more == 15; filament += more) more = takeDigit(code);
        pieces.push_back({corners, filament});
        return;
    }
    std::rotate(corners.begin(), corners.begin() + (digit >> 2) % 3, corners.end());
    const auto [a, b, c] = corners;
    const uint32_t ab = halved == 1 ? 0 : middle(a, b), ca = halved == 1 ? 0 : middle(c, a);
    const uint32_t bc = halved == 2 ? 0 : middle(b, c);
    using Pieces = std::array<std::array<uint32_t, 3>, 4>;
    const Pieces children = halved == 1   ? Pieces{{{a, b, bc}, {bc, c, a}}}
                            : halved == 2 ? Pieces{{{a, ab, ca}, {ab, b, ca}, {b, c, ca}}}
                                          : Pieces{{{a, ab, ca}, {ab, b, bc}, {bc, c, ca}, {ab, bc, ca}}};
    for (uint32_t i = halved + 1; i-- > 0;) splitNode(children[i], code, depth + 1, pieces);
}

void PaintSplitter::closeJunctions(std::vector<PaintedTriangle>& pieces) const {
    // In a sound mesh a middle cuts one neighbour. The bound is for those with countless faces on one edge.
    const size_t most = pieces.size() + 4 * middles_.size();
    for (size_t i = 0; i < pieces.size(); ++i) {
        for (int side = 0; side < 3 && pieces.size() < most; ++side) {
            const int next = (side + 1) % 3;
            const auto found = middles_.find(edgeKey(pieces[i].corners[side], pieces[i].corners[next]));
            if (found == middles_.end()) continue;
            PaintedTriangle half = pieces[i];
            half.corners[side] = pieces[i].corners[next] = found->second;
            pieces.push_back(half);
            --side;  // the half that is left may be cut again
        }
    }
}

}  // namespace inkpass
