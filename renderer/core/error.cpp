#include "core/error.hpp"

namespace inkpass {

std::string locate(const Location& where, const std::string& text) {
    if (where.file.empty()) return text;
    if (where.line <= 0) return fmt::format("{}: {}", where.file, text);
    return fmt::format("{}:{}: {}", where.file, where.line, text);
}

void Warnings::add(const Location& where, const std::string& text) {
    constexpr size_t kMostWarnings = 200;  // nobody reads more, and the search below stays cheap
    for (Entry& entry : entries_) {
        if (entry.text == text && entry.where.file == where.file) {
            ++entry.count;
            return;
        }
    }
    if (entries_.size() < kMostWarnings) {
        entries_.push_back({where, text});
    } else {
        ++dropped_;
    }
}

std::vector<std::string> Warnings::lines() const {
    std::vector<std::string> lines;
    for (const Entry& entry : entries_) {
        lines.push_back(locate(entry.where, entry.text));
        if (entry.count > 1) lines.back() += fmt::format(" ({} times)", entry.count);
    }
    if (dropped_ > 0) lines.push_back(fmt::format("and {} more warnings", dropped_));
    return lines;
}

}  // namespace inkpass
