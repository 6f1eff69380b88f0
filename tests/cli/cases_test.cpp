// Every awkward model of tests/cases, from the file to the pixels.
#include <nlohmann/json.hpp>

#include "image/picture_file.hpp"
#include "support/desk.hpp"

namespace inkpass::test {
namespace {

constexpr int kCaseSide = 128;  // pixels, over -2 to 2 of the model's plane

std::string colorName(vec3 color) {
    constexpr std::array kNames{"not a number", "blue", "green", "cyan", "red", "background", "yellow", "grey"};
    const float top = largest(color);
    if (top < 0.03F) return "black";
    return kNames[(color.r > top / 3 ? 4 : 0) + (color.g > top / 3 ? 2 : 0) + (color.b > top / 3 ? 1 : 0)];
}

Words caseCommand(const nlohmann::json& entry, const Path& model) {
    const auto at = entry.value("centre", std::array<double, 3>{});
    const auto point = [&](double lift) { return fmt::format("{},{},{}", at[0], at[1], at[2] + lift); };
    return Words{"render", model, "-o", "out.pfm", "--size", fmt::format("{0}x{0}", kCaseSide), "--samples", "1"} +
           Words{"--look", "none", "--set", "surface.shading=unlit", "--background", "#ff00ff", "--up", "y"} +
           Words{"--eye", point(2 * entry.value("scale", 1.0)), "--target", point(0), "--fov", "90"};
}

using Cases = Desk;

TEST_F(Cases, EachIsDrawnInItsColoursOrRefusedByName) {
    const auto list = nlohmann::json::parse(readText(sourceFolder() / "tests/cases/cases.json"));
    ASSERT_FALSE(list.empty());
    for (const auto& entry : list) {
        const Path model = sourceFolder() / "tests/cases" / entry["file"].get<std::string>();
        SCOPED_TRACE(model);
        std::filesystem::remove(folder / "out.pfm");
        Outcome outcome = inkpass(caseCommand(entry, model));
        const std::string place = model.parent_path();
        while (outcome.err.find(place) != std::string::npos) outcome.err.erase(outcome.err.find(place), place.size());

        const bool refused = entry.contains("refuses");
        EXPECT_EQ(outcome.status, refused ? 1 : 0);
        EXPECT_THAT(outcome.err, testing::HasSubstr(entry.value(refused ? "refuses" : "warns", "")));
        ASSERT_EQ(newFiles(), refused ? Words{} : Words{"out.pfm"}) << outcome.err;
        if (refused) continue;
        const FloatImage values = readPictureValues(folder / "out.pfm");
        for (const auto& probe : entry["probes"]) {
            const ivec2 pixel((vec2(probe[0].get<float>(), probe[1].get<float>()) + 2.0F) * (kCaseSide / 4.0F));
            EXPECT_EQ(colorName(values.at(pixel.x, kCaseSide - 1 - pixel.y)), probe[2].get<std::string>()) << probe;
        }
    }
}

}  // namespace
}  // namespace inkpass::test
