#include "runtime/engines/cluster/cluster.h"

#include "runtime/engines/counting/count_pairs.h"
#include "runtime/machine/assemble.h"

// On the other ranks, the words arrive here and the total is nothing.
zc_total zc_lead_count(zc_context *ctx, const zc_cluster *cluster, zc_words words, uint64_t *peak) {
    zc_broadcast(ctx, cluster->exchange, &words);
    zc_job job = zc_read_job(ctx, words);
    if (cluster->checkpoint)
        zc_checkpoint_begin(ctx, cluster->checkpoint, words, job.vtree);
    zc_schedule schedule = zc_schedule_new(ctx, job.vtree);
    zc_machine *machine = zc_assemble_machine(ctx, &job.spec, &schedule);
    const zc_total total = zc_count_pairs(ctx, machine, &job.measure, cluster, peak);
    zc_machine_free(ctx, machine);
    zc_schedule_free(ctx, &schedule);
    zc_job_free(ctx, &job);
    zc_free(ctx, words.data);
    return total;
}

void zc_follow_count(zc_context *ctx, const zc_cluster *cluster) {
    uint64_t peak = 0;
    zc_total nothing = zc_lead_count(ctx, cluster, (zc_words){0}, &peak);
    zc_total_free(ctx, &nothing);
}
