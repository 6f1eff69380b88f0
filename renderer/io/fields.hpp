#pragma once

// Each key of the scene file is named once, in a `describe` function that serves both reading and writing.

#include <functional>
#include <optional>

#include "io/toml.hpp"

namespace inkpass {

/// One table of a scene file, being read into values or written from them.
class Fields {
public:
    /// Reads from `table`. Points have `origin` taken off.
    Fields(TomlTable& table, dvec3 origin) : table_(&table), origin_(origin) {}
    /// Writes to lines(). Points have `origin` added.
    explicit Fields(dvec3 origin) : origin_(origin) {}

    void flag(const char* key, bool& value);
    void number(const char* key, float& value, Range range = {});
    void integer(const char* key, int& value);
    void integers(const char* key, std::vector<int>& values);
    void text(const char* key, std::string& value);
    void color(const char* key, vec3& value);
    /// The colour of something that shines, and so may well be brighter than white.
    void light(const char* key, vec3& value);
    void vector(const char* key, vec3& value);
    /// A vector, or one number for all three.
    void scale(const char* key, vec3& value);
    void point(const char* key, vec3& value);
    /// The y of a point.
    void height(const char* key, float& value);
    /// A list of points, or one point by itself.
    void points(const char* key, std::vector<vec3>& values);

    template <typename Enum>
    void choice(const char* key, Enum& value, const std::vector<std::string>& names) {
        if (const TomlValue* given = find(key)) value = static_cast<Enum>(given->asChoice(names));
        if (table_ == nullptr) put(key, tomlText(names[static_cast<size_t>(value)]));
    }

    /// For a key without a default: whether there is a value, in the table or in `value`, for the next call to
    /// describe.
    template <typename T>
    bool has(const char* key, std::optional<T>& value) {
        if (find(key) != nullptr) value.emplace();
        return value.has_value();
    }

    /// A table within this one.
    template <typename T>
    void group(const char* key, std::optional<T>& value, void (*describe)(Fields&, T&)) {
        if (const TomlValue* given = find(key)) {
            TomlTable table(*given);
            Fields inner(table, origin_);
            describe(inner, value.emplace());
            table.finish();
        } else if (table_ == nullptr && value) {
            Fields inner(origin_);
            describe(inner, *value);
            put(key, inner.asInlineTable());
        }
    }

    /// Leaves out what `defaults` wrote too.
    void dropDefaults(const Fields& defaults);
    [[nodiscard]] std::string asLines() const;
    [[nodiscard]] std::string asInlineTable() const;
    void put(const char* key, const std::string& value);

private:
    const TomlValue* find(const char* key) { return table_ != nullptr ? table_->find(key) : nullptr; }
    [[nodiscard]] std::string pointText(vec3 point) const;

    TomlTable* table_ = nullptr;
    dvec3 origin_;
    std::vector<std::string> lines_;
};

}  // namespace inkpass
