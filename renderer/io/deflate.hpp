#pragma once

#include <memory>
#include <string>

namespace inkpass {

/// In zlib's format. `level` is from 1, the quickest, to 12.
std::string zlibCompress(std::string_view bytes, int level);

/// The same for bytes that come in parts, which is slower.
class ZlibStream {
public:
    explicit ZlibStream(int level);

    /// Returns as much of the result as is ready; after the last part, all the rest.
    std::string add(std::string_view part, bool last);

private:
    struct State;
    std::shared_ptr<State> stream_;
};

}  // namespace inkpass
