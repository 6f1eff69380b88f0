#include "render/canvas.hpp"

#include <algorithm>

#include "gl/context.hpp"

namespace inkpass::test {

Pipeline& pipeline() {
    // Never destroyed: the driver may be unloaded before static objects are.
    static const auto* context = new gl::OffscreenContext;
    context->makeCurrent();
    static auto* shared = new Pipeline(library().data());
    return *shared;
}

FloatImage draw(const Document& document, View view, ivec2 size) {
    Renderer renderer(pipeline());
    renderer.render(document, {size, 1, view});
    return renderer.values();
}

void addPass(Document& document, const std::string& name, const std::string& settings) {
    document.look.chain.push_back(lookOf("[[pass]]\nuse = '" + name + "'\n" + settings).chain.front());
}

vec4 fetch(const FloatImage& image, int x, int y) {
    return image.at(std::clamp(x, 0, image.size.x - 1), image.size.y - 1 - std::clamp(y, 0, image.size.y - 1));
}

vec4 pixelAt(const FloatImage& image, const Document& document, vec3 point) {
    const Projection projection = project(document.camera, Shot{image.size}.aspect(), {});
    const vec4 clip = projection.projection * projection.view * vec4(point, 1);
    const ivec2 pixel((vec2(clip) / clip.w + 1.0F) / 2.0F * vec2(image.size));
    EXPECT_EQ(pixel, glm::clamp(pixel, ivec2(0), image.size - 1)) << "the point is out of view";
    return fetch(image, pixel.x, pixel.y);
}

int countPixels(const FloatImage& image, const std::function<bool(vec4)>& matches) {
    return static_cast<int>(std::ranges::count_if(image.pixels, matches));
}

int countDifferent(const FloatImage& first, const FloatImage& second, float tolerance) {
    EXPECT_EQ(first.size, second.size);
    int count = 0;
    for (size_t i = 0; i < std::min(first.pixels.size(), second.pixels.size()); ++i) {
        const bool close = glm::all(glm::lessThanEqual(glm::abs(first.pixels[i] - second.pixels[i]), vec4(tolerance)));
        if (!close && first.pixels[i] != second.pixels[i]) ++count;
    }
    return count;
}

Document stillLife() {
    Document document =
        documentOf({objectOf(squareShape(), {{0, -1, 0}, {-90, 0, 0}, vec3(9)}, {0.3F, 0.5F, 0.2F}),
                    objectOf(squareShape(), {{-2, 0.4F, -4}, {0, 0, 0}, {3, 1.4F, 1}}, {0.8F, 0.8F, 0.7F}),
                    objectOf(ballShape(), {{-1, 0, 0}}, {0.8F, 0.2F, 0.1F}),
                    objectOf(cubeShape(), {{1.5F, -0.3F, 0.5F}, {0, 32, 0}, vec3(0.7F)}, {0.1F, 0.3F, 0.8F})});
    document.camera.eye = {0.3F, 1.2F, 5};
    return document;
}

}  // namespace inkpass::test
