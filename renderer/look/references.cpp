#include "look/references.hpp"

#include <algorithm>
#include <optional>

#include "core/text.hpp"
#include "look/glsl_text.hpp"

namespace inkpass {

References::References(std::string_view source) {
    std::string joined;
    for (const SourceLine& line : splitSource(source)) {
        joined += line.code;
        if (joined.ends_with('\\')) {
            joined.back() = ' ';
            continue;
        }
        if (joined.starts_with('#')) {
            readDirective(trim(std::string_view(joined).substr(1)));
        } else if (!skipping()) {
            readCode(joined);
        }
        joined.clear();
    }
}

bool References::skipping() const {
    return std::ranges::any_of(conditions_,
                               [](Branch branch) { return branch == Branch::NotYet || branch == Branch::Done; });
}

void References::readDirective(std::string_view line) {
    const std::vector<std::string_view> words = identifiersIn(line);
    if (words.empty()) return;
    const std::string_view directive = words[0], rest = trim(line.substr(directive.size()));
    // Only a bare number or a lone test of a macro is decided. The driver has macros of its own, all in capitals.
    const auto branchIf = [&](bool negated) {
        const bool tests = words.size() == 2 ? directive.ends_with("def")
                                             : words.size() == 3 && rest.starts_with("defined") &&
                                                   rest.find_first_of("=<>|&") == rest.npos;
        std::optional<bool> holds;
        if (rest == "0" || rest == "1") holds = rest == "1";
        if (tests && macros_.contains(words.back()) && macros_.find(words.back())->second) holds = true;
        if (tests && !macros_.contains(words.back()) && !words.back().starts_with("GL_") &&
            !words.back().starts_with("__"))
            holds = false;
        return !holds ? Branch::Unknown : *holds != negated ? Branch::Taken : Branch::NotYet;
    };
    if (directive.starts_with("if")) {
        conditions_.push_back(branchIf(directive == "ifndef"));
    } else if (!conditions_.empty() && (directive == "elif" || directive == "else")) {
        Branch& branch = conditions_.back();
        if (branch == Branch::Taken) branch = Branch::Done;
        if (branch == Branch::NotYet) branch = directive == "else" ? Branch::Taken : branchIf(false);
    } else if (!conditions_.empty() && directive == "endif") {
        conditions_.pop_back();
    } else if (words.size() > 1 && !skipping() && (directive == "define" || directive == "undef")) {
        const std::string name(words[1]);
        macros_[name] = directive == "define" && std::ranges::count(conditions_, Branch::Unknown) == 0;
        graph_[name].insert(words.begin() + 2, words.end());
        all_.insert(words.begin() + 2, words.end());
        pastes_ = pastes_ || rest.find("##") != rest.npos;
    }
}

void References::readCode(std::string_view code) {
    const std::vector<std::string_view> words = identifiersIn(code);
    auto word = words.begin();
    for (size_t i = 0; i < code.size(); ++i) {
        if (word != words.end() && word->data() == &code[i]) {
            const bool member = i > 0 && code[i - 1] == '.';
            lastWord_ = *word++;
            i += lastWord_.size() - 1;
            all_.insert(lastWord_);
            // A macro outside a function may stand for anything, a function's head included.
            if (depth_ == 0 && function_.empty() && macros_.contains(lastWord_)) initialiser_ = true;
            if (initialiser_) always_.insert(lastWord_);
            if (depth_ > 0 && !member && !function_.empty()) graph_[function_].insert(lastWord_);
        } else if (code[i] == '{' || code[i] == '}') {
            depth_ = std::max(depth_ + (code[i] == '{' ? 1 : -1), 0);
        } else if (depth_ == 0 && code[i] == '(' && function_.empty()) {
            function_ = lastWord_;
        } else if (depth_ == 0 && code[i] == '=') {
            initialiser_ = true;
        }
        if (depth_ > 0 || (code[i] != ';' && code[i] != '}')) continue;
        function_.clear();
        initialiser_ = false;
    }
}

Names References::reachableFrom(const std::string& root, const Names& opaque) const {
    // Braces that do not pair up are those of two branches that were both read.
    if (pastes_ || depth_ != 0) return all_;
    Names found = always_;
    found.insert(root);
    std::vector<std::string_view> waiting(found.begin(), found.end());
    while (!waiting.empty()) {
        const auto node = graph_.find(waiting.back());
        waiting.pop_back();
        if (node == graph_.end() || opaque.contains(node->first)) continue;
        for (const std::string& name : node->second) {
            if (found.insert(name).second) waiting.push_back(name);
        }
    }
    return found;
}

}  // namespace inkpass
