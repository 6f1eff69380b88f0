#pragma once

#include "viewer/viewport.hpp"

namespace inkpass::viewer {

/// How the work is being looked at. None of it is undone, and only a pause is saved.
struct ViewState {
    Shot shot;
    Area picture;
    Output frame;  ///< the document's, as of the last layout
    Navigation navigation = Navigation::Orbit;
    bool playing = false;
    std::optional<bool> looping;  ///< over the clip; empty until the user has chosen
    bool unframed = false;  ///< a model has just been opened, and is to be framed once the panels have their places
    std::optional<Comparison> comparison;
    std::shared_ptr<const Still> reference;  ///< shown beside the picture

    bool bypassed = false;  ///< a key is held to see the scene without passes
    int solo = -1;          ///< the only pass shown
    int lastShown = -1;     ///< the chain is shown up to this pass
    /// Passes that came broken, and so have no good version to go on drawing.
    std::vector<std::shared_ptr<const Pass>> brokenPasses;

    void showWholeChain() { solo = lastShown = -1; }
    /// The look less what is soloed away, bypassed or broken.
    [[nodiscard]] Look shown(Look look) const;
    /// The part of the picture area that shows the look being edited: all of it or its right half, less what is outside
    /// the frame. Without a frame, the view takes the shape of a still that it is compared with.
    [[nodiscard]] Area editedArea() const;
    /// Side by side, how far to the left of that A is; otherwise 0.
    [[nodiscard]] float beside() const;
};

/// The look with the passes after `last` switched off.
Look lookUpTo(Look look, int last);

/// Of the timeline; the same as a film's by default.
constexpr double kFramesPerSecond = 30;

/// The seconds after which time starts again from 0; 0 if it runs on. Unless the user has chosen, it loops over the
/// clip where nothing else would jump back with it.
double loopLength(const Scene& scene, const ViewState& view);

/// Lets that much time pass.
void play(Document& document, const ViewState& view, double seconds);

/// The frame nearest to the document's time, within the loop.
double frameShown(const Document& document, const ViewState& view);
/// Pauses on that frame. Beyond either end of the loop, it comes round.
void showFrame(Document& document, ViewState& view, double frame);

}  // namespace inkpass::viewer
