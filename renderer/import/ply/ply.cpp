// Assimp believes a PLY header whatever follows it, so the body is held against the header first.

#include <algorithm>
#include <sstream>

#include "core/text.hpp"
#include "import/assimp/scene.hpp"
#include "import/limits.hpp"

namespace inkpass {
namespace {

struct PlyProperty {
    size_t lengthBytes = 0;  // zero unless it is a list
    size_t valueBytes = 0;
};

struct PlyElement {
    std::string name;
    uint64_t count = 0;
    std::vector<PlyProperty> properties;
};

struct PlyHeader {
    std::string format;
    std::vector<PlyElement> elements;
    std::string declarations;  // the lines that Assimp needs, spelled plainly
};

size_t plyTypeBytes(const std::string& type, const Location& where) {
    if (type == "char" || type == "uchar" || type == "int8" || type == "uint8") return 1;
    if (type == "short" || type == "ushort" || type == "int16" || type == "uint16") return 2;
    if (type == "int" || type == "uint" || type == "int32" || type == "uint32" || type == "float" || type == "float32")
        return 4;
    if (type == "double" || type == "float64") return 8;
    fail(where, "a property has a type that PLY does not know");
}

PlyHeader parsePlyHeader(const std::string& text, Location where) {
    PlyHeader header;
    for (const std::string_view line : split(text, '\n')) {
        ++where.line;
        std::istringstream stream{std::string(line)};
        std::vector<std::string> words;
        for (std::string word; stream >> word;) words.push_back(word);
        if (words.size() < 3) continue;
        if (words[0] == "format") header.format = words[1];
        if (words[0] == "element") {
            const double count = parseNumber(words[2]).value_or(-1);
            if (count < 0) fail(where, "an element needs a count");
            header.elements.push_back({words[1], static_cast<uint64_t>(std::min(count, 1e18))});
            checkLimit(header.elements.back().count, kMaxVertices, "elements", where);
        } else if (words[0] == "property" && !header.elements.empty()) {
            const bool list = words[1] == "list" && words.size() > 3;
            header.elements.back().properties.push_back(
                {list ? plyTypeBytes(words[2], where) : 0, plyTypeBytes(words[list ? 3 : 1], where)});
        } else if (words[0] != "comment" || words[1] != "TextureFile") {
            continue;
        }
        header.declarations += join(words, " ") + "\n";
    }
    return header;
}

/// Takes one element off a binary body; false if that ends first.
bool skipBinaryElement(std::string_view& body, const PlyElement& element, bool bigEndian) {
    for (const PlyProperty& property : element.properties) {
        if (body.size() < property.lengthBytes) return false;
        uint64_t length = property.lengthBytes == 0 ? 1 : 0;
        for (size_t i = 0; i < property.lengthBytes; ++i) {
            length = length << 8 | static_cast<uint8_t>(body[bigEndian ? i : property.lengthBytes - 1 - i]);
        }
        body.remove_prefix(property.lengthBytes);
        if (length > body.size() / property.valueBytes) return false;
        body.remove_prefix(length * property.valueBytes);
    }
    return true;
}

/// Moves one element from a text body to a line of its own in `lines`; false if a number is missing.
bool takeTextElement(std::string_view& body, const PlyElement& element, std::string& lines) {
    const auto takeNumber = [&] {
        const auto blank = [](char letter) { return static_cast<uint8_t>(letter) <= ' '; };
        const char* first = std::ranges::find_if_not(body, blank);
        const char* last = std::find_if(first, body.end(), blank);
        const std::string_view word(first, last);
        body = {last, body.end()};
        lines.append(word).push_back(' ');
        return word;
    };
    for (const PlyProperty& property : element.properties) {
        const double length = property.lengthBytes == 0 ? 1 : parseNumber(takeNumber()).value_or(-1);
        if (length < 0 || length > static_cast<double>(body.size())) return false;
        for (auto left = static_cast<size_t>(length); left > 0; --left) {
            if (takeNumber().empty()) return false;
        }
    }
    lines.back() = '\n';
    return true;
}

std::string tidyPly(std::string bytes, const ImportJob& job) {
    constexpr std::string_view kEnd = "end_header";
    if (bytes.substr(0, 4096).find("format binary") == std::string::npos) bytes = decodeText(std::move(bytes));
    if (!lowerCase(trim(bytes).substr(0, 3)).starts_with("ply"))
        fail(job.where, "is not PLY: it does not begin with 'ply'");
    const size_t end = bytes.find(kEnd);
    if (end == std::string::npos) fail(job.where, "is cut short: its header does not end");
    const PlyHeader header = parsePlyHeader(decodeText(bytes.substr(0, end)), job.where);
    const bool text = header.format == "ascii", bigEndian = header.format == "binary_big_endian";
    if (!text && !bigEndian && header.format != "binary_little_endian")
        fail(job.where, "its header names no format that PLY knows");
    const auto hasFaces = [](const PlyElement& element) {
        return (element.name == "face" || element.name == "tristrips") && element.count > 0;
    };
    if (std::ranges::none_of(header.elements, hasFaces)) fail(job.where, "{}", kOnlyPointsOrLines);

    std::string_view body = std::string_view(bytes).substr(end + kEnd.size());
    body.remove_prefix(std::min(body.find_first_not_of(' '), body.size()));
    const bool twoByteLineEnd = body.starts_with("\r\n") && bytes[end - 1] == '\n' && bytes[end - 2] == '\r';
    body.remove_prefix(std::min<size_t>(twoByteLineEnd ? 2 : 1, body.size()));

    // Assimp skips every line end after the header, also those that are data. One byte of an unused element stops it.
    std::string tidied = fmt::format("ply\nformat {} 1.0\n{}{}{}\n", header.format,
                                     text ? "" : "element edge 1\nproperty uchar flags\n", header.declarations, kEnd);
    if (!text) tidied.append("x").append(body);
    for (const PlyElement& element : header.elements) {
        if (element.count > 0 && element.properties.empty()) fail(job.where, "an element has no properties");
        for (uint64_t i = 0; i < element.count; ++i) {
            if (i % 65536 == 0) job.progress.report(0);
            if (text ? takeTextElement(body, element, tidied) : skipBinaryElement(body, element, bigEndian)) continue;
            fail(job.where, "is cut short: it has {} of its {} '{}' elements", i, element.count, element.name);
        }
    }
    return tidied;
}

}  // namespace

Model readPly(std::string bytes, const ImportJob& job) {
    std::string tidied = tidyPly(std::move(bytes), job);
    return readWithAssimp(std::move(tidied), AssimpFormat::Ply, job);
}

}  // namespace inkpass
