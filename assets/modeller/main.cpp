#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <exception>
#include <string_view>
#include <vector>

#include "kit/write.hpp"
#include "office/office.hpp"

namespace inkpass::modeller {
namespace {

struct Recipe {
    std::string_view name;
    Scene (*build)();
};

constexpr std::array kRecipes{
    Recipe{"office", office::build},
};

int printUsage() {
    fmt::print(stderr, "usage: inkpass_modeller ASSETS_DIR [SCENE...]\nWrites the scenes named, or all of:");
    for (const Recipe& recipe : kRecipes) fmt::print(stderr, " {}", recipe.name);
    fmt::print(stderr, "\n");
    return 2;
}

int run(const std::vector<std::string_view>& arguments) {
    if (arguments.empty() || arguments.front().starts_with('-')) return printUsage();
    const std::vector<std::string_view> wanted(arguments.begin() + 1, arguments.end());
    for (const std::string_view name : wanted) {
        if (std::ranges::count(kRecipes, name, &Recipe::name) == 0) {
            fmt::print(stderr, "there is no scene called '{}'\n", name);
            return printUsage();
        }
    }
    for (const Recipe& recipe : kRecipes) {
        if (!wanted.empty() && std::ranges::count(wanted, recipe.name) == 0) continue;
        const Scene scene = recipe.build();
        writeScene(scene, arguments.front(), recipe.name);
        fmt::print("{}: {} models, {} objects, {} triangles\n", recipe.name, scene.models.size(), scene.objects.size(),
                   scene.triangleCount());
    }
    return 0;
}

}  // namespace
}  // namespace inkpass::modeller

int main(int argc, char** argv) {
    try {
        return inkpass::modeller::run({argv + 1, argv + argc});
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 1;
    }
}
