// tinyobjloader is compiled here from its header, so that the functions below hide the C library's from it. It calls
// them for every word of a few letters, and the C library's general ones double the time that a large file takes.

#include <cstddef>
#include <cstdlib>

namespace tinyobj {

template <size_t Size>
static bool isAmong(char letter, const char (&letters)[Size]) {
    bool found = false;
#pragma GCC unroll 8
    for (size_t i = 0; i + 1 < Size; ++i) found = found || letter == letters[i];
    return found;
}

template <size_t Size>
static size_t strspn(const char* text, const char (&letters)[Size]) {
    size_t length = 0;
    while (isAmong(text[length], letters)) ++length;
    return length;
}

template <size_t Size>
static size_t strcspn(const char* text, const char (&letters)[Size]) {
    size_t length = 0;
    while (text[length] != 0 && !isAmong(text[length], letters)) ++length;
    return length;
}

/// For the indices of tidied faces, which have at most nine digits.
static int atoi(const char* text) {
    const int sign = *text == '-' ? -1 : 1;
    int value = 0;
    for (text += strspn(text, "+-"); *text >= '0' && *text <= '9'; ++text) value = value * 10 + (*text - '0');
    return sign * value;
}

}  // namespace tinyobj

#define TINYOBJLOADER_IMPLEMENTATION
#include <tiny_obj_loader.h>
#undef TINYOBJLOADER_IMPLEMENTATION
