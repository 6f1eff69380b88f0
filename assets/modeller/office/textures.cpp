#include "kit/random.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

/// A program's window filling a screen, with a task bar below it.
Canvas application(Hex paper, Hex titleBar) {
    Canvas canvas(256, 152, paper);
    canvas.rectangle({0, 0}, {256, 14}, titleBar);
    for (int i = 0; i < 3; ++i) canvas.disc({9 + 10 * i, 7}, 3, kWhite);
    canvas.rectangle({0, 142}, {256, 10}, kSlate);
    for (int i = 0; i < 5; ++i) canvas.rectangle({5 + 12 * i, 144}, {7, 6}, kAccents[(i + 2) % kAccents.size()]);
    return canvas;
}

Canvas chartScreen() {
    Canvas canvas = application(0xffffff, kTeal);
    Outline trend;
    for (const double height : {22, 36, 30, 52, 64, 86}) {
        const double x = 16 + 24 * static_cast<double>(trend.size());
        canvas.rectangle({x, 130 - height}, {17, height}, height > 80 ? kCoral : 0x5b9bd0);
        trend.emplace_back(x + 8, 114 - height);
    }
    canvas.line(trend, 3, kNavy);
    canvas.line({{10, 131}, {160, 131}}, 2, kSlate);
    const Vec2 centre(208, 58);
    canvas.disc(centre, 31, kMustard);
    canvas.wash(kTeal, [&](Vec2 p) {
        return glm::min(31.5 - glm::distance(p, centre),
                        glm::max(p.x - centre.x, p.y - centre.y - 0.6 * (centre.x - p.x)));
    });
    canvas.disc(centre, 13, 0xffffff);
    for (int i = 0; i < 3; ++i) canvas.rectangle({178, 102 + 11 * i}, {62 - 12 * i, 5}, kGrey, 2);
    return canvas;
}

Canvas sheetScreen() {
    Random random(3);
    Canvas canvas = application(0xffffff, kLeaf);
    for (int row = 0; row < 9; ++row) {
        if (row % 2 == 0) canvas.rectangle({0, 16 + 14 * row}, {256, 14}, row == 0 ? kLightLeaf : 0xdfeae4);
        for (int column = 0; column < 6; ++column) {
            const Vec2 size(random.between(12, 30), 5);
            canvas.rectangle({6 + 42 * column, 20 + 14 * row}, size, random.chance(0.12) ? kCoral : kGrey);
        }
    }
    return canvas;
}

Canvas codeScreen() {
    Random random(7);
    Canvas canvas = application(0x2b3850, kGrey);
    canvas.rectangle({0, 14}, {44, 128}, 0x4a5b7a);
    int line = 0;
    for (const int indent : {0, 1, 2, 2, 1, 2, 3, 3, 1, 0}) {
        const double y = 21 + 12 * line++;
        canvas.rectangle({6, y}, {random.between(16, 32), 4}, kSteel);
        for (Vec2 word(54 + 13 * indent, y); word.x < 150 || (word.x < 200 && random.chance(0.4));) {
            const double width = random.between(14, 42);
            canvas.rectangle(word, {width, 5}, random.pick(std::array{kWhite, kLemon, kSky, kPink}), 2);
            word.x += width + 6;
        }
    }
    return canvas;
}

Canvas mailScreen() {
    Random random(9);
    Canvas canvas = application(0xffffff, kNavy);
    canvas.rectangle({0, 14}, {92, 128}, 0xcfe2f2);
    for (int i = 0; i < 5; ++i) {
        canvas.disc({14, 28 + 25 * i}, 8, kAccents[i % 4]);
        canvas.rectangle({28, 21 + 25 * i}, {random.between(30, 54), 5}, kSlate, 2);
        canvas.rectangle({28, 30 + 25 * i}, {54, 4}, kGrey, 2);
    }
    canvas.rectangle({104, 25}, {96, 9}, kSlate, 3);
    for (int i = 0; i < 6; ++i) canvas.rectangle({104, 46 + 11 * i}, {random.between(90, 140), 4}, kGrey, 2);
    canvas.rectangle({104, 118}, {44, 15}, kCoral, 4);
    return canvas;
}

/// Somebody is playing a game: a binary-tree maze, in which each cell is closed above or on its right.
Canvas mazeScreen() {
    Random random(12);
    Canvas canvas = application(0xfff6d8, kCoral);
    for (int row = 0; row < 6; ++row) {
        for (int column = 0; column < 12; ++column) {
            const Vec2 corner(33 + 19 * column, 21 + 19 * row);
            const bool closedAbove = row == 0 || (column < 11 && random.chance(0.5));
            canvas.line({corner, corner + (closedAbove ? Vec2(-19, 0) : Vec2(0, 19))}, 4, kNavy);
        }
    }
    canvas.line({{14, 21}, {14, 135}, {242, 135}}, 4, kNavy);
    canvas.disc({118, 87}, 5.5, kCoral);
    return canvas;
}

Canvas hills() {
    Canvas canvas(128, 144, 0xfbe3b4);
    canvas.disc({88, 40}, 17, kCoral);
    canvas.wash(kSky, [](Vec2 p) { return p.y - 44 - 1.1 * glm::min(std::abs(p.x - 38), 24 + std::abs(p.x - 98)); });
    canvas.wash(kTeal, [](Vec2 p) { return p.y - 98 - 9 * sinDeg(p.x * 2.6); });
    canvas.wash(kNavy, [](Vec2 p) { return p.y - 122 + 8 * sinDeg(p.x * 2.1 + 20); });
    return canvas;
}

void drawTowers(Canvas& canvas, Random& random, double tallest, Hex wall, Hex pane) {
    for (double left = -10; left < canvas.width();) {
        const int bays = static_cast<int>(random.between(3, 6));
        const Vec2 size(10 * bays + 6, tallest * random.between(0.4, 1));
        const Vec2 corner(left, canvas.height() - size.y);
        canvas.rectangle(corner, size, wall);
        if (random.chance(0.5)) canvas.rectangle(corner + Vec2(10, -8), {size.x - 20, 9}, wall);
        canvas.wash(pane, [&](Vec2 p) {
            const Vec2 inside = p - corner - Vec2(5, 8);
            const bool onFacade = inside.x > 0 && inside.x < size.x - 8 && inside.y > 0;
            return onFacade && std::fmod(inside.x, 10) < 6 && std::fmod(inside.y, 14) < 7 ? 1.0 : 0.0;
        });
        left += std::round(size.x + random.between(2, 16));
    }
}

Canvas skyline() {
    Random random(21);
    Canvas canvas(384, 272, 0xf2f6f4);
    canvas.wash(0xb4dcf7, [](Vec2 p) { return 1 - p.y / 210; });
    for (const Vec2 cloud : {Vec2(50, 84), Vec2(250, 62)}) {
        canvas.rectangle(cloud, {84, 16}, 0xffffff, 8);
        canvas.disc(cloud + Vec2(32, 1), 14, 0xffffff);
        canvas.disc(cloud + Vec2(54, 4), 11, 0xffffff);
    }
    drawTowers(canvas, random, 170, 0xb9d0e2, 0xcfe0ec);
    drawTowers(canvas, random, 115, 0x8aa6c0, 0xdbe9f2);
    return canvas;
}

}  // namespace

void drawTextures(Scene& scene) {
    scene.textures = {{"office-chart", chartScreen()}, {"office-sheet", sheetScreen()}, {"office-code", codeScreen()},
                      {"office-mail", mailScreen()},   {"office-maze", mazeScreen()},   {"office-hills", hills()},
                      {"office-skyline", skyline()}};
}

}  // namespace inkpass::modeller::office
