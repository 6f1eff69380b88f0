#pragma once

#include "forward/frame.hpp"
#include "plan/schedule.hpp"

namespace inkpass {

/// The textures of a plan's slots, and what each holds. One is allocated when it is first drawn into.
class Targets {
public:
    /// Slots whose first target has the same name as in the last plan keep their contents; the others are freed.
    void adopt(const plan::Plan& plan);

    /// Allocates the draw's outputs, and draws into them from now on. They hold nothing until they are given a
    /// signature. `mask` is the depth buffer of a draw that has none.
    void bindOutputs(const plan::Plan& plan, const plan::Draw& draw, const gl::Texture* mask = nullptr);
    [[nodiscard]] const gl::Framebuffer& framebuffer() const { return framebuffer_; }
    void sign(const plan::Target& target, plan::Signature signature);
    /// Frees all but the slots of those targets.
    void keepOnly(const plan::Plan& plan, const std::vector<int>& targets);
    /// Has everything drawn again.
    void forget();

    [[nodiscard]] const gl::Texture& operator[](const plan::Target& target) const {
        return slots_[target.slot].texture;
    }
    [[nodiscard]] std::vector<plan::Signature> signatures() const;
    /// Those that the draw has no target for read as zero. `inOverview` finds the targets of a tile's overview, by
    /// name.
    std::vector<Sampled> inputsFor(const plan::Plan& plan, const plan::Draw& draw,
                                   const std::function<const gl::Texture&(const std::string&)>& inOverview);

private:
    const gl::Texture& blank(bool wholeNumbers);

    struct Slot {
        std::string name;
        gl::Texture texture;
        plan::Signature holds = plan::kUndefined;
    };

    std::vector<Slot> slots_;
    gl::Framebuffer framebuffer_;
    std::array<gl::Texture, 2> blanks_;
};

/// The first pixel of a target, in its own pixels of the whole picture.
ivec2 originOf(const plan::Target& target, const plan::Plan& plan);

}  // namespace inkpass
