#include "staging/subject.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace inkpass::staging {
namespace {

/// Numbers of pieces, the largest first.
using Group = std::span<const uint32_t>;

float gapBetween(const Box& a, const Box& b) {
    return glm::length(glm::max(glm::max(a.min - b.max, b.min - a.max), 0.0F));
}

/// The box round a group without its strays. It starts from the pieces that make up the middle four fifths of the area
/// along each axis, and takes in whatever is near it, or large for its distance.
Box bodyOf(const std::vector<Piece>& pieces, Group group) {
    double total = 0;
    for (const uint32_t i : group) total += pieces[i].area;
    Box middle;
    std::vector<uint32_t> order(group.begin(), group.end());
    for (int axis = 0; axis < 3; ++axis) {
        const auto place = [&](uint32_t i) { return pieces[i].bounds.center()[axis]; };
        std::ranges::sort(order, {}, place);
        double before = 0;
        for (const uint32_t i : order) {
            if (before <= 0.1 * total) middle.min[axis] = place(i);
            if (before <= 0.9 * total) middle.max[axis] = place(i);
            before += pieces[i].area;
        }
    }
    Box body = middle;
    constexpr int kMostRounds = 24;
    for (int round = 0; round < kMostRounds; ++round) {
        const Box before = body;
        for (const uint32_t i : group) {
            const Box& box = pieces[i].bounds;
            const float allowed = 0.3F * body.diagonal() + 3 * box.diagonal();
            if (gapBetween(body, box) <= allowed) body.add(box);
        }
        if (body == before) break;
    }
    return body;
}

bool isSheet(const Piece& piece) {
    return piece.flatness() > 0.8F;
}

/// Convex shells have this volume for their area: 1 for a ball, 0.72 for a cube, and far less for anything thin or
/// bumpy.
double roundness(const Piece& piece) {
    return std::abs(piece.volume) * 6 * std::sqrt(kPi) / std::max(std::pow(piece.area, 1.5), 1e-300);
}

bool isShell(const Piece& piece) {
    return roundness(piece) > 0.4;
}

/// A floor that curves up into a wall, as in a photographer's studio.
bool isSweep(const Piece& piece) {
    return glm::length(piece.meanNormal) > 0.5F && piece.flatness() > 0.45F && piece.triangles <= 2000;
}

/// What a large, plain piece is to the smaller things that remain.
Role roleBeside(const Piece& piece, const Box& rest) {
    const Box& own = piece.bounds;
    const float ratio = own.diagonal() / std::max(rest.diagonal(), 1e-30F);
    const Box within = own.grown(0.01F * own.diagonal());
    const bool around = within.contains(rest.min) && within.contains(rest.max);
    if (isShell(piece) && !isSheet(piece) && around) {
        // A head holds teeth and a case its works; those face outwards and are not so very much larger.
        const bool inwards = piece.volume < 0;
        const bool curved = piece.triangles > 40 && piece.flatness() < 0.4F && roundness(piece) > 0.55;
        const bool ownFloor = rest.min.y - own.min.y < 0.02F * own.size().y && glm::length(piece.meanNormal) < 0.1F;
        if (ratio > (inwards ? curved ? 1.2F : 8 : curved ? 8 : 16))
            return ownFloor && ratio < 25 ? Role::Setting : Role::Sky;
        return inwards && ratio > 3 ? Role::Setting : Role::Subject;
    }
    // A handle on a door or a button on a panel is not the subject: what is, stands out from its ground.
    const vec3 across = glm::sqrt(vec3(piece.normalTensor[0].x, piece.normalTensor[1].y, piece.normalTensor[2].z));
    const bool level = across.y > 0.9F;
    const bool under = own.center().y < rest.center().y;
    if (isSheet(piece) && level && under)
        return ratio > 1.5F && rest.size().y > 0.02F * rest.diagonal() ? Role::Setting : Role::Subject;
    if (isSheet(piece))
        return ratio > 3 && gapBetween(own, rest) > 0.02F * rest.diagonal() ? Role::Setting : Role::Subject;
    return isSweep(piece) && around && ratio > 3 ? Role::Setting : Role::Subject;
}

}  // namespace

bool Subject::has(Role role) const {
    return std::ranges::find(roles, role) != roles.end();
}

Subject findSubject(const Pieces& all) {
    const std::vector<Piece>& pieces = all.all();
    std::vector<uint32_t> order(pieces.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, std::greater(), [&](uint32_t i) { return pieces[i].bounds.diagonal(); });

    // The surroundings are the longest run of the largest pieces that are all plain, and all far larger than the rest.
    constexpr size_t kMostSurroundings = 16;
    size_t count = 0;
    const auto isPlain = [&](const Piece& piece) { return isSheet(piece) || isShell(piece) || isSweep(piece); };
    while (count + 1 < order.size() && count < kMostSurroundings && isPlain(pieces[order[count]])) ++count;
    Subject subject{.roles = std::vector<Role>(pieces.size(), Role::Subject)};
    for (;; --count) {
        const auto diagonal = [&](size_t rank) { return pieces[order[rank]].bounds.diagonal(); };
        if (count > 0 && diagonal(count - 1) < 1.2F * diagonal(count)) continue;
        subject.bounds = bodyOf(pieces, Group(order).subspan(count));
        const auto surrounds = [&](uint32_t i) { return roleBeside(pieces[i], subject.bounds) != Role::Subject; };
        if (std::ranges::all_of(Group(order).first(count), surrounds)) break;
    }
    subject.withSetting = subject.bounds;
    for (size_t rank = 0; rank < order.size(); ++rank) {
        const Piece& piece = pieces[order[rank]];
        Role& role = subject.roles[order[rank]];
        role = rank < count                                     ? roleBeside(piece, subject.bounds)
               : subject.bounds.contains(piece.bounds.center()) ? Role::Subject
                                                                : Role::Stray;
        if (role == Role::Setting && piece.bounds.diagonal() < 10 * subject.bounds.diagonal())
            subject.withSetting.add(piece.bounds);
    }
    return subject;
}

void takeInSetting(Subject& subject, const Pieces& pieces) {
    subject.bounds = subject.withSetting;
    for (size_t i = 0; i < subject.roles.size(); ++i) {
        const Box& own = pieces.all()[i].bounds;
        if (subject.bounds.intersection(own) == own && subject.roles[i] != Role::Sky) subject.roles[i] = Role::Subject;
    }
}

}  // namespace inkpass::staging
