#include "io/toml.hpp"

#include <algorithm>

#include "core/color.hpp"
#include "core/names.hpp"
#include "core/text.hpp"

namespace inkpass {
namespace {

/// `words` are those that the value may be a slip for.
[[noreturn]] void failKind(const TomlValue& value, std::string_view wanted,
                           const std::vector<std::string>& words = {}) {
    std::string found = "a table";
    if (value.kind == TomlValue::Kind::Bool) found = value.number != 0 ? "true" : "false";
    if (value.kind == TomlValue::Kind::Number) found = fmt::format("{}", value.number);
    if (value.kind == TomlValue::Kind::Text) found = tomlText(value.text.substr(0, 80));
    if (value.kind == TomlValue::Kind::List) found = fmt::format("a list of {}", value.items.size());
    const auto meant = value.text.size() > 2 ? closeName(value.text, words) : std::nullopt;
    fail(value.where, "'{}' is {}; it should be {}{}", value.key, found, wanted,
         meant ? fmt::format("; did you mean '{}'?", *meant) : "");
}

std::string describeRange(std::string_view what, Range range) {
    constexpr double kUnbounded = 1e9;
    if (range.max < kUnbounded) return fmt::format("{} from {} to {}", what, range.min, range.max);
    if (range.min > 0 && range.min < 1 / kUnbounded) return fmt::format("{} above 0", what);
    if (range.min > -kUnbounded) return fmt::format("{} of at least {}", what, range.min);
    return fmt::format("{} within ±{:g}", what, range.max);
}

/// The number, which may stand in quotes, if it is within the range.
std::optional<double> numberIn(const TomlValue& value, Range range) {
    const auto number = value.kind == TomlValue::Kind::Number ? value.number : parseNumber(value.text);
    // Compared as floats, since a saved float may lie a rounding error outside a bound written in decimal.
    const bool within = number && std::abs(*number) < 1e30 &&
                        static_cast<float>(*number) >= static_cast<float>(range.min) &&
                        static_cast<float>(*number) <= static_cast<float>(range.max);
    return within ? number : std::nullopt;
}

}  // namespace

bool TomlValue::asBool() const {
    if (kind == Kind::Bool || (kind == Kind::Number && (number == 0 || number == 1))) return number != 0;
    const auto word = findName(text, {"false", "true", "off", "on", "no", "yes", "0", "1"});
    if (!word) failKind(*this, "true or false", {"true", "false"});
    return *word % 2 == 1;
}

double TomlValue::asNumber(Range range) const {
    const std::optional<double> found = numberIn(*this, range);
    if (!found) failKind(*this, describeRange("a number", range));
    return *found;
}

int TomlValue::asInteger(Range range) const {
    const std::optional<double> found = numberIn(*this, range);
    if (!found || *found != std::floor(*found)) failKind(*this, describeRange("a whole number", range));
    return static_cast<int>(*found);
}

const std::string& TomlValue::asText() const {
    if (kind != Kind::Text) failKind(*this, "text in quotes");
    return text;
}

const std::vector<TomlValue>& TomlValue::asList() const {
    if (kind != Kind::List) failKind(*this, kind == Kind::Table ? "written [[" + key + "]]" : "a list in brackets");
    return items;
}

std::vector<double> TomlValue::asNumbers(size_t count, Range range) const {
    if (kind != Kind::List || items.size() != count) failKind(*this, fmt::format("a list of {} numbers", count));
    std::vector<double> numbers;
    for (const TomlValue& item : items) numbers.push_back(item.asNumber(range));
    return numbers;
}

dvec3 TomlValue::asVector() const {
    const std::vector<double> numbers = asNumbers(3);
    return {numbers[0], numbers[1], numbers[2]};
}

vec3 TomlValue::asColor() const {
    if (color) return *color;
    if (const std::optional<dvec3> bare = bareColor()) {
        fail(where,
             "'{0}' is three bare numbers, which could be sRGB or linear; write \"rgb({1}, {2}, {3})\" or "
             "\"color(srgb-linear {1} {2} {3})\"",
             key, bare->r, bare->g, bare->b);
    }
    const auto parsed = parseColor(text);
    if (!parsed) failKind(*this, R"x(a color such as "#ff8800", "orange" or "rgb(255, 136, 0)")x", colorNames());
    return *parsed;
}

std::optional<dvec3> TomlValue::bareColor() const {
    if (kind != Kind::List || items.size() != 3) return parseColorNumbers(text);
    const auto channel = [&](size_t i) { return numberIn(items[i], {0, kBrightestColor}); };
    if (!channel(0) || !channel(1) || !channel(2)) return std::nullopt;
    return dvec3(*channel(0), *channel(1), *channel(2));
}

int TomlValue::asChoice(const std::vector<std::string>& names) const {
    const auto found = findName(text, names);
    if (!found || (kind != Kind::Text && text.empty())) failKind(*this, "one of " + join(names), names);
    return static_cast<int>(*found);
}

TomlTable::TomlTable(const TomlValue& table) : table_(table), owners_(table.items.size()) {
    if (table.kind != TomlValue::Kind::Table) failKind(table, "a table of keys and values");
}

void TomlTable::reserve(std::string_view key) {
    const auto found = std::ranges::find(table_.items, key, &TomlValue::key);
    if (found != table_.items.end()) owners_[found - table_.items.begin()] = key;
}

const TomlValue* TomlTable::findExactly(std::string_view key) {
    asked_.emplace_back(key);
    reserve(key);
    const auto found = std::ranges::find(table_.items, key, &TomlValue::key);
    return found == table_.items.end() ? nullptr : &*found;
}

const TomlValue* TomlTable::find(std::string_view key) {
    if (const TomlValue* exact = findExactly(key)) return exact;
    const std::string wanted = looseName(key);
    for (size_t i = 0; i < owners_.size(); ++i) {
        if (owners_[i].empty() && looseName(table_.items[i].key) == wanted) owners_[i] = key;
        if (owners_[i] == key) return &table_.items[i];
    }
    return nullptr;
}

const TomlValue& TomlTable::require(std::string_view key) {
    const TomlValue* value = find(key);
    if (value == nullptr) fail(table_.where, "{} needs '{}'", table_.key, key);
    return *value;
}

const std::vector<TomlValue>& TomlTable::list(std::string_view key) {
    static const std::vector<TomlValue> none;
    const TomlValue* value = find(key);
    return value != nullptr ? value->asList() : none;
}

int TomlTable::checkFormat(int newest) {
    const TomlValue* format = find("format");
    if (format == nullptr) fail(table_.where, "'format' is missing; begin the file with format = {}", newest);
    const int version = format->asInteger({1, 1e9});
    if (version > newest)
        fail(format->where, "format {} is from a newer Inkpass; this one reads up to format {}", version, newest);
    return version;
}

void TomlTable::finish() const {
    for (size_t i = 0; i < owners_.size(); ++i) {
        const TomlValue& item = table_.items[i];
        if (!owners_[i].empty()) continue;
        if (const auto same = findName(item.key, owners_))
            fail(item.where, "'{}' is '{}' again; leave one of them out", item.key, owners_[*same]);
        fail(item.where, "unknown key '{}'; {}", item.key, suggest(item.key, asked_));
    }
}

std::string tomlOf(const TomlValue& value) {
    using enum TomlValue::Kind;
    if (value.kind == Bool) return value.number != 0 ? "true" : "false";
    if (value.kind == Number) return tomlNumber(value.number);
    if (value.kind == Text) return tomlText(value.text);
    std::vector<std::string> items(value.items.size());
    std::ranges::transform(value.items, items.begin(), [&](const TomlValue& item) {
        return (value.kind == Table ? tomlText(item.key) + " = " : "") + tomlOf(item);
    });
    return value.kind == Table ? "{ " + join(items) + " }" : "[" + join(items) + "]";
}

std::string tomlText(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        const auto code = static_cast<uint8_t>(letter);
        if (letter == '"' || letter == '\\') {
            quoted += {'\\', letter};
        } else if (letter == '\n') {
            quoted += "\\n";
        } else if (code < 0x20 || code == 0x7f) {
            quoted += fmt::format("\\u{:04x}", code);
        } else {
            quoted += letter;
        }
    }
    return decodeText(quoted + '"');  // a file name need not be UTF-8, but TOML must
}

std::string tomlNumber(float number) {
    return fmt::format("{}", number + 0.0F);  // adding zero turns -0 into 0
}

std::string tomlNumber(double number) {
    return fmt::format("{}", number + 0.0);
}

std::string tomlVector(vec3 vector) {
    return fmt::format("[{}, {}, {}]", tomlNumber(vector.x), tomlNumber(vector.y), tomlNumber(vector.z));
}

std::string tomlVector(dvec3 vector) {
    return fmt::format("[{}, {}, {}]", tomlNumber(vector.x), tomlNumber(vector.y), tomlNumber(vector.z));
}

std::string tomlColor(vec3 linear) {
    const std::string hex = formatColor(linear);
    if (parseColor(hex) == linear) return tomlText(hex);
    return fmt::format("\"color(srgb-linear {} {} {})\"", tomlNumber(linear.r), tomlNumber(linear.g),
                       tomlNumber(linear.b));
}

}  // namespace inkpass
