#pragma once

// The tree of records that both forms of FBX spell, before any meaning is given to it.

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "import/formats.hpp"

namespace inkpass::fbx {

// docs/fbx.md lists the same figures.
constexpr uint64_t kMaxRecordDepth = 64;
constexpr uint64_t kMaxValues = 50'000'000;  ///< records and their values together; an array is one
constexpr uint64_t kBaseBudget = uint64_t{128} << 20;
constexpr uint64_t kBudgetPerByte = 256;

/// A little of a file can stand for a lot: deflated arrays, sparse blend shapes, instances, curves to be baked. All
/// such work is paid for here, in bytes, so that time and memory stay in proportion to the file.
class Budget {
public:
    Budget(uint64_t fileBytes, Location where)
        : limit_(kBaseBudget + kBudgetPerByte * fileBytes), where_(std::move(where)) {}

    /// Throws Error once the limit is passed.
    void spend(uint64_t count, uint64_t bytesEach);
    [[nodiscard]] const Location& where() const { return where_; }

private:
    uint64_t limit_;
    uint64_t spent_ = 0;
    Location where_;
};

/// Numbers as they lie in the file. Many arrays, such as tangents and edges, are never unpacked.
struct Array {
    enum class Encoding : uint8_t { Text, Raw, Deflated };

    std::string_view bytes;
    uint32_t count = 0;
    char type = 0;  ///< of a binary array: b or c for bytes, i and l for integers, f and d for reals
    Encoding encoding = Encoding::Text;
};

using Value = std::variant<int64_t, double, std::string_view, Array>;

/// Points into the file's bytes. What a record lacks reads as empty or as the fallback.
struct Record {
    std::string_view name;
    std::vector<Value> values;
    std::vector<Record> children;

    [[nodiscard]] explicit operator bool() const { return !name.empty(); }

    /// The first child of that name.
    [[nodiscard]] const Record& operator[](std::string_view child) const;

    [[nodiscard]] std::string_view text(size_t index = 0) const;
    [[nodiscard]] double number(size_t index = 0, double fallback = 0) const;
    [[nodiscard]] int64_t integer(size_t index = 0, int64_t fallback = 0) const;

    /// Its array, or its run of numbers as FBX 6 has them. For int32_t, int64_t, float and double.
    template <typename Number>
    [[nodiscard]] std::vector<Number> numbers(Budget& budget) const;
};

/// The number that a word of a text file spells, or else the word.
Value valueOfWord(std::string_view word);

bool isBinary(std::string_view bytes);

/// The version that a binary file's header gives, such as 7400.
int64_t binaryVersion(std::string_view bytes, const Location& where);

/// Both give a nameless record whose children are the file's sections.
Record parseBinary(std::string_view bytes, const ImportJob& job);
Record parseText(std::string_view text, const ImportJob& job);

}  // namespace inkpass::fbx
