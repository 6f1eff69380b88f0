// Wrong flags, bad input, and the commands that only print.
#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "import/import.hpp"
#include "support/desk.hpp"

namespace inkpass::test {
namespace {

using testing::HasSubstr;
using Usage = Desk;
using Refusals = std::vector<std::pair<Words, std::string>>;

TEST_F(Usage, HelpNamesEveryCommandAndTheManualNamesEveryFlag) {
    const std::string manual = readText(sourceFolder() / "docs/command-line.md");
    const std::string overview = succeed({"--help"});
    for (const std::string command : {"render", "compare", "diff", "info", "list"}) {
        EXPECT_THAT(overview, HasSubstr("\n  " + command + " "));
        const std::string help = succeed({command, "--help"});
        EXPECT_THAT(help, HasSubstr("Usage: inkpass " + command));
        for (size_t at = help.find("--"); at != std::string::npos; at = help.find("--", at + 2)) {
            const size_t end = help.find_first_not_of("-abcdefghijklmnopqrstuvwxyz", at);
            EXPECT_TRUE(manual.find(help.substr(at, end - at)) != std::string::npos) << help.substr(at, end - at);
        }
    }
    EXPECT_THAT(succeed({"--version"}), testing::MatchesRegex("Inkpass [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST_F(Usage, AMalformedValueExitsWith2AndShowsARightOne) {
    const Refusals refusals{
        {{"--size", "large"},
         "--size: 'large' should be WIDTHxHEIGHT, as in 1920x1080, or paper, as in A4 or 210x297mm"},
        {{"--size", "0x10"}, "--size: '0x10' should be WIDTHxHEIGHT, as in 1920x1080, or paper, as in A4 or 210x297mm"},
        {{"--samples", "0"}, "--samples: '0' should be a whole number from 1 to 1024"},
        {{"--eye", "1,2"}, "--eye: '1,2' should be X,Y,Z, as in 0,1.6,4"},
        {{"--target", "1,2,nan"}, "--target: '1,2,nan' should be X,Y,Z, as in 0,1.6,4"},
        {{"--eye", "1,2,3", "--target", "1,2,3"}, "--eye: the eye and the target are the same point"},
        {{"--fov", "180"}, "--fov: '180' should be a number from 0.01 to 179"},
        {{"--up", "w"}, "--up: 'w' should be one of y, z, x, -y, -z, -x"},
        {{"--without", "x"}, "--without: 'x' should be one of " + join(kImportRules)},
        {{"--time", "noon"}, "--time: 'noon' should be a number from -1e+09 to 1e+09"},
        {{"--background", "reed"},
         "--background: 'reed' should be a color such as white, ff8800 or rgb(255,136,0), or transparent"},
        {{"--view", "z"}, "--view: 'z' should be one of final, color, depth, normals, ids, imprint, paint"},
        {{"--set", "steps=3"}, "--set: 'steps=3' should be PASS.PARAMETER=VALUE, as in posterize.steps=8"},
        {{"--frames", "5:2"}, "--frames: '5:2' should be FIRST:LAST, as in 0:59"},
        {{"--fps", "0"}, "--fps: '0' should be a number from 0.01 to 1000"},
        {{"--turntable", "0"}, "--turntable: '0' should be a number from 0.001 to 86400"},
        {{"--look", "toon", "--look", "none"}, "--look: give one look; inkpass compare shows several"},
        {{"--frames", "0:1"}, "out.png: several frames need a name such as frame%04d.png, or a .gif, .mp4 or .webm"},
        {{"--shiny"}, "inkpass render: The following argument was not expected: --shiny; see inkpass render --help"},
    };
    for (const auto& [flags, message] : refusals) {
        expectRefusal(Words{"render", "cube.obj", "-o", "out.png"} + flags, 2, message);
    }
}

TEST_F(Usage, AMissingOrUnsuitableOutputExitsWith2) {
    expectRefusal({"render"}, 2, "inkpass render: --output is required; see inkpass render --help");
    expectRefusal({"render", "-o", "a.tiff"}, 2,
                  "a.tiff: the extension picks the format; use .png, .jpg, .webp, .psd, .ora, .exr, .pfm, .svg, .gif, "
                  ".mp4 or .webm");
    expectRefusal({"render", "-o", "a.mp4"}, 2, "a.mp4: a video needs --frames FIRST:LAST or --turntable SECONDS");
    expectRefusal({"compare", "-o", "a.exr"}, 2, "a.exr: the extension picks the format; use .png, .jpg or .webp");
    expectRefusal({"diff", "a.png", "b.png", "-o", "c"}, 2,
                  "c: the extension picks the format; use .png, .jpg or .webp");
}

TEST_F(Usage, BadInputExitsWith1AndLeavesAnExistingFileAlone) {
    write("out.png", "precious");
    write("typo.toml", "format = 1\n\n[[pass]]\nuse = \"posterize\"\nstesp = 3\n");
    const Refusals refusals{
        {{"gone.obj"}, "gone.obj: cannot be read: no such file or directory"},
        {{"ofice"}, "ofice: is neither a file nor a built-in scene; did you mean 'office'?"},
        {{"scene.toml", "--camera", "frnt"}, "--camera: the scene has no camera 'frnt'; did you mean 'front'?"},
        {{"scene.toml", "--mark", "smal"}, "--mark: the scene has no object 'smal'; did you mean 'small'?"},
        {{"scene.toml", "--trigger", "Alarn"}, "--trigger: the scene has no trigger 'Alarn'; did you mean 'Alarm'?"},
        {{"scene.toml", "--clip", "non"}, "--clip: the scene has no clip 'non'; did you mean 'none'?"},
        {{"cube.obj", "--look", "tooon"}, "--look: unknown look 'tooon'; did you mean 'toon'?"},
        {{"cube.obj", "--look", "typo.toml"}, "typo.toml:5: unknown key 'stesp'; did you mean 'steps'?"},
        {{"cube.obj", "--set", "surfce.bands=2"}, "--set: the look has no pass 'surfce'; did you mean 'surface'?"},
        {{"cube.obj", "--set", "surface.bands=1"}, "--set: 'bands' is 1; it should be a whole number from 2 to 64"},
    };
    for (const auto& [flags, message] : refusals) expectRefusal(Words{"render", "-o", "out.png"} + flags, 1, message);
    EXPECT_EQ(read("out.png"), "precious");
    expectRefusal({"render", "cube.obj", "-o", "nowhere/a.png"}, 1,
                  "nowhere/a.png: cannot be written: there is no folder 'nowhere'; make it first, or choose another");
}

TEST_F(Usage, ASizeBeyondTheLimitIsRefused) {
    const Outcome outcome = inkpass({"render", "cube.obj", "-o", "out.png", "--size", "900000x900000"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.err, "a picture cannot be 900000x900000; each side is from 1 to 65535 pixels\n");
    EXPECT_EQ(newFiles(), Words{});
}

TEST_F(Usage, ASizeBeyondTheFormatIsRefusedBeforeDrawing) {
    // Drawing with this pass would fail with another message.
    write("bad.glsl", "vec4 effect(ivec2 p) { return nonsense; }");
    const Words look{"cube.obj", "--look", "bad.glsl", "-o", "a.webp"};
    expectRefusal(Words{"render", "--size", "16384x2"} + look, 1,
                  "a.webp: a .webp file is at most 16383 pixels each way, not 16384x2; use .png");
    for (const Words& command : {Words{"compare", "--size", "16300x2"}, Words{"sprites", "--size", "16384x64"}})
        EXPECT_THAT(inkpass(command + look).err, testing::HasSubstr("at most 16383 pixels"));
}

TEST_F(Usage, LampsThatACrowdLeavesOutAreToldOf) {
    std::string scene = "format = 2\n[[object]]\nmodel = 'cube.obj'\n";
    const auto errorWithMore = [&](int lamps) {
        while (lamps-- > 0) scene += "[[light]]\nkind = 'point'\nposition = [2, 2, 2]\n";
        write("lamps.toml", scene);
        return inkpass(Words{"render", "lamps.toml", "-o", "a.png"} + kTiny).err;
    };
    EXPECT_EQ(errorWithMore(16), "");
    EXPECT_EQ(errorWithMore(1), "more than 16 lamps reach one place; the faintest there are left out\n");
}

TEST_F(Usage, ShadertoysNamesGetAHintAtOurs) {
    const auto errorOf = [&](const char* source) {
        write("toy.glsl", source);
        return inkpass(Words{"render", "cube.obj", "--look", "toy.glsl", "-o", "a.png"} + kTiny).err;
    };
    EXPECT_THAT(errorOf("vec4 effect(ivec2 p) { return vec4(vec2(p) / iResolution.xy, 0.0, 1.0); }"),
                testing::HasSubstr("for Shadertoy's iResolution, use vec2(pictureSize)"));
    EXPECT_THAT(errorOf("void mainImage(out vec4 fragColor, in vec2 fragCoord) {}"),
                testing::HasSubstr("takes the place of Shadertoy's mainImage"));
}

TEST_F(Usage, AnOldDriverIsToldApartAndNeededOnlyForDrawing) {
    environment["MESA_GL_VERSION_OVERRIDE"] = "3.3";
    expectRefusal({"render", "cube.obj", "-o", "out.png"}, 1,
                  "OpenGL 4.1 is needed, but no driver here offers it; update the graphics driver, or install Mesa "
                  "(libegl-mesa0 and libgl1-mesa-dri), which needs no GPU");
    succeed({"info", "cube.obj"});
}

TEST_F(Usage, AFileCannotSendEscapesToTheTerminal) {
    write("loud.toml", "format = 1\n[[object]]\nmodel = \"\\u001b[2J\\u009b0m\\u00e9.obj\"\n");
    expectRefusal(
        {"info", "loud.toml"}, 1,
        "loud.toml:3: the model '?[2J?0mé.obj' is not there; if it has moved, put it back or beside this file");
}

TEST_F(Usage, InfoCountsWhatIsPlaced) {
    const auto facts = nlohmann::json::parse(succeed({"info", "scene.toml", "--json"}));
    EXPECT_EQ(facts["objects"], 2);
    EXPECT_EQ(facts["triangles"], 24);
    EXPECT_EQ(facts["cameras"].get<Words>(), (Words{"front", "corner"}));
    EXPECT_EQ(facts["warnings"].get<Words>(), Words{});
    EXPECT_NEAR(facts["bounds"]["max"][0].get<double>(), 2.4, 1e-6);
    EXPECT_THAT(succeed({"info", "cube.obj"}), HasSubstr("triangles  12\nbounds     -1,-1,-1 to 1,1,1\n"));
}

TEST_F(Usage, WarningsGoToStandardErrorAndIntoTheJson) {
    write("bare.obj", "mtllib gone.mtl\n" + read("cube.obj"));
    const Outcome outcome = inkpass({"info", "bare.obj", "--json"});
    EXPECT_EQ(outcome.status, 0);
    const auto warnings = nlohmann::json::parse(outcome.out)["warnings"].get<Words>();
    ASSERT_THAT(warnings, testing::ElementsAre(HasSubstr("gone.mtl")));
    EXPECT_EQ(outcome.err, warnings[0] + "\n");
}

TEST_F(Usage, ListHasTheBuiltInThingsAndTheUsersOwn) {
    write(home / ".local/share/inkpass/passes/dim.glsl", kDimPass);
    write(home / ".local/share/inkpass/looks/dusk.toml", "format = 1\n[[pass]]\nuse = \"dim\"\n");
    const auto catalogue = nlohmann::json::parse(succeed({"list", "--json"}));
    const auto names = [&](const char* kind) {
        Words found;
        for (const auto& item : catalogue[kind]) found.push_back(item["name"]);
        return found;
    };
    EXPECT_THAT(names("scenes"), testing::IsSupersetOf({"office", "market", "glade"}));
    EXPECT_THAT(names("looks"), testing::IsSupersetOf({"maze-corp", "imprint", "mystery-dungeon", "dusk"}));
    EXPECT_THAT(names("passes"), testing::IsSupersetOf({"posterize", "roberts", "overlay", "dim"}));
    EXPECT_THAT(succeed({"list"}), HasSubstr("  dim: Dims.\n    amount "));
    EXPECT_THAT(succeed({"list", "--markdown"}), HasSubstr("| `amount` | `0.5` | 0 to 1 | How much is left. |\n"));
}

}  // namespace
}  // namespace inkpass::test
