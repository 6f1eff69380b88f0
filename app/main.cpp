#include <new>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "platform/interrupt.hpp"
#include "platform/platform.hpp"

#ifdef __SANITIZE_ADDRESS__
// Keeps the driver loaded to the end. Once it is unloaded, all that its globals point to would count as leaked.
extern "C" int dlclose(void*) {
    return 0;
}
#endif

int main(int argc, char** argv) {
    inkpass::tuneHeap();
    const std::vector<std::string> arguments = inkpass::startProgram(argc, argv);
    inkpass::catchInterrupts();
    using inkpass::cli::Status;
    const auto report = [](const char* message, Status status) {
        inkpass::reportFatalError(inkpass::cli::printable(message));
        return static_cast<int>(status);
    };
    try {
        const Status status = inkpass::cli::run(arguments);
        if (std::fflush(stdout) != 0) return report("the output cannot be written", Status::Failed);
        return static_cast<int>(status);
    } catch (const inkpass::cli::UsageError& error) {
        return report(error.what(), Status::WrongUsage);
    } catch (const std::bad_alloc&) {
        return report("out of memory", Status::Failed);
    } catch (const std::exception& error) {
        return report(error.what(), Status::Failed);
    }
}
