// Each classic pass against its formula, worked out here on the CPU from the colour, depth and normal views.
#include <set>

#include "render/canvas.hpp"

namespace inkpass::test {
namespace {

struct Inputs {
    explicit Inputs(const Document& document, ivec2 pictureSize = kSmall, int stepSize = 1)
        : size(pictureSize),
          step(stepSize),
          colors(draw(document, View::Color, size)),
          depths(draw(document, View::Depth, size)),
          normals(draw(document, View::Normals, size)),
          projection(project(document.camera, Shot{size}.aspect(), {})),
          range(document.scene.depthRange) {}

    [[nodiscard]] dvec3 c(ivec2 p, int x = 0, int y = 0) const { return fetch(colors, p.x + x * step, p.y + y * step); }
    [[nodiscard]] double z(ivec2 p, int x = 0, int y = 0) const {
        return fetch(depths, p.x + x * step, p.y + y * step).x;
    }
    [[nodiscard]] dvec3 n(ivec2 p, int x = 0, int y = 0) const {
        return fetch(normals, p.x + x * step, p.y + y * step);
    }
    [[nodiscard]] dvec3 v(ivec2 p) const {
        return -rayThrough(projection, (vec2(p) + 0.5F) / vec2(size) * 2.0F - 1.0F).direction * projection.axes;
    }

    ivec2 size;
    int step;
    FloatImage colors;
    FloatImage depths;
    FloatImage normals;
    Projection projection;
    double range;
};

/// The pass must give the formula's picture, and that picture must be far from what came in.
void expectFormula(const Document& document, const Inputs& in, const std::function<dvec3(ivec2)>& formula,
                   float tolerance = 0.004F) {
    FloatImage expected(in.size);
    for (int y = 0; y < in.size.y; ++y) {
        for (int x = 0; x < in.size.x; ++x) expected.at(x, in.size.y - 1 - y) = vec4(formula({x, y}), 1);
    }
    // A value that lies on a threshold may round either way.
    EXPECT_LE(countDifferent(draw(document, View::Final, in.size), expected, tolerance), 2);
    EXPECT_GT(countDifferent(in.colors, expected, 0.02F), 200);
}

double square(double value) {
    return value * value;
}

dvec3 robertsFormula(const Inputs& in, ivec2 p, double normalThreshold, double depthThreshold, dvec3 ink) {
    const double normalCross =
        std::hypot(glm::length(in.n(p, -1, -1) - in.n(p, 1, 1)), glm::length(in.n(p, 1, -1) - in.n(p, -1, 1)));
    const double depthCross =
        std::hypot(1 / in.z(p, -1, -1) - 1 / in.z(p, 1, 1), 1 / in.z(p, 1, -1) - 1 / in.z(p, -1, 1));
    const double grazing =
        glm::clamp((1 - glm::dot(in.n(p), in.v(p)) - depthThreshold) / (1 - depthThreshold), 0.0, 1.0);
    const bool edge =
        normalCross > normalThreshold || depthCross > depthThreshold * 6.85 / in.z(p) * (1 + 5.3 * grazing);
    return edge ? ink : in.c(p);
}

TEST(Posterize, MatchesItsFormula) {
    Document document = stillLife();
    const Inputs in(document);
    const auto brightness = [&](ivec2 p) { return glm::dot(in.c(p), {0.2126729, 0.7151522, 0.0721750}); };
    addPass(document, "posterize");
    expectFormula(document, in, [&](ivec2 p) { return dvec3(std::floor(std::sqrt(brightness(p)) * 10) / 6); });
    for (const char* setting : {"exposure=0.7", "gamma=1.2", "steps=17", "white=10", "tint=1,0.5,0.25"})
        set(document, std::string("posterize.") + setting);
    expectFormula(document, in, [&](ivec2 p) {
        return dvec3(1, 0.5, 0.25) * std::floor(std::pow(0.7 * brightness(p), 1.2) * 17) / 10.0;
    });
}

TEST(Posterize, BandsAreTheGamesGreys) {
    Document document = stillLife();
    addPass(document, "posterize", "exposure = 0.6");
    Renderer renderer(pipeline());
    renderer.render(document, {kSmall, 1});
    std::set<int> greys;
    for (const Rgba8 pixel : renderer.image().pixels) greys.insert(pixel.r);
    EXPECT_THAT(greys, testing::IsSubsetOf({0, 113, 156, 188, 213, 235, 255}));
    EXPECT_GE(greys.size(), 5U);
}

TEST(Roberts, MatchesItsFormula) {
    Document document = stillLife();
    const Inputs in(document);
    addPass(document, "roberts");
    expectFormula(document, in, [&](ivec2 p) { return robertsFormula(in, p, 0.7, 0.101, dvec3(0)); });
    for (const char* setting : {"normal_threshold=9", "depth_threshold=0.004", "color=#ff0000"})
        set(document, std::string("roberts.") + setting);
    expectFormula(document, in, [&](ivec2 p) { return robertsFormula(in, p, 9, 0.004, {1, 0, 0}); });
}

TEST(Roberts, ItsStepGrowsWithWidthAndPictureHeight) {
    Document document = stillLife();
    document.camera.ortho = true;
    const Inputs in(document, kSmall, 3);  // round(26 * 108 / 1080)
    addPass(document, "roberts", "width = 26");
    expectFormula(document, in, [&](ivec2 p) { return robertsFormula(in, p, 0.7, 0.101, dvec3(0)); });
}

TEST(Outline, MatchesItsFormula) {
    Document document = stillLife();
    document.scene.depthRange = 40;
    const Inputs in(document);
    addPass(document, "outline", "depth_strength = 0.9");
    expectFormula(document, in, [&](ivec2 p) {
        const auto plus = [](const auto& f) {
            return std::hypot(glm::length(f(1, 0) - f(-1, 0)), glm::length(f(0, 1) - f(0, -1)));
        };
        const double color = plus([&](int x, int y) { return in.c(p, x, y); });
        const double depth = plus([&](int x, int y) { return std::min(in.z(p, x, y) / in.range, 1.0); });
        const double normal =
            plus([&](int x, int y) { return 0.28125 * glm::dvec2(in.n(p, x, y)) / (in.n(p, x, y).z + 1); });
        return in.c(p) * (1 - std::max({color > 0.1 ? 0.5 : 0, depth > 0.01 ? 0.9 : 0, normal > 0.1 ? 0.75 : 0}));
    });
}

TEST(Scharr, MatchesItsFormula) {
    Document document = stillLife();
    document.scene.depthRange = 40;
    const Inputs in(document);
    const auto z = [&](ivec2 p, int x, int y) { return std::min(in.z(p, x, y), in.range); };
    const auto smooth = [&](ivec2 p) {
        p = glm::clamp(p, ivec2(0), in.size - 1);
        glm::dvec2 sum(0);
        for (int i = 0; i < 9; ++i) {
            const double depth = z(p, i % 3 - 1, i / 3 - 1);
            sum += glm::dvec2(depth, 1) * (i == 4 ? 0.204 : 0.123) * std::exp(-40 * std::abs(depth - z(p, 0, 0)));
        }
        return sum.x / sum.y;
    };
    const auto gradient = [](const auto& f) {
        return std::sqrt(square(3 * (f(1, 1) - f(-1, 1)) + 10 * (f(1, 0) - f(-1, 0)) + 3 * (f(1, -1) - f(-1, -1))) +
                         square(3 * (f(1, 1) - f(1, -1)) + 10 * (f(0, 1) - f(0, -1)) + 3 * (f(-1, 1) - f(-1, -1))));
    };
    addPass(document, "scharr");
    for (const double normalThreshold : {0.12, 1000.0}) {
        set(document, fmt::format("scharr.normal_threshold={}", normalThreshold));
        expectFormula(document, in, [&](ivec2 p) {
            const double depth = gradient([&](int x, int y) { return smooth(p + ivec2(x, y)); });
            const double bend =
                gradient([&](int x, int y) { return 1 - glm::clamp(glm::dot(in.n(p), in.n(p, x, y)), 0.0, 1.0); });
            return depth / z(p, 0, 0) >= 1 || bend >= normalThreshold ? dvec3(0) : in.c(p);
        });
    }
}

/// Bilinear, at a point given in pixels from the bottom left.
dvec3 filtered(glm::dvec2 at, const std::function<dvec3(int, int)>& texel) {
    const ivec2 low(glm::floor(at - 0.5));
    const glm::dvec2 t = glm::fract(at - 0.5);
    return glm::mix(glm::mix(texel(low.x, low.y), texel(low.x + 1, low.y), t.x),
                    glm::mix(texel(low.x, low.y + 1), texel(low.x + 1, low.y + 1), t.x), t.y);
}

TEST(Pencil, MatchesItsFormulaInBothHalvesOfTheCycle) {
    Document document = stillLife();
    document.scene.depthRange = 40;
    const Inputs in(document);
    // Magnified, so that no mipmap is read; and only black and white, which decode alike however a driver filters.
    Image strokes({4, 4}, Rgba8(255));
    for (const ivec2 dark : {ivec2(0, 0), ivec2(1, 0), ivec2(1, 1), ivec2(3, 2)})
        strokes.at(dark.x, dark.y) = Rgba8(0, 0, 0, 255);
    const auto texture = [&](glm::dvec2 p) {
        return filtered(p * 4.0, [&](int x, int y) { return dvec3(strokes.at(x & 3, 3 - (y & 3))) / 255.0; });
    };
    document.look.chain.push_back(library().entry(
        library().pass("pencil"), {{.image = std::make_shared<ImageFile>(ImageFile{.image = strokes})}}));
    set(document, "pencil.tiling=7");
    set(document, "pencil.smudge=0.01");

    for (const double time : {0.1, 0.3}) {
        document.time = time;
        expectFormula(
            document, in,
            [&](ivec2 pixel) {
                const glm::dvec2 size(in.size);
                const glm::dvec2 uv = (glm::dvec2(pixel) + 0.5) / size;
                const glm::dvec2 p = (uv * 7.0 + (time < 0.25 ? 0.5 : 0.0)) * glm::dvec2(1, size.y / size.x);
                const dvec3 s = (texture(p) + texture(p / 3.0)) / 2.0;
                const dvec3 c = filtered((uv + s.x * 0.01) * size, [&](int x, int y) { return in.c({x, y}); });
                return in.z(pixel) / in.range < 0.99 ? glm::mix(c, c * s, (1 - glm::dot(c, {0.3, 0.59, 0.11})) * 0.5)
                                                     : c;
            },
            0.01F);
    }
}

TEST(Vignette, MatchesItsFormula) {
    Document document = stillLife();
    const Inputs in(document);
    addPass(document, "vignette", "center = [0.3, 0.6]\nradius = 0.7\nsoftness = 0.4\nblend = 0.8");
    expectFormula(document, in, [&](ivec2 p) {
        const double away = glm::length(glm::dvec2(p) + 0.5 - glm::dvec2(0.3, 0.6) * glm::dvec2(in.size)) / in.size.y;
        return in.c(p) * (1 - 0.8 * glm::smoothstep(0.3, 0.7, away));
    });
}

TEST(Imprint, MatchesItsFormula) {
    Document document = stillLife();
    document.scene.objects.edit()[2].imprint = true;
    const Inputs in(document);
    addPass(document, "imprint", "scale = 1.8\nblend = 0.9");
    expectFormula(document, in, [&](ivec2 p) {
        constexpr double kRadius = 1.8;
        const dvec3 center = transformPoint(in.projection.view, {-1, 0, 0});
        const double miss = glm::length(glm::cross(center, in.v(p)));
        const double facing = std::sqrt(std::max(1 - square(miss / kRadius), 0.0));
        const double entry = -glm::dot(center, in.v(p)) - facing * kRadius;
        const double mask = in.z(p) / in.v(p).z < entry ? 0 : 1 - std::pow(1 - facing, 0.75);
        return glm::mix(in.c(p), in.c(p) * mask, 0.9);
    });
}

TEST(AnyPass, OpacityAndMarksLimitIt) {
    Document document = stillLife();
    document.scene.objects.edit()[2].imprint = true;
    const Inputs in(document);
    const FloatImage ids = draw(document, View::Ids);
    addPass(document, "posterize", "exposure = 0\nopacity = 0.75\nonly = 'marked'");
    expectFormula(document, in, [&](ivec2 p) { return in.c(p) * (fetch(ids, p.x, p.y).x == 3 ? 0.25 : 1); });
    set(document, "posterize.only=unmarked");
    expectFormula(document, in, [&](ivec2 p) { return in.c(p) * (fetch(ids, p.x, p.y).x == 3 ? 1 : 0.25); });
}

}  // namespace
}  // namespace inkpass::test
