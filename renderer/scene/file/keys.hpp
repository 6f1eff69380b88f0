#pragma once

// The keys of each table of a scene file, except those that link it to a model or to another table.

#include "io/fields.hpp"
#include "scene/scene.hpp"

namespace inkpass {

void describe(Fields& fields, Scene& scene);
void describe(Fields& fields, Sky& sky);
void describe(Fields& fields, Ground& ground);
void describe(Fields& fields, Focus& focus);
void describe(Fields& fields, Object& object);
void describe(Fields& fields, MaterialSettings& settings);
void describe(Fields& fields, Camera& camera);
void describe(Fields& fields, Output& output);
void describe(Fields& fields, NamedCamera& named);
void describe(Fields& fields, Light& light);
void describe(Fields& fields, Emitter& emitter);
void describe(Fields& fields, Trigger& trigger);
void describe(Fields& fields, Stroke& stroke);

/// `owner` is the snapshot's object.
void describe(Fields& fields, PoseSnapshot& snapshot, const Object& owner);
/// The tables `joints` and `morphs` of an object or a snapshot, given the bones and the morphs that there are.
void describeJoints(Fields& fields, Posture& posture, const BoneMap& bones);
void describeMorphs(Fields& fields, Posture& posture, std::vector<std::string> names);
/// One entry of an object's table `parts`.
void describePart(Fields& fields, Object& object, const std::string& part);

/// Where the model's own `origin` lands, relative to the object's position.
dvec3 modelOffset(const Object& object);

}  // namespace inkpass
