#include "viewer/shelf.hpp"

#include <algorithm>

#include "look/look_file.hpp"

namespace inkpass::viewer {

void Shelf::stock(Library& library, SeenShaders& seenShaders, Messages& messages) {
    looks_ = {{"none", library.noLook()}};
    for (const std::string& name : library.lookNames()) {
        const std::string file = library.lookFile(name).string();
        try {
            looks_.push_back({name, findLook(name, library)});
            seenShaders.accept(looks_.back().look);  // the user installed it
            messages.clearProblem(file);
        } catch (const Error& error) {
            messages.setProblem(file, error.what());
        }
    }
}

std::string Shelf::nameOf(const Look& look) const {
    const auto found = std::ranges::find(looks_, look.name, [](const ShelvedLook& item) { return item.look.name; });
    return found != looks_.end() && found->look == look ? found->name : "";
}

}  // namespace inkpass::viewer
