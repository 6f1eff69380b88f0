#include "cli/commands.hpp"
#include "cli/json.hpp"
#include "cli/terminal.hpp"
#include "core/text.hpp"
#include "document/document_file.hpp"
#include "look/look_file.hpp"
#include "look/reflection.hpp"

namespace inkpass::cli {
namespace {

struct Catalogue {
    std::vector<std::string> scenes;
    std::vector<std::pair<std::string, Look>> looks;
    std::vector<Entry> passes;
    std::vector<Entry> settings;  // surface and paint
    std::map<const Pass*, std::vector<std::string>> reads;
};

/// A broken file of the user's is reported and passed over.
Catalogue gatherCatalogue(Library& library) {
    Catalogue catalogue{.scenes = sceneNames(library.data()),
                        .settings = {library.plainLook().surface, library.plainLook().paint}};
    Reflection reflection(library.data().builtIn / "shaders");
    const auto attempt = [](const auto& read) {
        try {
            read();
        } catch (const Error& error) {
            fmt::print(stderr, "{}\n", printable(error.what()));
        }
    };
    for (const std::string& name : library.lookNames())
        attempt([&] { catalogue.looks.emplace_back(name, findLook(name, library)); });
    for (const std::string& name : library.passNames())
        attempt([&] {
            const Entry entry = library.entry(library.pass(name));
            catalogue.reads[entry.pass.get()] = reflection.of(entry.pass).buffers;
            catalogue.passes.push_back(entry);
        });
    return catalogue;
}

const char* typeName(const Parameter& parameter) {
    constexpr std::array kNames{"float", "int", "bool", "choice", "vec2", "vec3", "vec4", "color", "image"};
    return kNames[static_cast<size_t>(parameter.type)];
}

bool hasRange(const Parameter& parameter) {
    return !parameter.isConstant() && parameter.type != Parameter::Type::Color &&
           parameter.type != Parameter::Type::Texture;
}

std::string allowedText(const Parameter& parameter) {
    if (hasRange(parameter)) return fmt::format("{} to {}", parameter.range.min, parameter.range.max);
    if (parameter.type == Parameter::Type::Bool) return "true, false";
    return parameter.choices.empty() ? typeName(parameter) : join(parameter.choices);
}

Json passJson(const Entry& entry, const std::vector<std::string>& reads = {}) {
    Json parameters = Json::array();
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        // Every form that a value takes in TOML is JSON too.
        Json item{{"name", parameter.name},
                  {"type", typeName(parameter)},
                  {"default", Json::parse(valueText(parameter, entry.values[i]))}};
        if (hasRange(parameter)) item.update({{"min", parameter.range.min}, {"max", parameter.range.max}});
        if (!parameter.choices.empty()) item["choices"] = parameter.choices;
        item["help"] = parameter.help;
        parameters.push_back(item);
    }
    return {{"name", entry.pass->name}, {"summary", entry.pass->summary}, {"reads", reads}, {"parameters", parameters}};
}

void printCatalogueJson(const Catalogue& catalogue) {
    Json json;
    for (const char* key : {"scenes", "looks", "passes", "settings"}) json[key] = Json::array();
    for (const std::string& name : catalogue.scenes) json["scenes"].push_back({{"name", name}});
    for (const auto& [name, look] : catalogue.looks) {
        std::vector<std::string> chain;
        for (const Entry& entry : look.chain) chain.push_back(entry.name());
        json["looks"].push_back({{"name", name}, {"title", look.name}, {"summary", look.summary}, {"passes", chain}});
    }
    for (const Entry& entry : catalogue.passes)
        json["passes"].push_back(passJson(entry, catalogue.reads.at(entry.pass.get())));
    for (const Entry& entry : catalogue.settings) json["settings"].push_back(passJson(entry));
    printJson(json);
}

/// `heading` is a format of name and summary; `row` is one of name, default, allowed values and help.
std::string passesText(const Catalogue& catalogue, std::string_view heading, std::string_view header,
                       std::string_view row) {
    std::string text;
    for (const std::vector<Entry>* entries : {&catalogue.settings, &catalogue.passes}) {
        for (const Entry& entry : *entries) {
            text += fmt::format(fmt::runtime(heading), entry.pass->name, entry.pass->summary);
            if (!entry.values.empty()) text += header;
            for (size_t i = 0; i < entry.values.size(); ++i) {
                const Parameter& parameter = entry.pass->parameters[i];
                text += fmt::format(fmt::runtime(row), parameter.name, valueText(parameter, entry.values[i]),
                                    allowedText(parameter), parameter.help);
            }
        }
    }
    return printable(text);
}

}  // namespace

Status list(const Options& options) {
    Library library(findDataFolders());
    const Catalogue catalogue = gatherCatalogue(library);
    if (options.json) {
        printCatalogueJson(catalogue);
    } else if (options.markdown) {
        fmt::print(
            "# Parameters\n\nWritten by `inkpass list --markdown` from the declarations in the shaders. Every pass "
            "also takes\n"
            "`enabled`, `opacity` (0 to 1), `only` (all, marked, unmarked) and the masks `only_in`, `not_in` and "
            "`more_in`.\n{}",
            passesText(catalogue, "\n## {}\n\n{}\n",
                       "\n| Parameter | Default | Allowed | Meaning |\n|---|---|---|---|\n",
                       "| `{}` | `{}` | {} | {} |\n"));
    } else {
        fmt::print("Scenes\n  {}\n\nLooks\n", join(catalogue.scenes));
        for (const auto& [name, look] : catalogue.looks)
            fmt::print("  {:<18}{}\n", printable(name), printable(look.summary));
        fmt::print("\nPasses{}", passesText(catalogue, "\n  {}: {}\n", "", "    {0:<22}{1:<12} {3} ({2})\n"));
    }
    return Status::Done;
}

}  // namespace inkpass::cli
