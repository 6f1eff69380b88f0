#pragma once

#include <charconv>

#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>
#endif

namespace inkpass {

/// std::from_chars() for a double, which libc++, and so macOS, lacks.
inline std::from_chars_result readReal(const char* first, const char* last, double& value) {
#ifdef __cpp_lib_to_chars
    return std::from_chars(first, last, value);
#else
    const auto result = fast_float::from_chars(first, last, value);
    return {result.ptr, result.ec};
#endif
}

}  // namespace inkpass
