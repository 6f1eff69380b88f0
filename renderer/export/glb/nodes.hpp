#pragma once

#include "export/glb/file.hpp"
#include "export/glb/motion.hpp"

namespace inkpass::exporting {

/// Writes nodes, and the channels of the one clip that moves them.
class GlbNodes {
public:
    GlbNodes(GlbFile& file, const std::vector<float>& times) : file_(file), times_(times) {}

    /// Places the node by the first matrix, and animates it if there is one for each time. Returns its index.
    size_t add(Json node, const std::vector<mat4>& matrices = {});
    /// `values` holds as many for each time, in elements of `width` floats. If they never change, nothing is written.
    void animate(size_t node, const char* path, const std::vector<float>& values, size_t width);
    void finish();

private:
    GlbFile& file_;
    const std::vector<float>& times_;
    std::optional<size_t> timesAccessor_;
    Json clip_{{"name", "clip"}};
};

}  // namespace inkpass::exporting
