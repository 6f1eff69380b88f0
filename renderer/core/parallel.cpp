#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace inkpass {

void parallelFor(size_t count, const std::function<void(size_t)>& work, const Progress& progress) {
    std::atomic<size_t> next = 0;
    std::vector<std::exception_ptr> faults(count);
    const auto drain = [&](const Progress& own) {
        for (size_t i = next++; i < count; i = next++) {
            try {
                own.report(i, count);
                work(i);
            } catch (...) {
                faults[i] = std::current_exception();
                next = count;
            }
        }
    };
    std::vector<std::future<void>> others;
    // Work is deferred only where the system has no thread to give.
    for (size_t i = 1; i < std::min<size_t>(count, std::thread::hardware_concurrency()); ++i)
        others.push_back(std::async(std::launch::async | std::launch::deferred, drain, Progress{}));
    drain(progress);
    for (const std::future<void>& other : others) other.wait();
    for (const std::exception_ptr& fault : faults) {
        if (fault) std::rethrow_exception(fault);
    }
}

}  // namespace inkpass
