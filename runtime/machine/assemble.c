#include "runtime/machine/assemble.h"

#include "runtime/ir/stars.h"
#include "runtime/machine/parts/circuit.h"
#include "runtime/machine/parts/closure/closure.h"
#include "runtime/machine/parts/cost_bound.h"
#include "runtime/machine/parts/partition/partition.h"
#include "runtime/machine/parts/tables.h"
#include "runtime/machine/parts/wrapped_zdd.h"
#include "runtime/machine/precompile.h"

static zc_merge_table new_table(zc_context *ctx, zc_arena *arena, uint32_t class_count,
                                uint32_t left_count, uint32_t right_count) {
    size_t entry_count = (size_t)left_count * right_count;
    zc_merge_table table = {class_count, left_count, right_count,
                            ZC_ARENA_NEW(ctx, arena, uint8_t, entry_count),
                            ZC_ARENA_NEW(ctx, arena, uint32_t, class_count)};
    memset(table.entries, ZC_NO_CLASS, entry_count);
    memset(table.fewest, 0xff, class_count * sizeof *table.fewest);
    return table;
}

static void enter(zc_merge_table *table, size_t entry, uint32_t class, uint32_t chosen) {
    table->entries[entry] = (uint8_t) class;
    table->fewest[class] = ZC_MIN(table->fewest[class], chosen);
}

static zc_merge_table leaf_table(zc_context *ctx, zc_arena *arena, const zc_classified_node *leaf) {
    zc_merge_table table = new_table(ctx, arena, leaf->class_count, 1, 2);
    for (uint32_t state = 0; state < leaf->state_count; state++)
        if (leaf->class_of[state] != ZC_NONE)
            enter(&table, state >= leaf->skipping, leaf->class_of[state], state >= leaf->skipping);
    return table;
}

static zc_merge_table inner_table(zc_context *ctx, zc_arena *arena, const zc_classified_node *node,
                                  const zc_merge_table *left, const zc_merge_table *right) {
    zc_merge_table table =
        new_table(ctx, arena, node->class_count, left->class_count, right->class_count);
    for (size_t p = 0; p < node->merges.piece_count; p++) {
        for (size_t i = 0; i < node->merges.pieces[p].count; i++) {
            zc_merge merge = node->merges.pieces[p].data[i];
            enter(&table, merge.left * right->class_count + merge.right, merge.merged,
                  left->fewest[merge.left] + right->fewest[merge.right]);
        }
    }
    return table;
}

static const void *make_tables(zc_context *ctx, zc_arena *arena, const zc_schedule *schedule,
                               zc_classified_node *classified) {
    const zc_vtree *tree = schedule->tree;
    zc_merge_table *tables = ZC_ARENA_NEW(ctx, arena, zc_merge_table, tree->vnode_count);
    for (uint32_t node = 0; tables && node < tree->vnode_count; node++) {
        const zc_vnode *vnode = &tree->vnodes[node];
        if (classified[node].class_count > ZC_NO_CLASS)
            tables = NULL;
        else if (zc_is_leaf(tree, node))
            tables[node] = leaf_table(ctx, arena, &classified[node]);
        else
            tables[node] = inner_table(ctx, arena, &classified[node], &tables[vnode->left],
                                       &tables[vnode->right]);
    }
    zc_classified_free(ctx, tree, classified);
    return tables;
}

// Returns the conjuncts that are left for the circuit.
static zc_formula_list add_tables(zc_context *ctx, zc_machine *machine, const zc_spec *spec,
                                  const zc_vtree *vtree) {
    zc_centre centre = zc_vtree_is_linear(vtree) ? ZC_CENTRE_LATER : ZC_CENTRE_EARLIER;
    zc_formula_list conjuncts =
        zc_gather_stars(ctx, spec->formulas, spec->conjuncts, vtree, centre);
    zc_precompiled precompiled = zc_precompile(ctx, &machine->arena, &machine->ancestry,
                                               spec->formulas, conjuncts, make_tables);
    zc_free(ctx, conjuncts.data);
    if (precompiled.formulas.count)
        zc_add_tables(ctx, machine, precompiled.formulas.data, &precompiled.items,
                      precompiled.made);
    return precompiled.rest;
}

// May be NULL.
static const zc_budget *pruning_budget(const zc_spec *spec) {
    return spec->ceiling || !spec->budgets.count ? spec->ceiling : &spec->budgets.data[0];
}

// Returns a required mate array by which a budget can prune, or NULL.
static const zc_mates *add_primitives(zc_context *ctx, zc_machine *machine, const zc_spec *spec) {
    zc_presence *presence = zc_presence_new(ctx, machine, spec->formulas);
    const zc_mates *measurable = NULL;
    for (size_t i = 0; i < spec->primitives.count; i++) {
        const zc_primitive *primitive = &spec->primitives.data[i];
        const zc_mates *mates = NULL;
        switch (primitive->kind) {
        case ZC_MATES:
            mates = zc_add_mates(ctx, machine, presence, primitive, spec->lookahead);
            break;
        case ZC_PARTITION:
            zc_add_partition(ctx, machine, presence, primitive);
            break;
        case ZC_CLOSURE:
            zc_add_closure(ctx, machine, presence, primitive);
            break;
        }
        if (mates && !measurable && primitive->required && pruning_budget(spec) &&
            zc_has_item_for_each_edge(ctx, spec->formulas, primitive->subgraph))
            measurable = mates;
    }
    zc_add_presence(ctx, presence);
    return measurable;
}

zc_machine *zc_assemble_machine(zc_context *ctx, const zc_spec *spec, const zc_schedule *schedule) {
    zc_machine *machine = zc_machine_new(ctx, schedule->tree, spec->domains, spec->item_count);
    for (size_t i = 0; i < spec->diagrams.count; i++)
        zc_add_wrapped_zdd(ctx, machine, spec->diagrams.data[i]);
    zc_formula_list rest = add_tables(ctx, machine, spec, schedule->vtree);
    const zc_mates *mates = add_primitives(ctx, machine, spec);
    if (rest.count) {
        zc_cone cone = {0};
        zc_find_cone(ctx, &cone, spec->formulas, rest.data, rest.count);
        zc_add_circuit(ctx, machine, spec->formulas, rest.data, rest.count, &cone, NULL);
        zc_cone_free(ctx, &cone);
    }
    if (pruning_budget(spec))
        zc_add_cost_bound(ctx, machine, pruning_budget(spec), mates);
    return machine;
}
