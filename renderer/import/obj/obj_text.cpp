#include "import/obj/obj_text.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "import/limits.hpp"
#include "import/obj/statements.hpp"

namespace inkpass {
namespace {

using namespace wavefront;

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
    ++obj.positions;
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
        // After a slash with no index, tinyobjloader would take that of the next corner.
        for (std::span<char> corner = reader.editable(word); corner.back() == '/';
             corner = corner.first(corner.size() - 1))
            corner.back() = ' ';
    }
    if (corners < 3) {
        obj.hasPointsOrLines = true;
        return false;
    }
    checkLimit(corners, kMaxFaceCorners, "corners in one face", reader.where());
    obj.triangles += corners - 2;
    return true;
}

/// ZBrush writes eight hexadecimal digits for each vertex: a mask, then red, green and blue.
void notePolypaint(std::string_view text, TidyObj& obj) {
    constexpr size_t kDigits = 8;
    for (std::string_view word = takeWord(text); word.size() >= kDigits; word.remove_prefix(kDigits)) {
        const std::optional<uint32_t> value = parseInteger(word.substr(0, kDigits), 16);
        if (!value) return;
        obj.polypaint.push_back(*value & 0xffffff);
    }
}

void noteStatement(const StatementReader& reader, TidyObj& obj) {
    using enum ObjStatement::Kind;
    constexpr std::array<std::pair<std::string_view, ObjStatement::Kind>, 5> kKinds = {
        {{"o", Object}, {"g", Group}, {"s", Smoothing}, {"usemtl", Material}, {"mtllib", Library}}};
    const std::string_view keyword = reader.keyword;
    for (const auto& [name, kind] : kKinds) {
        if (keyword == name) obj.statements.push_back({kind, nameIn(reader.rest), reader.where().line, obj.triangles});
    }
    if (keyword == "#mrgb") notePolypaint(reader.rest, obj);
    if (keyword == "l" || keyword == "p") obj.hasPointsOrLines = true;
    if (keyword == "curv" || keyword == "surf") obj.hasCurves = true;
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

/// Cuts a text after lines that are not continued.
std::vector<ObjPiece> cutIntoPieces(std::string_view text, size_t pieceBytes) {
    std::vector<ObjPiece> pieces;
    for (int line = 1; !text.empty();) {
        size_t end = text.find('\n', pieceBytes);
        const auto continued = [&] {
            size_t last = end;
            while (last > 0 && isBlank(text[last]) && (last == end || text[last] != '\n')) --last;
            return text[last] == '\\';
        };
        while (end != text.npos && continued()) end = text.find('\n', end + 1);
        const std::string_view piece = text.substr(0, end == text.npos ? end : end + 1);
        pieces.push_back({std::string(piece), line});
        for (size_t at = piece.find('\n'); at != piece.npos; at = piece.find('\n', at + 1)) ++line;
        text.remove_prefix(piece.size());
    }
    return pieces;
}

/// Tidies the piece's text in place, and returns what it holds, counted from its own start.
TidyObj tidyPiece(ObjPiece& piece, const std::string& file) {
    TidyObj obj;
    std::string& text = piece.text;
    StatementReader reader(text, file, piece.firstLine);
    // No statement grows, so the result is written over the part of the text that has been read.
    char* out = text.data();
    while (reader.next()) {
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
    return obj;
}

void append(TidyObj& whole, TidyObj piece) {
    for (ObjStatement& statement : piece.statements) {
        statement.trianglesBefore += whole.triangles;
        whole.statements.push_back(std::move(statement));
    }
    if (!piece.colors.empty()) whole.colors.resize(whole.positions, vec3(-1));
    whole.colors.insert(whole.colors.end(), piece.colors.begin(), piece.colors.end());
    whole.polypaint.insert(whole.polypaint.end(), piece.polypaint.begin(), piece.polypaint.end());
    whole.positions += piece.positions;
    whole.uvs += piece.uvs;
    whole.normals += piece.normals;
    whole.triangles += piece.triangles;
    whole.hasPointsOrLines = whole.hasPointsOrLines || piece.hasPointsOrLines;
    whole.hasCurves = whole.hasCurves || piece.hasCurves;
}

}  // namespace

TidyObj tidyObj(std::string text, const std::string& file, const Progress& progress, size_t pieceBytes) {
    TidyObj obj;
    obj.geometry = cutIntoPieces(text, pieceBytes);
    std::string().swap(text);
    std::vector<TidyObj> found(obj.geometry.size());
    parallelFor(
        found.size(), [&](size_t i) { found[i] = tidyPiece(obj.geometry[i], file); }, progress);
    for (size_t i = 0; i < found.size(); ++i) {
        obj.geometry[i].before = {obj.positions, obj.uvs, obj.normals, obj.triangles};
        append(obj, std::move(found[i]));
    }
    checkLimit(obj.positions, kMaxVertices, "vertices", {file});
    checkLimit(obj.triangles, kMaxTriangles, "triangles", {file});
    if (!obj.colors.empty()) obj.colors.resize(obj.positions, vec3(-1));
    return obj;
}

}  // namespace inkpass
