#pragma once

#include "image/image.hpp"
#include "io/contained.hpp"

namespace inkpass {

/// For the worker: an EXR file as sRGB texels.
struct ExrTask {
    static constexpr std::string_view kName = "exr";
    using Result = Image;
    std::string bytes;
};

inline void serialize(Serializer& serializer, ExrTask& task) {
    serializer(task.bytes);
}

inline void serialize(Serializer& serializer, Image& image) {
    serializer(image.size, image.pixels);
}

Image performExr(const ExrTask& task, const Location& where);

}  // namespace inkpass
