#pragma once

#include <cstdint>
#include <cstdlib>

#include "core/text.hpp"
#include "look/library.hpp"

namespace inkpass::fuzz {

/// libFuzzer keeps the input that ends the program.
inline void require(bool holds, std::string_view what) {
    if (holds) return;
    fmt::print(stderr, "Not true: {}\n", what);
    std::abort();
}

inline std::string bytesOf(const uint8_t* data, size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

/// The built-in passes and looks, without the user's.
inline Library& library() {
    static Library builtIn({findDataFolders().builtIn, {}});
    return builtIn;
}

/// A folder that holds nothing, for the input to lie in.
inline Path nowhere() {
    return library().data().builtIn / "nowhere";
}

/// Whether the text could name a file outside the built-in ones, which would make a finding depend on the machine.
inline bool reachesOutside(std::string_view text) {
    for (const char* part : {"..", "~", "\"/", "'/", ":/", "\n/", "\"\\", "'\\", "\\u", "\\U"}) {
        if (text.find(part) != std::string_view::npos) return true;
    }
    return false;
}

/// `rewritten` reads a file's text and writes it anew. It may refuse the input, but not what it wrote itself.
inline void checkRewriting(std::string bytes, std::string (*rewritten)(const std::string&)) {
    const std::string text = decodeText(std::move(bytes));
    if (reachesOutside(text)) return;
    std::string saved;
    try {
        saved = rewritten(text);
    } catch (const Error&) {
        return;
    }
    require(rewritten(saved) == saved, "saving twice changes nothing");
}

}  // namespace inkpass::fuzz
