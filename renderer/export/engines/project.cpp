#include "export/engines/project.hpp"

#include <algorithm>
#include <deque>

#include "core/text.hpp"
#include "document/fitting.hpp"
#include "export/engines/engines.hpp"
#include "export/glb/motion.hpp"
#include "image/png.hpp"
#include "scene/contact_shade.hpp"
#include "scene/defaults.hpp"

namespace inkpass::exporting {
namespace {

/// The scene's values for the parameters of runtimes/shaders/export/scene.glsl.
Json sceneValues(const Scene& scene, const PosedScene& posed) {
    const Sky& sky = scene.sky;
    const Box casters = sunOf(scene).casters.value_or(Box{});
    return {{"background", sky.transparent ? "transparent" : "sky"},
            {"zenith", jsonOf(sky.zenith)},
            {"horizon", jsonOf(sky.horizon)},
            {"sky_light", jsonOf(sky.light)},
            {"bounce", jsonOf(sky.bounce)},
            {"ambient", sky.ambient},
            {"headlight", sky.headlight},
            {"key_light", false},
            {"exposure", scene.exposure},
            {"depth_range", depthRangeOf(scene, posed)},
            {"occlusion_radius", occlusionRadiusOf(scene, posed)},
            {"ground", scene.ground.has_value()},
            {"ground_height", scene.ground.value_or(Ground{}).height},
            {"shadow_texels", shadowMapSide(posed)},
            {"casters_center", jsonOf(casters.center())},
            {"casters_size", jsonOf(casters.size())}};
}

/// What the demo needs beside the GLB. Adds the picture of the ground's contact shade to `files`.
Json describeDemo(const Document& document, const PosedScene& posed, ivec2 size, FolderContents& files) {
    const Scene& scene = document.scene;
    Json demo{{"size", {size.x, size.y}},
              {"time", document.time},
              {"clip", nameOfPlaying(scene)},
              {"target", jsonOf(document.camera.target)},
              {"center", jsonOf(posed.bounds().center())},
              {"radius", posed.bounds().diagonal() / 2},
              {"scene", sceneValues(scene, posed)}};
    const Box casters = boundsOfCasters(posed, sunOf(scene));
    if (!scene.ground || casters.empty()) return demo;
    const ContactShade contact = contactShadeOf(posed, casters, *scene.ground);
    Image image(contact.shade.size);
    std::ranges::transform(contact.shade.pixels, image.pixels.begin(),
                           [](float shade) { return Rgba8(glm::round(vec4(vec3(shade), 1) * 255.0F)); });
    files["demo/contact.png"] = encodePng(image);
    demo["contact"] = {{"corner", jsonOf(contact.corner)}, {"side", contact.side}};
    return demo;
}

std::string listOf(const std::vector<std::string>& limits) {
    std::string list;
    // Indented, they are a block of plain text, whatever the names in them hold.
    for (const std::string& limit : limits) list += "    " + oneLine(limit) + '\n';
    return limits.empty() ? "Nothing that this scene and this look use.\n" : list;
}

/// Nothing else in the project is touched, nor is a file that is up to date, so that no tool reloads it.
void updateRuntime(const FolderContents& files, const ProjectOptions& options) {
    std::deque<PendingFile> pending;
    for (const auto& [name, bytes] : files) {
        const Path file = options.folder / name;
        if (!name.starts_with(options.engine == Engine::Three ? "inkpass/" : "addons/") ||
            (isFile(file) && readFile(file, kMaxImageBytes) == bytes))
            continue;
        std::error_code ignored;  // writing there says what is wrong
        std::filesystem::create_directories(file.parent_path(), ignored);
        pending.emplace_back(file).write(bytes);
    }
    for (PendingFile& file : pending) file.commit();
}

}  // namespace

FolderContents filesUnder(const Path& folder) {
    FolderContents files;
    std::error_code error;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, error)) {
        if (isFile(entry.path()))
            files[entry.path().lexically_relative(folder).generic_string()] = readText(entry.path());
    }
    if (error) fail({folder.string()}, "cannot be read: {}", lowerCase(error.message()));
    return files;
}

Project makeProject(const Document& document, Engine engine, ivec2 size, std::optional<Maps> maps,
                    const DataFolders& data, const Progress& progress) {
    const Path templates = data.builtIn / "runtimes";
    const Path own = templates / kEngineNames[static_cast<size_t>(engine)];
    const Document fitted = LookFitter().fitted(document, size);
    const PosedScene posed(fitted.scene.objects, fitted.time);

    Project project{.files = filesUnder(own / "project"), .limits = limitsOf(fitted, posed, engine)};
    ShaderFiles shaders(data.builtIn / "shaders", engine);
    for (const Path& overrides : {own, templates}) shaders.add(filesUnder(overrides / "shaders"));
    project.look = describeLook(withoutPaint(fitted), shaders, project.images, project.limits, progress.part(0, 0.5F));
    project.shaders = shaders.finish();
    project.demo = describeDemo(fitted, posed, size, project.files);
    if (maps)
        project.files["demo/scene.glb"] = encodeGlb(fitted, posed, Shot{size}.aspect(), *maps, progress.part(0.5F, 1));

    (engine == Engine::Three ? finishForThree : finishForGodot)(project);
    replaceAll(project.files["README.md"], "{{limits}}\n", listOf(project.limits));
    progress.report(1);
    return project;
}

std::vector<std::string> exportProject(const Document& asked, const ProjectOptions& options, const DataFolders& data,
                                       const Progress& progress) {
    if (options.runtimeOnly) {
        const Project project = makeProject(asked, options.engine, options.size, std::nullopt, data, progress);
        updateRuntime(project.files, options);
        return project.limits;
    }
    const GeneratedFolder folder(options.folder, {"node_modules", "package-lock.json", ".godot", ".uid", ".import"});
    const Project project = makeProject(asked, options.engine, options.size, Maps::Exact, data, progress);
    folder.write(project.files);
    return project.limits;
}

}  // namespace inkpass::exporting
