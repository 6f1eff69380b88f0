#pragma once

#include "ui/context.hpp"

namespace inkpass::ui {

/// Carries out the shortcut that the event is, if it is one.
void runShortcut(Context& context, const viewer::Event& event);

/// The list that `?` shows.
void drawShortcutList();

}  // namespace inkpass::ui
