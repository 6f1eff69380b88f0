#pragma once

namespace inkpass::viewer {

/// The wall clock, read once a frame so that all parts of the window agree on the time.
struct Clock {
    double now = 0;  ///< seconds
};

}  // namespace inkpass::viewer
