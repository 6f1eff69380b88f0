#pragma once

#include "core/error.hpp"
#include "scene/scene.hpp"

namespace inkpass {

/// Of the longest clip that plays, in seconds; 0 if none does.
float clipLength(const Scene& scene);

/// Of a film that is given no length: to the last key, or else once through the clip.
float filmLength(const Scene& scene);

/// Whether nothing else changes with time: no object has a motion of its own, nothing burns, and nothing has keys.
bool onlyClipsMove(const Scene& scene);

/// Makes an object play another of its clips, or with -1 stand in its file's rest pose. Its paint stays where it is on
/// its surface.
void setClip(Scene& scene, int object, int clip);

/// After a reload: warns of each object that played a clip which it no longer has, and says what it plays instead.
void warnOfLostClips(const Scene& before, const Scene& after, Warnings& warnings);

/// The names of the objects' clips, each once.
std::vector<std::string> clipNames(const Scene& scene);

/// Makes every object that has a clip of that name play it, or with "none" stops them all. Returns the name as it is
/// spelled. Throws Error, with the names that there are.
std::string playClipNamed(Scene& scene, const std::string& typed, const Location& where);

}  // namespace inkpass
