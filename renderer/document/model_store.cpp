#include "document/model_store.hpp"

namespace inkpass {

std::shared_ptr<const Model> ModelStore::load(FileSource& source, const Path& file, Warnings& warnings,
                                              const Progress& progress) {
    std::error_code error;
    const Path canonical = realPath(file, error);
    std::shared_ptr<const Model>& model = models_[error ? file : canonical];
    if (!model) model = std::make_shared<const Model>(importModel(source, file, warnings, progress, images_));
    return model;
}

}  // namespace inkpass
