#pragma once

// Each key of a table is named once, in a `describe` function, which serves reading, writing, comparing and setting.

#include <optional>
#include <span>

#include "io/toml.hpp"

namespace inkpass {

/// One key with its value, and what else it could be.
struct Field {
    enum class Kind { Flag, Number, Integer, Choice, Color, Vector, List, Text, Texture, Size };

    std::string key;
    std::string text;  ///< as TOML
    Kind kind = Kind::Text;
    Range range;  ///< of each number
    std::vector<std::string> choices;
};

/// One table, being read into values or written from them. Points in a table are the values plus `origin`.
class Fields {
public:
    /// Reads from `table`. A key that it lacks leaves the value as it is.
    explicit Fields(TomlTable& table, dvec3 origin = dvec3(0)) : table_(&table), origin_(origin) {}
    /// Writes to all().
    explicit Fields(dvec3 origin = dvec3(0)) : origin_(origin) {}
    /// Writes the unset values too, which it sets to their defaults, and the keys of a group as "group.key".
    static Fields exhaustive(dvec3 origin);

    void flag(const std::string& key, bool& value);
    void number(const std::string& key, float& value, Range range = {});
    void number(const std::string& key, double& value);
    void integer(const std::string& key, int& value, Range range = {-1e9, 1e9});
    void integers(const std::string& key, std::vector<int>& values);
    void text(const std::string& key, std::string& value);
    void color(const std::string& key, vec3& value);
    void numbers(const std::string& key, std::span<float> values, Range range = {});
    void vector(const std::string& key, vec3& value) { point(key, value, dvec3(0)); }
    /// A vector, or one number for all three.
    void scale(const std::string& key, vec3& value);
    void point(const std::string& key, vec3& value) { point(key, value, origin_); }
    void point(const std::string& key, vec3& value, dvec3 origin);
    /// The y of a point.
    void height(const std::string& key, float& value);
    /// A list of points, or one point by itself.
    void points(const std::string& key, std::vector<vec3>& values);

    template <typename Enum>
    void choice(const std::string& key, Enum& value, const std::vector<std::string>& names) {
        if (const TomlValue* given = find(key)) value = static_cast<Enum>(given->asChoice(names));
        if (!reading()) put({key, tomlText(names[static_cast<size_t>(value)]), Field::Kind::Choice, {}, names});
    }

    /// For a key without a default: whether there is a value, in the table or in `value`, for the next call to
    /// describe.
    template <typename T>
    bool has(const std::string& key, std::optional<T>& value) {
        if (!value && (exhaustive_ || find(key) != nullptr)) value.emplace();
        return value.has_value();
    }

    /// A table within this one, whose points have `origin` for theirs.
    template <typename T>
    void group(const std::string& key, std::optional<T>& value, void (*describe)(Fields&, T&),
               dvec3 origin = dvec3(0)) {
        if (!has(key, value)) return;
        if (const TomlValue* given = find(key)) {
            TomlTable table(*given);
            Fields inner(table, origin);
            describe(inner, *value);
            inner.finish();
        } else if (!reading()) {
            Fields inner(origin);
            describe(inner, *value);
            putGroup(key, inner);
        }
    }

    /// A rule that the values read must meet together. finish() reports the first that they do not.
    void check(bool met, const std::string& fault);
    /// Ends reading: throws for an unknown key, or else for a failed check.
    void finish() const;

    [[nodiscard]] bool reading() const { return table_ != nullptr; }
    [[nodiscard]] dvec3 origin() const { return origin_; }
    /// Null unless reading.
    const TomlValue* find(const std::string& key) { return reading() ? table_->find(key) : nullptr; }
    /// See TomlTable::reserve().
    void reserve(const std::string& key);

    void put(Field field) { fields_.push_back(std::move(field)); }
    /// Leaves out what `defaults` wrote too.
    void dropDefaults(const Fields& defaults);
    [[nodiscard]] const std::vector<Field>& all() const { return fields_; }
    [[nodiscard]] std::string asLines() const;
    [[nodiscard]] std::string asInlineTable() const;

private:
    void putGroup(const std::string& key, const Fields& inner);

    TomlTable* table_ = nullptr;
    dvec3 origin_;
    bool exhaustive_ = false;
    std::string fault_;
    std::vector<Field> fields_;
};

/// `value` with the keys of a table read into it. Throws Error for any other key.
template <typename T>
T readTable(const TomlValue& source, dvec3 origin = dvec3(0), T value = {}) {
    TomlTable table(source);
    Fields fields(table, origin);
    describe(fields, value);
    fields.finish();
    return value;
}

/// The keys of `value` that differ from those of `defaults`.
template <typename T>
Fields changedFields(T value, dvec3 origin, T defaults = {}) {
    Fields fields(origin);
    Fields unchanged;
    describe(fields, value);
    describe(unchanged, defaults);
    fields.dropDefaults(unchanged);
    return fields;
}

}  // namespace inkpass
