// Makes std::filesystem::path read narrow text as UTF-8, which is what it writes.
//
// GCC 12.2's library reads it through std::codecvt<wchar_t, char>, and so in the C library's locale, which cannot be
// UTF-8 with msvcrt.dll. renderer/CMakeLists.txt has the linker send that facet's do_in() here. Bytes that are not
// UTF-8 become U+FFFD, so a damaged name in a file is only not found.

#include <algorithm>
#include <locale>

#include "platform/windows.hpp"

extern "C" std::codecvt_base::result widenPath(
    const void*, std::mbstate_t&, const char*, const char*, const char*&, wchar_t*, wchar_t*,
    wchar_t*&) __asm__("__wrap__ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_");

std::codecvt_base::result widenPath(const void* /*facet*/, std::mbstate_t& /*state*/, const char* from,
                                    const char* fromEnd, const char*& fromNext, wchar_t* to, wchar_t* toEnd,
                                    wchar_t*& toNext) {
    const std::wstring text = inkpass::windows::widen({from, fromEnd});
    const bool fits = std::ssize(text) <= toEnd - to;
    fromNext = fits ? fromEnd : from;
    toNext = fits ? std::ranges::copy(text, to).out : to;
    return fits ? std::codecvt_base::ok : std::codecvt_base::partial;
}
