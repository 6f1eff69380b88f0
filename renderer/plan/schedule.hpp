#pragma once

// What to redraw after a change. Each draw has a signature, a hash of all that decides its pixels, and each slot of
// memory remembers the signature of what it holds.

#include <array>

#include "plan/plan.hpp"

namespace inkpass::plan {

/// A number for each Dependency, which changes whenever what it stands for does.
class Versions {
public:
    void update(const Document& document);
    void setSample(vec2 shift);

    [[nodiscard]] const Document& document() const { return document_; }
    void hashInto(size_t& hash, uint32_t dependencies) const;

private:
    Document document_;
    std::array<size_t, kDependencyCount> numbers_{};
};

using Signature = size_t;
/// Of memory that holds nothing of use.
constexpr Signature kUndefined = 0;

class Schedule {
public:
    Schedule(const Plan& plan, const Versions& versions);

    /// Of what a draw leaves in one of its targets.
    [[nodiscard]] Signature signatureOf(size_t draw, int target) const;
    /// Of the whole picture.
    [[nodiscard]] Signature picture() const { return signatures_.back(); }

    /// The draws of the first sample that must run, in order, given what each slot holds.
    [[nodiscard]] std::vector<size_t> drawsToRun(const std::vector<Signature>& held) const;
    /// Whether a draw's targets hold what the finished sample leaves in them.
    [[nodiscard]] bool isHeld(size_t draw, const std::vector<Signature>& held) const;

private:
    struct Need {
        int target;
        size_t writer;
    };

    /// What is read after the first sample.
    [[nodiscard]] std::vector<Need> goal() const;

    const Plan& plan_;
    std::vector<Signature> signatures_;
    std::vector<std::vector<Need>> needs_;  // by draw
    std::vector<size_t> lastWriters_;       // by target
};

}  // namespace inkpass::plan
