#pragma once

#include <fmt/core.h>

#include <nlohmann/json.hpp>

namespace inkpass::cli {

using Json = nlohmann::ordered_json;

/// Names from files need not be UTF-8; what is not is replaced.
inline void printJson(const Json& json) {
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

}  // namespace inkpass::cli
