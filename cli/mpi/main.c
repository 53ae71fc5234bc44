// zc-mpi. Rank 0 runs the command line as zc does. The others take only their limits and the
// checkpoint's folder from it, wait for a job, and print nothing.
#include "cli/mpi/world.h"
#include "cli/problem.h"
#include "runtime/engines/cluster/cluster.h"

typedef struct follower {
    int argc;
    char *const *argv;
    const zc_launch *launch;
} follower;

static void follow(zc_context *ctx, void *argument) {
    const follower *own = argument;
    zc_request request = zc_parse_request(ctx, own->argc - 1, own->argv + 1);
    request.exchange = own->launch->exchange;
    const zc_settings settings = zc_request_settings(&request, own->launch);
    zc_context_restart(ctx, &settings);
    zc_follow_count(ctx, zc_request_cluster(ctx, &request));
}

static zc_exit_status run_follower(zc_world *world, follower own) {
    zc_context *ctx = zc_context_new(NULL);
    if (!ctx)
        return zc_leave_as_follower(world, ZC_OUT_OF_MEMORY, "the system has no memory to give");
    const zc_failure failure = zc_try(ctx, follow, &own);
    const zc_exit_status status = zc_leave_as_follower(world, failure, zc_failure_message(ctx));
    zc_context_free(ctx);
    return status;
}

int main(int argc, char **argv) {
    zc_world world;
    const zc_launch launch = zc_enter_world(&world, &argc, &argv);
    if (world.exchange.rank > 0)
        return (int)run_follower(&world, (follower){argc, argv, &launch});
    return (int)zc_leave_as_leader(&world, zc_invoke(argc, argv, &launch));
}
