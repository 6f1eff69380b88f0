#pragma once

// Reading and writing TOML so that every complaint names its file and line.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/math.hpp"

namespace inkpass {

struct Range {
    double min = -1e15;  // squares of these still fit a float
    double max = 1e15;

    bool operator==(const Range&) const = default;
};

/// A parsed value. The `as` functions throw an Error that names the value if it is of another kind.
struct TomlValue {
    enum class Kind { Bool, Number, Text, List, Table };

    Kind kind = Kind::Table;
    std::string key;
    Location where;
    double number = 0;             ///< 1 or 0 for a bool
    std::string text;              ///< of any kind that was typed after a flag, as it was typed
    std::optional<vec3> color;     ///< what it means as a colour, where three bare numbers are allowed to be one
    std::vector<TomlValue> items;  ///< of a list or a table, in the file's order

    [[nodiscard]] bool asBool() const;
    [[nodiscard]] double asNumber(Range range = {}) const;
    [[nodiscard]] int asInteger(Range range = {-1e9, 1e9}) const;
    [[nodiscard]] const std::string& asText() const;
    [[nodiscard]] const std::vector<TomlValue>& asList() const;
    [[nodiscard]] std::vector<double> asNumbers(size_t count, Range range = {}) const;
    [[nodiscard]] dvec3 asVector() const;
    /// Linear, from text that names its colour space, as parseColor() reads it.
    [[nodiscard]] vec3 asColor() const;
    /// A list of three numbers, or text that is nothing else; nothing unless all could be channels of a colour.
    [[nodiscard]] std::optional<dvec3> bareColor() const;
    [[nodiscard]] int asChoice(const std::vector<std::string>& names) const;
};

TomlValue parseToml(std::string_view text, const std::string& file);

/// A value as people type it after a flag: no quotes round text, no brackets round "1,2,3".
TomlValue parseTyped(std::string_view text, const std::string& key, const Location& where);

/// Hands out the entries of a table and remembers which were asked for.
class TomlTable {
public:
    explicit TomlTable(const TomlValue& table);

    /// The entry of exactly that key, or else one in another spelling of it that is not spoken for.
    const TomlValue* find(std::string_view key);
    const TomlValue* findExactly(std::string_view key);
    /// Keeps the entry of exactly that key, which will be asked for later, from being taken for another.
    void reserve(std::string_view key);
    const TomlValue& require(std::string_view key);
    /// The tables of a `[[key]]` list.
    const std::vector<TomlValue>& list(std::string_view key);
    /// Returns `format`, and refuses a file that is newer than `newest`.
    int checkFormat(int newest);
    /// Throws for the first key that nobody asked for, suggesting one that was.
    void finish() const;
    [[nodiscard]] const Location& where() const { return table_.where; }

private:
    const TomlValue& table_;
    std::vector<std::string> asked_;
    std::vector<std::string> owners_;  // by entry: the key that it was taken or reserved for, if any
};

// Values as TOML text that reads back exactly.
std::string tomlOf(const TomlValue& value);
std::string tomlText(std::string_view text);
std::string tomlNumber(float number);
std::string tomlNumber(double number);
std::string tomlVector(vec3 vector);
std::string tomlVector(dvec3 vector);
std::string tomlColor(vec3 linear);

}  // namespace inkpass
