#pragma once

#include "support/program.hpp"

namespace inkpass::test {

/// Puts tools/failing_driver.cpp between a program and its driver. Files in `folder` then say what goes wrong.
inline Environment withFailingDriver(Environment environment, const Path& folder) {
    environment["LD_PRELOAD"] = (buildFolder() / "tests/libfailing_driver.so").string();
    environment["ASAN_OPTIONS"] = "verify_asan_link_order=0";
    environment["INKPASS_FAULTS"] = folder.string();
    return environment;
}

}  // namespace inkpass::test
