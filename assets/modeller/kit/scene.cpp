#include "kit/scene.hpp"

#include <algorithm>
#include <stdexcept>

namespace inkpass::modeller {

Object& Scene::place(const std::string& model, Vec3 position, double yaw, double scale) {
    if (!models.contains(model)) throw std::invalid_argument("there is no model called '" + model + "'");
    const auto copies = std::ranges::count(objects, model, &Object::model);
    return objects.emplace_back(Object{.name = copies == 0 ? model : model + "-" + std::to_string(copies + 1),
                                       .model = model,
                                       .position = position,
                                       .rotation = {0, yaw, 0},
                                       .scale = Vec3(scale)});
}

Object& Scene::add(const std::string& model, const Mesh& mesh, Vec3 position, double yaw) {
    if (!models.emplace(model, mesh).second) throw std::invalid_argument("two models are called '" + model + "'");
    return place(model, position, yaw);
}

std::size_t Scene::triangleCount() const {
    std::size_t count = 0;
    for (const Object& object : objects) count += models.at(object.model).triangleCount();
    return count;
}

}  // namespace inkpass::modeller
