// A folder in which the counting pass is saved between blocks, and from which it resumes on any
// number of ranks. Nothing in the folder changes until all that it holds has been read and checked.
#ifndef ZC_CLUSTER_CHECKPOINT_H
#define ZC_CLUSTER_CHECKPOINT_H

#include "runtime/engines/cluster/job.h"
#include "runtime/engines/shared/states/level_block.h"
#include "runtime/vtree/search/search.h"

// Shared with a signal handler.
typedef struct zc_stop_request {
    volatile sig_atomic_t is_heeded; // the pass has begun, so there is something to save
    volatile sig_atomic_t is_made;
} zc_stop_request;

typedef struct zc_checkpoint_options {
    const char *folder;
    double interval; // in seconds; 0 for one that keeps the cost of saving low
    zc_stop_request *stop;
    void (*on_resume)(zc_context *ctx, const char *folder, int percent_done); // on rank 0
} zc_checkpoint_options;

// The pass between two blocks, as one rank has it.
typedef struct zc_snapshot {
    uint32_t node;
    size_t bits; // of the greatest count on any rank
    zc_records records;
    zc_tails tails;
} zc_snapshot;

typedef struct zc_checkpoint zc_checkpoint;

// On rank 0, this locks the folder and reads its manifest, if they exist.
zc_checkpoint *zc_checkpoint_open(zc_context *ctx, zc_exchange *exchange,
                                  zc_checkpoint_options options);

// A new vtree: the saved one, if it was the answer to the same request; else NULL. A search might
// end elsewhere on another machine, since its estimates are in floating point.
zc_vtree *zc_checkpoint_vtree(zc_context *ctx, zc_checkpoint *checkpoint, zc_vtree_kind kind,
                              uint32_t item_count);

// Whether this rank has been asked to stop, or should save by its own clock.
bool zc_checkpoint_is_stopping(const zc_checkpoint *checkpoint);
bool zc_checkpoint_is_due(const zc_checkpoint *checkpoint);

// ---- All ranks call these together.

// Fails if the folder holds another job. The words must outlive the count.
void zc_checkpoint_begin(zc_context *ctx, zc_checkpoint *checkpoint, zc_words job,
                         const zc_vtree *vtree);

// False if nothing is saved yet. The snapshot's `tails` must be set, but for their arenas.
bool zc_checkpoint_load(zc_context *ctx, zc_checkpoint *checkpoint, zc_snapshot *snapshot);

void zc_checkpoint_save(zc_context *ctx, zc_checkpoint *checkpoint, const zc_snapshot *snapshot);

// Saves, and fails with ZC_INTERRUPTED.
_Noreturn void zc_checkpoint_stop(zc_context *ctx, zc_checkpoint *checkpoint,
                                  const zc_snapshot *snapshot);

#endif
