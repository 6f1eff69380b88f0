#include "kit/lettering.hpp"

#include <array>
#include <sstream>
#include <stdexcept>

namespace inkpass::modeller {
namespace {

constexpr double kCapHeight = 8;
constexpr double kLetterGap = 2.4;

/// A to Z. Each word is a stroke and each pair of digits a point, x then y; '~' curves the stroke through them.
constexpr std::array<std::string_view, 26> kCapitals{"003860 1353",
                                                     "0008 ~0838463404 ~0444524000",
                                                     "~57381704113051",
                                                     "0008 ~0847544100",
                                                     "58080050 0444",
                                                     "580800 0444",
                                                     "~57381704113051 615434",
                                                     "0008 5058 0454",
                                                     "0008",
                                                     "~4843311001",
                                                     "0008 5803 2550",
                                                     "080040",
                                                     "0008326860",
                                                     "00085058",
                                                     "~385764513011041738",
                                                     "0008 ~0838564303",
                                                     "~385764513011041738 4260",
                                                     "0008 ~0838564404 2450",
                                                     "~57281806244352301001",
                                                     "0868 3830",
                                                     "~080311305163 6368",
                                                     "083068",
                                                     "0820466088",
                                                     "0058 0850",
                                                     "083468 3430",
                                                     "08580050"};

std::string_view glyph(char letter) {
    if (letter >= 'A' && letter <= 'Z') return kCapitals[letter - 'A'];
    if (letter == '!') return "0803 0001";
    if (letter == ' ') return "";
    throw std::invalid_argument(std::string("there is no letter '") + letter + "'");
}

}  // namespace

std::vector<Outline> penStrokes(std::string_view text, double height) {
    std::vector<Outline> strokes;
    double left = 0;
    for (const char letter : text) {
        double right = letter == ' ' ? left + kLetterGap : left;
        std::istringstream words{std::string(glyph(letter))};
        for (std::string word; words >> word;) {
            const bool curved = word.starts_with('~');
            Outline points;
            for (std::size_t i = curved ? 1 : 0; i + 1 < word.size(); i += 2) {
                points.emplace_back(left + word[i] - '0', word[i + 1] - '0');
                right = glm::max(right, points.back().x);
            }
            strokes.push_back(curved ? spline(points, 2) : points);
        }
        left = right + kLetterGap;
    }
    for (Outline& stroke : strokes) {
        for (Vec2& point : stroke) point = (point - Vec2((left - kLetterGap) / 2, 0)) * (height / kCapHeight);
    }
    return strokes;
}

Mesh ribbon(const Outline& path, double width, const Material& material) {
    Mesh mesh;
    for (std::size_t i = 1; i < path.size(); ++i) {
        // Each piece overshoots its ends, which fills the corners.
        const Vec3 along(glm::normalize(path[i] - path[i - 1]) * (width / 2), 0);
        const Vec3 aside(-along.y, along.x, 0);
        const Vec3 from = Vec3(path[i - 1], 0) - along * 0.8;
        const Vec3 to = Vec3(path[i], 0) + along * 0.8;
        mesh.addFace({from - aside, to - aside, to + aside, from + aside}, material);
    }
    return mesh;
}

Mesh lettering(std::string_view text, double height, const Material& material) {
    Mesh mesh;
    for (const Outline& stroke : penStrokes(text, height)) mesh += ribbon(stroke, height * 0.17, material);
    return mesh.at(0, -height / 2, 0);
}

}  // namespace inkpass::modeller
