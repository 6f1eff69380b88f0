// Preloaded into the program, makes the real driver seem to fail, at the word of files in $INKPASS_FAULTS:
// it is reset once if `reset` is there, and has no room for any buffer while `full` is.
#include <GL/glcorearb.h>
#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <string_view>
#include <utility>

namespace {

using Function = void (*)();

PFNGLGETERRORPROC realGetError = nullptr;
PFNGLBUFFERDATAPROC realBufferData = nullptr;
bool refused = false;

std::filesystem::path fault(const char* name) {
    const char* folder = std::getenv("INKPASS_FAULTS");
    return std::filesystem::path(folder != nullptr ? folder : "") / name;
}

GLenum resetStatus() {
    return std::filesystem::remove(fault("reset")) ? GL_GUILTY_CONTEXT_RESET : GL_NO_ERROR;
}

GLenum getError() {
    return std::exchange(refused, false) ? GL_OUT_OF_MEMORY : realGetError();
}

void bufferData(GLenum target, GLsizeiptr size, const void* data, GLenum usage) {
    if (std::filesystem::exists(fault("full"))) {
        refused = true;
    } else {
        realBufferData(target, size, data, usage);
    }
}

Function find(const char* loader, std::string_view name) {
    const Function real = reinterpret_cast<Function (*)(const char*)>(dlsym(RTLD_NEXT, loader))(name.data());
    if (name == "glGetGraphicsResetStatusARB") return reinterpret_cast<Function>(resetStatus);
    if (name == "glGetError") {
        realGetError = reinterpret_cast<PFNGLGETERRORPROC>(real);
        return reinterpret_cast<Function>(getError);
    }
    if (name == "glBufferData") {
        realBufferData = reinterpret_cast<PFNGLBUFFERDATAPROC>(real);
        return reinterpret_cast<Function>(bufferData);
    }
    return real;
}

}  // namespace

extern "C" [[gnu::visibility("default")]] Function glfwGetProcAddress(const char* name) {
    return find("glfwGetProcAddress", name);
}

extern "C" [[gnu::visibility("default")]] Function eglGetProcAddress(const char* name) {
    return find("eglGetProcAddress", name);
}
