// What real drivers do and a software renderer does not: have tight limits, run out of memory, and reset.
#include "core/text.hpp"
#include "gl/limits.hpp"
#include "look/glsl_text.hpp"
#include "render/canvas.hpp"

namespace inkpass::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// Stands in for one of the driver's functions while it lives.
template <typename Function>
class StandIn {
public:
    StandIn(Function& slot, std::type_identity_t<Function> other) : slot_(slot), real_(std::exchange(slot, other)) {}
    ~StandIn() { slot_ = real_; }
    StandIn(const StandIn&) = delete;
    StandIn& operator=(const StandIn&) = delete;

private:
    Function& slot_;
    Function real_;
};

/// Refuses one request for memory, after granting `granted` of them.
struct ShortOfMemory {
    explicit ShortOfMemory(int granted) { left = granted; }

    static bool grants() {
        if (left-- == 0) error = GL_OUT_OF_MEMORY;
        return left != -1;
    }

    template <auto* Slot, typename... Args>
    static auto refusing(void (*real)(Args...)) -> decltype(real) {
        static void (*driver)(Args...) = nullptr;
        driver = real;
        return +[](Args... args) {
            if (grants()) driver(args...);
        };
    }

    static inline int left = 0;
    static inline GLenum error = GL_NO_ERROR;
    StandIn<PFNGLGETERRORPROC> errors{glGetError, [] { return std::exchange(error, GL_NO_ERROR); }};
    StandIn<PFNGLBUFFERDATAPROC> buffers{glBufferData, refusing<&glBufferData>(glBufferData)};
    StandIn<PFNGLGENERATEMIPMAPPROC> mipmaps{glGenerateMipmap, refusing<&glGenerateMipmap>(glGenerateMipmap)};
    StandIn<PFNGLTEXSUBIMAGE2DPROC> texels{glTexSubImage2D, refusing<&glTexSubImage2D>(glTexSubImage2D)};
};

Entry passWithImages(int count) {
    std::string source;
    std::string sum = "vec4(0.0)";
    for (int i = 0; i < count; ++i) {
        source += fmt::format("// An image.\nuniform sampler2D image{};\n", i);
        sum += fmt::format(" + textureLod(image{}, uvOf(p), 0.0)", i);
    }
    source += fmt::format("vec4 effect(ivec2 p) {{ return ({}) / {}.0; }}\n", sum, count);
    return library().entry(std::make_shared<const Pass>(parseEffect(source, "many", "many.glsl")));
}

/// A pipeline with nothing in its caches, in the context that all tests share.
std::unique_ptr<Pipeline> freshPipeline() {
    pipeline();
    return std::make_unique<Pipeline>(library().data());
}

FloatImage drawWith(Pipeline& own, const Document& document) {
    Renderer renderer(own);
    renderer.render(document, {{48, 27}, 1});
    return renderer.values();
}

TEST(Driver, IsTheOneThatWasAskedFor) {
    const char* asked = std::getenv("GALLIUM_DRIVER");
    if (asked == nullptr) GTEST_SKIP() << "scripts/test-softpipe asks for one";
    pipeline();
    EXPECT_THAT(gl::rendererName(), HasSubstr(asked));
}

TEST(Driver, APassBeyondTheGuaranteedSamplersDrawsWithAWarningAndOneBeyondTheDriverIsRefused) {
    const auto own = freshPipeline();
    Document document = stillLife();
    document.look.chain = {passWithImages(16)};
    drawWith(*own, document);
    EXPECT_THAT(own->device.warnings, testing::IsEmpty());

    const int most = gl::kSamplers.actual();
    document.look.chain = {passWithImages(most + 1)};
    EXPECT_THAT([&] { drawWith(*own, document); },
                ThrowsMessage<Error>(AllOf(HasSubstr("many.glsl"), HasSubstr("OpenGL 4.1 guarantees 16"))));

    if (most == gl::kSamplers.guaranteed) return;
    document.look.chain = {passWithImages(17)};
    EXPECT_NEAR(drawWith(*own, document).at(3, 3).r, 1, 1e-3);
    EXPECT_THAT(own->device.warnings,
                testing::ElementsAre("many.glsl: needs 17 textures in one shader; it draws here, but OpenGL 4.1 "
                                     "guarantees only 16, so other computers may refuse it"));
}

TEST(Driver, AProgramBeyondTheGuaranteedUniformsHasAWarning) {
    const auto warningsOf = [shaders = pipeline().device.shaders()](int vectors) {
        ShaderSource vertex(shaders);
        ShaderSource fragment(shaders);
        vertex.include(gl::Device::kFullscreenVertex);
        fragment.append(fmt::format("uniform vec4 values[{}];\nout vec4 result;\n"
                                    "void main() {{ result = values[int(gl_FragCoord.x)]; }}",
                                    vectors),
                        "many.glsl");
        return gl::Program(vertex, fragment, "many.glsl").warnings();
    };
    EXPECT_THAT(warningsOf(256), testing::IsEmpty());
    EXPECT_THAT(warningsOf(257), testing::ElementsAre(HasSubstr("many.glsl: needs 1028 uniform components")));
}

TEST(Driver, ADriverBelowItsOwnVersionIsToldOf) {
    pipeline();
    const StandIn limits(glGetIntegerv,
                         [](GLenum query, GLint* value) { *value = query == GL_MAX_DRAW_BUFFERS ? 4 : 1 << 20; });
    EXPECT_THAT(gl::shortfalls(),
                testing::ElementsAre(HasSubstr("this driver allows 4 draw buffers, and OpenGL 4.1 guarantees 8")));
}

TEST(Driver, AllThatAMeshCanHandOnFitsTheGuaranteedVaryings) {
    constexpr int kGuaranteed = 60;  // GL_MAX_VARYING_COMPONENTS, which no query of 4.1 checks a program against
    ShaderSource source(library().data().builtIn / "shaders");
    source.include("forward/surface.vert");
    int components = 0;
    for (const SourceLine& line : splitSource(source.text())) {
        const std::vector<std::string_view> words = identifiersIn(line.code);
        const auto varying = std::ranges::find(words, "VARYING");
        if (varying == words.end() || line.code.starts_with('#')) continue;
        components += varying[1].find("vec") != std::string_view::npos ? varying[1].back() - '0' : 1;
    }
    EXPECT_THAT(components, AllOf(testing::Gt(30), testing::Le(kGuaranteed)));
}

TEST(Driver, WhereverMemoryRunsOutThereIsAMessageAndTheNextPictureIsWhole) {
    Document document = stillLife();
    document.scene.lights.push_back({.kind = Light::Kind::Point, .position = {0, 2, 1}});
    document.scene.lights.back().shadow = true;
    document.scene.ground = Ground{-1.5F};
    addPass(document, "pencil");
    const FloatImage whole = drawWith(*freshPipeline(), document);

    std::set<std::string> messages;
    for (int granted = 0;; ++granted) {
        const auto own = freshPipeline();
        try {
            const ShortOfMemory driver(granted);
            drawWith(*own, document);
            EXPECT_GE(ShortOfMemory::left, 0) << "a refusal went unnoticed";
            break;
        } catch (const gl::OutOfMemory& error) {
            messages.insert(error.what());
        }
        EXPECT_EQ(countDifferent(drawWith(*own, document), whole), 0) << "after refusing request " << granted;
    }
    EXPECT_THAT(messages, testing::Contains(HasSubstr("no room for 1 MiB of a mesh")));
    EXPECT_THAT(messages, testing::Contains(HasSubstr("no room for the mipmaps of a")));
}

TEST(Driver, NoPictureIsReadFromAContextThatWasReset) {
    Renderer renderer(pipeline());
    renderer.render(stillLife(), {kSmall, 1});
    ASSERT_NE(GLAD_GL_ARB_robustness, 0);
    const StandIn status(glGetGraphicsResetStatusARB, []() -> GLenum { return GL_GUILTY_CONTEXT_RESET; });
    EXPECT_THAT([&] { renderer.image(); }, ThrowsMessage<gl::ContextReset>(HasSubstr("a frame took too long")));
}

/// Copies a texture into a target, with or without INKPASS_GL_DEBUG, and ends the process: with 0 if the copy is black.
[[noreturn]] void copyAndExit(bool strict, bool fromItself) {
    std::ignore = strict ? setenv("INKPASS_GL_DEBUG", "1", 1) : unsetenv("INKPASS_GL_DEBUG");
    const auto own = freshPipeline();
    drawWith(*own, stillLife());  // leaves textures bound
    gl::Target target;
    target.bind({.size = {4, 4}});
    gl::ProgramFamily copy = own->device.fullscreen("post/copy.frag");
    gl::Program& program = copy.use();
    if (fromItself) program.set("source", target.texture);
    own->device.drawFullscreen(program);
    std::_Exit(vec3(gl::readFloats(target.texture).at(1, 1)) == vec3(0) ? 0 : 1);
}

TEST(DriverDeathTest, AnUnsetUniformAndAFeedbackLoopStopATestButNoUser) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    EXPECT_DEATH(copyAndExit(true, false), "the uniform 'source' was never set");
    EXPECT_DEATH(copyAndExit(true, true), "feedback loop: 'source'");
    EXPECT_EXIT(copyAndExit(false, false), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace inkpass::test
