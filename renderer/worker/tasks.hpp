#pragma once

#include "image/exr_task.hpp"
#include "import/collada/draft.hpp"
#include "import/gltf/draco_task.hpp"

namespace inkpass {

SceneDraft performCollada(const ColladaTask& task, const Location& where);
DracoTask::Result performDraco(const DracoTask& task, const Location& where);

}  // namespace inkpass
