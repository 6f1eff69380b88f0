#pragma once

#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/progress.hpp"
#include "scene/model.hpp"

namespace inkpass {

/// The extensions that importModel() reads, in lower case with their dots.
std::vector<std::string> modelExtensions();

/// Reads a model file. The result has at least one triangle, finite vertices and every index in range.
/// Throws Error for bad input and Cancelled if `progress` asks for it. Safe to call from any thread.
Model importModel(const Path& path, Warnings& warnings, const Progress& progress = {});

}  // namespace inkpass
