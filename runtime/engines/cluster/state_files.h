// The files that hold a checkpoint's records: one from each rank, as a row of parcels. Each saving
// is a generation with files of its own, so the last one stays whole until the next is.
#ifndef ZC_CLUSTER_STATE_FILES_H
#define ZC_CLUSTER_STATE_FILES_H

#include "runtime/engines/cluster/manifest.h"
#include "runtime/engines/shared/states/level_block.h"

// Every rank writes its records. Rank 0 gets a new list of all their parcels.
zc_parcel_entries zc_write_states(zc_context *ctx, zc_exchange *exchange, const char *folder,
                                  uint64_t generation, const zc_records *records,
                                  const zc_tails *tails);

// This rank's share of the parcels, whichever ranks wrote them. Gives `tails` new arenas.
zc_records zc_read_states(zc_context *ctx, const zc_exchange *exchange, const char *folder,
                          const zc_manifest *manifest, zc_tails *tails);

// NULL if each of the manifest's files is there and has its size; else a new string, the path of
// one that is not.
char *zc_find_faulty_file(zc_context *ctx, const char *folder, const zc_manifest *manifest);

// The greatest generation that the folder has a file of, or 0.
uint64_t zc_latest_generation(const char *folder);

// Removes the files of states that the manifest does not name.
void zc_remove_other_states(const char *folder, const zc_manifest *manifest);

#endif
