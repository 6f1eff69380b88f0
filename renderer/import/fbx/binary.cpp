#include <bit>
#include <cstring>

#include "import/fbx/records.hpp"
#include "import/limits.hpp"

namespace inkpass::fbx {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are copied from the file as they are");

constexpr size_t kByteOrderAt = 22;
constexpr size_t kVersionAt = 23;
constexpr size_t kHeaderBytes = 27;

class BinaryParser {
public:
    BinaryParser(std::string_view bytes, const ImportJob& job)
        : bytes_(bytes), job_(job), wide_(binaryVersion(bytes, job.where) >= 7500) {}

    /// Reads records until `end`, or the empty one that closes a list.
    void readChildren(Record& parent, uint64_t end, uint64_t depth) {
        checkLimit(depth, kMaxRecordDepth, "levels of records", job_.where);
        while (at_ < end) {
            const size_t start = at_;
            const uint64_t recordEnd = readSize(), valueCount = readSize(), valueBytes = readSize();
            const std::string_view name = take(read<uint8_t>());
            if (recordEnd == 0) return;
            if (recordEnd > bytes_.size() && depth == 1) fail(job_.where, "is cut short: a record does not end");
            if (recordEnd > end || recordEnd < at_ || valueBytes > recordEnd - at_ || valueCount > valueBytes)
                fail(job_.where, "is damaged: the record at byte {} has impossible sizes", start);
            checkLimit(values_ += 1 + valueCount, kMaxValues, "records and values", job_.where);
            if (depth == 2) job_.progress.report(at_, bytes_.size());

            Record& record = parent.children.emplace_back(Record{.name = name});
            const size_t valuesEnd = at_ + valueBytes;
            record.values.reserve(valueCount);
            for (uint64_t i = 0; i < valueCount; ++i) record.values.push_back(readValue());
            if (at_ > valuesEnd) fail(job_.where, "is damaged: the values at byte {} overrun their record", start);
            at_ = valuesEnd;
            readChildren(record, recordEnd, depth + 1);
            at_ = recordEnd;
        }
    }

private:
    std::string_view take(size_t count) {
        if (count > bytes_.size() - at_) fail(job_.where, "is cut short: a record does not end");
        at_ += count;
        return bytes_.substr(at_ - count, count);
    }

    template <typename Number>
    Number read() {
        Number number{};
        std::memcpy(&number, take(sizeof number).data(), sizeof number);
        return number;
    }

    uint64_t readSize() { return wide_ ? read<uint64_t>() : read<uint32_t>(); }

    Array readArray(char type) {
        const auto count = read<uint32_t>(), deflated = read<uint32_t>();
        return {take(read<uint32_t>()), count, type, deflated != 0 ? Array::Encoding::Deflated : Array::Encoding::Raw};
    }

    Value readValue() {
        switch (const char type = read<char>()) {
            case 'B':
            case 'C':
            case 'Z': return int64_t{read<uint8_t>()};
            case 'Y': return int64_t{read<int16_t>()};
            case 'I': return int64_t{read<int32_t>()};
            case 'L': return read<int64_t>();
            case 'F': return double{read<float>()};
            case 'D': return read<double>();
            case 'R':
            case 'S': return take(read<uint32_t>());
            case 'b':
            case 'c':
            case 'i':
            case 'l':
            case 'f':
            case 'd': return readArray(type);
            default: fail(job_.where, "is damaged: the value at byte {} is of no known type", at_ - 1);
        }
    }

    std::string_view bytes_;
    const ImportJob& job_;
    bool wide_;  // sizes have 64 bits
    size_t at_ = kHeaderBytes;
    uint64_t values_ = 0;
};

}  // namespace

bool isBinary(std::string_view bytes) {
    return bytes.starts_with("Kaydara FBX Binary");
}

int64_t binaryVersion(std::string_view bytes, const Location& where) {
    if (bytes.size() < kHeaderBytes) fail(where, "is cut short: its header does not end");
    if (bytes[kByteOrderAt] == 1) fail(where, "is big-endian FBX, which cannot be read; export it again");
    uint32_t version = 0;
    std::memcpy(&version, bytes.data() + kVersionAt, sizeof version);
    return version;
}

Record parseBinary(std::string_view bytes, const ImportJob& job) {
    Record root;
    BinaryParser(bytes, job).readChildren(root, bytes.size(), 1);
    return root;
}

}  // namespace inkpass::fbx
