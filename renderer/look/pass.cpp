#include "look/pass.hpp"

#include <algorithm>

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

int Pass::find(std::string_view parameter) const {
    const auto found = std::ranges::find(parameters, parameter, &Parameter::name);
    return found == parameters.end() ? -1 : static_cast<int>(found - parameters.begin());
}

int Pass::findTyped(std::string_view parameter) const {
    std::vector<std::string> names(parameters.size());
    std::ranges::transform(parameters, names.begin(), &Parameter::name);
    const std::optional<size_t> found = findName(parameter, names);
    return found ? static_cast<int>(*found) : -1;
}

std::string specialize(const Pass& pass, const std::vector<Value>& values) {
    const std::vector<std::string_view> original = split(pass.source, '\n');
    std::vector<std::string> lines(original.begin(), original.end());
    for (size_t i = 0; i < pass.parameters.size(); ++i) {
        const Parameter& parameter = pass.parameters[i];
        if (!parameter.compilesIn(values[i])) continue;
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
