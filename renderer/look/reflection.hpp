#pragma once

#include "look/look.hpp"
#include "look/references.hpp"

namespace inkpass {

/// What a pass reads, found from its source with the includes expanded and the macros followed.
struct PassUses {
    size_t fingerprint = 0;            ///< of the source
    std::vector<Names> steps;          ///< the uniforms and functions that each can reach
    std::vector<std::string> buffers;  ///< as the manual calls them, for showing

    /// Whether any step can reach that uniform or function.
    [[nodiscard]] bool reaches(std::string_view name) const;
};

class Reflection {
public:
    /// `shaders` is the root of the built-in ones.
    explicit Reflection(Path shaders) : shaders_(std::move(shaders)) {}

    /// Throws Error for an include that is not there. The result lasts as long as the pass.
    const PassUses& of(const std::shared_ptr<const Pass>& pass);

private:
    Path shaders_;
    std::map<std::weak_ptr<const Pass>, PassUses, std::owner_less<>> known_;
};

}  // namespace inkpass
