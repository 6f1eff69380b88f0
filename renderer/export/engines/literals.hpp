#pragma once

// Putting data into generated code, where it must stay data.

#include <nlohmann/json.hpp>

#include <set>

#include "core/math.hpp"

namespace inkpass::exporting {

/// Keeps the order of keys, and writes floats with no more digits than they have.
using Json = nlohmann::basic_json<nlohmann::ordered_map, std::vector, std::string, bool, int64_t, uint64_t, float>;

template <glm::length_t Length>
Json jsonOf(const glm::vec<Length, float>& vector, int count = Length) {
    return std::vector<float>(&vector.x, &vector.x + count);
}

/// JSON in ASCII, which JavaScript and GDScript both read as a literal. With an indent, what is long takes many lines.
std::string literalOf(const Json& value, std::string_view indent = {});

/// For a comment: valid UTF-8, with a space for whatever could end a line or turn its direction.
std::string oneLine(const std::string& text);

/// Makes names of lower-case letters, digits and single underscores, each another.
struct Identifiers {
    std::set<std::string> taken;

    std::string take(std::string_view wanted);
};

}  // namespace inkpass::exporting
