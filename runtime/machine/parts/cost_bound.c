// Costs are never negative: an item of negative weight is charged for being skipped.
#include "runtime/machine/parts/cost_bound.h"

#include "runtime/machine/parts/mates/distances.h"

#include <assert.h>

typedef struct cost_bound {
    zc_part part;
    const zc_machine *machine;
    const int64_t *weights;
    zc_word limit;
    const zc_distances *distances; // may be NULL
} cost_bound;

static void advance(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch) {
    (void)ctx;
    const cost_bound *budget = (const cost_bound *)part;
    uint32_t item = budget->machine->tree->vnodes[move->node].item;
    zc_word added = 0;
    if (move->other)
        added = move->other[part->offset];
    else if (item < budget->machine->item_count)
        added = (zc_word)ZC_MAX(move->chosen ? budget->weights[item] : -budget->weights[item], 0);
    zc_word *cost = batch.states + part->offset;
    for (size_t i = 0; i < batch.count; i++, cost += batch.stride) {
        *cost += added;
        zc_prune_if(&batch.fates[i], *cost > budget->limit, ZC_PRUNED_BUDGET);
    }
    if (budget->distances && move->other)
        zc_prune_by_distance(budget->distances, move->node, batch, part->offset);
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    (void)node;
    int64_t cost = (int64_t)state[part->offset];
    ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_COST, ZC_NONE, part->formula, cost, 0});
}

static const zc_part_class COST_BOUND = {.advance = advance, .describe = describe};

void zc_add_cost_bound(zc_context *ctx, zc_machine *machine, const zc_budget *budget,
                       const zc_mates *mates) {
    assert(machine->stride == machine->key_words && "a state has room for one cost");
    int64_t limit = budget->bounds.high;
    for (uint32_t item = 0; item < machine->item_count; item++)
        limit += ZC_MAX(-budget->weights[item], 0);
    cost_bound *part = ZC_ARENA_NEW(ctx, &machine->arena, cost_bound, 1);
    *part = (cost_bound){.machine = machine, .weights = budget->weights, .limit = (zc_word)limit};
    part->part = (zc_part){.class = &COST_BOUND, .formula = budget->counter};
    if (mates)
        part->distances = zc_distances_new(ctx, &machine->arena, mates, budget->weights, limit);
    zc_machine_add(ctx, machine, &part->part);
    part->part.offset = machine->key_words;
    machine->stride++;
}
