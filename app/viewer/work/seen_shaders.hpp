#pragma once

#include <set>

#include "look/look.hpp"

namespace inkpass::viewer {

/// The shader sources that this user has run or agreed to, kept between runs. Each is kept whole and compared whole,
/// since a stranger could match a checksum.
class SeenShaders {
public:
    explicit SeenShaders(Path folder) : folder_(std::move(folder)) {}

    /// The passes whose source came inside another file, such as a screenshot, and has not been seen.
    [[nodiscard]] std::vector<std::shared_ptr<const Pass>> unseenIn(const Look& look) const;
    /// Counts every pass of the look as seen. If that cannot be written down, it holds for this run only.
    void accept(const Look& look);

private:
    [[nodiscard]] Path fileFor(const std::string& source) const;
    [[nodiscard]] bool has(const std::string& source) const;
    void forgetOldest() const;

    Path folder_;
    mutable std::set<std::string> known_;  // spares the disk
};

}  // namespace inkpass::viewer
