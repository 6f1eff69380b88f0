#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace inkpass {

using Names = std::set<std::string, std::less<>>;

/// Which names each function and macro of a GLSL source mentions: its call graph, with variables as leaves.
/// Conditions on macros are followed. Where the text leaves any doubt, the graph errs towards more references.
class References {
public:
    /// Of a source whose includes are already expanded.
    explicit References(std::string_view source);

    /// `root` and all that it leads to. The names in `opaque` are listed, but not looked into.
    [[nodiscard]] Names reachableFrom(const std::string& root, const Names& opaque = {}) const;

private:
    void readDirective(std::string_view line);
    void readCode(std::string_view code);
    [[nodiscard]] bool skipping() const;

    enum class Branch { Taken, NotYet, Done, Unknown };
    std::vector<Branch> conditions_;
    std::map<std::string, bool, std::less<>> macros_;  // whether it is surely defined
    std::map<std::string, Names, std::less<>> graph_;
    Names always_;  // mentioned outside any function, by an initialiser or a macro
    Names all_;
    bool pastes_ = false;  // a macro makes up names with ##

    // The declaration that is being read.
    int depth_ = 0;
    bool initialiser_ = false;
    std::string function_;
    std::string lastWord_;
};

}  // namespace inkpass
