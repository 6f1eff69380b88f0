#pragma once

#include <functional>

#include "core/progress.hpp"

namespace inkpass {

/// Calls work(i) for each i below `count`, on all cores, and reports progress from the calling thread.
/// If several calls throw, the exception is that of the lowest i, as in a plain loop.
void parallelFor(size_t count, const std::function<void(size_t)>& work, const Progress& progress = {});

}  // namespace inkpass
