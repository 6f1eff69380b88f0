#pragma once

// Drawing documents with the real shaders, and looking at the pixels.

#include <gmock/gmock.h>

#include <functional>

#include "frame/renderer.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {

/// One context and pipeline serve all tests, as they serve all documents in the viewer.
Pipeline& pipeline();

constexpr ivec2 kSmall{192, 108};

/// Linear values, from one unshifted sample and a fresh renderer.
FloatImage draw(const Document& document, View view = View::Final, ivec2 size = kSmall);

/// Appends a pass, with settings such as "steps = 4".
void addPass(Document& document, const std::string& name, const std::string& settings = "");

/// The pixel x from the left and y from the bottom, clamped to the picture, as passes read it.
vec4 fetch(const FloatImage& image, int x, int y);
/// The pixel that shows a point of the world.
vec4 pixelAt(const FloatImage& image, const Document& document, vec3 point);

int countPixels(const FloatImage& image, const std::function<bool(vec4)>& matches);
/// How many pixels have a channel that differs by more than `tolerance`.
int countDifferent(const FloatImage& first, const FloatImage& second, float tolerance = 0);

/// A floor, a wall, a ball and a turned box under open sky: smooth and sharp, near and far, lit and shadowed.
Document stillLife();

}  // namespace inkpass::test
