#pragma once

#include <map>
#include <memory>

#include "core/error.hpp"
#include "core/progress.hpp"
#include "import/import.hpp"

namespace inkpass {

/// Imports each file once, however many objects place it.
class ModelStore {
public:
    std::shared_ptr<const Model> load(FileSource& source, const Path& file, Warnings& warnings,
                                      const Progress& progress = {});

private:
    std::map<Path, std::shared_ptr<const Model>> models_;
    ImageCache images_;
};

}  // namespace inkpass
