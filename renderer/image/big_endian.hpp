#pragma once

#include <cstdint>
#include <string>

namespace inkpass {

/// The last bytes of an integer, the highest first.
template <int Bytes = 4, typename Integer>
std::string bigEndian(Integer value) {
    std::string bytes;
    for (int i = Bytes - 1; i >= 0; --i) bytes += static_cast<char>(static_cast<uint64_t>(value) >> (8 * i));
    return bytes;
}

}  // namespace inkpass
