#pragma once

#include "ui/requests.hpp"
#include "viewer/looks/shelf.hpp"
#include "viewer/view_state.hpp"
#include "viewer/window.hpp"

namespace inkpass::ui {

/// What the keys reach.
struct Keys {
    const viewer::Shelf& shelf;
    Camera& camera;
    viewer::ViewState& view;
    viewer::Brush& brush;
    Layout& layout;
    DialogState& dialogs;
    Requests& requests;
};

/// Carries out the shortcut that the event is, if it is one.
void runShortcut(Keys& keys, const viewer::Event& event);

/// The list that `?` shows.
void drawShortcutList();

}  // namespace inkpass::ui
