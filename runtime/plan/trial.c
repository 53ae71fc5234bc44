#include "runtime/plan/trial.h"

#include "runtime/engines/merging_search/classes.h"
#include "runtime/engines/top_down/top_down.h"
#include "runtime/machine/assemble.h"

enum { TRIAL_STATES = 1 << 19 };

typedef struct attempt {
    const zc_product *product;
    zc_machine *machine;
    zc_trial result;
} attempt;

// An edge has two ends, and the constraints at those seldom contradict each other.
static bool overlaps_much(const zc_product *product) {
    for (uint32_t item = 0; item < product->vtree->item_count; item++)
        if (zc_list_length(&product->tracks.meeting, product->vtree->leaf_of[item]) > 2)
            return true;
    return false;
}

static void go_down(zc_context *ctx, void *argument) {
    attempt *a = argument;
    a->result.diagram = zc_top_down(ctx, a->product, true, NULL, &a->result.unreduced);
}

static void go_up(zc_context *ctx, void *argument) {
    const zc_machine *machine = ((attempt *)argument)->machine;
    zc_merged_node *merged = zc_record_merges(ctx, machine, TRIAL_STATES, NULL);
    zc_classified_free(ctx, machine->tree, zc_classify(ctx, machine->tree, merged, false));
}

zc_trial zc_try_builders(zc_context *ctx, const zc_plan *plan, const zc_product *product) {
    attempt a = {.product = product};
    if (plan->spec->diagrams.count || !overlaps_much(product))
        return a.result;
    if (!zc_within_allowance(ctx, go_down, &a)) {
        zc_schedule schedule = zc_schedule_new(ctx, plan->vtree);
        a.machine = zc_assemble_machine(ctx, plan->spec, &schedule);
        a.result.prefers_merging = zc_within_allowance(ctx, go_up, &a);
        zc_machine_free(ctx, a.machine);
        zc_schedule_free(ctx, &schedule);
    } else if (plan->trace) {
        zc_diagram_free(ctx, a.result.diagram);
        a.result.diagram = NULL;
    }
    return a.result;
}
