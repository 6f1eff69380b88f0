#include "import/contained.hpp"

#include <chrono>

#include "core/platform.hpp"

namespace inkpass {
namespace {

ChildLimits limitsFor(uint64_t inputBytes) {
    // Generous, because arrays in an FBX file are compressed.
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

}  // namespace

void runContained(const std::function<void()>& work, const std::function<void(Conduit&)>& carry, uint64_t inputBytes,
                  const ImportJob& job) {
    ChildProcess child([&](std::FILE* pipe) { workAndSend(work, carry, pipe, job.where); }, limitsFor(inputBytes));
    if (!child.started()) fail(job.where, "cannot be read: the system would not start a process for it");

    // The libraries do not say how far they are, so the share is an estimate that nears 1 and never gets there.
    constexpr float kUsualBytesASecond = 40e6F;
    const auto start = std::chrono::steady_clock::now();
    Conduit conduit([&](char* bytes, size_t size) {
        while (size > 0) {
            const std::optional<size_t> got = child.read({bytes, size}, std::chrono::milliseconds(30));
            if (!got) fail(job.where, "is damaged or cut short: reading it crashed or did not end");
            bytes += *got;
            size -= *got;
            const float seconds = std::chrono::duration<float>(std::chrono::steady_clock::now() - start).count();
            job.progress.report(seconds / (seconds + static_cast<float>(inputBytes + 1) / kUsualBytesASecond));
        }
    });
    std::string error;
    conduit(error);
    if (!error.empty()) throw Error({}, error);
    carry(conduit);
}

}  // namespace inkpass
