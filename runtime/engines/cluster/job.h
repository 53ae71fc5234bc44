// All that the counting pass needs on a linear vtree, spelt out in words. Rank 0 sends them to the
// others, and a checkpoint keeps them as the identity of its problem. Every rank, the first too,
// runs the job that it reads from the words, so all assemble the same machine.
#ifndef ZC_CLUSTER_JOB_H
#define ZC_CLUSTER_JOB_H

#include "runtime/engines/cluster/codec.h"
#include "runtime/ir/spec.h"
#include "runtime/query/measure.h"

// The release, and a checksum of the runtime's source: any change there may give states another
// meaning.
typedef struct zc_build {
    char name[64];
} zc_build;

zc_build zc_this_build(void);

typedef struct zc_job {
    zc_spec spec; // only what zc_assemble_machine reads
    const zc_vtree *vtree;
    zc_measure measure;
    zc_arena arena; // of one that was read
} zc_job;

zc_words zc_spell_job(zc_context *ctx, const zc_job *job);

// The words must outlive the job. Fails if another build spelt them.
zc_job zc_read_job(zc_context *ctx, zc_words words);

// For one that was read.
void zc_job_free(zc_context *ctx, zc_job *job);

// A new array: the items of a linear vtree, from the top.
uint32_t *zc_linear_order(zc_context *ctx, const zc_vtree *vtree);

#endif
