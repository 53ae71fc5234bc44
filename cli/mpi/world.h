// The exchange between ranks, over MPI_COMM_WORLD.
#ifndef ZC_MPI_WORLD_H
#define ZC_MPI_WORLD_H

#include "cli/invocation.h"
#include "runtime/engines/cluster/exchange.h"

typedef struct zc_world {
    zc_exchange exchange;
    bool has_parted; // some rank has left, and all know it
} zc_world;

// Starts MPI. The launch points into the world.
zc_launch zc_enter_world(zc_world *world, int *argc, char ***argv);

// Every rank ends with one of these two, at whatever point it has reached. Ranks that are still at
// work then fail with its message. Both end MPI, and return the status of rank 0.
zc_exit_status zc_leave_as_leader(zc_world *world, zc_exit_status status);
zc_exit_status zc_leave_as_follower(zc_world *world, zc_failure failure, const char *message);

#endif
