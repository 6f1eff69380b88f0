#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/math.hpp"

namespace inkpass {

/// The size of the picture that a camera takes, in pixels or on paper.
struct Output {
    static constexpr float kUsualDpi = 300;

    ivec2 pixels{0};
    vec2 paper{0};  ///< in millimetres, in place of `pixels`
    float dpi = 0;  ///< 0 for the usual on paper, and else for none

    [[nodiscard]] bool empty() const { return pixels == ivec2(0) && paper == vec2(0); }
    [[nodiscard]] float dotsPerInch() const { return dpi == 0 && paper != vec2(0) ? kUsualDpi : dpi; }
    /// In pixels; zero if it is empty.
    [[nodiscard]] ivec2 size() const;
    bool operator==(const Output&) const = default;
};

/// "A4", "A4-landscape", "letter" and so on.
std::vector<std::string> paperNames();
/// The millimetres of one of those, or of a size such as "210x297mm", "21x29.7cm" or "8.5x11in".
std::optional<vec2> parsePaper(std::string_view text);
/// Its name, or else its millimetres.
std::string paperText(vec2 paper);

}  // namespace inkpass
