#pragma once

// How two pictures of one size differ. Colours are weighted by their alpha, so what cannot be seen does not count.

#include "image/image.hpp"

namespace inkpass {

/// Errors are of single channels, on a scale where white is 1. Alpha is a channel only if a picture uses it.
struct ImageDifference {
    double largest = 0;
    double mean = 0;
    double psnr = 0;  ///< in decibels; infinite for equal pictures
    double ssim = 1;  ///< of luma, in Gaussian windows of 11 pixels (Wang et al. 2004); 1 for equal pictures
};

ImageDifference measureDifference(const FloatImage& first, const FloatImage& second);

/// The first picture in dim grey where the two agree, and elsewhere violet, red, orange and pale yellow as the
/// error grows to 1. The scale is fixed, so maps can be compared.
Image heatMap(const FloatImage& first, const FloatImage& second);

/// The encoded values, from 0 to 1.
FloatImage valuesOf(const Image& image);

}  // namespace inkpass
