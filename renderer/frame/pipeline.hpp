#pragma once

#include <functional>
#include <typeindex>

#include "document/fitting.hpp"
#include "forward/frame.hpp"
#include "forward/world.hpp"
#include "io/data_folders.hpp"
#include "paint/painting.hpp"
#include "plan/plan.hpp"
#include "post/step_runner.hpp"

namespace inkpass {

/// The programs and the scene data that all renderers of one GL context share.
struct Pipeline {
    explicit Pipeline(const DataFolders& data) : device(data.builtIn / "shaders") {}

    gl::Device device;
    Reflection reflection{device.shaders()};
    LookFitter fitter;
    World world{device};
    Painting painting{world.raycaster()};
    StepRunner passes{device};
    DrawList shapes;  ///< of DrawContext::drawShapes()

    /// Poses the world as the document is drawn, without drawing it.
    void pose(const Document& document) {
        Scene drawn = document.scene;
        drawn.objects = fitter.objectsAsDrawn(document);
        world.update(drawn, document.time);
    }
    /// Of two built-in shader files.
    gl::ProgramFamily& programs(const std::string& vertex, const std::string& fragment,
                                const std::vector<std::string>& features);
    /// A built-in fullscreen program, in use.
    gl::Program& fullscreen(const std::string& shader, const std::vector<std::string>& defines = {});
    /// Carries out a draw of the plan into the bound framebuffer.
    void execute(const plan::Draw& draw, const Frame& frame, const Look& look);

    /// The one object of a type that draws keep from frame to frame. It is made of the device when first asked for.
    template <typename State>
    State& kept() {
        std::shared_ptr<void>& state = kept_[typeid(State)];
        if (!state) state = std::make_shared<State>(device);
        return *static_cast<State*>(state.get());
    }

private:
    std::map<std::tuple<std::string, std::string, std::vector<std::string>>, gl::ProgramFamily> programs_;
    std::map<std::type_index, std::shared_ptr<void>> kept_;
};

/// Those of the bound framebuffer that the draw asks to be cleared.
void clearOutputs(const plan::Draw& draw, const Sky& sky);

/// What a payload is carried out with. Its outputs are bound and cleared.
struct DrawContext {
    Pipeline& pipeline;
    const plan::Draw& draw;
    const Frame& frame;
    const Look& look;

    /// Gives a program that is in use the frame's uniforms and the draw's.
    gl::Program& prepared(gl::Program& program) const;
    /// Draws the meshes that the draw's facts choose, as the look shades them.
    void drawSurfaces() const;
    /// Draws the wanted meshes with a shader that needs only their alpha. Each pixel keeps the largest value.
    void drawShapes(const std::string& fragment,
                    const std::function<bool(size_t instance, const Batch&)>& wanted) const;
};

}  // namespace inkpass
