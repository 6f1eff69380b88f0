#pragma once

// Runs a library that damaged files can crash or hang in a process of its own, and brings the result back.

#include <cstdint>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include "core/error.hpp"
#include "core/progress.hpp"

namespace inkpass {

/// One end of the pipe from that process. The same calls send at one end and receive at the other.
class Conduit {
public:
    explicit Conduit(std::function<void(char*, size_t)> move) : move_(std::move(move)) {}

    template <typename... Values>
    void operator()(Values&... values) {
        (carry(values), ...);
    }

private:
    /// A type that is more than its bytes lists its members in an overload of carryMembers().
    template <typename T>
    void carry(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>) {
            move_(reinterpret_cast<char*>(&value), sizeof value);
        } else if constexpr (requires { value.resize(0); }) {
            size_t size = value.size();
            carry(size);
            value.resize(size);
            if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
                move_(reinterpret_cast<char*>(value.data()), size * sizeof value[0]);
            } else {
                for (auto& element : value) carry(element);
            }
        } else {
            carryMembers(*this, value);
        }
    }

    std::function<void(char*, size_t)> move_;
};

/// Calls `work` in a copy of this process, with time and memory in proportion to `inputBytes`, and then `carry` in
/// both. An Error from `work` is thrown here; so is one that blames the file if the copy crashes or runs out.
void runContained(const std::function<void()>& work, const std::function<void(Conduit&)>& carry, uint64_t inputBytes,
                  const Location& where, const Progress& progress);

}  // namespace inkpass
