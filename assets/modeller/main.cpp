#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <exception>
#include <string_view>
#include <variant>
#include <vector>

#include "glade/glade.hpp"
#include "kit/write.hpp"
#include "market/market.hpp"
#include "office/office.hpp"
#include "pencil.hpp"

namespace inkpass::modeller {
namespace {

struct Recipe {
    std::string_view name;
    std::variant<Scene (*)(), Canvas (*)()> make;
};

constexpr std::array kRecipes{
    Recipe{"pencil", drawPencil},
    Recipe{"glade", glade::build},
    Recipe{"office", office::build},
    Recipe{"market", market::build},
};

void save(const Scene& scene, std::string_view assets, std::string_view name) {
    writeScene(scene, assets, name);
    fmt::print("{}: {} models, {} objects, {} triangles\n", name, scene.models.size(), scene.objects.size(),
               scene.triangleCount());
}

void save(const Canvas& texture, std::string_view assets, std::string_view name) {
    writeTexture(texture, assets, name);
    fmt::print("{}: {} by {} pixels\n", name, texture.width(), texture.height());
}

int printUsage() {
    fmt::print(stderr,
               "usage: inkpass_modeller ASSETS_DIR [NAME...]\nWrites the scenes and textures named, or all of:");
    for (const Recipe& recipe : kRecipes) fmt::print(stderr, " {}", recipe.name);
    fmt::print(stderr, "\n");
    return 2;
}

int run(const std::vector<std::string_view>& arguments) {
    if (arguments.empty() || arguments.front().starts_with('-')) return printUsage();
    const std::vector<std::string_view> wanted(arguments.begin() + 1, arguments.end());
    for (const std::string_view name : wanted) {
        if (std::ranges::count(kRecipes, name, &Recipe::name) == 0) {
            fmt::print(stderr, "there is no scene or texture called '{}'\n", name);
            return printUsage();
        }
    }
    for (const Recipe& recipe : kRecipes) {
        if (!wanted.empty() && std::ranges::count(wanted, recipe.name) == 0) continue;
        std::visit([&](auto make) { save(make(), arguments.front(), recipe.name); }, recipe.make);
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
