#include "support/values.hpp"

#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

TomlValue parsedValue(const std::string& text) {
    return parseToml("value = " + text, "test").items.front();
}

double anotherNumber(double number, const Field& field) {
    if (std::abs(number) > 1e9) return 0.5;  // "never"
    const double step = field.kind == Field::Kind::Integer ? 1 : 0.25 + std::abs(number) / 4;
    return number + step <= field.range.max ? number + step : std::max(number - step, field.range.min);
}

void moveNumbers(TomlValue& value, const Field& field) {
    value.number = anotherNumber(value.number, field);
    for (TomlValue& item : value.items) moveNumbers(item, field);
}

TomlValue anotherValue(const Field& field) {
    using enum Field::Kind;
    TomlValue value = parsedValue(field.text);
    switch (field.kind) {
        case Flag: value.number = 1 - value.number; break;
        case Choice: value.text = field.choices[(value.asChoice(field.choices) + 1) % field.choices.size()]; break;
        case Color: value.text = value.text == "#e020a0" ? "#20a0e0" : "#e020a0"; break;
        case Text: value.text = value.text.empty() ? "cheek" : value.text + "s"; break;
        case Texture: value.text = "builtin:textures/office-maze.png"; break;
        case Size: return parsedValue(field.text == "[300, 200]" ? "'A5'" : "[300, 200]");
        default: moveNumbers(value, field);
    }
    if (field.key.ends_with(".breaks")) return parsedValue(value.items.empty() ? "[1]" : "[]");
    if (field.key.ends_with(".from") && value.items.empty()) return parsedValue("[0, 0, -5]");
    return value;
}

}  // namespace

void changeValue(Document& document, const Field& value) {
    // A path begins with its points.
    if (const size_t path = value.key.find(".path."); path != std::string::npos) {
        const std::string points = value.key.substr(0, path) + ".path.points";
        if (findValue(document, points, {})->text == "[]") {
            setValue(document, points, parsedValue("[[0, 0, 0], [1, 0, 0]]"), library());
            if (value.key == points) return;
        }
    }
    setValue(document, value.key, anotherValue(value), library());
}

}  // namespace inkpass::test
