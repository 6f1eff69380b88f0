#include "scene/output.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "core/names.hpp"
#include "core/text.hpp"

namespace inkpass {
namespace {

constexpr float kInch = 25.4F;

struct Paper {
    const char* name;
    vec2 upright;
};

constexpr std::array kPapers{
    Paper{"A0", {841, 1189}},          Paper{"A1", {594, 841}},          Paper{"A2", {420, 594}},
    Paper{"A3", {297, 420}},           Paper{"A4", {210, 297}},          Paper{"A5", {148, 210}},
    Paper{"A6", {105, 148}},           Paper{"B4", {250, 353}},          Paper{"B5", {176, 250}},
    Paper{"letter", {215.9F, 279.4F}}, Paper{"legal", {215.9F, 355.6F}}, Paper{"tabloid", {279.4F, 431.8F}}};

/// Of paperNames().
vec2 paperAt(size_t index) {
    const vec2 upright = kPapers[index / 2].upright;
    return index % 2 == 0 ? upright : vec2(upright.y, upright.x);
}

}  // namespace

ivec2 Output::size() const {
    return paper == vec2(0) ? pixels : glm::max(ivec2(glm::round(paper * dotsPerInch() / kInch)), 1);
}

std::vector<std::string> paperNames() {
    std::vector<std::string> names;
    for (const Paper& paper : kPapers) names.insert(names.end(), {paper.name, paper.name + std::string("-landscape")});
    return names;
}

std::optional<vec2> parsePaper(std::string_view text) {
    constexpr float kLongestSide = 1e5F;
    std::string plain = lowerCase(trim(plainTyping(text)));
    replaceAll(plain, "portrait", "");
    if (const std::optional<size_t> named = findName(plain, paperNames())) return paperAt(*named);
    replaceAll(plain, "×", "x");
    for (const auto& [unit, length] : {std::pair("mm", 1.0F), {"cm", 10.0F}, {"in", kInch}}) {
        if (!plain.ends_with(unit)) continue;
        replaceAll(plain, unit, "");
        const std::vector<std::string_view> sides = split(plain, 'x');
        if (sides.size() != 2) break;
        const vec2 paper =
            vec2(parseNumber(trim(sides[0])).value_or(0), parseNumber(trim(sides[1])).value_or(0)) * length;
        if (std::min(paper.x, paper.y) > 0 && std::max(paper.x, paper.y) <= kLongestSide) return paper;
    }
    return std::nullopt;
}

std::string paperText(vec2 paper) {
    for (size_t i = 0; i < 2 * kPapers.size(); ++i) {
        if (paperAt(i) == paper) return paperNames()[i];
    }
    return fmt::format("{}x{}mm", paper.x, paper.y);
}

}  // namespace inkpass
