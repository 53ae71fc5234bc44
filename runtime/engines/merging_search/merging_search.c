#include "runtime/engines/merging_search/merging_search.h"

#include "runtime/engines/merging_search/descend.h"

#include <assert.h>

zc_diagram *zc_merging_search(zc_context *ctx, const zc_schedule *schedule,
                              const zc_machine *machine, zc_form form, const zc_trace *trace,
                              uint64_t *unreduced) {
    const zc_vtree *tree = schedule->tree;
    assert(machine->tree == tree);
    zc_reporter *reporter = zc_reporter_for(ctx, trace, schedule, machine);
    zc_begin_stage(ctx, "merging search", tree->vnode_count);
    zc_merged_node *merged = zc_record_merges(ctx, machine, UINT32_MAX, reporter);
    *unreduced = 0;
    for (uint32_t node = 0; node < zc_vtree_root(tree); node++)
        *unreduced += zc_is_leaf(tree, node) ? 0 : merged[node].state_count;
    zc_begin_stage(ctx, "reduction", 0);
    zc_classified_node *classified = zc_classify(ctx, tree, merged, zc_traces_steps(reporter));
    zc_begin_stage(ctx, "top-down construction", 0);
    // Summaries that differ only in a guess may have one family, and so give equal subs.
    zc_diagram *diagram = zc_descend(ctx, schedule, classified, form, !machine->guesses, reporter);
    diagram->canonical = form == ZC_FORM_ZSDD && !machine->guesses;
    zc_reporter_free(ctx, reporter);
    return diagram;
}
