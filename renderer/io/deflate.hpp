#pragma once

#include <string>

namespace inkpass {

/// In zlib's format. `level` is from 1, the quickest, to 12.
std::string zlibCompress(std::string_view bytes, int level);

}  // namespace inkpass
