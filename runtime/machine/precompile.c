#include "runtime/machine/precompile.h"

#include "runtime/machine/parts/circuit.h"
#include "runtime/tuning.h"

typedef struct precompiler {
    const zc_ancestry *ancestry;
    const zc_formulas *formulas;
    zc_interner shapes;
    ZC_ARRAY(const void *) made; // by shape
    uint32_t *ranks;             // by item: its place among the conjunct's, from the left

    // Of the conjunct at hand.
    zc_formula conjunct;
    zc_cone cone;
    zc_indexes span;
    zc_indexes codes; // by place in the cone
    ZC_ARRAY(uint64_t) shape;
    zc_schedule schedule;
    zc_classified_node *classified;
} precompiler;

static void spell_gate(zc_context *ctx, precompiler *s, const zc_formula_node *gate) {
    ZC_PUSH(ctx, s->shape, (uint64_t)gate->count << 32 | gate->allowed_count);
    for (uint32_t i = 0; i < gate->allowed_count; i++) {
        ZC_PUSH(ctx, s->shape, (uint64_t)gate->allowed[i].low);
        ZC_PUSH(ctx, s->shape, (uint64_t)gate->allowed[i].high);
    }
    bool weighted = false;
    for (uint32_t i = 0; i < gate->count; i++) {
        ZC_PUSH(ctx, s->shape, (uint64_t)zc_operand_weight(gate, i));
        weighted |= zc_operand_weight(gate, i) != 1;
    }
    for (uint32_t i = 0; i < gate->count; i++) {
        uint64_t code = s->codes.data[zc_cone_place(&s->cone, gate->operands[i])];
        ZC_PUSH(ctx, s->shape, 2 * code + zc_is_negated(gate->operands[i]));
    }
    if (!weighted)
        zc_sort_words(s->shape.data + s->shape.count - gate->count, gate->count);
}

// Writes down all that a run depends on: the restriction, and the gates over its leaves.
static void spell_shape(zc_context *ctx, precompiler *s) {
    const zc_vtree *tree = s->ancestry->tree;
    uint32_t next_code = 0;
    s->shape.count = s->codes.count = 0;
    ZC_PUSH(ctx, s->shape, 2 * s->span.count + zc_is_negated(s->conjunct));
    for (size_t i = 0; i < s->span.count; i++) {
        bool is_leaf = zc_is_leaf(tree, s->span.data[i]);
        if (is_leaf)
            s->ranks[tree->vnodes[s->span.data[i]].item] = next_code++;
        if (i % 64 == 0)
            ZC_PUSH(ctx, s->shape, 0);
        s->shape.data[s->shape.count - 1] |= (uint64_t)is_leaf << i % 64;
    }
    for (size_t place = 0; place < s->cone.nodes.count; place++) {
        const zc_formula_node *node = &s->formulas->nodes.data[s->cone.nodes.data[place]];
        ZC_PUSH(ctx, s->codes, zc_is_gate(node) ? next_code++ : s->ranks[node->item]);
        if (zc_is_gate(node))
            spell_gate(ctx, s, node);
    }
}

static void run_alone(zc_context *ctx, void *argument) {
    precompiler *s = argument;
    const zc_vtree *tree = s->schedule.tree;
    zc_machine *machine = zc_machine_new(ctx, tree, NULL, tree->item_count);
    zc_add_circuit(ctx, machine, s->formulas, &s->conjunct, 1, &s->cone, s->ranks);
    s->classified = zc_classify(
        ctx, tree, zc_record_merges(ctx, machine, ZC_PRECOMPILE_MOST_STATES, NULL), false);
    zc_machine_free(ctx, machine);
}

static const void *make_anew(zc_context *ctx, zc_arena *arena, precompiler *s,
                             zc_precompiled_maker *make) {
    zc_vtree *tree = zc_restricted_tree(ctx, s->ancestry->tree, s->span.data, s->span.count);
    s->schedule = zc_schedule_upward(ctx, tree);
    bool ran = zc_within_allowance(ctx, run_alone, s);
    const void *made = NULL;
    if (ran && s->classified[zc_vtree_root(tree)].class_count)
        made = make(ctx, arena, &s->schedule, s->classified);
    else if (ran)
        zc_classified_free(ctx, tree, s->classified);
    zc_schedule_free(ctx, &s->schedule);
    zc_vtree_free(ctx, tree);
    return made;
}

static const void *make_for(zc_context *ctx, zc_arena *arena, precompiler *s,
                            zc_precompiled_maker *make) {
    zc_find_cone(ctx, &s->cone, s->formulas, &s->conjunct, 1);
    if (s->cone.atoms || s->cone.items.count < 2 || s->cone.items.count > ZC_PRECOMPILE_MOST_ITEMS)
        return NULL;
    s->span.count = 0;
    zc_restrict_to_items(ctx, s->ancestry, s->cone.items.data, s->cone.items.count, &s->span);
    spell_shape(ctx, s);
    uint32_t shape = zc_intern(ctx, &s->shapes, s->shape.data, s->shape.count * sizeof(uint64_t));
    if (shape == s->made.count) {
        const void *made = make_anew(ctx, arena, s, make);
        ZC_PUSH(ctx, s->made, made);
    }
    return s->made.data[shape];
}

zc_precompiled zc_precompile(zc_context *ctx, zc_arena *arena, const zc_ancestry *ancestry,
                             const zc_formulas *formulas, zc_formula_list conjuncts,
                             zc_precompiled_maker *make) {
    precompiler s = {.ancestry = ancestry, .formulas = formulas};
    s.ranks = ZC_NEW(ctx, uint32_t, ancestry->tree->item_count);
    zc_precompiled precompiled = {.made = ZC_ARENA_NEW(ctx, arena, const void *, conjuncts.count)};
    zc_pairs items = {0};
    for (size_t i = 0; i < conjuncts.count; i++) {
        s.conjunct = conjuncts.data[i];
        const void *made = make_for(ctx, arena, &s, make);
        zc_poll_at(ctx, i);
        if (!made) {
            ZC_PUSH(ctx, precompiled.rest, s.conjunct);
            continue;
        }
        for (size_t k = 0; k < s.cone.items.count; k++)
            ZC_PUSH(ctx, items,
                    (zc_pair){(uint32_t)precompiled.formulas.count, s.cone.items.data[k]});
        precompiled.made[precompiled.formulas.count] = made;
        ZC_PUSH(ctx, precompiled.formulas, s.conjunct);
    }
    precompiled.items = zc_group_in_arena(ctx, arena, (uint32_t)precompiled.formulas.count, &items);
    zc_arena_adopt(ctx, arena, precompiled.formulas.data);
    zc_arena_adopt(ctx, arena, precompiled.rest.data);
    zc_interner_free(ctx, &s.shapes);
    zc_cone_free(ctx, &s.cone);
    zc_free(ctx, s.made.data);
    zc_free(ctx, s.ranks);
    zc_free(ctx, s.span.data);
    zc_free(ctx, s.codes.data);
    zc_free(ctx, s.shape.data);
    return precompiled;
}
