#include "core/contained.hpp"

#include <chrono>
#include <utility>

#include "core/platform.hpp"

namespace inkpass {
namespace {

ChildLimits limitsFor(uint64_t inputBytes) {
    // Generous, because Draco's meshes are compressed.
    constexpr uint64_t kBaseBytes = uint64_t{512} << 20;
    return {.seconds = 3 + (inputBytes >> 19), .bytes = kBaseBytes + 200 * inputBytes};
}

void workAndSend(const std::function<void()>& work, const std::function<void(Conduit&)>& carry, std::FILE* pipe,
                 const Location& where) {
    std::string error;
    try {
        work();
    } catch (const Error& refusal) {
        error = refusal.what();
    } catch (const std::bad_alloc&) {
        error = locate(where, "is damaged: it asks for far more memory than its size explains");
    }
    Conduit conduit([&](char* bytes, size_t size) {
        if (size > 0) std::fwrite(bytes, 1, size, pipe);
    });
    conduit(error);
    if (error.empty()) carry(conduit);
}

/// Thrown when the child neither sends nor computes.
struct Stalled : std::exception {};

/// Reads what one child sends.
class Receiver {
public:
    Receiver(ChildProcess& child, const std::function<void()>& report, const Location& where)
        : child_(child), report_(report), where_(where) {}

    void operator()(char* bytes, size_t size) {
        constexpr std::chrono::milliseconds kPatience(30);
        constexpr int kMostIdleWaits = 40;
        for (int idleWaits = 0; size > 0;) {
            const std::optional<size_t> got = child_.read({bytes, size}, kPatience);
            if (!got) fail(where_, "is damaged or cut short: reading it crashed or did not end");
            bytes += *got;
            size -= *got;
            report_();
            const std::chrono::nanoseconds before = *got > 0 ? used_ : std::exchange(used_, child_.processorTime());
            idleWaits = *got == 0 && used_ == before ? idleWaits + 1 : 0;
            if (idleWaits > kMostIdleWaits) throw Stalled();
        }
    }

private:
    ChildProcess& child_;
    const std::function<void()>& report_;
    const Location& where_;
    std::chrono::nanoseconds used_{0};
};

}  // namespace

void runContained(const std::function<void()>& work, const std::function<void(Conduit&)>& carry, uint64_t inputBytes,
                  const Location& where, const Progress& progress) {
    // The libraries do not say how far they are, so the share is an estimate that nears 1 and never gets there.
    constexpr float kUsualBytesASecond = 40e6F;
    const auto start = std::chrono::steady_clock::now();
    const std::function<void()> report = [&] {
        const float seconds = std::chrono::duration<float>(std::chrono::steady_clock::now() - start).count();
        progress.report(seconds / (seconds + static_cast<float>(inputBytes + 1) / kUsualBytesASecond));
    };
    // A child made while another thread held a lock of the C library stalls; the next one is unlikely to.
    constexpr int kMostAttempts = 4;
    for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
        ChildProcess child([&](std::FILE* pipe) { workAndSend(work, carry, pipe, where); }, limitsFor(inputBytes));
        if (!child.started()) break;
        Conduit conduit(Receiver(child, report, where));
        try {
            std::string error;
            conduit(error);
            if (!error.empty()) throw Error({}, error);
            return carry(conduit);
        } catch (const Stalled&) {
            continue;
        }
    }
    fail(where, "cannot be read: the system would not run a process for it");
}

}  // namespace inkpass
