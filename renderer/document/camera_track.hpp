#pragma once

// The camera's moves: saved views at times, and the cameras that a model's clip carries.

#include "document/document.hpp"

namespace inkpass {

/// One of the scene's cameras, carried along by its mount if it has one.
Camera cameraAt(const Scene& scene, const NamedCamera& named, double time);

/// Puts the camera where its track has it at the document's time. Returns false if there is no such track.
bool followCameraTrack(Document& document);

/// The camera that the track has last passed at that time; without a track, the first.
const NamedCamera& cameraInUse(const Scene& scene, double time);

/// Removes the camera track, so that the view stays where it is put.
void freeCamera(Scene& scene);

/// Takes its view at the document's time, and its frame.
void takeView(Document& document, const NamedCamera& named);
bool isSeenThrough(const Document& document, const NamedCamera& named);

/// Takes the view and the frame of one of the scene's cameras for all time, moving as that does.
void lookThrough(Document& document, size_t camera);

/// Saves the view with its frame as a camera, unless one is just so. Returns its index.
size_t saveView(Document& document);
/// Does that, and sets a key of the camera track on it at the document's time.
void keyView(Document& document);

/// These keep the tracks in step. A name that another camera has is not taken.
void renameCamera(Scene& scene, size_t camera, const std::string& name);
void removeCamera(Scene& scene, size_t camera);

}  // namespace inkpass
