#pragma once

// Runs a library that damaged files can crash or hang in a freshly started process, inkpass-worker, and brings the
// result back.

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/error.hpp"
#include "core/progress.hpp"
#include "platform/platform.hpp"

namespace inkpass {

/// One end of the pipe to that process. The same calls send at one end and receive at the other.
class Serializer {
public:
    explicit Serializer(std::function<void(char*, size_t)> move) : move_(std::move(move)) {}

    template <typename... Values>
    void operator()(Values&... values) {
        (transfer(values), ...);
    }

private:
    /// A type that is more than its bytes lists its members in an overload of serialize().
    template <typename T>
    void transfer(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>) {
            move_(reinterpret_cast<char*>(&value), sizeof value);
        } else if constexpr (requires { value.resize(0); }) {
            size_t size = value.size();
            transfer(size);
            value.resize(size);
            if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
                move_(reinterpret_cast<char*>(value.data()), size * sizeof value[0]);
            } else {
                for (auto& element : value) transfer(element);
            }
        } else {
            serialize(*this, value);
        }
    }

    std::function<void(char*, size_t)> move_;
};

using Transfer = std::function<void(Serializer&)>;

struct WorkerOptions {
    Location where;       ///< the file to blame
    uint64_t weight = 0;  ///< time and memory are allowed as for a file of this many bytes
    Progress progress;
    Path worker;  ///< empty for the installed one
};

void exchangeWithWorker(std::string_view task, const Transfer& send, const Transfer& receive,
                        const WorkerOptions& options);

/// Has the worker perform a task: a struct of its inputs, with a `kName` and a type `Result`. An Error from there is
/// thrown here; so is one that blames the file if the worker crashes or runs out of time or memory.
template <typename Task>
typename Task::Result runInWorker(Task task, const WorkerOptions& options) {
    typename Task::Result result;
    const auto send = [&](Serializer& serializer) {
        Task sent = std::move(task);  // freed before the result comes
        serializer(sent);
    };
    exchangeWithWorker(
        Task::kName, send, [&](Serializer& serializer) { serializer(result); }, options);
    return result;
}

/// The worker's side of one kind of task: it receives the inputs, works, and returns what sends the result.
struct Service {
    std::string_view task;
    std::function<Transfer(Serializer&, const Location&)> perform;
};

template <typename Task>
Service serviceOf(typename Task::Result (*perform)(const Task&, const Location&)) {
    return {Task::kName, [perform](Serializer& input, const Location& where) -> Transfer {
                Task task;
                input(task);
                return [result = perform(task, where)](Serializer& output) mutable { output(result); };
            }};
}

/// A worker's main(): performs the task that its argument names, and ends the process.
[[noreturn]] void serve(const std::vector<Service>& services, int argc, char** argv);

}  // namespace inkpass
