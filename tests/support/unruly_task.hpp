#pragma once

#include "io/contained.hpp"

namespace inkpass::test {

/// For tools/unruly_worker.cpp, which misbehaves as libraries do on damaged files.
struct UnrulyTask {
    static constexpr std::string_view kName = "unruly";
    using Result = int;
    enum class Deed { Chatter, Refuse, Crash, Hoard, Spin } deed = Deed::Chatter;
};

}  // namespace inkpass::test
