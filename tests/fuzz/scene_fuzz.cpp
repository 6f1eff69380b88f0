// Any text must be refused with an Error, or give a document that can be posed, saved and read again.

#include "document/document_file.hpp"
#include "fuzz/support.hpp"
#include "scene/particles.hpp"
#include "scene/posed_scene.hpp"

namespace {

using namespace inkpass;

std::string rewritten(const std::string& text) {
    static ModelStore models;
    const Opened opened = parseDocument(text, fuzz::nowhere() / "a.toml", fuzz::library(), models);
    const Document& document = opened.document;
    const PosedScene posed(document.scene.objects, document.time);
    project(document.camera, 1, posed.bounds());
    std::vector<Particle> particles;
    emitParticles(document.scene, document.time, particles);
    std::vector<Light> lights;
    emitFireLights(document.scene, document.time, lights);
    return writeDocument(document, {fuzz::library().data(), fuzz::nowhere()}, opened.shot);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    fuzz::checkRewriting(fuzz::bytesOf(data, size), rewritten);
    return 0;
}
