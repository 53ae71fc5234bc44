#include "runtime/engines/top_down/race.h"
#include "runtime/engines/merging_search/classes.h"
#include "runtime/machine/assemble.h"
#include "runtime/tuning.h"

typedef struct race {
    const zc_product *product;
    zc_machine *machine;
    zc_diagram *diagram;
    uint64_t *unreduced;
} race;

// An edge has two ends, and the constraints at those seldom contradict each other.
static bool overlaps_much(const zc_product *product) {
    for (uint32_t item = 0; item < product->vtree->item_count; item++)
        if (zc_list_length(&product->tracks.meeting, product->vtree->leaf_of[item]) > 2)
            return true;
    return false;
}

static void go_down(zc_context *ctx, void *argument) {
    race *r = argument;
    r->diagram = zc_top_down(ctx, r->product, true, NULL, r->unreduced);
}

static void go_up(zc_context *ctx, void *argument) {
    const zc_machine *machine = ((race *)argument)->machine;
    zc_merged_node *merged = zc_record_merges(ctx, machine, ZC_MERGING_TRIAL_STATES, NULL);
    zc_classified_free(ctx, machine->tree, zc_classify(ctx, machine->tree, merged, false));
}

static bool merging_wins(zc_context *ctx, race *r, const zc_spec *rival) {
    if (zc_within_allowance(ctx, go_down, r))
        return false;
    zc_schedule schedule = zc_schedule_new(ctx, r->product->vtree);
    r->machine = zc_assemble_machine(ctx, rival, &schedule);
    const bool finished = zc_within_allowance(ctx, go_up, r);
    zc_machine_free(ctx, r->machine);
    zc_schedule_free(ctx, &schedule);
    return finished;
}

zc_diagram *zc_race_top_down(zc_context *ctx, const zc_product *product, const zc_spec *rival,
                             const zc_trace *trace, uint64_t *unreduced) {
    race r = {.product = product, .unreduced = unreduced};
    if (rival && overlaps_much(product) && merging_wins(ctx, &r, rival))
        return NULL;
    if (r.diagram && !trace)
        return r.diagram;
    if (r.diagram) // the same again, since the race is not reported
        zc_diagram_free(ctx, r.diagram);
    return zc_top_down(ctx, product, false, trace, unreduced);
}
