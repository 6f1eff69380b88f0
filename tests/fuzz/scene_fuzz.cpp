// Any text must be refused with an Error, or give a document that can be posed, saved and read again.

#include "document/document_file.hpp"
#include "fuzz/support.hpp"
#include "scene/particles.hpp"
#include "scene/stage.hpp"

namespace {

using namespace inkpass;

std::string rewritten(const std::string& text) {
    static ModelStore models;
    const Opened opened = parseDocument(text, fuzz::nowhere() / "a.toml", fuzz::library(), models);
    const Document& document = opened.document;
    const Stage stage(document.scene.objects, document.time);
    project(document.camera, 1, stage.bounds());
    std::vector<Particle> particles;
    emitParticles(document.scene, document.time, particles);
    std::vector<Light> lights;
    emitFireLights(document.scene, document.time, lights);
    return writeDocument(document, {fuzz::library().data(), fuzz::nowhere()}, opened.shot);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string text = decodeText(fuzz::bytesOf(data, size));
    if (fuzz::reachesOutside(text)) return 0;
    std::string saved;
    try {
        saved = rewritten(text);
    } catch (const Error&) {
        return 0;
    }
    fuzz::require(rewritten(saved) == saved, "saving twice changes nothing");
    return 0;
}
