// tinyobjloader is compiled here from its header, with plainer functions in place of the general ones that it
// calls for every line, word and digit. With those, a large file takes nearly twice as long to open.

#include <array>
#include <cmath>
#include <cstddef>
#include <istream>
#include <string>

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

/// Tidied text has only line feeds, so it need not be read a letter at a time.
struct LineFeedsOnly {};
static void safeGetline(std::istream& text, std::string& line, LineFeedsOnly /*tag*/) {
    std::getline(text, line);
}

namespace std {  // tinyobj::std, in which the library's std::pow is found first
using namespace ::std;

/// Each decimal past the seventh asks for a power of ten.
static double pow(double base, int exponent) {
    constexpr array kTenths{1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13, 1e-14, 1e-15, 1e-16, 1e-17, 1e-18, 1e-19, 1e-20};
    return base == 10 && exponent <= -8 && exponent >= -20 ? kTenths[-8 - exponent] : ::std::pow(base, exponent);
}

}  // namespace std
}  // namespace tinyobj

// In a call the third argument is a value, which picks the overload above. In the library's own definition it declares
// a parameter of function type, so the two do not clash.
#define safeGetline(text, line) safeGetline(text, line, LineFeedsOnly())

#define TINYOBJLOADER_IMPLEMENTATION
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#include <tiny_obj_loader.h>
#pragma GCC diagnostic pop
#undef TINYOBJLOADER_IMPLEMENTATION
#undef safeGetline
