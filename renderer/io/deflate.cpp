#include "io/deflate.hpp"

#define ZLIB_CONST
#include <libdeflate.h>
#include <zlib.h>

#include <array>

namespace inkpass {

std::string zlibCompress(std::string_view bytes, int level) {
    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
        libdeflate_alloc_compressor(level), libdeflate_free_compressor);
    std::string packed(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()), '\0');
    packed.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), packed.data(), packed.size()));
    return packed;
}

struct ZlibStream::State : z_stream {
    ~State() { deflateEnd(this); }
};

ZlibStream::ZlibStream(int level) : stream_(std::make_shared<State>()) {
    if (deflateInit(stream_.get(), level) != Z_OK) throw std::bad_alloc();
}

std::string ZlibStream::add(std::string_view part, bool last) {
    std::string packed;
    std::array<Bytef, 1 << 14> buffer{};
    stream_->next_in = reinterpret_cast<const Bytef*>(part.data());
    stream_->avail_in = static_cast<uInt>(part.size());
    do {
        stream_->next_out = buffer.data();
        stream_->avail_out = buffer.size();
        deflate(stream_.get(), last ? Z_FINISH : Z_NO_FLUSH);
        packed.append(buffer.begin(), buffer.end() - stream_->avail_out);
    } while (stream_->avail_out == 0);
    return packed;
}

}  // namespace inkpass
