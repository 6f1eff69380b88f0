// Draws paint, see-through materials, fire and smoke. Passes before it leave them alone.

// This entry has no code: the renderer draws those things at its place in the chain.
