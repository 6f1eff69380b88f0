#pragma once

// The plain keys of each table of a scene file. Keys that name other things are in scene_file.cpp.

#include "io/fields.hpp"
#include "scene/scene.hpp"

namespace inkpass {

void describe(Fields& fields, Scene& scene);
void describe(Fields& fields, Sky& sky);
void describe(Fields& fields, Ground& ground);
void describe(Fields& fields, Focus& focus);
void describe(Fields& fields, Object& object);
void describe(Fields& fields, MaterialSettings& settings);
void describe(Fields& fields, PoseSnapshot& snapshot);
void describe(Fields& fields, NamedCamera& named);
void describe(Fields& fields, Light& light);
void describe(Fields& fields, Emitter& emitter);
void describe(Fields& fields, Trigger& trigger);
void describe(Fields& fields, Stroke& stroke);

}  // namespace inkpass
