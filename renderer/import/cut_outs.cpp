#include <algorithm>
#include <map>
#include <set>

#include "import/alpha_census.hpp"
#include "import/guesses.hpp"

namespace inkpass {
namespace {

bool showsCutOut(const AlphaCensus& census) {
    const double total = census.total();
    const bool holesAndBody = census.clear > 0.002 * total && census.solid > 0.005 * total;
    // A cut-out is half clear only along its outline; gloss is so over whole areas.
    const bool graded = census.partial > total / 3 || census.partial > 3 * census.solid ||
                        census.partial > std::max(3 * census.clear, total / 10);
    // Nobody models and paints faces in order to hide them whole: that is a mask of metal or of team colour.
    const bool masksFaces = census.inClearTriangles > 0.75 * census.clear && census.painted > 0.5 * census.clear;
    return holesAndBody && !graded && !masksFaces;
}

}  // namespace

void guessCutOuts(Model& model, const ImportJob& job) {
    std::map<const Image*, bool> hasClearTexels;
    std::set<std::string> reported;  // the tiles of a material share its name
    for (const auto& [index, primitives] : usersOfMaterials(model)) {
        Material& material = model.materials[index];
        const Map& map = material.maps[BaseMap];
        if (material.alphaMode != AlphaMode::Opaque || !map.image) continue;
        job.progress.report(1);
        const auto [known, added] = hasClearTexels.try_emplace(map.image.get());
        if (added)
            known->second =
                std::ranges::any_of(map.image->pixels, [](Rgba8 p) { return p.a < AlphaCensus::kClearBelow; });
        if (!known->second || !showsCutOut(takeAlphaCensus(primitives, map))) continue;
        material.alphaMode = AlphaMode::CutOut;
        if (reported.insert(material.name).second)
            job.guesses.add({}, "the material '{}' is cut out where its colour map is clear", material.name);
    }
}

}  // namespace inkpass
