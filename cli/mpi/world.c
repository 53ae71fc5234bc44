// A rank can fail anywhere, and the others must not wait for it in vain. So every call begins with
// a roll call, which a rank that has left answers too, and nothing can fail between that and the
// end of the call. A rank that is killed cannot answer: then mpirun or srun ends the rest.
//
// MPI's own errors are fatal, as by default, so no result needs checking.
#include "cli/mpi/world.h"

#include <limits.h>
#include <mpi.h>
#include <sched.h>
#include <stdio.h>
#include <time.h>

// MPI counts in int, so words travel in pieces.
enum { PIECE_WORDS = 1 << 16, PIECES_AT_ONCE = 16 };

// In seconds. MPI waits by spinning, which takes the cores from a rank that plans or lags.
static const double spinning = 0.002, nap = 0.0001;

typedef struct farewell {
    zc_failure failure;
    char message[2048];
} farewell;

static void await(MPI_Request *request) {
    const double start = MPI_Wtime();
    int is_done = 0;
    for (MPI_Test(request, &is_done, MPI_STATUS_IGNORE); !is_done;
         MPI_Test(request, &is_done, MPI_STATUS_IGNORE)) {
        if (MPI_Wtime() - start < spinning)
            sched_yield();
        else
            nanosleep(&(struct timespec){.tv_nsec = (long)(nap * 1e9)}, NULL);
    }
}

// Returns the first rank that is leaving, and puts its farewell in `last`; or INT_MAX.
static int call_roll(zc_world *world, bool is_leaving, farewell *last) {
    int first = is_leaving ? (int)world->exchange.rank : INT_MAX;
    MPI_Request request;
    MPI_Iallreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, &request);
    await(&request);
    world->has_parted = first != INT_MAX; // NOLINT(clang-analyzer-optin.mpi.MPI-Checker)
    if (world->has_parted)
        MPI_Bcast(last, sizeof *last, MPI_BYTE, first, MPI_COMM_WORLD);
    return first;
}

static void require_all(zc_context *ctx, zc_exchange *exchange) {
    farewell last;
    const int rank = call_roll((zc_world *)exchange, false, &last);
    if (rank != INT_MAX)
        zc_fail(ctx, last.failure ? last.failure : ZC_INTERRUPTED, "on rank %d, %s", rank,
                last.message);
}

static int piece_at(size_t first, size_t count) {
    return (int)ZC_MIN(count - first, PIECE_WORDS);
}

static void reduce(zc_context *ctx, zc_exchange *exchange, zc_reduction how, uint64_t *values,
                   size_t count) {
    require_all(ctx, exchange);
    for (size_t first = 0; first < count; first += PIECE_WORDS)
        (how == ZC_SUM_BEFORE ? MPI_Exscan : MPI_Allreduce)(
            MPI_IN_PLACE, values + first, piece_at(first, count), MPI_UINT64_T,
            how == ZC_GREATEST ? MPI_MAX : MPI_SUM, MPI_COMM_WORLD);
    if (how == ZC_SUM_BEFORE && exchange->rank == 0)
        memset(values, 0, count * sizeof *values);
}

static zc_words room_for(zc_context *ctx, size_t count) {
    return (zc_words){ZC_NEW_UNSET(ctx, zc_word, count), count, count};
}

static void broadcast(zc_context *ctx, zc_exchange *exchange, zc_words *words) {
    const size_t count = zc_over_ranks(ctx, exchange, ZC_GREATEST, words->count);
    if (exchange->rank > 0)
        *words = room_for(ctx, count);
    require_all(ctx, exchange);
    for (size_t first = 0; first < count; first += PIECE_WORDS)
        MPI_Bcast(words->data + first, piece_at(first, count), MPI_UINT64_T, 0, MPI_COMM_WORLD);
}

// Moves a few pieces of each parcel, from the word `start` on. False if there were none.
static bool swap_pieces(const zc_exchange *exchange, const zc_words *leaving, zc_words *arriving,
                        size_t start, MPI_Request *requests) {
    const size_t end = start + (size_t)PIECES_AT_ONCE * PIECE_WORDS;
    int pending = 0;
    for (unsigned step = 1; step < exchange->rank_count; step++) {
        const int rank = (int)((exchange->rank + step) % exchange->rank_count);
        const zc_words in = arriving[rank];
        const zc_words out = leaving[rank];
        for (size_t first = start; first < ZC_MIN(in.count, end); first += PIECE_WORDS)
            MPI_Irecv(in.data + first, piece_at(first, in.count), MPI_UINT64_T, rank, 0,
                      MPI_COMM_WORLD, &requests[pending++]);
        for (size_t first = start; first < ZC_MIN(out.count, end); first += PIECE_WORDS)
            MPI_Isend(out.data + first, piece_at(first, out.count), MPI_UINT64_T, rank, 0,
                      MPI_COMM_WORLD, &requests[pending++]);
    }
    for (int i = 0; i < pending; i++)
        await(&requests[i]);
    return pending > 0;
}

static void swap(zc_context *ctx, zc_exchange *exchange, zc_words *parcels) {
    const size_t rank_count = exchange->rank_count;
    uint64_t *sizes = ZC_NEW_UNSET(ctx, uint64_t, 2 * rank_count);
    zc_words *arriving = ZC_NEW_UNSET(ctx, zc_words, rank_count);
    MPI_Request *requests = ZC_NEW_UNSET(ctx, MPI_Request, rank_count * 2 * PIECES_AT_ONCE);
    for (size_t rank = 0; rank < rank_count; rank++)
        sizes[rank] = parcels[rank].count;
    require_all(ctx, exchange);
    MPI_Alltoall(sizes, 1, MPI_UINT64_T, sizes + rank_count, 1, MPI_UINT64_T, MPI_COMM_WORLD);
    for (size_t rank = 0; rank < rank_count; rank++)
        if (rank != exchange->rank)
            arriving[rank] = room_for(ctx, sizes[rank_count + rank]);
    require_all(ctx, exchange);
    for (size_t start = 0; swap_pieces(exchange, parcels, arriving, start, requests);)
        start += (size_t)PIECES_AT_ONCE * PIECE_WORDS;
    for (size_t rank = 0; rank < rank_count; rank++) {
        if (rank != exchange->rank) {
            zc_free(ctx, parcels[rank].data);
            parcels[rank] = arriving[rank];
        }
    }
    zc_free(ctx, sizes);
    zc_free(ctx, arriving);
    zc_free(ctx, requests);
}

// How many ranks of this machine may run on this rank's busiest core.
static unsigned count_core_sharers(MPI_Comm machine) {
    cpu_set_t own;
    int users[CPU_SETSIZE];
    if (sched_getaffinity(0, sizeof own, &own) != 0)
        memset(&own, 0xff, sizeof own);
    for (size_t core = 0; core < CPU_SETSIZE; core++)
        users[core] = CPU_ISSET(core, &own) != 0;
    MPI_Allreduce(MPI_IN_PLACE, users, CPU_SETSIZE, MPI_INT, MPI_SUM, machine);
    int most = 1;
    for (size_t core = 0; core < CPU_SETSIZE; core++)
        if (CPU_ISSET(core, &own))
            most = ZC_MAX(most, users[core]);
    return (unsigned)most;
}

zc_launch zc_enter_world(zc_world *world, int *argc, char ***argv) {
    int threading = 0, rank = 0, rank_count = 0, neighbours = 0;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
    *world =
        (zc_world){.exchange = {(unsigned)rank, (unsigned)rank_count, reduce, swap, broadcast}};

    MPI_Comm machine;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours);
    const zc_launch launch = {&world->exchange, (unsigned)neighbours, count_core_sharers(machine)};
    MPI_Comm_free(&machine);
    return launch;
}

static zc_exit_status leave(zc_world *world, farewell last, int status) {
    if (!world->has_parted)
        call_roll(world, true, &last);
    MPI_Bcast(&status, 1, MPI_INT, 0, MPI_COMM_WORLD);
    MPI_Finalize();
    return (zc_exit_status)status;
}

zc_exit_status zc_leave_as_leader(zc_world *world, zc_exit_status status) {
    return leave(world, (farewell){0}, (int)status);
}

zc_exit_status zc_leave_as_follower(zc_world *world, zc_failure failure, const char *message) {
    farewell last = {.failure = failure};
    snprintf(last.message, sizeof last.message, "%s", message);
    return leave(world, last, 0);
}
