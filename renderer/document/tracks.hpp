#pragma once

// Playing a document's tracks. They write the values of one moment into the document, so the renderer knows nothing of
// them. A track whose target is not there, as after a change of look, lies idle until it is back.

#include "document/document.hpp"

namespace inkpass {

/// Gives each value that has keys what they say at the document's time. The camera track is left out.
void applyTracks(Document& document);

/// Moves to that time, with every track.
void setTime(Document& document, double time);

bool isIdle(const Document& document, const Track& track);
void warnOfIdleTracks(const Document& document, Warnings& warnings);

/// Sets a key on a value as it is now, or removes the one that is there. Throws Error if the value can have none.
void toggleKey(Document& document, const std::string& address);

/// Sets a key on each value with a track that differs from what it was `before`.
void keyEdits(Document& document, const Document& before);

/// Throws Error unless that value, with its address for a key, can have a track.
void checkKeyable(const Field& value, const Location& where);
/// What a key holds.
TomlValue valueOf(const Keyframe& key);

}  // namespace inkpass
