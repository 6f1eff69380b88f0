#include "io/fields.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace inkpass {

void Fields::flag(const char* key, bool& value) {
    if (const TomlValue* given = find(key)) value = given->asBool();
    if (table_ == nullptr) put(key, value ? "true" : "false");
}

void Fields::number(const char* key, float& value, Range range) {
    if (const TomlValue* given = find(key)) value = static_cast<float>(given->asNumber(range));
    if (table_ == nullptr) put(key, tomlNumber(value));
}

void Fields::integer(const char* key, int& value) {
    if (const TomlValue* given = find(key)) value = given->asInteger();
    if (table_ == nullptr) put(key, std::to_string(value));
}

void Fields::integers(const char* key, std::vector<int>& values) {
    if (const TomlValue* given = find(key)) {
        for (const TomlValue& item : given->asList()) values.push_back(item.asInteger());
    }
    if (table_ != nullptr) return;
    std::vector<std::string> items(values.size());
    std::ranges::transform(values, items.begin(), [](int value) { return std::to_string(value); });
    put(key, "[" + join(items) + "]");
}

void Fields::text(const char* key, std::string& value) {
    if (const TomlValue* given = find(key)) value = given->asText();
    if (table_ == nullptr) put(key, tomlText(value));
}

void Fields::color(const char* key, vec3& value) {
    if (const TomlValue* given = find(key)) value = given->asColor();
    if (table_ == nullptr) put(key, tomlColor(value));
}

void Fields::light(const char* key, vec3& value) {
    if (const TomlValue* given = find(key)) value = given->asLight();
    if (table_ == nullptr) put(key, tomlColor(value));
}

void Fields::vector(const char* key, vec3& value) {
    if (const TomlValue* given = find(key)) value = given->asVector();
    if (table_ == nullptr) put(key, tomlVector(value));
}

void Fields::scale(const char* key, vec3& value) {
    if (const TomlValue* given = find(key)) {
        value = given->kind == TomlValue::Kind::List ? given->asVector() : dvec3(given->asNumber());
        if (value.x == 0 || value.y == 0 || value.z == 0)
            fail(given->where, "'{}' is 0, which leaves nothing to see", key);
    }
    if (table_ == nullptr) put(key, value == vec3(value.x) ? tomlNumber(value.x) : tomlVector(value));
}

void Fields::point(const char* key, vec3& value) {
    if (const TomlValue* given = find(key)) value = given->asVector() - origin_;
    if (table_ == nullptr) put(key, pointText(value));
}

void Fields::height(const char* key, float& value) {
    if (const TomlValue* given = find(key)) value = static_cast<float>(given->asNumber() - origin_.y);
    if (table_ == nullptr) put(key, origin_.y == 0 ? tomlNumber(value) : tomlNumber(value + origin_.y));
}

void Fields::points(const char* key, std::vector<vec3>& values) {
    if (const TomlValue* given = find(key)) {
        const std::vector<TomlValue>& items = given->asList();
        if (!items.empty() && items[0].kind == TomlValue::Kind::Number) {
            values.emplace_back(given->asVector() - origin_);
        } else {
            for (const TomlValue& item : items) values.emplace_back(item.asVector() - origin_);
        }
    }
    if (table_ != nullptr) return;
    std::vector<std::string> items(values.size());
    std::ranges::transform(values, items.begin(), [this](vec3 value) { return pointText(value); });
    put(key, items.size() == 1 && key != std::string_view("points") ? items[0] : "[" + join(items) + "]");
}

void Fields::dropDefaults(const Fields& defaults) {
    std::erase_if(lines_, [&](const std::string& line) {
        return std::ranges::find(defaults.lines_, line) != defaults.lines_.end();
    });
}

std::string Fields::asLines() const {
    return lines_.empty() ? "" : join(lines_, "\n") + "\n";
}

std::string Fields::asInlineTable() const {
    return "{ " + join(lines_) + " }";
}

void Fields::put(const char* key, const std::string& value) {
    lines_.push_back(key + (" = " + value));
}

std::string Fields::pointText(vec3 point) const {
    return origin_ == dvec3(0) ? tomlVector(point) : tomlVector(dvec3(point) + origin_);
}

}  // namespace inkpass
