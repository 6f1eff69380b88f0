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

inline void carryMembers(Conduit& conduit, ExrTask& task) {
    conduit(task.bytes);
}

inline void carryMembers(Conduit& conduit, Image& image) {
    conduit(image.size, image.pixels);
}

Image performExr(const ExrTask& task, const Location& where);

}  // namespace inkpass
