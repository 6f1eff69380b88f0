#include <cstdlib>

#include "support/unruly_task.hpp"

namespace inkpass::test {
namespace {

int misbehave(const UnrulyTask& task, const Location& where) {
    switch (task.deed) {
        case UnrulyTask::Deed::Refuse: fail({where.file, 3}, "no");
        case UnrulyTask::Deed::Crash: std::abort();
        case UnrulyTask::Deed::Hoard: fail({}, "{}", std::string(size_t{2} << 30, 'x').back());
        case UnrulyTask::Deed::Spin:
            for (volatile bool forever = true; forever;) {
            }
            break;
        case UnrulyTask::Deed::Chatter: std::puts("a library's remark"); std::fflush(stdout);
    }
    return 7;
}

}  // namespace
}  // namespace inkpass::test

int main(int argc, char** argv) {
    inkpass::serve({inkpass::serviceOf(inkpass::test::misbehave)}, argc, argv);
}
