#pragma once

#include "post/imprint_mask.hpp"

namespace inkpass {

/// What one entry of a chain draws into.
struct PassTargets {
    std::vector<gl::Target> steps;   ///< the last holds the pass's result
    std::vector<gl::Target> spares;  ///< for steps that repeat
    gl::Target mask;
    Entry drawn;         ///< what the steps hold
    ivec2 drawnSize{0};  ///< of that picture; zero if they hold something else
};

/// Compiles and runs passes. It knows the pass format and no effect by name.
class PassRunner {
public:
    explicit PassRunner(gl::Device& device);

    /// Throws Error, with the pass's own file and line, if it does not compile.
    void compile(const Entry& entry) { programsOf(entry); }

    /// `scene` is the colour before any pass, and `input` the colour before this one.
    const gl::Texture& run(const Frame& frame, const World& world, const Entry& entry, const gl::Texture& scene,
                           const gl::Texture& input, PassTargets& targets);

    /// Mixes `result` over `input` into the bound framebuffer, by the entry's opacity and its limit to some objects.
    void mix(const Frame& frame, const Entry& entry, const gl::Texture& input, const gl::Texture& result);

    ImprintMask& imprint() { return imprint_; }

private:
    struct Compiled {
        Entry entry;  // the first that needed these programs
        std::vector<gl::Program> steps;
    };
    struct UploadedImage {
        std::shared_ptr<const ImageFile> file;
        gl::Texture texture;
    };

    std::vector<gl::Program>& programsOf(const Entry& entry);
    const gl::Texture& textureOf(const std::shared_ptr<const ImageFile>& file);
    void bindInputs(gl::Program& program, const Entry& entry, size_t step, const PassTargets& targets);

    gl::Device& device_;
    ImprintMask imprint_;
    gl::ProgramFamily mix_;
    std::vector<Compiled> compiled_;  // the most recently used last
    std::vector<UploadedImage> images_;
    gl::Texture blank_;
};

}  // namespace inkpass
