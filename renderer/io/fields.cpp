#include "io/fields.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace inkpass {
namespace {

std::string pointText(vec3 point, dvec3 origin) {
    return origin == dvec3(0) ? tomlVector(point) : tomlVector(dvec3(point) + origin);
}

template <typename Items, typename Write>
std::string joined(const Items& items, const Write& write, std::string_view separator = ", ") {
    std::vector<std::string> texts(items.size());
    std::ranges::transform(items, texts.begin(), write);
    return join(texts, separator);
}

}  // namespace

Fields Fields::exhaustive(dvec3 origin) {
    Fields fields(origin);
    fields.exhaustive_ = true;
    return fields;
}

void Fields::flag(const std::string& key, bool& value) {
    if (const TomlValue* given = find(key)) value = given->asBool();
    if (!reading()) put({key, value ? "true" : "false", Field::Kind::Flag});
}

void Fields::number(const std::string& key, float& value, Range range) {
    if (const TomlValue* given = find(key)) value = static_cast<float>(given->asNumber(range));
    if (!reading()) put({key, tomlNumber(value), Field::Kind::Number, range});
}

void Fields::number(const std::string& key, double& value) {
    if (const TomlValue* given = find(key)) value = given->asNumber();
    if (!reading()) put({key, tomlNumber(value), Field::Kind::Number});
}

void Fields::integer(const std::string& key, int& value, Range range) {
    if (const TomlValue* given = find(key)) value = given->asInteger(range);
    if (!reading()) put({key, std::to_string(value), Field::Kind::Integer, range});
}

void Fields::integers(const std::string& key, std::vector<int>& values) {
    if (const TomlValue* given = find(key)) {
        values.resize(given->asList().size());
        std::ranges::transform(given->items, values.begin(), [](const TomlValue& item) { return item.asInteger(); });
    }
    const auto write = [](int value) { return std::to_string(value); };
    if (!reading()) put({key, "[" + joined(values, write) + "]", Field::Kind::List});
}

void Fields::text(const std::string& key, std::string& value) {
    // After a flag, a name such as 2 comes as a number, with its text.
    if (const TomlValue* given = find(key)) value = given->text.empty() ? given->asText() : given->text;
    if (!reading()) put({key, tomlText(value)});
}

void Fields::color(const std::string& key, vec3& value) {
    if (const TomlValue* given = find(key)) value = given->asColor();
    if (!reading()) put({key, tomlColor(value), Field::Kind::Color});
}

void Fields::numbers(const std::string& key, std::span<float> values, Range range) {
    if (const TomlValue* given = find(key)) {
        std::ranges::transform(given->asNumbers(values.size(), range), values.begin(),
                               [](double value) { return static_cast<float>(value); });
    }
    const auto write = [](float value) { return tomlNumber(value); };
    if (!reading()) put({key, "[" + joined(values, write) + "]", Field::Kind::Vector, range});
}

void Fields::scale(const std::string& key, vec3& value) {
    if (const TomlValue* given = find(key)) {
        value = given->kind == TomlValue::Kind::List ? given->asVector() : dvec3(given->asNumber());
        if (value.x == 0 || value.y == 0 || value.z == 0)
            fail(given->where, "'{}' is 0, which leaves nothing to see", key);
    }
    if (!reading()) put({key, value == vec3(value.x) ? tomlNumber(value.x) : tomlVector(value), Field::Kind::Vector});
}

void Fields::point(const std::string& key, vec3& value, dvec3 origin) {
    if (const TomlValue* given = find(key)) value = given->asVector() - origin;
    if (!reading()) put({key, pointText(value, origin), Field::Kind::Vector});
}

void Fields::height(const std::string& key, float& value) {
    if (const TomlValue* given = find(key)) value = static_cast<float>(given->asNumber() - origin_.y);
    if (!reading()) put({key, origin_.y == 0 ? tomlNumber(value) : tomlNumber(value + origin_.y), Field::Kind::Number});
}

void Fields::points(const std::string& key, std::vector<vec3>& values) {
    if (const TomlValue* given = find(key)) {
        const bool single = !given->asList().empty() && given->items[0].kind == TomlValue::Kind::Number;
        values.clear();
        for (const TomlValue& item : single ? std::span(given, 1) : std::span(given->items))
            values.emplace_back(item.asVector() - origin_);
    }
    const auto write = [this](vec3 value) { return pointText(value, origin_); };
    if (!reading()) put({key, "[" + joined(values, write) + "]", Field::Kind::List});
}

void Fields::check(bool met, const std::string& fault) {
    if (!met && fault_.empty()) fault_ = fault;
}

void Fields::finish() const {
    table_->finish();
    if (!fault_.empty()) throw Error(table_->where(), fault_);
}

void Fields::reserve(const std::string& key) {
    if (reading()) table_->reserve(key);
}

void Fields::dropDefaults(const Fields& defaults) {
    std::erase_if(fields_, [&](const Field& field) {
        const auto usual = std::ranges::find(defaults.fields_, field.key, &Field::key);
        return usual != defaults.fields_.end() && usual->text == field.text;
    });
}

std::string Fields::asLines() const {
    const auto write = [](const Field& field) { return field.key + " = " + field.text + "\n"; };
    return joined(fields_, write, "");
}

std::string Fields::asInlineTable() const {
    return "{ " + joined(fields_, [](const Field& field) { return field.key + " = " + field.text; }) + " }";
}

void Fields::putGroup(const std::string& key, const Fields& inner) {
    if (!exhaustive_) return put({key, inner.asInlineTable()});
    for (const Field& field : inner.fields_) fields_.emplace_back(field).key.insert(0, key + ".");
}

}  // namespace inkpass
