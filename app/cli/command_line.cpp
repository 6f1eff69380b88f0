#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/commands.hpp"
#include "cli/flag_values.hpp"
#include "core/text.hpp"
#include "scene/figure/stances.hpp"
#include "scene/motion.hpp"
#include "staging/staging.hpp"

namespace inkpass::cli {
namespace {

/// Adds flags that take one value to a command.
struct Flags {
    CLI::App& command;
    Options& options;

    CLI::Option* add(const std::string& name, const std::string& placeholder, const std::string& help,
                     void (*store)(Options&, const FlagValue&)) const {
        const auto storeAll = [&into = options, store,
                               flag = name.substr(name.rfind("--"))](const CLI::results_t& texts) {
            for (const std::string& text : texts) store(into, FlagValue(flag, text));
            return true;
        };
        return command.add_option(name, storeAll, help)
            ->type_name(placeholder)
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
};

void addScene(const Flags& flags) {
    flags.command
        .add_option("SCENE", flags.options.scene,
                    "A built-in scene, a model, a scene file, or a pack or a PNG that Inkpass saved")
        ->type_name("");
    flags.add("--up", "AXIS", "The axis of a model that points up. One of " + join(kUpAxisNames),
              [](Options& o, const FlagValue& v) { o.up = static_cast<UpAxis>(v.choice(kUpAxisNames)); });
    flags.add("--without", "RULE", "Reads a model without one of: " + join(kImportRules) + "; repeatable",
              [](Options& o, const FlagValue& v) { o.without.insert(kImportRules[v.choice(kImportRules)]); });
    flags.command.add_flag_callback(
        "--untrusted", [&options = flags.options] { options.inputs = Inputs::Untrusted; },
        "Refuses shader source in the input, and files outside its folder");
}

void addMotionFlag(const Flags& flags) {
    flags.add("--motion", "FILE", "Gives a humanoid the clips of an FBX, glTF, VRMA or BVH file; repeatable",
              [](Options& o, const FlagValue& v) { o.motions.push_back(v.text()); });
}

void addPoseFlags(const Flags& flags) {
    flags.add("--time", "SECONDS", "The moment to show (default 0)",
              [](Options& o, const FlagValue& v) { o.time = v.number(-1e9, 1e9); });
    flags.add("--clip", "NAME", "The animation clip that a model plays, or all, or none",
              [](Options& o, const FlagValue& v) { o.clip = v.text(); });
    addMotionFlag(flags);
    flags.add("--pose", "NAME", "Stands a humanoid in one of: " + join(poseNames()),
              [](Options& o, const FlagValue& v) { o.pose = v.choice(poseNames()); });
    flags.add("--morph", "NAME=VALUE", "A morph target or a VRM expression, from 0 to 1; repeatable",
              [](Options& o, const FlagValue& v) { o.morphs.push_back(v.morph()); });
}

void addPartFlags(const Flags& flags) {
    flags.add("--hide", "NAME", "Hides an object or a part, * standing for any text; repeatable",
              [](Options& o, const FlagValue& v) {
                  o.hidings.push_back({v.text(), true});
              });
    flags.add("--show", "NAME", "Shows one; of --hide and --show, the later wins", [](Options& o, const FlagValue& v) {
        o.hidings.push_back({v.text(), false});
    });
    // These two are stored as they are met, so that of a --hide and a --show the later wins.
    for (const char* name : {"--hide", "--show"}) flags.command.get_option(name)->trigger_on_parse();
    flags.add("--material", "NAME.KEY=VALUE",
              "Sets color, tint, shade, shading, opacity, lines, line_color, line_width, marked, role, skin_color or "
              "hair_color for a material or a part; repeatable",
              [](Options& o, const FlagValue& v) { o.materials.push_back(v.material()); });
}

void addCameraFlags(const Flags& flags) {
    flags.add("--camera", "NAME", "A camera of the scene, with its frame",
              [](Options& o, const FlagValue& v) { o.camera = v.text(); });
    flags.add("--eye", "X,Y,Z", "Where the camera is, in the file's own coordinates",
              [](Options& o, const FlagValue& v) { o.eye = v.point(); });
    flags.add("--target", "X,Y,Z", "What it looks at", [](Options& o, const FlagValue& v) { o.target = v.point(); });
    flags.add("--from", "SIDE", "Shows the subject from its " + join(kFromNames),
              [](Options& o, const FlagValue& v) { o.from = v.choice(kFromNames); });
    flags.add("--fov", "DEGREES", "Its vertical angle",
              [](Options& o, const FlagValue& v) { o.fov = static_cast<float>(v.number(0.01, 179)); });
    flags.command.add_flag("--ortho", flags.options.ortho, "Orthographic, framing the same height at the target");
    flags.add("--roll", "DEGREES", "Leans the camera to its right",
              [](Options& o, const FlagValue& v) { o.roll = static_cast<float>(v.number(-3600, 3600)); });
    flags.command.add_flag("--two-point", flags.options.twoPoint, "Keeps verticals upright");
    flags.add("--framing", "whole|bust|face", "All of the subject, or a portrait from eye level",
              [](Options& o, const FlagValue& v) { o.crop = static_cast<Crop>(v.choice(kCropNames)); });
}

/// Those that say what is seen, and at what size.
void addDocumentFlags(const Flags& flags) {
    addScene(flags);
    flags.add("--look", "NAME|FILE", "A built-in look, a look file, a screenshot, or none",
              [](Options& o, const FlagValue& v) { o.looks.push_back(v.text()); });
    flags.add("--set", "A.B=VALUE", "Sets a parameter of the look, or a value of the scene; repeatable",
              [](Options& o, const FlagValue& v) {
                  o.settings.push_back(v.setting("PASS.PARAMETER=VALUE, as in posterize.steps=8"));
              });
    addCameraFlags(flags);
    flags.add("--background", "COLOR|transparent", "In place of the scene's sky",
              [](Options& o, const FlagValue& v) { o.background = v.background(); });
    flags.add("--ground", "auto|on|off", "A ground that shows only shade; auto gives one to a bare model that needs it",
              [](Options& o, const FlagValue& v) {
                  const int choice = v.choice({"auto", "on", "off"});
                  o.ground = choice == 0 ? std::nullopt : std::optional(choice == 1);
              });
    addPoseFlags(flags);
    flags.add("--mark", "OBJECT", "Marks an object for Imprint; repeatable",
              [](Options& o, const FlagValue& v) { o.marks.push_back(v.text()); });
    addPartFlags(flags);
    flags.add("--trigger", "NAME[@SECONDS]", "Sets off the emitters that wait for it, such as 'Fire drill'",
              [](Options& o, const FlagValue& v) { o.triggers.push_back(v.trigger()); });
    flags.add("--size", "WxH|PAPER",
              "In pixels, or as A4, letter-landscape or 210x297mm (default: the camera's frame, or 1280x720)",
              [](Options& o, const FlagValue& v) {
                  o.paper = parsePaper(v.text());
                  o.size = o.paper ? std::nullopt : std::optional(v.size());
              });
}

void addPictureFlags(const Flags& flags) {
    addDocumentFlags(flags);
    flags.add("--dpi", "N", "Dots per inch, written into the file (default 300 for a size on paper)",
              [](Options& o, const FlagValue& v) { o.dpi = static_cast<float>(v.number(1, 9600)); });
    flags.add("--mark-scale", "X", "Pixels for each unit of a width or a spacing (default: the height over 1080)",
              [](Options& o, const FlagValue& v) { o.markScale = static_cast<float>(v.number(0.01, 64)); });
    flags.add("--samples", "N", "Anti-aliasing: the mean of N frames (default 8)",
              [](Options& o, const FlagValue& v) { o.samples = v.integer(1, kMaxSamples); });
    flags.add("--view", "NAME", "One of " + join(kViewNames),
              [](Options& o, const FlagValue& v) { o.view = static_cast<View>(v.choice(kViewNames)); });
}

CLI::Option* addOutput(const Flags& flags, const std::string& help) {
    return flags.add("-o,--output", "FILE", help, [](Options& o, const FlagValue& v) { o.output = v.text(); });
}

void addJson(const Flags& flags) {
    flags.command.add_flag("--json", flags.options.json, "Prints JSON");
}

void addRenderFlags(const Flags& flags) {
    addOutput(flags,
              ".png, .jpg, .webp, .exr, .pfm, .svg, or in layers .psd or .ora; for motion also name%04d.png, .gif, "
              ".mp4 or .webm")
        ->required();
    addPictureFlags(flags);
    flags.command.add_flag("--all-cameras", flags.options.allCameras,
                           "A file for each camera, with its name in place of {camera} in -o");
    flags.command.add_flag("--no-recipe", flags.options.noRecipe, "Leaves the document out of a PNG");
    flags.add("--frames", "FIRST:LAST",
              "The frames to draw, both included; frame 0 is at --time (default for a video: the keys, or the clip)",
              [](Options& o, const FlagValue& v) { o.frames = v.frames(); });
    flags.add("--fps", "N", "Frames a second (default 30)",
              [](Options& o, const FlagValue& v) { o.fps = v.number(0.01, 1000); });
    flags.add("--hold", "N", "All but the camera moves only every N frames: 2 animates on twos",
              [](Options& o, const FlagValue& v) { o.hold = v.integer(1, 1000); });
    flags.add("--turntable", "SECONDS", "Circles the target in that time; without --frames, draws one turn",
              [](Options& o, const FlagValue& v) { o.turntable = v.number(0.001, 86400); });
    flags.command.add_flag("--with-picture", flags.options.withPicture,
                           "Puts the picture, less its lines, under those of an SVG");
    flags.command.add_flag("--hidden-lines", flags.options.lines.hidden, "Adds the hidden lines to an SVG, dashed");
    flags.command
        .add_flag("--plotter", flags.options.lines.plotter,
                  "An SVG for a pen plotter: one width a layer, hatching, and little travel")
        ->excludes("--with-picture");
}

void addSpriteFlags(const Flags& flags) {
    addOutput(flags, "The sheet, as .png or .webp; its index goes beside it, as .json")->required();
    addPictureFlags(flags);
    for (const char* unused : {"--clip", "--view"}) flags.command.remove_option(flags.command.get_option(unused));
    flags.command.get_option("--size")->description("Of one frame (default 128x128)");
    flags.command.get_option("--background")->description("Behind each frame (default transparent)");
    flags.add("--clip", "NAME", "A clip for the sheet; repeatable (default: the one that plays)",
              [](Options& o, const FlagValue& v) { o.sprites.clips.push_back(v.text()); });
    flags.add("--directions", "N", "How many sides it is seen from, 1 to 32 (default 8)",
              [](Options& o, const FlagValue& v) { o.directions = v.integer(1, sprites::kMostDirections); });
    flags.add("--fps", "N", "Frames a second (default 12)",
              [](Options& o, const FlagValue& v) { o.sprites.fps = v.number(0.01, 1000); });
    flags.add("--pitch", "DEGREES", "How steeply the camera looks down (default 20, or as --eye or --camera does)",
              [](Options& o, const FlagValue& v) { o.pitch = static_cast<float>(v.number(-90, 90)); });
    flags.add(
        "--pixels-per-unit", "N", "Fixes the scale and the pivot, whatever the clips",
        [](Options& o, const FlagValue& v) { o.sprites.pixelsPerUnit = static_cast<float>(v.number(1e-6, 1e9)); });
    flags.add("--padding", "N", "Clear pixels on each side of each frame",
              [](Options& o, const FlagValue& v) { o.sprites.padding = v.integer(0, 1024); });
    flags.command.add_option("MORE", flags.options.moreScenes, "More models, for a set of icons with {model} in -o")
        ->type_name("");
    flags.command.add_flag("--in-place", flags.options.sprites.inPlace, "Removes root motion");
    flags.command.add_flag("--normals", flags.options.sprites.normals,
                           "Also writes NAME-normals, a matching sheet of normals");
}

void addExportFlags(const Flags& flags) {
    addOutput(flags, "A new or an empty folder, or that of an earlier export; for html, a file")
        ->type_name("FOLDER")
        ->required();
    flags
        .add("--to", "three|godot|html", "A project for three.js or Godot 4, or one web page",
             [](Options& o, const FlagValue& v) {
                 const int choice = v.choice({"three", "godot", "html"});
                 o.engine = choice < 2 ? std::optional(static_cast<exporting::Engine>(choice)) : std::nullopt;
             })
        ->required();
    flags.command.add_flag("--runtime-only", flags.options.runtimeOnly,
                           "Writes only the part that draws the look, into your own project");
    addDocumentFlags(flags);
}

void addPackFlags(const Flags& flags) {
    addOutput(flags, "The ZIP file")->required();
    addPictureFlags(flags);
    flags.command.get_option("SCENE")->description("A scene, a model, a screenshot or a look");
}

void addCompareFlags(const Flags& flags) {
    addOutput(flags, "The sheet, as .png, .jpg or .webp")->required();
    addPictureFlags(flags);
    flags.command.get_option("--look")->description("A look for the sheet; repeatable (default: all)");
    flags.command.get_option("--size")->description("Of each picture on the sheet (default 960x540)");
    flags.add("--sweep", "A.B=FROM:TO:COUNT", "Varies a parameter; give two for rows and columns",
              [](Options& o, const FlagValue& v) { o.sweeps.push_back(v.text()); });
    flags.command.add_flag("--steps", flags.options.steps, "Shows the look's chain pass by pass");
    flags.add("--columns", "N", "Pictures in a row",
              [](Options& o, const FlagValue& v) { o.columns = v.integer(1, 1024); });
}

void addDiffFlags(const Flags& flags) {
    flags.command.add_option("PICTURES", flags.options.pictures, "Two pictures of one size")
        ->type_name("")
        ->expected(2)
        ->required();
    addOutput(flags, "A heat map of the errors, as .png, .jpg or .webp");
    flags.add("--max-error", "X", "Exits with 3 if the largest error is above this; white is 1 (default 0)",
              [](Options& o, const FlagValue& v) { o.maxError = v.number(0, 1e15); });
    flags.add("--max-wrong", "SHARE", "Lets some pixels exceed --max-error: this share of the first picture's subject",
              [](Options& o, const FlagValue& v) { o.maxWrong = v.number(0, 1e15); });
    addJson(flags);
}

void addListFlags(const Flags& flags) {
    addJson(flags);
    flags.command.add_flag("--markdown", flags.options.markdown, "Prints the parameters as a reference page")
        ->excludes("--json");
}

void addInfoFlags(const Flags& flags) {
    addScene(flags);
    addMotionFlag(flags);
    addPartFlags(flags);
    addJson(flags);
}

void addBenchFlags(const Flags& flags) {
    addInfoFlags(flags);
    flags.add("--measure", "WHAT", "One of " + join(kSubjectNames) + " (default looks)",
              [](Options& o, const FlagValue& v) { o.subject = static_cast<Subject>(v.choice(kSubjectNames)); });
    flags.add("--look", "NAME|FILE", "A look to measure; repeatable (default: all)",
              [](Options& o, const FlagValue& v) { o.looks.push_back(v.text()); });
    flags.add("--camera", "NAME", "A camera of the scene", [](Options& o, const FlagValue& v) { o.camera = v.text(); });
    flags.add("--size", "WxH", "In pixels (default 1280x720)",
              [](Options& o, const FlagValue& v) { o.size = v.size(); });
    flags.add("--repeats", "N", "How many frames each median is of (default 15)",
              [](Options& o, const FlagValue& v) { o.repeats = v.integer(1, 10000); });
}

void addCheckFlags(const Flags& flags) {
    addOutput(flags, "Keeps the pictures and their differences there")->type_name("FOLDER");
    addJson(flags);
}

struct Command {
    const char* name;
    const char* help;
    void (*addFlags)(const Flags&);
    Status (*run)(const Options&);
};

constexpr std::array kCommands{
    Command{"render", "Draws a picture, frames, a video, or lines as SVG", addRenderFlags, render},
    Command{"sprites", "Draws a sprite sheet of clips and directions, with its index", addSpriteFlags, drawSprites},
    Command{"export", "Writes the look and the scene as a web page, or a project for three.js or Godot", addExportFlags,
            exportProject},
    Command{"pack", "Writes a scene or a look, with every file that it needs, as one ZIP", addPackFlags, pack},
    Command{"compare", "Draws a labelled sheet of looks, of a sweep, or of a look's steps", addCompareFlags, compare},
    Command{"diff", "Prints how two pictures differ", addDiffFlags, diff},
    Command{"info", "Prints a scene's objects, parts, materials, bounds, cameras and warnings", addInfoFlags, info},
    Command{"list", "Prints the scenes, the looks, and the passes with their parameters", addListFlags, list},
    Command{"bench", "Measures what each look costs on this machine", addBenchFlags, bench},
    Command{"check", "Tells whether this computer draws every look rightly, and how fast", addCheckFlags, check},
};

/// CLI11's own layout changes between its releases, and the man page and the completion are read from this one.
std::string helpOf(const CLI::App& app) {
    constexpr size_t kTermWidth = 34;
    const CLI::Formatter words;
    std::string usage = app.get_name() + " [OPTIONS]", positionals, flags;
    for (const CLI::Option* option : app.get_options()) {
        const bool positional = option->get_positional();
        std::string term = words.make_option_name(option, positional) + words.make_option_opts(option);
        if (term.size() + 2 > kTermWidth) term += '\n' + std::string(2 + kTermWidth, ' ');
        (positional ? positionals : flags) += fmt::format("  {:<{}}{}\n", term, kTermWidth, option->get_description());
        if (positional) usage += ' ' + words.make_option_usage(option);
    }
    if (!positionals.empty()) positionals = "Positionals:\n" + positionals + '\n';
    const std::string footer = app.get_footer().empty() ? "" : '\n' + app.get_footer() + '\n';
    return fmt::format("{}\nUsage: {}\n\n{}Options:\n{}{}", app.get_description(), usage, positionals, flags, footer);
}

/// Says what to do about a word that is neither a flag nor its value, once the scene has been named.
void refuseSecondScene(const CLI::App& app, const Options& options) {
    const std::vector<std::string> extras = app.remaining();
    if (options.scene.empty() || extras.empty() || extras.front().starts_with('-')) return;
    throw UsageError(
        {app.get_name()},
        fmt::format("takes one model or scene, but got '{}' and '{}'; to show several models together, give "
                    "each an [[object]] in a scene file; put a name that has spaces in quotes",
                    options.scene, extras.front()));
}

}  // namespace

Status run(const std::vector<std::string>& arguments) {
    // The first word picks the command; any other first word is the viewer's scene.
    const std::string first = arguments.size() > 1 ? arguments[1] : "";
    const auto* command = std::ranges::find(kCommands, first, &Command::name);
    const bool viewer = command == kCommands.end();

    Options options;
    CLI::App app(viewer ? "Opens a scene in the viewer, to try stylised looks on it." : command->help,
                 viewer ? "inkpass" : "inkpass " + first);
    app.allow_windows_style_options(false);  // on Windows too, a word that begins with a slash is a path
    app.formatter_fn([](const CLI::App* self, const std::string&, CLI::AppFormatMode) { return helpOf(*self); });
    app.set_version_flag("--version", "Inkpass " INKPASS_VERSION);
    (viewer ? addPictureFlags : command->addFlags)({app, options});
    if (viewer) {
        app.add_flag("--error-window", options.errorWindow, "Shows a failure in a window too, for desktop launchers");
        std::string footer = "Commands, each with its own --help:";
        for (const Command& other : kCommands) footer += fmt::format("\n  {:<10}{}", other.name, other.help);
        app.footer(footer);
    }
    try {
        // CLI11 takes the words last first.
        const ptrdiff_t skipped = std::min<ptrdiff_t>(viewer ? 1 : 2, std::ssize(arguments));
        app.parse(std::vector(arguments.rbegin(), arguments.rend() - skipped));
    } catch (const CLI::Success& request) {
        app.exit(request);
        return Status::Done;
    } catch (const CLI::ParseError& error) {
        refuseSecondScene(app, options);
        throw UsageError({app.get_name()}, fmt::format("{}; see {} --help", error.what(), app.get_name()));
    }
    if (options.looks.size() > 1 && first != "compare" && (first != "export" || options.engine) &&
        (first != "bench" || options.subject != Subject::Looks))
        throw UsageError({"--look"}, "give one look; inkpass compare shows several");
    return viewer ? view(options) : command->run(options);
}

}  // namespace inkpass::cli
