#include "look/pass.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/names.hpp"
#include "core/text.hpp"

namespace inkpass {

bool Value::operator==(const Value& other) const {
    if (image && other.image) return image->checksum == other.image->checksum;
    return number == other.number && image == other.image;
}

int Parameter::components() const {
    switch (type) {
        case Type::Vec2: return 2;
        case Type::Vec3:
        case Type::Color: return 3;
        case Type::Vec4: return 4;
        default: return 1;
    }
}

float Footprint::in(const std::vector<Value>& values, vec4 units) const {
    float sum = 0;
    for (const Term& term : terms) {
        float product = term.factor * units[static_cast<int>(term.unit)];
        for (const int parameter : term.parameters) product *= values[parameter].number.x;
        sum += std::abs(product);
    }
    return sum;
}

std::vector<Run> possibleRuns(const Step& step) {
    constexpr int kMostFloods = 16;
    const bool floods = step.floodBy >= 0;
    std::vector<Run> runs;
    for (int left = step.repeatBy >= 0 ? Step::kMostRepeats : floods ? kMostFloods : step.repeat; left > 0; --left) {
        Run& run = runs.emplace_back(Run{floods ? std::exp2(static_cast<float>(left - 1)) : 1});
        if (step.repeatBy >= 0) {
            run.least = static_cast<float>(left);
        } else if (floods && left > 1) {
            // The strides after this one add up to one less than it, so it is needed for anything beyond that.
            run.least = std::nextafter((run.stride - 1) * static_cast<float>(step.shrink) * 1080, kInfinity);
        }
    }
    return runs;
}

std::vector<Run> runsOf(const Step& step, const std::vector<Value>& values, int pictureHeight) {
    if (step.when >= 0 && values[step.when].number.x == 0) return {};
    float amount = 0;
    if (step.floodBy >= 0) amount = values[step.floodBy].number.x * step.floodScale * static_cast<float>(pictureHeight);
    if (step.repeatBy >= 0) amount = values[step.repeatBy].number.x;
    std::vector<Run> runs = possibleRuns(step);
    std::erase_if(runs, [&](const Run& run) { return std::max(amount, 0.0F) < run.least; });
    return runs;
}

const Role::Key& Role::operator[](std::string_view name) const {
    const auto found = std::ranges::find(keys, name, &Key::name);
    assert(found != keys.end());
    return *found;
}

Roles::Roles() {
    using enum Parameter::Type;
    reach.keys = {{"width"}, {"wobble"}};
    pen.keys = {{"silhouettes", Bool, 1},   {"creases", Bool, 1},         {"facets", Bool, 0},
                {"objects", Bool, 1},       {"materials", Bool, 1},       {"width", Float, 2},
                {"inner_width", Float, 1},  {"least_pixels", Float, 0},   {"crease_angle", Float, 40},
                {"least_gap", Float, 1},    {"thinning", Float, 0},       {"color", Color, 0},
                {"surface_color", Bool, 0}, {"surface_tone", Float, 0.3F}};
    hand.keys = {{"taper"},  {"pressure"},  {"shade_weight"}, {"overshoot"}, {"breaks"},  {"clearance"},
                 {"wobble"}, {"declutter"}, {"falloff"},      {"forms"},     {"markings"}};
    imprint.keys = {{"power", Float, 0.75F}, {"scale", Float, 1},    {"shape", Choice, 0},
                    {"soft", Bool, 1},       {"occlusion", Bool, 1}, {"air", Float, 1}};
}

int Pass::find(std::string_view parameter) const {
    const auto found = std::ranges::find(parameters, parameter, &Parameter::name);
    return found == parameters.end() ? -1 : static_cast<int>(found - parameters.begin());
}

bool Pass::hasMarks(Step::Marks marks) const {
    return std::ranges::count(steps, marks, &Step::marks) > 0;
}

int Pass::findTyped(std::string_view parameter) const {
    std::vector<std::string> names(parameters.size());
    std::ranges::transform(parameters, names.begin(), &Parameter::name);
    const std::optional<size_t> found = findName(parameter, names);
    return found ? static_cast<int>(*found) : -1;
}

std::string specialize(const Pass& pass, const std::vector<Value>& values, bool keyed) {
    const std::vector<std::string_view> original = split(pass.source, '\n');
    std::vector<std::string> lines(original.begin(), original.end());
    for (size_t i = 0; i < pass.parameters.size(); ++i) {
        const Parameter& parameter = pass.parameters[i];
        if (!parameter.compilesIn(values[i], keyed)) continue;
        const int value = static_cast<int>(values[i].number.x);
        // A zero is not `const`, or dividing by it would not compile. The optimiser folds it all the same.
        const std::string constant = !parameter.isConstant() ? fmt::format("float {} = 0.0", parameter.uniform)
                                     : parameter.type == Parameter::Type::Bool
                                         ? fmt::format("const bool {} = {}", parameter.uniform, value != 0)
                                         : fmt::format("const int {} = {}", parameter.uniform, value);
        // The rest of the line stays, since a comment of several lines may begin or end on it.
        std::string& line = lines[parameter.line - 1];
        const size_t start = std::min(line.find("uniform"), line.size());
        line.replace(start, line.find(';', start) - start, constant);
    }
    return join(lines, "\n");
}

}  // namespace inkpass
