#include "image/layers.hpp"

#include <algorithm>

#include "core/parallel.hpp"

namespace inkpass {
namespace {

vec4 shareOf(Rgba8 pixel) {
    return vec4(pixel) / 255.0F;
}

Rgba8 levelsOf(vec3 color, float alpha) {
    return {glm::clamp(vec4(color, alpha), 0.0F, 1.0F) * 255.0F + 0.5F};
}

template <typename PixelAt>
Image mapPixels(ivec2 size, const PixelAt& pixelAt) {
    Image image(size);
    parallelFor(size.y, [&](size_t y) {
        for (size_t i = y * size.x; i < (y + 1) * size.x; ++i) image.pixels[i] = pixelAt(i);
    });
    return image;
}

/// The least alpha with which a colour between black and white can turn `under` into `goal`.
float leastAlpha(vec3 under, vec3 goal) {
    float alpha = 0;
    for (int i = 0; i < 3; ++i) {
        if (goal[i] != under[i])
            alpha = std::max(alpha, std::abs(goal[i] - under[i]) / (goal[i] > under[i] ? 1 - under[i] : under[i]));
    }
    return alpha;
}

Rgba8 peelPixel(vec4 under, vec4 goal, vec4 guide) {
    float alpha = 0;
    if (goal.a < 1) {
        alpha = std::max((goal.a - under.a) / std::max(1 - under.a, 1e-6F), 0.0F);
    } else if (under.a < 1) {
        alpha = 1;
    } else {
        // The share of the guide's colour that explains the change; where it is too like what is under it to tell, the
        // guide's own.
        constexpr float kDoubt = 0.02F;
        const vec3 towards(guide - under);
        const float guided =
            (glm::dot(vec3(goal - under), towards) + kDoubt * guide.a) / (glm::dot(towards, towards) + kDoubt);
        alpha = std::max(leastAlpha(under, goal), guide.a == 1 ? 1 : guide.a > 0 ? std::min(guided, 1.0F) : 0);
    }
    alpha = std::min(std::ceil(alpha * 255 - 0.01F) / 255, 1.0F);
    if (alpha <= 0) return Rgba8(0);
    const float left = under.a * (1 - alpha);
    return levelsOf((vec3(goal) * (alpha + left) - vec3(under) * left) / alpha, alpha);
}

/// Gives each texel with a weight in `a` below 1 the mean of ever wider surroundings (pull and push, Gortler et al.,
/// 1996).
void spread(FloatImage& known) {
    if (known.size == ivec2(1)) return;
    FloatImage coarse((known.size + 1) / 2);
    for (int y = 0; y < known.size.y; ++y) {
        for (int x = 0; x < known.size.x; ++x) coarse.at(x / 2, y / 2) += known.at(x, y);
    }
    for (vec4& texel : coarse.pixels) texel /= std::max(texel.a, 1.0F);
    spread(coarse);
    for (int y = 0; y < known.size.y; ++y) {
        for (int x = 0; x < known.size.x; ++x) {
            if (known.at(x, y).a >= 1) continue;
            const ivec2 own(x / 2, y / 2),
                next = glm::clamp(own + 2 * ivec2(x % 2, y % 2) - 1, ivec2(0), coarse.size - 1);
            const auto across = [&](int row) { return glm::mix(coarse.at(own.x, row), coarse.at(next.x, row), 0.25F); };
            known.at(x, y) += (1 - known.at(x, y).a) * glm::mix(across(own.y), across(next.y), 0.25F);
        }
    }
}

}  // namespace

Image fillHoles(const Image& picture, const Image& holes, const Image& guess) {
    FloatImage shift(picture.size);
    for (size_t i = 0; i < shift.pixels.size(); ++i) {
        if (holes.pixels[i].a == 0) shift.pixels[i] = {vec3(shareOf(picture.pixels[i]) - shareOf(guess.pixels[i])), 1};
    }
    spread(shift);
    return mapPixels(picture.size, [&](size_t i) {
        const vec4 guessed = shareOf(guess.pixels[i]);
        return holes.pixels[i].a == 0 ? picture.pixels[i] : levelsOf(vec3(guessed + shift.pixels[i]), guessed.a);
    });
}

void composite(Image& sum, const Layer& layer) {
    sum = mapPixels(sum.size, [&](size_t i) {
        if (layer.image.pixels[i].a == 0) return sum.pixels[i];
        const vec4 under = shareOf(sum.pixels[i]), over = shareOf(layer.image.pixels[i]);
        const vec3 color =
            vec3(over) * (layer.blend == Layer::Blend::Multiply ? glm::mix(vec3(1), vec3(under), under.a) : vec3(1));
        const float left = under.a * (1 - over.a);
        return levelsOf((color * over.a + vec3(under) * left) / (over.a + left), over.a + left);
    });
}

Image peelNormal(const Image& sum, const Image& goal, const Image& guide) {
    return mapPixels(sum.size, [&](size_t i) {
        const Rgba8 hint = guide.pixels.empty() ? Rgba8(0) : guide.pixels[i];
        // A level either way is the rounding of the layers below.
        const glm::ivec4 change = glm::abs(glm::ivec4(goal.pixels[i]) - glm::ivec4(sum.pixels[i]));
        if (hint.a == 0 && glm::all(glm::lessThanEqual(change, glm::ivec4(1)))) return Rgba8(0);
        return peelPixel(shareOf(sum.pixels[i]), shareOf(goal.pixels[i]), shareOf(hint));
    });
}

void mendClearPixels(LayeredPicture& picture, const Image& sum) {
    const auto weighted = [](Rgba8 pixel) { return vec4(vec3(pixel) * shareOf(pixel).a, pixel.a); };
    for (size_t i = 0; i < sum.pixels.size(); ++i) {
        const Rgba8 goal = picture.merged.pixels[i];
        if (goal.a == 255 || glm::all(glm::lessThan(glm::abs(weighted(goal) - weighted(sum.pixels[i])), vec4(1.4F))))
            continue;
        Layer& owner =
            *std::ranges::max_element(picture.layers, {}, [i](const Layer& layer) { return layer.image.pixels[i].a; });
        for (Layer& layer : picture.layers) layer.image.pixels[i] = &layer == &owner ? goal : Rgba8(0);
    }
}

Image peelMultiply(const Image& sum, const Image& goal) {
    return mapPixels(sum.size, [&](size_t i) {
        if (sum.pixels[i].a == 0) return goal.pixels[i];  // a shadow on a clear backdrop
        if (sum.pixels[i].a < 255) return Rgba8(0);
        const vec3 factor = glm::min((vec3(goal.pixels[i]) + 1e-3F) / (vec3(sum.pixels[i]) + 1e-3F), 1.0F);
        return Rgba8(peelPixel(vec4(1), vec4(factor, 1), vec4(0)));
    });
}

}  // namespace inkpass
