#include <algorithm>

#include "import/fbx/records.hpp"
#include "import/limits.hpp"

namespace inkpass::fbx {
namespace {

/// A record is `Name: value, value { records }`, and an array is `*count { a: number, number }`. Line ends mean
/// nothing, and exporters put commas before, between and after values, so both count as space.
class TextParser {
public:
    TextParser(std::string_view text, const ImportJob& job) : text_(text), job_(job) {}

    /// Reads records until the brace that closes `parent`, or at the first level until the end.
    void readChildren(Record& parent, uint64_t depth) {
        checkLimit(depth, kMaxRecordDepth, "levels of records", job_.where);
        while (skipSpace()) {
            if (text_[at_] == '}' && depth > 1) {
                ++at_;
                return;
            }
            const std::string_view name = word();
            if (!isName(name)) fail(here(), "is damaged or not FBX: expected a name and a colon");
            at_ += name.size() + 1;
            if (depth == 2) job_.progress.report(at_, text_.size());
            count();
            Record& record = parent.children.emplace_back(Record{.name = name});
            readValues(record);
            if (!text_.substr(at_).starts_with('{')) continue;
            ++at_;
            readChildren(record, depth + 1);
        }
        if (depth > 1) cutShort();
    }

private:
    [[nodiscard]] Location here() const {
        return {job_.where.file, 1 + static_cast<int>(std::ranges::count(text_.substr(0, at_), '\n'))};
    }

    [[noreturn]] void cutShort() const { fail(job_.where, "is cut short: a block does not end"); }

    void count() { checkLimit(++values_, kMaxValues, "records and values", job_.where); }

    static bool isSpace(char letter) { return static_cast<uint8_t>(letter) <= ' ' || letter == ','; }

    /// Skips comments too. Returns whether anything is left.
    bool skipSpace() {
        while (at_ < text_.size() && (isSpace(text_[at_]) || text_[at_] == ';'))
            at_ = text_[at_] == ';' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
        return at_ < text_.size();
    }

    /// The word that starts here, which is not yet taken.
    [[nodiscard]] std::string_view word() const {
        const auto ends = [](char letter) {
            return isSpace(letter) || letter == ':' || letter == '{' || letter == '}' || letter == '"' || letter == ';';
        };
        const std::string_view rest = text_.substr(at_);
        return {rest.begin(), std::ranges::find_if(rest, ends)};
    }

    [[nodiscard]] bool isName(std::string_view next) const {
        return !next.empty() && text_.substr(at_ + next.size()).starts_with(':');
    }

    /// Takes the text up to `closer`, and that too.
    std::string_view takeUntil(char closer) {
        const size_t start = at_, end = text_.find(closer, at_);
        if (end == std::string_view::npos) cutShort();
        at_ = end + 1;
        return text_.substr(start, end - start);
    }

    Array readArray(std::string_view size) {
        if (!skipSpace()) cutShort();
        if (text_[at_] != '{') fail(here(), "is damaged: expected '{{' after the size of an array");
        ++at_;
        if (skipSpace() && text_.substr(at_).starts_with("a:")) at_ += 2;
        const Value stated = valueOfWord(size);
        const auto* whole = std::get_if<int64_t>(&stated);
        return {.bytes = takeUntil('}'), .count = whole != nullptr ? static_cast<uint32_t>(*whole) : 0};
    }

    void readValues(Record& record) {
        while (skipSpace()) {
            const std::string_view next = word();
            if (text_[at_] == '"') {
                ++at_;
                record.values.emplace_back(takeUntil('"'));
            } else if (next.empty() || isName(next)) {
                return;
            } else {
                at_ += next.size();
                record.values.push_back(next.starts_with('*') ? readArray(next.substr(1)) : valueOfWord(next));
            }
            count();
        }
    }

    std::string_view text_;
    const ImportJob& job_;
    size_t at_ = 0;
    uint64_t values_ = 0;
};

}  // namespace

Record parseText(std::string_view text, const ImportJob& job) {
    Record root;
    TextParser(text, job).readChildren(root, 1);
    return root;
}

}  // namespace inkpass::fbx
