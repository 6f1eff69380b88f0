#include "core/text.hpp"

#include <fast_float/fast_float.h>
#include <rapidjson/encodedstream.h>
#include <rapidjson/ostreamwrapper.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numeric>
#include <sstream>

#include "platform/platform.hpp"

namespace inkpass {
namespace {

constexpr size_t kLongestName = 64;  // of those that suggestions are looked for

bool isUtf8(std::string_view bytes) {
    while (!bytes.empty()) {
        // Large files are nearly all ASCII, which is passed over eight bytes at a time.
        for (uint64_t word = 0; bytes.size() > sizeof word; bytes.remove_prefix(sizeof word)) {
            std::memcpy(&word, bytes.data(), sizeof word);
            if ((word & 0x8080808080808080) != 0) break;
        }
        if (!takeCodePoint(bytes)) return false;
    }
    return true;
}

/// RapidJSON tells the forms of Unicode apart, and decodes them. third_party/README.md says why it was chosen.
std::string toUtf8(std::string bytes) {
    rapidjson::MemoryStream memory(bytes.data(), bytes.size());
    // It can tell only from a mark and a character, or from two Latin characters. Failing those, the first decides.
    const auto begins = [&](const char* mark, size_t zero) {
        return bytes.size() < 4 ? bytes == mark : bytes[zero] == 0;
    };
    rapidjson::AutoUTFInputStream<unsigned, rapidjson::MemoryStream> input(memory,
                                                                           begins("\xff\xfe", 1)   ? rapidjson::kUTF16LE
                                                                           : begins("\xfe\xff", 0) ? rapidjson::kUTF16BE
                                                                                                   : rapidjson::kUTF8);
    if (input.GetType() == rapidjson::kUTF8) {
        if (isUtf8(bytes)) return bytes;
        return codePageDecoder(1252)(std::string_view(bytes).substr(input.HasBOM() ? kByteOrderMark.size() : 0));
    }
    // RapidJSON 1.1's own buffer does arithmetic on a null pointer as it starts.
    std::ostringstream text;
    rapidjson::OStreamWrapper output(text);
    while (input.Peek() != 0 || input.Tell() < bytes.size()) {
        unsigned code = 0;
        const bool valid = rapidjson::AutoUTF<unsigned>::Decode(input, &code) && (code < 0xd800 || code > 0xdfff);
        rapidjson::UTF8<>::Encode(output, valid ? code : kReplacementCharacter);
    }
    return std::move(text).str();
}

/// Two neighbours that are swapped count as one edit.
size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1), above = row, twoAbove = row;
    std::iota(row.begin(), row.end(), 0);
    for (size_t i = 1; i <= a.size(); ++i) {
        twoAbove.swap(above);
        above.swap(row);
        row[0] = i;
        for (size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), above[j] + 1, row[j - 1] + 1});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
        }
    }
    return row.back();
}

}  // namespace

std::string decodeText(std::string bytes) {
    std::string text = toUtf8(std::move(bytes));
    size_t marks = 0;
    while (std::string_view(text).substr(marks).starts_with(kByteOrderMark)) marks += kByteOrderMark.size();
    text.erase(0, marks);
    if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark of DOS tools
    size_t kept = std::min(text.find('\r'), text.size());
    for (size_t i = kept; i < text.size(); ++i) {
        // "\r\r\n" is what a CRLF file becomes when it is written again in text mode.
        const std::string_view rest = std::string_view(text).substr(i);
        if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) continue;
        text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
    return text;
}

std::optional<char32_t> takeCodePoint(std::string_view& text) {
    rapidjson::MemoryStream input(text.data(), text.size());
    unsigned code = 0;
    const bool valid = rapidjson::UTF8<>::Decode(input, &code);
    text.remove_prefix(valid ? input.Tell() : 1);
    return valid ? std::optional<char32_t>(code) : std::nullopt;
}

std::string plainTyping(std::string_view text) {
    constexpr std::array<std::pair<std::u32string_view, std::string_view>, 5> kLookalikes = {
        {{U"\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000", " "},
         {U"\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", ""},
         {U"\u2010\u2011\u2013\u2212", "-"},
         {U"\u2018\u2019", "'"},
         {U"\u201c\u201d\u201e", "\""}}};
    std::string plain;
    while (!text.empty()) {
        const char* first = text.data();
        const char32_t code = takeCodePoint(text).value_or(0);
        const auto* found = std::ranges::find_if(kLookalikes, [&](const auto& entry) {
            return code >= 0x80 && entry.first.find(code) != std::u32string_view::npos;
        });
        plain += found != kLookalikes.end() ? found->second : std::string_view(first, text.data());
    }
    return plain;
}

std::string withoutCodeFence(std::string text) {
    constexpr std::string_view kFence = "```";
    if (!trim(text).starts_with(kFence)) return text;
    const size_t opening = text.find(kFence);
    text.erase(opening, text.find('\n', opening) - opening);
    if (trim(text).ends_with(kFence)) text.erase(text.rfind(kFence));
    return text;
}

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
    std::string replaced;
    size_t done = 0;
    for (size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size())
        replaced.append(text, done, at - done).append(to);
    if (done > 0) text = std::move(replaced.append(text, done));
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kSpace = " \t\r\n\f\v";
    const size_t first = text.find_first_not_of(kSpace);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
    std::string joined;
    for (const std::string& word : words) {
        if (&word != words.data()) joined += separator;
        joined += word;
    }
    return joined;
}

std::string countWithNoun(size_t count, std::string_view noun) {
    return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::optional<double> parseNumber(std::string_view text) {
    text = trim(text);
    if (text.starts_with('+')) text.remove_prefix(1);
    double value = 0;
    const auto result = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    if (result.ec != std::errc() || result.ptr != text.data() + text.size() || !std::isfinite(value)) return {};
    return value;
}

std::string percentDecoded(std::string_view text) {
    std::string decoded;
    for (size_t i = 0; i < text.size(); ++i) {
        const bool escape = text[i] == '%' && i + 2 < text.size();
        const std::optional<uint8_t> byte = escape ? parseInteger<uint8_t>(text.substr(i + 1, 2), 16) : std::nullopt;
        decoded += byte ? static_cast<char>(*byte) : text[i];
        if (byte) i += 2;
    }
    return decoded;
}

std::string nearestName(std::string_view unknown, const std::vector<std::string>& known) {
    if (known.empty()) return "";
    const std::string wanted = lowerCase(unknown.substr(0, kLongestName));
    return *std::ranges::min_element(known, {},
                                     [&](const std::string& name) { return editDistance(wanted, lowerCase(name)); });
}

std::optional<std::string> closeName(std::string_view unknown, const std::vector<std::string>& known) {
    const std::string wanted = lowerCase(unknown.substr(0, kLongestName));
    const std::string nearest = nearestName(unknown, known);
    const bool close = editDistance(wanted, lowerCase(nearest)) <= std::max<size_t>(2, wanted.size() / 3);
    return close && !known.empty() ? std::optional(nearest) : std::nullopt;
}

std::string suggest(std::string_view unknown, const std::vector<std::string>& known) {
    constexpr size_t kLongestList = 24;
    if (known.empty()) return "there are none";
    if (known.size() <= kLongestList && !closeName(unknown, known)) return "choose from " + join(known);
    return "did you mean '" + nearestName(unknown, known) + "'?";
}

}  // namespace inkpass
