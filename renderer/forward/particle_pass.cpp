#include "forward/particle_pass.hpp"

#include <algorithm>
#include <random>

namespace inkpass {
namespace {

/// A repeating cloud: three octaves of smoothly blended random values. One lookup stands in for a dozen hashes.
gl::Texture cloudTexture() {
    constexpr int kSide = 128;
    std::vector<float> cloud(kSide * kSide);
    std::minstd_rand random(7);
    for (const int cells : {4, 8, 16}) {
        std::vector<float> lattice(cells * cells);
        for (float& value : lattice) value = static_cast<float>(random() % 1024) / 1023;
        const auto corner = [&](int x, int y) { return lattice[y % cells * cells + x % cells]; };
        for (int i = 0; i < kSide * kSide; ++i) {
            const vec2 at = vec2(i % kSide, i / kSide) * static_cast<float>(cells) / float{kSide};
            const ivec2 cell(at);
            const vec2 t = glm::smoothstep(0.0F, 1.0F, glm::fract(at));
            const float value =
                glm::mix(glm::mix(corner(cell.x, cell.y), corner(cell.x + 1, cell.y), t.x),
                         glm::mix(corner(cell.x, cell.y + 1), corner(cell.x + 1, cell.y + 1), t.x), t.y);
            cloud[i] += value * 16 / 7 / static_cast<float>(cells);  // the weights 4/7, 2/7 and 1/7
        }
    }
    gl::Texture texture;
    texture.ensure(
        {.size = ivec2(kSide), .format = GL_R32F, .filter = GL_LINEAR, .wrapU = GL_REPEAT, .wrapV = GL_REPEAT});
    texture.upload({0, 0}, ivec2(kSide), cloud.data());
    return texture;
}

}  // namespace

ParticlePass::ParticlePass(gl::Device& device)
    : device_(device), program_(device.shaders(), "forward/particle.vert", "forward/particle.frag") {}

void ParticlePass::draw(const Frame& frame, const Lighting& lighting, bool drawn) {
    particles_.clear();
    emitParticles(frame.scene, frame.time, particles_);
    const Frustum frustum(frame.cropped());
    std::erase_if(particles_, [&](const Particle& particle) {
        return !frustum.sees(Box{particle.position, particle.position}.grown(2 * particle.radius));
    });
    for (Particle& particle : particles_) particle.position = transformPoint(frame.projection.view, particle.position);
    // A young flame is the fire's bright heart, so it is sorted as if it stood a little nearer than it does.
    std::ranges::sort(particles_, {}, [](const Particle& particle) {
        const float lead = particle.kind == Particle::Kind::Flame ? 4 * particle.radius * (1 - particle.age) : 0;
        return std::pair(particle.position.z + lead, particle.random);
    });

    if (particles_.empty()) return;
    if (noise_.size() == ivec2(0)) noise_ = cloudTexture();
    instanceData_.clear();
    for (const Particle& particle : particles_) {
        instanceData_.insert(instanceData_.end(),
                             {vec4(particle.position, particle.radius), vec4(particle.tint, particle.opacity),
                              vec4(particle.age, particle.random, particle.flatten, static_cast<int>(particle.kind))});
    }
    buffer_.upload(instanceData_, GL_STREAM_DRAW);
    vertices_.attachInstances(buffer_, 0, 3);

    const Sky& sky = frame.scene.sky;
    gl::Program& program = program_.use();
    frame.bind(program);
    program.set("drawn", vec4(drawn ? 1 : 0));
    program.set("cloud", noise_);
    program.set("smokeLight",
                sky.light * sky.ambient + sky.headlight + 0.6F * lighting.sun().color * lighting.sun().intensity);
    device_.drawQuads(program, {.blend = gl::Blend::Over}, particles_.size());
}

}  // namespace inkpass
