#include <algorithm>
#include <array>

#include "core/color.hpp"
#include "core/text.hpp"
#include "look/glsl_text.hpp"
#include "look/pass.hpp"

namespace inkpass {
namespace {

using Type = Parameter::Type;

Type readType(std::string_view word, const Location& where) {
    const std::vector<std::string> names{"float", "int", "bool", "vec2", "vec3", "vec4", "sampler2D"};
    constexpr std::array kTypes{Type::Float, Type::Int, Type::Bool, Type::Vec2, Type::Vec3, Type::Vec4, Type::Texture};
    const auto found = std::ranges::find(names, word);
    if (found == names.end()) fail(where, "a parameter cannot be a {}; use {}", word, join(names));
    return kTypes[found - names.begin()];
}

/// "1.5", "true", "vec3(1.0)" or "vec2(0.5, 0.25)".
vec4 readInitializer(std::string_view text, int components, const Annotations& notes) {
    text = trim(text);
    if (text == "true" || text == "false") return {text == "true" ? 1 : 0, 0, 0, 0};
    if (text.starts_with("vec") && text.ends_with(')') && text.find('(') != std::string_view::npos) {
        text.remove_suffix(1);
        text.remove_prefix(text.find('(') + 1);
    }
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 1 && parts.size() != static_cast<size_t>(components)) {
        fail(notes.where(), "the default has {} numbers; it should have {}", parts.size(), components);
    }
    vec4 value(0);
    for (int i = 0; i < components; ++i)
        value[i] = static_cast<float>(notes.number(std::string(parts[i % parts.size()])));
    return value;
}

void readRanges(Parameter& parameter, Annotations& notes) {
    const auto takeRange = [&](const char* name, Range fallback) {
        const auto ends = notes.take(name, 2, 2);
        const Range range = ends ? Range{notes.number((*ends)[0]), notes.number((*ends)[1])} : fallback;
        if (range.min >= range.max) fail(notes.where(), "{} should go from low to high", name);
        return range;
    };
    const Range unbounded{-1e9, 1e9};
    const vec4 initial = parameter.initial;
    const double reach = std::max(parameter.type == Type::Int ? 10.0F : 1.0F,
                                  2 * std::max(largest(glm::abs(initial)), std::abs(initial.w)));
    const bool negative = largest(-initial) > 0 || initial.w < 0;
    parameter.range = takeRange("@range", unbounded);
    parameter.slider =
        takeRange("@slider", parameter.range == unbounded ? Range{negative ? -reach : 0, reach} : parameter.range);
    parameter.logarithmic = notes.take("@log").has_value();
}

int parameterNamed(const std::string& name, const Pass& pass, const Location& where) {
    if (pass.find(name) < 0) fail(where, "'{}' is not a parameter declared above", name);
    return pass.find(name);
}

void readKind(Parameter& parameter, Annotations& notes, const Pass& pass) {
    constexpr size_t kMostChoices = 64;
    const Type declared = parameter.type;
    if (declared == Type::Texture) {
        if (const auto file = notes.take("@image", 1, 1)) parameter.initialImage = file->front();
        if (const auto count = notes.take("@palette", 1, 1))
            parameter.paletteOf = parameterNamed(count->front(), pass, notes.where());
    } else if (declared == Type::Bool) {
        parameter.range = parameter.slider = {0, 1};
    } else if (auto choices = declared == Type::Int ? notes.take("@choice", 2, kMostChoices) : std::nullopt) {
        parameter.type = Type::Choice;
        parameter.range = parameter.slider = {0, static_cast<double>(choices->size() - 1)};
        parameter.choices = std::move(*choices);
    } else if (const auto hex = declared == Type::Vec3 ? notes.take("@color", 0, 1) : std::nullopt) {
        const auto color = hex->empty() ? vec3(parameter.initial) : parseColor(hex->front());
        if (!color) fail(notes.where(), "'{}' should be a color such as #ff8800", hex->front());
        parameter.type = Type::Color;
        parameter.initial = vec4(*color, 0);
        parameter.range = {0, kBrightestColor};
        parameter.slider = {0, 1};
    } else {
        readRanges(parameter, notes);
    }
}

void readPresentation(Parameter& parameter, Annotations& notes, const Pass& pass) {
    if (const auto label = notes.take("@label", 1, 1)) parameter.label = label->front();
    parameter.rare = notes.take("@rare").has_value();
    const auto condition = notes.take("@if", 1, 1);
    if (!condition) return;
    const std::vector<std::string_view> sides = split(condition->front(), '=');
    parameter.needs = parameterNamed(std::string(trim(sides.front())), pass, notes.where());
    if (sides.size() > 1)
        parameter.needsChoice =
            parseTyped(trim(sides[1]), "@if", notes.where()).asChoice(pass.parameters[parameter.needs].choices);
}

Parameter readParameter(std::string_view code, Annotations& notes, const Pass& pass) {
    const size_t end = code.find(';');
    const size_t equals = std::min(code.find('='), end);
    const std::vector<std::string_view> words = identifiersIn(code.substr(0, equals));
    if (end != code.size() - 1 || words.size() != 3 || code.find('[') != std::string_view::npos) {
        fail(notes.where(), "declare one parameter on a line, as in: uniform float amount = 0.5;");
    }
    Parameter parameter{.name = std::string(words[2]),
                        .uniform = std::string(words[2]),
                        .type = readType(words[1], notes.where()),
                        .help = notes.prose(),
                        .line = notes.where().line};
    if (equals < end)
        parameter.initial = readInitializer(code.substr(equals + 1, end - equals - 1), parameter.components(), notes);
    if (const auto name = notes.take("@name", 1, 1)) parameter.name = name->front();
    readKind(parameter, notes, pass);
    readPresentation(parameter, notes, pass);
    notes.finish();

    for (int i = 0; i < parameter.components(); ++i) {
        const float value = parameter.initial[i];
        if (value < static_cast<float>(parameter.range.min) || value > static_cast<float>(parameter.range.max)) {
            fail(notes.where(), "the default {} is outside the range {} to {}", value, parameter.range.min,
                 parameter.range.max);
        }
    }
    if (identifiersIn(parameter.name) != std::vector<std::string_view>{parameter.name}) {
        fail(notes.where(), "'{}' should be made of letters, digits and underscores", parameter.name);
    }
    for (const char* reserved : {"use", "id", "source", "enabled", "opacity", "only"}) {
        if (parameter.name == reserved)
            fail(notes.where(), "every pass already has '{}'; choose another name", reserved);
    }
    if (pass.find(parameter.name) >= 0) fail(notes.where(), "'{}' is declared twice", parameter.name);
    return parameter;
}

/// "2 * width + 3 * pixel".
Footprint readFootprint(const std::string& sum, const Annotations& notes, const Pass& pass) {
    constexpr std::array<std::string_view, 3> kUnits{"pixel", "grid", "picture"};
    Footprint footprint;
    for (const std::string_view product : split(sum, '+')) {
        Footprint::Term& term = footprint.terms.emplace_back();
        for (const std::string_view spaced : split(product, '*')) {
            const std::string factor(trim(spaced));
            const auto unit = std::ranges::find(kUnits, factor);
            if (parseNumber(factor)) {
                term.factor *= static_cast<float>(notes.number(factor));
            } else if (unit != kUnits.end() && pass.find(factor) < 0) {
                term.unit = static_cast<Footprint::Unit>(1 + (unit - kUnits.begin()));
            } else {
                term.parameters.push_back(parameterNamed(factor, pass, notes.where()));
            }
        }
    }
    return footprint;
}

void readMarks(Annotations& notes, const Pass& pass, Step& step) {
    const auto ribbons = notes.take("@ribbons", 1, 1), anchors = notes.take("@anchors", 2, 2);
    const auto standIn = notes.take("@standin", 1, 1);
    if (!ribbons && !anchors && !standIn) return;
    if (ribbons.has_value() == anchors.has_value())
        fail(notes.where(), "a step that draws marks has one of @ribbons and @anchors");
    if (step.shrink > 1 || step.floodBy >= 0 || step.format != Step::Format::Rgba16f)
        fail(notes.where(), "a step that draws marks has no @shrink, @flood or @format");
    step.marks = ribbons ? Step::Marks::Ribbons : Step::Marks::Anchors;
    step.shape = ribbons ? ribbons->front() : anchors->front();
    step.standIn = standIn ? standIn->front() : "";
    for (const std::string& name : {step.shape, standIn ? step.standIn : step.shape}) {
        if (identifiersIn(name) != std::vector<std::string_view>{name})
            fail(notes.where(), "'{}' should be the name of a function", name);
    }
    if (anchors && parseNumber(anchors->back()))
        step.spacing.constant = static_cast<float>(notes.number(anchors->back()));
    if (anchors && !parseNumber(anchors->back()))
        step.spacing.parameter = parameterNamed(anchors->back(), pass, notes.where());
}

Step readStep(std::string_view code, Annotations& notes, const Pass& pass) {
    const std::vector<std::string_view> words = identifiersIn(code);
    if (words.size() < 3 || words[0] != "vec4" || words[1] == "effect") {
        fail(notes.where(), "@step should stand above a function such as: vec4 blurred(ivec2 p)");
    }
    const auto named = [&](const std::string& name) { return parameterNamed(name, pass, notes.where()); };
    const auto count = [&](const std::string& text, double most) {
        return parseTyped(text, "the count", notes.where()).asInteger({1, most});
    };
    Step step{.function = std::string(words[1])};
    if (const auto format = notes.take("@format", 1, 1)) {
        const TomlValue given = parseTyped(format->front(), "@format", notes.where());
        step.format = static_cast<Step::Format>(given.asChoice({"rgba16f", "rgba32f", "rg32f", "r32f"}));
    }
    if (const auto shrink = notes.take("@shrink", 1, 1)) step.shrink = count(shrink->front(), 64);
    if (const auto when = notes.take("@when", 1, 1)) step.when = named(when->front());
    if (const auto repeat = notes.take("@repeat", 1, 1)) {
        if (parseNumber(repeat->front())) step.repeat = count(repeat->front(), Step::kMostRepeats);
        if (!parseNumber(repeat->front())) step.repeatBy = named(repeat->front());
    }
    if (const auto flood = notes.take("@flood", 1, 2)) {
        step.floodBy = named(flood->front());
        if (flood->size() > 1) step.floodScale = static_cast<float>(notes.number(flood->back()));
    }
    if (const auto side = notes.take("@squares", 0, 1)) {
        step.squares = true;
        step.squaresBy = side->empty() ? -1 : named(side->front());
    }
    if (const auto sum = notes.take("@footprint", 1, 1)) step.footprint = readFootprint(sum->front(), notes, pass);
    step.once = notes.take("@once").has_value();
    readMarks(notes, pass, step);
    notes.finish();
    return step;
}

/// "KEY = PARAMETER", "KEY = NUMBER", or a name that is both the key's and the parameter's.
void readRoleKey(std::string_view argument, const Annotations& notes, const Pass& pass, Role& role) {
    const size_t sign = argument.find('=');
    const std::string name(trim(argument.substr(0, sign)));
    const std::string given = sign == std::string_view::npos ? name : std::string(trim(argument.substr(sign + 1)));
    const auto key = std::ranges::find(role.keys, name, &Role::Key::name);
    if (key == role.keys.end()) {
        std::vector<std::string> known;
        for (const Role::Key& other : role.keys) known.emplace_back(other.name);
        fail(notes.where(), "'{}' is not a key of this role; {}", name, suggest(name, known));
    }
    if (parseNumber(given)) {
        key->constant = static_cast<float>(notes.number(given));
        return;
    }
    key->parameter = parameterNamed(given, pass, notes.where());
    const Parameter& parameter = pass.parameters[key->parameter];
    const bool color = key->type == Type::Color;
    if (parameter.type == Type::Texture || parameter.components() != (color ? 3 : 1))
        fail(notes.where(), "'{}' should be {} to give '{}'", given, color ? "a color" : "one number", name);
}

/// A name that is none of ours is no error, since passes were free to use the word before it had a meaning.
Pass::Group readGroup(const std::string& comment) {
    constexpr std::array kNames{"color", "paint", "backdrop", "shading", "lines", "light", "screens", "page"};
    const auto declared = [&](const char* name) {
        return comment.find(fmt::format("@group({})", name)) != std::string::npos;
    };
    return static_cast<Pass::Group>(std::ranges::find_if(kNames, declared) - kNames.begin());
}

/// Returns whether it declares a role. Other words with an @ are free to stand above `effect`, so each of ours is
/// looked for by itself.
bool readEffect(const std::string& comment, const Location& where, Pass& pass, Step& step) {
    const auto notesOf = [&](const std::string& name) {
        const size_t start = std::min((" " + comment).find(" " + name + "("), comment.size());
        const size_t end = std::min(comment.find(')', start), comment.size());
        return Annotations(comment.substr(start, end - start + 1), where);
    };
    if (const auto when = notesOf("@fine").take("@fine", 1, 1)) pass.fine = parameterNamed(when->front(), pass, where);
    Annotations footprint = notesOf("@footprint");
    const auto sum = footprint.take("@footprint", 1, 1);
    pass.local = sum.has_value();
    if (sum) step.footprint = readFootprint(sum->front(), footprint, pass);
    pass.ramps = (" " + comment + " ").find(" @ramps ") != std::string::npos;
    if (const auto unless = notesOf("@scenery").take("@scenery", 0, 1)) {
        pass.scenery = true;
        if (!unless->empty() && !unless->front().empty())
            pass.sceneryUnless = parameterNamed(unless->front(), pass, where);
    }
    pass.group = readGroup(comment);
    if (const auto layer = notesOf("@layer").take("@layer", 1, 2)) {
        pass.layer = layer->front();
        if (layer->size() > 1) pass.layerBy = parameterNamed(layer->back(), pass, where);
    }
    if (const auto side = notesOf("@grid").take("@grid", 1, 1)) pass.grid = parameterNamed(side->front(), pass, where);
    pass.aliased = pass.grid >= 0 || (" " + comment).find(" @aliased") != std::string::npos;

    const auto readRole = [&](const std::string& name, Role& role) {
        Annotations notes = notesOf(name);
        const auto arguments = notes.take(name, 0, role.keys.size());
        for (const std::string& argument : arguments.value_or(std::vector<std::string>())) {
            if (!argument.empty()) readRoleKey(argument, notes, pass, role);
        }
        return arguments.has_value();
    };
    const bool reaches = readRole("@reach", pass.roles.reach), imprints = readRole("@imprint", pass.roles.imprint);
    readRole("@hand", pass.roles.hand);
    if (readRole("@pen", pass.roles.pen)) pass.roles.isPen = Roles::IsPen::Yes;
    return reaches || imprints || pass.roles.isPen == Roles::IsPen::Yes;
}

/// The one rule for a pass that declares no role: each parameter gives the key of its own name, and a pen's key only
/// if it is of that key's type. The pass is a pen if it reads the surfaces' line settings.
void inferRoles(Pass& pass) {
    Roles& roles = pass.roles;
    for (Role* role : {&roles.reach, &roles.pen, &roles.imprint}) {
        for (Role::Key& key : role->keys) {
            const int found = pass.find(key.name);
            if (found >= 0 && (role != &roles.pen || pass.parameters[found].type == key.type)) key.parameter = found;
        }
    }
    roles.isPen = Roles::IsPen::IfItReadsLines;
}

}  // namespace

Pass parsePass(const std::string& source, std::string name, std::string label) {
    constexpr size_t kMostParameters = 256;
    Pass pass{.name = std::move(name), .label = std::move(label), .source = withoutCodeFence(plainTyping(source))};
    std::string comment;  // the unbroken run of comment lines above this one
    Step effect{.function = "effect"};
    bool hasEffect = false, hasRoles = false;
    int number = 0;
    bool opening = true;
    for (const SourceLine& line : splitSource(pass.source)) {
        const Location where{pass.label, ++number};
        comment += (comment.empty() ? "" : " ") + line.comment;
        if (line.code.empty() && !line.comment.empty()) continue;
        if (opening && line.code.empty()) pass.summary = trim(comment);
        opening = opening && line.code.empty() && comment.empty();

        const std::vector<std::string_view> words = identifiersIn(line.code);
        if (line.code == "#pragma ink overlay") {
            pass.steps.push_back({.kind = Step::Kind::Overlay});
            readEffect(comment, where, pass, pass.steps.back());
        }
        if (words.size() > 1 && words[0] == "vec4" && words[1] == "effect") {
            hasEffect = true;
            hasRoles = readEffect(comment, where, pass, effect) || hasRoles;
        }
        if (line.code.starts_with("#version")) fail(where, "leave out #version; Inkpass puts its own first");
        if (line.code.starts_with("uniform") && words[0] == "uniform") {
            Annotations notes(comment, where);
            pass.parameters.push_back(readParameter(line.code, notes, pass));
        } else if (!line.code.empty() && (" " + comment).find(" @step") != std::string::npos) {
            Annotations notes(comment, where);
            notes.take("@step");
            pass.steps.push_back(readStep(line.code, notes, pass));
        }
        if (pass.parameters.size() > kMostParameters || pass.steps.size() > kMostSteps) {
            fail(where, "a pass has at most {} parameters and {} steps", kMostParameters, kMostSteps);
        }
        comment.clear();
    }
    if (hasEffect) pass.steps.push_back(effect);
    if (!hasRoles) inferRoles(pass);
    return pass;
}

}  // namespace inkpass
