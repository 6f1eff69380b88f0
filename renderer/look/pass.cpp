#include "look/pass.hpp"

#include <algorithm>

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

std::vector<std::string> bufferNames(uint32_t buffers) {
    std::vector<std::string> names;
    for (const char* name : {"color", "depth", "normals", "ids", "imprint", "shading", "surface"}) {
        if ((buffers & 1) != 0) names.emplace_back(name);
        buffers >>= 1;
    }
    return names;
}

int Pass::find(std::string_view parameter) const {
    const auto found = std::ranges::find(parameters, parameter, &Parameter::name);
    return found == parameters.end() ? -1 : static_cast<int>(found - parameters.begin());
}

std::string specialize(const Pass& pass, const std::vector<Value>& values) {
    std::string source;
    size_t next = 0;
    int line = 0;
    for (const std::string_view text : split(pass.source, '\n')) {
        ++line;
        const bool declares = next < pass.parameters.size() && pass.parameters[next].line == line;
        if (declares && pass.parameters[next].isConstant()) {
            const Parameter& parameter = pass.parameters[next];
            const int value = static_cast<int>(values[next].number.x);
            source += parameter.type == Parameter::Type::Bool
                          ? fmt::format("const bool {} = {};", parameter.uniform, value != 0)
                          : fmt::format("const int {} = {};", parameter.uniform, value);
        } else {
            source += text;
        }
        source += '\n';
        if (declares) ++next;
    }
    return source;
}

}  // namespace inkpass
