// A count whose states are spread over several processes, or saved as it goes, or both. It is the
// usual counting pass, on a linear vtree. Rank 0 plans, and the other ranks only follow.
#ifndef ZC_CLUSTER_CLUSTER_H
#define ZC_CLUSTER_CLUSTER_H

#include "runtime/engines/cluster/checkpoint.h"

typedef struct zc_cluster {
    zc_exchange *exchange;     // may be NULL
    zc_checkpoint *checkpoint; // likewise
} zc_cluster;

// For rank 0. Takes over the words of a job.
zc_total zc_lead_count(zc_context *ctx, const zc_cluster *cluster, zc_words words, uint64_t *peak);

// For each other rank.
void zc_follow_count(zc_context *ctx, const zc_cluster *cluster);

#endif
