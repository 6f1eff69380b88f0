// Where a painted backdrop has its horizon, from 0 at the picture's foot to 1. It rises as the camera looks down, so that
// the subject and its shadow lie on the land, but less than the true one would, so that some sky is left.
float paintedHorizon() { return clamp(0.34 + 0.8 * worldDirection(toEye(pictureSize / 2)).y, 0.25, 0.72); }
