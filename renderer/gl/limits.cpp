#include "gl/limits.hpp"

#include "core/error.hpp"

namespace inkpass::gl {

int Limit::actual() const {
    GLint value = 0;
    glGetIntegerv(query, &value);
    return value;
}

std::string describe(const Limit& limit) {
    return fmt::format("this driver allows {} {}, and OpenGL 4.1 guarantees {}", limit.actual(), limit.what,
                       limit.guaranteed);
}

std::optional<std::string> checkUse(const Limit& limit, int used, const std::string& label) {
    if (used > limit.actual()) fail({label}, "needs {} {}, which is too many: {}", used, limit.what, describe(limit));
    if (used <= limit.guaranteed) return std::nullopt;
    return locate({label}, fmt::format("needs {} {}; it draws here, but OpenGL 4.1 guarantees only {}, so other "
                                       "computers may refuse it",
                                       used, limit.what, limit.guaranteed));
}

std::vector<std::string> shortfalls() {
    std::vector<std::string> warnings;
    for (const Limit& limit : {kTextureSide, kSamplers, kTextureUnits, kFragmentUniforms, kVertexUniforms,
                               kVertexInputs, kVertexOutputs, kDrawBuffers, kColorAttachments}) {
        if (limit.actual() < limit.guaranteed) warnings.push_back(describe(limit) + "; some pictures may fail");
    }
    return warnings;
}

}  // namespace inkpass::gl
