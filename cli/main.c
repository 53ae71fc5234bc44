#include "cli/invocation.h"
#include "cli/process.h"

int main(int argc, char **argv) {
    const zc_launch alone = {.memory_sharers = 1, .core_sharers = 1};
    const zc_exit_status status = zc_invoke(argc, argv, &alone);
    zc_end_if_interrupted();
    return (int)status;
}
