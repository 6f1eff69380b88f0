#pragma once

// Just enough reading of GLSL to find declarations and the comments that annotate them.

#include <optional>
#include <string>
#include <vector>

#include "core/error.hpp"

namespace inkpass {

struct SourceLine {
    std::string code;     ///< without comments, trimmed
    std::string comment;  ///< after "//", trimmed
};

std::vector<SourceLine> splitSource(std::string_view source);

/// The identifiers in a piece of code, in order.
std::vector<std::string_view> identifiersIn(std::string_view code);

/// A comment such as "@range(0, 1) How much." taken apart.
class Annotations {
public:
    Annotations(std::string_view comment, Location where);

    /// The arguments of @name if it is there. Throws Error unless their number is from `least` to `most`.
    std::optional<std::vector<std::string>> take(const std::string& name, size_t least = 0, size_t most = 0);
    /// Throws Error for an annotation that was not taken.
    void finish() const;
    [[nodiscard]] double number(const std::string& argument) const;

    [[nodiscard]] const std::string& prose() const { return prose_; }
    [[nodiscard]] const Location& where() const { return where_; }

private:
    struct Annotation {
        std::string name;
        std::vector<std::string> arguments;
    };
    std::vector<Annotation> found_;
    std::vector<std::string> asked_;
    std::string prose_;
    Location where_;
};

}  // namespace inkpass
