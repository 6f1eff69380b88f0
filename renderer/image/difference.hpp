#pragma once

// How two pictures of one size differ. Colours are weighted by their alpha, so what cannot be seen does not count.

#include <algorithm>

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

/// A mean over the whole picture hides missing lines, since they are thin and the backdrop is wide. This does not.
struct WrongPixels {
    size_t count = 0;    ///< anywhere in the picture
    size_t subject = 0;  ///< the reference's pixels that stand out from its backdrop, which is its median colour

    [[nodiscard]] double share() const {
        return static_cast<double>(count) / std::max(static_cast<double>(subject), 1.0);
    }
};

/// A pixel is wrong if a channel is off by more than `tolerance`, where white is 1.
WrongPixels countWrongPixels(const FloatImage& reference, const FloatImage& picture, double tolerance);

/// The first picture in dim grey where the two agree, and elsewhere violet, red, orange and pale yellow as the
/// error grows to 1. The scale is fixed, so maps can be compared.
Image heatMap(const FloatImage& first, const FloatImage& second);

/// The encoded values, from 0 to 1.
FloatImage valuesOf(const Image& image);

}  // namespace inkpass
