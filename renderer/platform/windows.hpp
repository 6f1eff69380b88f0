#pragma once

// What the windows*.cpp share. Only the wide interfaces are called, so nothing depends on the user's code page.

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <memory>

#include "platform/platform.hpp"

namespace inkpass::windows {

std::wstring widen(std::string_view text);
std::string narrow(std::wstring_view text);

std::error_code lastError();

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

/// Null for either of the values by which Windows tells of failure.
inline Handle own(HANDLE handle) {
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

/// The text of a function that fills a buffer and returns its length, or at least the buffer's size if that is too
/// small. Empty on failure.
template <typename Fill>
std::wstring filledText(const Fill& fill) {
    for (std::wstring text(MAX_PATH, L'\0');; text.resize(2 * text.size())) {
        const DWORD length = fill(text.data(), static_cast<DWORD>(text.size()));
        if (length < text.size()) return text.substr(0, length);
    }
}

}  // namespace inkpass::windows
