#pragma once

#include "cli/options.hpp"

namespace inkpass::cli {

enum class Status { Done = 0, Failed = 1, WrongUsage = 2, Different = 3 };

/// Parses the command line, whose first word is the program's name, and runs its command. Throws UsageError or Error.
Status run(const std::vector<std::string>& arguments);

Status view(const Options& options);
Status render(const Options& options);
Status drawSprites(const Options& options);
Status exportProject(const Options& options);
Status pack(const Options& options);
Status compare(const Options& options);
Status diff(const Options& options);
Status info(const Options& options);
Status list(const Options& options);
Status bench(const Options& options);
Status check(const Options& options);

}  // namespace inkpass::cli
