// inkpass-worker runs the libraries that damaged files can crash or hang. io/contained.hpp starts one for each task.

#include "worker/tasks.hpp"

int main(int argc, char** argv) {
    using namespace inkpass;
    serve({serviceOf(performCollada), serviceOf(performDraco), serviceOf(performExr)}, argc, argv);
}
