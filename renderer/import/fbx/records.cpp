#include "import/fbx/records.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <memory>

#include "core/memory.hpp"

#include "core/text.hpp"
#include "import/words.hpp"

namespace inkpass::fbx {
namespace {

/// A cast that is defined for every value: reals beyond an integer's range become its lowest.
template <typename To, typename From>
To converted(From value) {
    if constexpr (std::is_integral_v<To> && std::is_floating_point_v<From>) {
        constexpr To kLowest = std::numeric_limits<To>::min();
        if (!(std::abs(value) < -static_cast<From>(kLowest))) return kLowest;
    }
    return static_cast<To>(value);
}

template <typename Number>
Number numberOf(const Value& value, Number fallback) {
    if (const auto* whole = std::get_if<int64_t>(&value)) return converted<Number>(*whole);
    if (const auto* real = std::get_if<double>(&value)) return converted<Number>(*real);
    return fallback;
}

bool inflate(std::string_view packed, void* out, size_t size) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) throw std::bad_alloc();
    return libdeflate_zlib_decompress(inflater.get(), packed.data(), packed.size(), out, size, nullptr) ==
           LIBDEFLATE_SUCCESS;
}

template <typename Number, typename Stored>
std::vector<Number> unpackAs(const Array& array, std::string_view name, Budget& budget) {
    if (array.count == 0) return {};
    const size_t size = array.count * sizeof(Stored);
    const bool raw = array.encoding == Array::Encoding::Raw;
    if (raw && array.bytes.size() != size) fail(budget.where(), "is damaged: the array '{}' has the wrong size", name);
    budget.spend(array.count, std::max(sizeof(Stored), sizeof(Number)));
    std::vector<Stored> stored;
    resizeLarge(stored, array.count);
    if (raw) {
        std::memcpy(stored.data(), array.bytes.data(), size);
    } else if (!inflate(array.bytes, stored.data(), size)) {
        fail(budget.where(), "is damaged: the array '{}' cannot be inflated", name);
    }
    if constexpr (std::is_same_v<Number, Stored>) {
        return stored;
    } else {
        std::vector<Number> numbers(stored.size());
        std::ranges::transform(stored, numbers.begin(), converted<Number, Stored>);
        return numbers;
    }
}

template <typename Number>
std::vector<Number> parseNumbers(const Array& array, std::string_view name, Budget& budget) {
    budget.spend(array.bytes.size(), sizeof(Number) / 2);
    std::vector<Number> numbers;
    reserveLarge(numbers, std::min<size_t>(array.count, array.bytes.size()));
    const auto separates = [](char letter) { return letter == ',' || letter <= ' '; };
    for (const char *at = array.bytes.data(), *end = at + array.bytes.size();
         (at = std::find_if_not(at, end, separates)) != end;) {
        const char* after = std::find_if(at, end, separates);
        const Value value = valueOfWord({at, after});
        if (std::holds_alternative<std::string_view>(value))
            fail(budget.where(), "is damaged: the array '{}' holds something other than numbers", name);
        numbers.push_back(numberOf<Number>(value, 0));
        at = after;
    }
    return numbers;
}

}  // namespace

void Budget::spend(uint64_t count, uint64_t bytesEach) {
    if (bytesEach > 0 && count > (limit_ - spent_) / bytesEach) {
        fail(where_, "unpacks to more than {} MiB of arrays, shapes and key frames, the limit for a file of its size",
             limit_ >> 20);
    }
    spent_ += count * bytesEach;
}

const Record& Record::operator[](std::string_view child) const {
    static const Record kAbsent;
    const auto found = std::ranges::find(children, child, &Record::name);
    return found == children.end() ? kAbsent : *found;
}

std::string_view Record::text(size_t index) const {
    const auto* found = index < values.size() ? std::get_if<std::string_view>(&values[index]) : nullptr;
    return found != nullptr ? *found : std::string_view();
}

double Record::number(size_t index, double fallback) const {
    return index < values.size() ? numberOf(values[index], fallback) : fallback;
}

int64_t Record::integer(size_t index, int64_t fallback) const {
    return index < values.size() ? numberOf(values[index], fallback) : fallback;
}

template <typename Number>
std::vector<Number> Record::numbers(Budget& budget) const {
    const Array* array = values.empty() ? nullptr : std::get_if<Array>(values.data());
    if (array == nullptr) {
        budget.spend(values.size(), sizeof(Number));
        std::vector<Number> run(values.size());
        for (size_t i = 0; i < run.size(); ++i) run[i] = numberOf<Number>(values[i], 0);
        return run;
    }
    if (array->encoding == Array::Encoding::Text) return parseNumbers<Number>(*array, name, budget);
    switch (array->type) {
        case 'i': return unpackAs<Number, int32_t>(*array, name, budget);
        case 'l': return unpackAs<Number, int64_t>(*array, name, budget);
        case 'f': return unpackAs<Number, float>(*array, name, budget);
        case 'd': return unpackAs<Number, double>(*array, name, budget);
        default: return unpackAs<Number, uint8_t>(*array, name, budget);
    }
}

template std::vector<int32_t> Record::numbers(Budget&) const;
template std::vector<int64_t> Record::numbers(Budget&) const;
template std::vector<float> Record::numbers(Budget&) const;
template std::vector<double> Record::numbers(Budget&) const;

Value valueOfWord(std::string_view word) {
    const std::string_view digits = word.substr(word.starts_with('+') ? 1 : 0);
    if (const auto whole = parseInteger<int64_t>(digits)) return *whole;
    // Some exporters write ids without a sign.
    if (const auto id = parseInteger<uint64_t>(digits)) return static_cast<int64_t>(*id);
    const std::optional<double> real = printedNumber(word);
    return real ? Value(*real) : Value(word);
}

}  // namespace inkpass::fbx
