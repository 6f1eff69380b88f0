#include "import/obj/obj_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

#include "core/text.hpp"
#include "import/limits.hpp"

namespace inkpass {
namespace {

bool isBlank(char letter) {
    return static_cast<uint8_t>(letter) <= ' ';
}

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Takes the first word off `text`; empty at its end.
std::string_view takeWord(std::string_view& text) {
    const char* const end = text.data() + text.size();
    const char* first = text.data();
    while (first != end && isBlank(*first)) ++first;
    const char* last = first;
    while (last != end && !isBlank(*last)) ++last;
    text = {last, end};
    return {first, last};
}

/// Short and printable enough for a message.
std::string excerpt(std::string_view word) {
    constexpr size_t kLongest = 24;
    std::string shown(word.substr(0, kLongest));
    std::ranges::replace_if(
        shown, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    return word.size() > kLongest ? shown + "..." : shown;
}

/// Walks over the statements of a text, joining continued lines in place.
class StatementReader {
public:
    StatementReader(std::string& text, const std::string& file) : text_(text), where_{file} {
        if (!text_.ends_with('\n')) text_ += '\n';
    }

    /// Moves on to the next statement, which may be empty; false after the last.
    bool next() {
        if (end_ == text_.size()) return false;
        where_.line += lines_;
        lines_ = 1;
        size_t begin = end_;
        // Files that were joined together have a byte-order mark in the middle.
        if (text_[begin] == '\xef' && text_.compare(begin, 3, "\xef\xbb\xbf") == 0) begin += 3;
        end_ = text_.find('\n', begin) + 1;
        while (joinNextLine(begin)) ++lines_;
        rest = {text_.data() + begin, end_ - 1 - begin};
        keyword = takeWord(rest);
        return true;
    }

    [[nodiscard]] const Location& where() const { return where_; }
    [[nodiscard]] int lines() const { return lines_; }
    [[nodiscard]] float share() const { return static_cast<float>(end_) / static_cast<float>(text_.size()); }

    /// The place in the text of a part of this statement, to change it.
    [[nodiscard]] std::span<char> editable(std::string_view part) const {
        return {text_.data() + (part.data() - text_.data()), part.size()};
    }

    std::string_view keyword;
    std::string_view rest;

private:
    bool joinNextLine(size_t begin) {
        size_t last = end_ - 1;
        while (last > begin && isBlank(text_[last])) {
            if (text_[--last] == '\n') return false;
        }
        if (text_[last] != '\\') return false;
        // A comment may end in a Windows folder.
        if (text_[text_.find_first_not_of(" \t", begin)] == '#') return false;
        text_[last] = ' ';
        if (end_ == text_.size()) return false;
        text_[end_ - 1] = ' ';
        end_ = text_.find('\n', end_) + 1;
        return true;
    }

    std::string& text_;
    Location where_;
    size_t end_ = 0;  // just after the statement's line feed
    int lines_ = 1;
};

/// Whether the word is a number. A decimal comma becomes a point, and a comma after the number a space.
bool tidyNumber(std::span<char> word) {
    if (word.back() == ',') {
        word.back() = ' ';
        word = word.first(word.size() - 1);
    }
    size_t at = 0;
    const auto takeOneOf = [&](char a, char b) {
        return at < word.size() && (word[at] == a || word[at] == b) && ++at > 0;
    };
    const auto takeDigits = [&] {
        const size_t first = at;
        while (at < word.size() && isDigit(word[at])) ++at;
        return at - first;
    };
    takeOneOf('-', '+');
    size_t digits = takeDigits();
    if (takeOneOf('.', ',')) {
        word[at - 1] = '.';
        digits += takeDigits();
    }
    if (takeOneOf('e', 'E')) {
        takeOneOf('-', '+');
        const size_t exponent = takeDigits();
        if (exponent == 0 || exponent > 4) return false;
    }
    return digits > 0 && at == word.size();
}

/// The ways in which C libraries print what is not a finite number.
bool spellsNonFinite(std::string_view word) {
    const std::string lower = lowerCase(word);
    return lower.find("nan") != std::string::npos || lower.find("inf") != std::string::npos ||
           lower.find("#ind") != std::string::npos;
}

struct Numbers {
    std::array<std::string_view, 7> words;
    size_t count = 0;
};

/// Checks the statement's numbers and takes any comment off it. If `forgiving`, NaN and infinity become zero.
Numbers tidyNumbers(StatementReader& reader, size_t least, bool forgiving) {
    Numbers numbers;
    std::string_view rest = reader.rest;
    for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
        const std::span<char> letters = reader.editable(word);
        if (!tidyNumber(letters)) {
            const size_t comment = word.find('#');
            if (forgiving && comment != 0 && spellsNonFinite(word)) {
                std::ranges::fill(letters, '0');
            } else if (comment == 0 ||
                       (comment < word.size() && !spellsNonFinite(word) && tidyNumber(letters.first(comment)))) {
                reader.rest = {reader.rest.data(), word.data() + comment};
                rest = {};
                word = word.substr(0, comment);
            } else {
                fail(reader.where(), "'{}' is not a number", excerpt(word));
            }
        }
        if (!word.empty() && numbers.count < numbers.words.size()) numbers.words[numbers.count++] = word;
    }
    if (numbers.count < least) {
        fail(reader.where(), "'{}' needs {} number{}, but has {}", reader.keyword, least, least == 1 ? "" : "s",
             numbers.count);
    }
    return numbers;
}

void tidyPosition(StatementReader& reader, TidyObj& obj) {
    const Numbers numbers = tidyNumbers(reader, 3, false);
    if (numbers.count >= 6) {
        obj.colors.resize(obj.positions, vec3(-1));
        const auto channel = [&](size_t i) {
            return std::clamp(parseNumber(numbers.words[i]).value_or(0), 0.0, 255.0);
        };
        obj.colors.emplace_back(channel(3), channel(4), channel(5));
    }
    reader.rest = {reader.rest.data(), numbers.words[2].data() + numbers.words[2].size()};
    checkLimit(++obj.positions, kMaxVertices, "vertices", reader.where());
}

/// One to three whole numbers between slashes, each small enough for an int; only the first must be there.
bool isCorner(std::string_view word) {
    int slashes = 0;
    int digits = 0;
    char before = '/';
    for (const char letter : word) {
        if (isDigit(letter)) {
            if (++digits > 9) return false;
        } else if (letter == '/') {
            if (++slashes > 2 || (digits == 0 && (slashes == 1 || before != '/'))) return false;
            digits = 0;
        } else if ((letter != '-' && letter != '+') || before != '/') {
            return false;
        }
        before = letter;
    }
    return digits > 0 || before == '/';
}

/// False for a face of one or two corners, which is a point or a line.
bool tidyFace(StatementReader& reader, TidyObj& obj) {
    reader.rest = reader.rest.substr(0, reader.rest.find('#'));
    size_t corners = 0;
    std::string_view rest = reader.rest;
    for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest), ++corners) {
        if (!isCorner(word)) fail(reader.where(), "'{}' is not a corner of a face, such as 7 or 7/2/5", excerpt(word));
        // The loader would take the next corner for the number missing after a slash.
        for (std::span<char> letters = reader.editable(word); letters.back() == '/';
             letters = letters.first(letters.size() - 1)) {
            letters.back() = ' ';
        }
    }
    if (corners < 3) {
        obj.hasPointsOrLines = true;
        return false;
    }
    checkLimit(corners, kMaxFaceCorners, "corners in one face", reader.where());
    ++obj.faces;
    obj.triangles += corners - 2;
    checkLimit(obj.triangles, kMaxTriangles, "triangles", reader.where());
    return true;
}

/// Without the comment after it. A '#' with no space after it belongs to the name, as in "Material #25".
std::string nameIn(std::string_view text) {
    text = trim(text);
    return std::string(trim(text.substr(0, std::min(text.find(" # "), text.find("\t# ")))));
}

/// ZBrush writes eight hexadecimal digits for each vertex: a mask, then red, green and blue.
void notePolypaint(std::string_view text, TidyObj& obj) {
    constexpr size_t kDigits = 8;
    for (std::string_view word = takeWord(text); word.size() >= kDigits; word.remove_prefix(kDigits)) {
        uint32_t value = 0;
        if (std::from_chars(word.data(), word.data() + kDigits, value, 16).ptr != word.data() + kDigits) return;
        obj.polypaint.push_back(value & 0xffffff);
    }
}

void noteStatement(const StatementReader& reader, TidyObj& obj) {
    using enum ObjStatement::Kind;
    constexpr std::array<std::pair<std::string_view, ObjStatement::Kind>, 5> kKinds = {
        {{"o", Object}, {"g", Group}, {"s", Smoothing}, {"usemtl", Material}, {"mtllib", Library}}};
    const std::string_view keyword = reader.keyword;
    for (const auto& [name, kind] : kKinds) {
        if (keyword == name) obj.statements.push_back({kind, nameIn(reader.rest), reader.where().line, obj.faces});
    }
    if (keyword == "#mrgb") notePolypaint(reader.rest, obj);
    if (keyword == "l" || keyword == "p") obj.hasPointsOrLines = true;
    if (keyword == "curv" || keyword == "surf") obj.hasCurves = true;
}

void lowerKeyword(const StatementReader& reader) {
    for (char& letter : reader.editable(reader.keyword)) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
}

/// True if the statement is one for the loader.
bool tidyStatement(StatementReader& reader, TidyObj& obj) {
    if (reader.keyword == "f") return tidyFace(reader, obj);
    if (reader.keyword == "v") {
        tidyPosition(reader, obj);
    } else if (reader.keyword == "vt") {
        tidyNumbers(reader, 1, true);
        ++obj.uvs;
    } else if (reader.keyword == "vn") {
        tidyNumbers(reader, 3, true);
        ++obj.normals;
    } else {
        noteStatement(reader, obj);
        return false;
    }
    return true;
}

std::optional<double> looseNumber(std::string_view word) {
    std::string copy(word);
    return !copy.empty() && tidyNumber(copy) ? parseNumber(copy) : std::nullopt;
}

/// Takes one option and its values off `text` and appends the loader's form of it. False if none is there.
bool takeMapOption(std::string_view& text, std::string& options) {
    constexpr std::array kOfOneWord = {"-blendu", "-blendv", "-cc", "-type", "-imfchan", "-colorspace"};
    constexpr std::array kOfNumbers = {"-s", "-o", "-t", "-mm", "-bm", "-boost", "-texres"};
    std::string_view rest = text;
    const std::string option = lowerCase(takeWord(rest));
    const auto peek = [&] {
        std::string_view ahead = rest;
        return takeWord(ahead);
    };
    if (option == "-clamp") {
        const std::string value = lowerCase(peek());
        if (value == "on" || value == "off" || value == "1" || value == "0") takeWord(rest);
        options += value == "off" || value == "0" ? "-clamp off " : "-clamp on ";
    } else if (std::ranges::find(kOfOneWord, option) != kOfOneWord.end()) {
        takeWord(rest);
    } else if (std::ranges::find(kOfNumbers, option) != kOfNumbers.end()) {
        dvec3 values(option == "-s" || option == "-bm" ? 1 : 0);
        for (int i = 0; i < 3; ++i) {
            const std::optional<double> value = looseNumber(peek());
            if (!value) break;
            values[i] = *value;
            takeWord(rest);
        }
        if (option == "-s" || option == "-o") options += fmt::format("{} {} {} 0 ", option, values.x, values.y);
        if (option == "-bm") options += fmt::format("-bm {} ", values.x);
    } else {
        return false;
    }
    text = rest;
    return true;
}

/// Options in full, then the name in quotes. Options may also follow the name.
std::string tidyMap(std::string_view text) {
    std::string options;
    while (takeMapOption(text, options)) {
    }
    const char* const first = text.data();
    const char* last = first;
    while (!takeMapOption(text, options) && !takeWord(text).empty()) last = text.data();
    while (takeMapOption(text, options)) {
    }
    const std::string name = nameIn({first, last});
    return name.empty() ? "" : fmt::format("{}\"{}\"", options, name);
}

/// As files have them, in lower case, and as the loader does.
constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kMapKeywords = {{{"map_kd", "map_Kd"},
                                                                                         {"map_ke", "map_Ke"},
                                                                                         {"map_d", "map_d"},
                                                                                         {"map_pr", "map_Pr"},
                                                                                         {"map_pm", "map_Pm"},
                                                                                         {"bump", "bump"},
                                                                                         {"map_bump", "bump"},
                                                                                         {"norm", "norm"},
                                                                                         {"map_kn", "norm"},
                                                                                         {"map_normal", "norm"}}};

std::string tidyMaterialStatement(StatementReader& reader) {
    const std::string_view keyword = reader.keyword;
    if (keyword == "newmtl") return fmt::format("newmtl \"{}\"\nKd -1 -1 -1\nd -1\nPr -1\n", nameIn(reader.rest));
    if (keyword == "kd" || keyword == "ke" || keyword == "ks") {
        const Numbers color = tidyNumbers(reader, 1, keyword == "ks");
        const auto channel = [&](size_t i) { return color.words[color.count < 3 ? 0 : i]; };
        return fmt::format("K{} {} {} {}\n", keyword[1], channel(0), channel(1), channel(2));
    }
    if (keyword == "d" || keyword == "tr") {
        if (trim(reader.rest).starts_with("-halo")) takeWord(reader.rest);
        return fmt::format("{} {}\n", keyword, tidyNumbers(reader, 1, false).words[0]);
    }
    for (const std::string_view number : {"Ns", "Pr", "Pm", "Ps"}) {
        if (keyword == lowerCase(number)) return fmt::format("{} {}\n", number, tidyNumbers(reader, 1, true).words[0]);
    }
    for (const auto& [written, map] : kMapKeywords) {
        if (keyword != written) continue;
        const std::string rest = tidyMap(reader.rest);
        if (!rest.empty()) return fmt::format("{0} {1}\nline_{0} {2}\n", map, rest, reader.where().line);
    }
    return "";
}

}  // namespace

TidyObj tidyObj(std::string text, const std::string& file, const Progress& progress) {
    TidyObj obj;
    StatementReader reader(text, file);
    // No statement grows, so the result is written over the part of the text that has been read.
    char* out = text.data();
    for (size_t count = 0; reader.next(); ++count) {
        if (count % 65536 == 0) progress.report(reader.share());
        lowerKeyword(reader);
        if (tidyStatement(reader, obj)) {
            char* const first = out;
            out = std::transform(reader.keyword.data(), reader.rest.data() + reader.rest.size(), out,
                                 [](char letter) { return isBlank(letter) ? ' ' : letter; });
            // Joining lines left two spaces for each, which makes room for its line feed.
            if (reader.lines() > 1) out = std::unique(first, out, [](char a, char b) { return a == ' ' && b == ' '; });
        }
        out = std::fill_n(out, reader.lines(), '\n');
    }
    text.resize(out - text.data());
    obj.geometry = std::move(text);
    if (!obj.colors.empty()) obj.colors.resize(obj.positions, vec3(-1));
    return obj;
}

std::string tidyMtl(std::string text, const std::string& file, Warnings& warnings) {
    std::ranges::replace(text, '\0', ' ');
    std::string tidied;
    size_t materials = 0;
    for (StatementReader reader(text, file); reader.next();) {
        lowerKeyword(reader);
        if (reader.keyword == "newmtl") checkLimit(++materials, kMaxMaterials, "materials", reader.where());
        try {
            tidied += tidyMaterialStatement(reader);
        } catch (const Error& error) {
            warnings.add({}, fmt::format("{}; the line is left out", error.what()));
        }
    }
    return tidied;
}

}  // namespace inkpass
