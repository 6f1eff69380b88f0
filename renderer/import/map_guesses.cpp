#include "import/map_guesses.hpp"

#include "import/udim.hpp"

namespace inkpass {

void finishMaps(Model& model, std::string_view extension, const ImportJob& job) {
    splitByTile(model, job);
    // The other formats say how a map is filtered and what its alpha is for. PLY has no transparency.
    const bool vague = extension == ".obj" || extension == ".fbx" || extension == ".dae";
    if (vague) guessCutOuts(model, job);
    if (vague || extension == ".ply") guessPixelArt(model, job);
    classifyBlends(model, job.progress);
}

}  // namespace inkpass
