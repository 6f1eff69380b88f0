#include "cli/commands.hpp"
#include "cli/json.hpp"
#include "cli/terminal.hpp"
#include "core/color.hpp"
#include "image/difference.hpp"
#include "image/picture_file.hpp"

namespace inkpass::cli {
namespace {

bool namesFloats(const Path& file) {
    return namesPicture(file) && holdsFloats(pictureFormatOf(file));
}

/// A float file holds linear light, so beside any other it is first encoded as that one is.
FloatImage readComparable(const Path& file, const Path& other) {
    FloatImage image = readPictureValues(file);
    if (namesFloats(file) && !namesFloats(other)) {
        for (vec4& pixel : image.pixels) pixel = vec4(linearToSrgb(glm::clamp(vec3(pixel), 0.0F, 1.0F)), pixel.a);
    }
    return image;
}

}  // namespace

Status diff(const Options& options) {
    if (!options.output.empty()) checkUsage([&] { checkImageName(options.output); });
    const std::vector<std::string>& names = options.pictures;
    const FloatImage first = readComparable(names[0], names[1]);
    const FloatImage second = readComparable(names[1], names[0]);
    if (first.size != second.size) {
        fail({names[1]}, "is {}x{}, but {} is {}x{}; compare pictures of one size", second.size.x, second.size.y,
             names[0], first.size.x, first.size.y);
    }
    const ImageDifference found = measureDifference(first, second);
    const WrongPixels wrong = countWrongPixels(first, second, options.maxError);
    if (!options.output.empty()) {
        ProgressBar bar("Drawing");
        const Image map = heatMap(first, second);
        bar.progress().report(1);
        writeImage(map, options.output);
    }
    if (options.json) {
        printJson({{"largest", found.largest},
                   {"mean", found.mean},
                   {"psnr", found.psnr},
                   {"ssim", found.ssim},
                   {"wrong", wrong.count},
                   {"subject", wrong.subject}});
    } else {
        fmt::print("largest error  {:.6g}\nmean error     {:.6g}\nPSNR           {:.4f} dB\nSSIM           {:.6f}\n",
                   found.largest, found.mean, found.psnr, found.ssim);
        if (options.maxWrong) fmt::print("wrong pixels   {:.4f} of the subject's {}\n", wrong.share(), wrong.subject);
    }
    return wrong.share() > options.maxWrong.value_or(0) ? Status::Different : Status::Done;
}

}  // namespace inkpass::cli
