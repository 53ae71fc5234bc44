// The file that says what a checkpoint holds. It is put in place last, by a rename, so a checkpoint
// is whole or not there. Its first word marks it, its second is a checksum of the rest, and the
// name of the build follows; every version must keep those three.
#ifndef ZC_CLUSTER_MANIFEST_H
#define ZC_CLUSTER_MANIFEST_H

#include "runtime/engines/cluster/job.h"

// One parcel of a file of states. Those of a file are listed together, in their order.
typedef struct zc_parcel_entry {
    uint64_t rank;         // that wrote it
    uint64_t first, count; // in words of the file
    uint64_t checksum;
} zc_parcel_entry;

typedef ZC_ARRAY(zc_parcel_entry) zc_parcel_entries;

typedef struct zc_manifest {
    uint64_t generation; // which names its files of states; 0 if there is no checkpoint
    uint32_t node;
    size_t bits, record_words;
    zc_parcel_entries parcels;
    uint32_t vtree_kind; // that was asked for
    zc_indexes order;    // of the vtree's items
    zc_words job;
} zc_manifest;

// The words of the folder's manifest, or none if it has none.
zc_words zc_load_manifest(zc_context *ctx, const char *folder);

// It points into the words. Fails if they are damaged, or from another build.
zc_manifest zc_read_manifest(zc_context *ctx, zc_words words, const char *folder);

void zc_replace_manifest(zc_context *ctx, const char *folder, const zc_manifest *manifest);

// Says why a checkpoint is of no use, and what to do about it.
_Noreturn void zc_refuse_checkpoint(zc_context *ctx, const char *folder, const char *fault);

#endif
