#include "cli/bench.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <map>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "gl/context.hpp"

namespace inkpass::cli {
namespace {

/// The unit of cost: one fullscreen copy from RGBA16F to RGBA16F by texelFetch.
struct UnitCopy {
    gl::Target source;
    gl::Target target;
    Series times;
};

double timeOfCopy(Headless& job, UnitCopy& unit) {
    return timeOf([&] {
        unit.target.bind({.size = job.shot.size});
        gl::Program& program = job.pipeline->fullscreen("post/copy.frag");
        program.set("source", unit.source.texture);
        job.pipeline->device.drawFullscreen(program);
    });
}

/// Moves the first slider of the last pass that runs by a thousandth of its length, or in a look without one, the
/// last pass's opacity or the paint's distortion.
void nudge(Look& look) {
    const auto runs = [](const Entry& entry) { return entry.enabled && entry.pass->hasShader(); };
    const auto last = std::find_if(look.chain.rbegin(), look.chain.rend(), runs);
    Entry& entry = last == look.chain.rend() ? look.paint : *last;
    const std::vector<Parameter>& parameters = entry.pass->parameters;
    const auto slider = std::ranges::find(parameters, Parameter::Type::Float, &Parameter::type);
    if (slider == parameters.end()) {
        entry.opacity *= 0.999F;
        return;
    }
    float& value = entry.values[slider - parameters.begin()].number.x;
    const auto step = static_cast<float>(slider->slider.max - slider->slider.min) / 1000;
    value += value + step <= slider->slider.max ? step : -step;
}

bool isPost(const plan::Draw& draw) {
    return draw.is<plan::StepDraw>() || draw.is<plan::ImprintDraw>();
}

/// What the processor does for a frame while the view moves, in which marks have their stand-ins. The driver is told to
/// skip every draw and clear, by a query that no sample has passed.
double timeOutsideDriver(Renderer& renderer, const Document& document, Shot shot) {
    GLuint query = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginConditionalRender(query, GL_QUERY_WAIT);
    shot.draft = true;
    const double time = timeOfFrame(renderer, document, shot);
    glEndConditionalRender();
    glDeleteQueries(1, &query);
    return time;
}

Json measureLook(Headless& job, const Look& look, int repeats, UnitCopy& unit) {
    constexpr double kFrameSeconds = 1.0 / 30;
    Renderer renderer(*job.pipeline);
    Document document = job.document;
    document.look = look;
    int frame = 0;
    const auto next = [&] {
        document.time += kFrameSeconds;
        return swayed(document, frame++);
    };
    timeOfFrame(renderer, next(), job.shot);  // compiles and allocates

    Series scene, post, whole, tweak, processor;
    std::map<std::string, Series> draws;
    for (int i = 0; i < repeats; ++i) {
        unit.times.add(timeOfCopy(job, unit));
        renderer.setTimed(true);
        timeOfFrame(renderer, next(), job.shot);
        scene.add(renderer.millisecondsOf(
            [&](const plan::Draw& draw) { return &draw != &renderer.plan().draws.back() && !isPost(draw); }));
        post.add(renderer.millisecondsOf(isPost));
        for (const plan::Draw& draw : renderer.plan().draws)
            draws[draw.name].add(renderer.millisecondsOf([&](const plan::Draw& other) { return &other == &draw; }));
        renderer.setTimed(false);

        Document moved = next();
        whole.add(timeOfFrame(renderer, moved, job.shot));
        nudge(moved.look);
        tweak.add(timeOfFrame(renderer, moved, job.shot));
    }
    // Afterwards and apart, since what these leave in the targets and the shadow maps is no picture.
    Renderer idle(*job.pipeline);
    timeOfFrame(idle, next(), {.size = job.shot.size, .samples = 1, .draft = true});
    for (int i = 0; i < repeats; ++i) processor.add(timeOutsideDriver(idle, next(), job.shot));
    Json profile;
    for (const plan::Draw& draw : renderer.plan().draws) profile[draw.name] = draws[draw.name].median();
    return {{"scene_ms", scene.median()}, {"post_ms", post.median()},     {"frame_ms", whole.median()},
            {"tweak_ms", tweak.median()}, {"cpu_ms", processor.median()}, {"draws_ms", profile}};
}

void measureLooks(Headless& job, const Options& options, Json& report) {
    UnitCopy unit;
    unit.source.bind({.size = job.shot.size});
    gl::Device::clearColor(0, vec4(0.5F));
    timeOfCopy(job, unit);  // compiles and allocates
    ProgressBar bar("Measuring");
    const std::vector<std::string> names = options.looks.empty() ? job.library.lookNames() : options.looks;
    Json looks;
    for (const std::string& name : names) {
        looks[name] = measureLook(job, openLook(name, job.library, {"--look"}), options.repeats, unit);
        bar.progress().report(looks.size(), names.size());
    }
    report["copy_ms"] = unit.times.median();
    report["looks"] = looks;
}

void printLooks(const Json& looks, double copy) {
    const auto printTime = [copy](double time) {
        fmt::print("{:>16}", fmt::format("{:.1f} ({:.1f})", time, time / copy));
    };
    fmt::print("one copy takes {:.2f} ms; below, milliseconds and (copies)\n\n{:<18}", copy, "look");
    for (const char* heading : {"scene", "post", "frame", "tweak", "cpu"}) fmt::print("{:>16}", heading);
    for (const auto& look : looks.items()) {
        fmt::print("\n{:<18}", printable(look.key()));
        for (const char* key : {"scene_ms", "post_ms", "frame_ms", "tweak_ms", "cpu_ms"}) printTime(look.value()[key]);
    }
    // One look by itself gets its profile too.
    if (looks.size() == 1) {
        fmt::print("\n");
        for (const auto& draw : looks.front()["draws_ms"].items()) {
            fmt::print("\n{:<34}", printable(draw.key()));
            printTime(draw.value());
        }
    }
    fmt::print("\n");
}

}  // namespace

Document swayed(Document document, int frame) {
    const float angle = glm::radians(3.0F) * std::sin(0.4F * static_cast<float>(frame));
    Camera& camera = document.camera;
    camera.eye = camera.target + mat3(glm::rotate(mat4(1), angle, camera.up)) * (camera.eye - camera.target);
    return document;
}

Status bench(const Options& options) {
    Headless job(options);
    job.shot = {.size = options.size.value_or(Shot{}.size), .samples = 1};
    const std::string& subject = kSubjectNames[static_cast<size_t>(options.subject)];
    Json report{{"renderer", gl::rendererName()}, {"size", {job.shot.size.x, job.shot.size.y}}};
    if (options.subject != Subject::Looks) applyLookAndSettings(options, job.library, job.document);
    switch (options.subject) {
        case Subject::Looks: measureLooks(job, options, report); break;
        case Subject::Imprints: report[subject] = measureImprints(job, options.repeats); break;
        case Subject::Paint: report[subject] = measurePaint(job, options); break;
        case Subject::Growth: report[subject] = measureGrowth(job, options.repeats); break;
    }
    if (options.json) {
        printJson(report);
        return Status::Done;
    }
    fmt::print("{}, {}x{}, medians of {}\n", gl::rendererName(), job.shot.size.x, job.shot.size.y, options.repeats);
    if (options.subject == Subject::Looks) {
        printLooks(report[subject], report["copy_ms"]);
    } else {
        for (const auto& figure : report[subject].items())
            fmt::print("{:<32}{:10.2f}\n", figure.key(), figure.value().get<double>());
    }
    return Status::Done;
}

}  // namespace inkpass::cli
