#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <numeric>

#include "core/read_real.hpp"

namespace inkpass {
namespace {

constexpr size_t kLongestName = 64;  // of those that suggestions are looked for

void appendUtf8(std::string& out, uint32_t code) {
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) code = 0xfffd;
    if (code < 0x80) {
        out += static_cast<char>(code);
        return;
    }
    const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out += static_cast<char>((0xff80 >> trailing) | (code >> (6 * trailing)));
    for (int i = trailing - 1; i >= 0; --i) out += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
}

bool isUtf8(std::string_view text) {
    for (size_t i = 0; i < text.size(); ++i) {
        // Large files are all ASCII, which is told eight bytes at a time.
        for (uint64_t word = 0; i + sizeof word < text.size(); i += sizeof word) {
            std::memcpy(&word, &text[i], sizeof word);
            if ((word & 0x8080808080808080) != 0) break;
        }
        const auto lead = static_cast<uint8_t>(text[i]);
        if (lead < 0x80) continue;
        if (lead < 0xc2 || lead > 0xf4) return false;
        // The second byte's range rules out needlessly long forms, surrogates, and codes past the last.
        uint8_t low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
        uint8_t high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
        for (int trailing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; trailing > 0; --trailing, low = 0x80, high = 0xbf) {
            if (++i == text.size()) return false;
            if (const auto byte = static_cast<uint8_t>(text[i]); byte < low || byte > high) return false;
        }
    }
    return true;
}

std::string fromWindows1252(std::string_view bytes) {
    // The code page differs from Unicode only from 0x80 to 0x9f.
    constexpr std::u16string_view kHigh = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    std::string out;
    for (const char byte : bytes) {
        const auto code = static_cast<uint8_t>(byte);
        appendUtf8(out, code >= 0x80 && code < 0xa0 ? kHigh[code - 0x80] : code);
    }
    return out;
}

std::string fromWide(std::string_view bytes, size_t width, bool bigEndian) {
    const auto unitAt = [&](size_t at) {
        uint32_t unit = 0;
        for (size_t i = 0; i < width; ++i) {
            unit = (unit << 8) | static_cast<uint8_t>(bytes[at + (bigEndian ? i : width - 1 - i)]);
        }
        return unit;
    };
    std::string out;
    for (size_t at = 0; at + width <= bytes.size(); at += width) {
        uint32_t code = unitAt(at);
        if (width == 2 && code >> 10 == 0x36 && at + 4 <= bytes.size() && unitAt(at + 2) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3ff) << 10) + (unitAt(at) & 0x3ff);
        }
        appendUtf8(out, code);
    }
    return out;
}

std::string toUtf8(std::string bytes) {
    using namespace std::string_view_literals;
    // Without a mark, wide text shows itself by the zero bytes of its first character, which is ASCII.
    const auto zeroAt = [&](size_t i) { return bytes.size() >= 4 && bytes[i] == 0; };
    if (bytes.starts_with("\xff\xfe\0\0"sv) || (zeroAt(1) && zeroAt(2) && zeroAt(3))) return fromWide(bytes, 4, false);
    if (zeroAt(0) && zeroAt(1)) return fromWide(bytes, 4, true);
    if (bytes.starts_with("\xff\xfe") || zeroAt(1)) return fromWide(bytes, 2, false);
    if (bytes.starts_with("\xfe\xff") || zeroAt(0)) return fromWide(bytes, 2, true);
    if (isUtf8(bytes)) return bytes;
    return fromWindows1252(std::string_view(bytes).substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0));
}

size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.size(); ++j) {
            const size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string decodeText(std::string bytes) {
    std::string text = toUtf8(std::move(bytes));
    size_t marks = 0;
    while (text.compare(marks, 3, "\xef\xbb\xbf") == 0) marks += 3;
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

std::string plainTyping(std::string_view text) {
    struct Family {
        std::u16string_view members;
        std::string_view plain;
    };
    constexpr std::array kFamilies = {
        Family{u"\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000",
               " "},
        Family{u"\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", ""}, Family{u"\u2010\u2011\u2013\u2212", "-"},
        Family{u"\u2018\u2019", "'"}, Family{u"\u201c\u201d\u201e", "\""}};
    std::string plain(text);
    if (std::ranges::all_of(text, [](char byte) { return static_cast<uint8_t>(byte) < 0x80; })) return plain;
    for (const Family& family : kFamilies) {
        for (const char16_t member : family.members) {
            std::string encoded;
            appendUtf8(encoded, member);
            replaceAll(plain, encoded, family.plain);
        }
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

std::optional<double> parseNumber(std::string_view text) {
    text = trim(text);
    if (text.starts_with('+')) text.remove_prefix(1);
    double value = 0;
    const auto result = readReal(text.data(), text.data() + text.size(), value);
    if (result.ec != std::errc() || result.ptr != text.data() + text.size() || !std::isfinite(value)) return {};
    return value;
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
