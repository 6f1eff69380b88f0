// Draws paint, fire and smoke, and blended materials that do not take the look. Passes before it leave them alone.

// Its one step is no shader, but the scene's own draws.
// @group(light) @layer(Paint)
#pragma ink overlay
