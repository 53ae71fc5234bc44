#include "runtime/engines/enumeration/small_sets.h"

#include "runtime/bounds/instance.h"
#include "runtime/engines/enumeration/running_sums.h"
#include "runtime/engines/enumeration/set_trie.h"
#include "runtime/tuning.h"

#include <string.h>

// The most items that the conjunct allows, going by its lightest.
static int64_t most_allowed(const zc_model *model, zc_formula conjunct) {
    const zc_formula_node *node = zc_node_of(model->formulas, conjunct);
    if (node->kind != ZC_COUNTER || node->count != model->universe.item_count ||
        !zc_is_flat(model->formulas, node))
        return INT64_MAX;
    int64_t lightest = INT64_MAX, total = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        if (zc_is_negated(node->operands[i]))
            return INT64_MAX;
        lightest = ZC_MIN(lightest, node->weights[i]);
        total += node->weights[i];
    }
    const zc_interval last = node->allowed[node->allowed_count - 1];
    if (zc_is_negated(conjunct))
        return (last.high == total ? last.low - 1 : total) / lightest;
    return last.high / lightest;
}

static int64_t greatest_size(const zc_model *model) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    int64_t size = INT64_MAX;
    for (uint32_t i = 0; i < count; i++) {
        const int64_t allowed = most_allowed(model, conjuncts[i]);
        size = ZC_MIN(size, allowed);
    }
    return size;
}

bool zc_has_only_small_sets(const zc_model *model) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++)
        if (zc_node_of(model->formulas, conjuncts[i])->kind == ZC_PATHS)
            return false;
    return model->definitions == ZC_TRUE && greatest_size(model) <= ZC_SMALL_SET_ITEMS;
}

typedef struct enumeration {
    zc_context *ctx;
    zc_instance *instance;
    uint32_t most_items;
    const zc_subgraph *subgraph; // in which each set is connected, or NULL
    uint32_t *place_of;          // by item: its edge or vertex there
    uint32_t set[ZC_SMALL_SET_ITEMS];
    zc_indexes reachable; // items next to the set, in the order in which they became so
    bool *is_reachable;
    double candidates, most_candidates;
    zc_running_sums sums;
    bool needs_check;   // of a set that the sums admit
    zc_set_trie *found; // NULL while the candidates are only counted
} enumeration;

// If each item is one of the conditions, and the other way round: by item, the place of its own.
static uint32_t *match_items(zc_context *ctx, const zc_model *model, const zc_formula *conditions,
                             uint32_t count) {
    if (count != model->universe.item_count)
        return NULL;
    uint32_t *place_of = memset(ZC_NEW(ctx, uint32_t, count), 0xff, count * sizeof *place_of);
    for (uint32_t place = 0; place < count; place++) {
        const uint32_t item = zc_item_of(model->formulas, conditions[place]);
        if (item == ZC_NONE || zc_is_negated(conditions[place]) || place_of[item] != ZC_NONE) {
            zc_free(ctx, place_of);
            return NULL;
        }
        place_of[item] = place;
    }
    return place_of;
}

static void find_connection(enumeration *e) {
    for (size_t i = 0; i < e->instance->demands.count && !e->subgraph; i++) {
        const zc_demands *demands = &e->instance->demands.data[i];
        const zc_subgraph *g = demands->subgraph;
        const bool is_one_route =
            demands->route.kind && (demands->route.leg_count <= 1 || demands->route.stride == 1);
        if (!demands->connected && !is_one_route)
            continue;
        e->place_of = match_items(e->ctx, &e->instance->model, g->vertices ? g->vertices : g->edges,
                                  g->vertices ? g->graph->vertex_count : g->graph->edge_count);
        e->subgraph = e->place_of ? g : NULL;
    }
}

// A set is grown only from its first item.
static void reach_around(enumeration *e, uint32_t vertex) {
    const zc_subgraph *g = e->subgraph;
    for (uint32_t i = 0; i < zc_list_length(&g->graph->incident, vertex); i++) {
        const uint32_t edge = zc_list(&g->graph->incident, vertex)[i];
        const uint32_t item = zc_item_of(
            e->instance->model.formulas,
            g->vertices ? g->vertices[zc_other_end(g->graph, edge, vertex)] : g->edges[edge]);
        if (item > e->set[0] && !e->is_reachable[item]) {
            e->is_reachable[item] = true;
            ZC_PUSH(e->ctx, e->reachable, item);
        }
    }
}

static void reach_from(enumeration *e, uint32_t item) {
    const uint32_t place = e->place_of[item];
    if (e->subgraph->vertices) {
        reach_around(e, place);
    } else {
        reach_around(e, e->subgraph->graph->edges[place].u);
        reach_around(e, e->subgraph->graph->edges[place].v);
    }
}

static void move_item(enumeration *e, uint32_t item, bool enters) {
    e->instance->chosen[item] = enters;
    if (e->found)
        zc_move_item(&e->sums, item, enters ? 1 : -1);
}

// Tries the set, and those that add reachable items from `first` on.
static void grow(enumeration *e, uint32_t size, size_t first) {
    zc_poll_at(e->ctx, (size_t)e->candidates++);
    if (e->found && !e->sums.failing && (!e->needs_check || zc_is_solution(e->ctx, e->instance)))
        zc_set_trie_add(e->ctx, e->found, e->set, size);
    const size_t end = size < e->most_items ? e->reachable.count : 0;
    for (size_t i = first; i < end && e->candidates <= e->most_candidates; i++) {
        const uint32_t item = e->set[size] = e->reachable.data[i];
        if (e->instance->domains[item] == ZC_MAY_SKIP)
            continue;
        if (e->subgraph && size + 1 < e->most_items)
            reach_from(e, item);
        move_item(e, item, true);
        grow(e, size + 1, e->subgraph && size == 0 ? end : i + 1);
        move_item(e, item, false);
        while (e->reachable.count > end)
            e->is_reachable[e->reachable.data[--e->reachable.count]] = false;
    }
}

static double steps_per_check(const zc_instance *instance) {
    double steps = 0;
    for (size_t i = 0; i < instance->nodes.count; i++) {
        const zc_formula_node *node =
            &instance->model.formulas->nodes.data[instance->nodes.data[i]];
        steps += 1.0 + node->count;
        if (zc_is_graph_constraint(node))
            steps += 2.0 * node->subgraph->graph->edge_count + node->subgraph->graph->vertex_count;
    }
    return steps;
}

// Sets are grown connected, so that needs no check.
static bool needs_check(const enumeration *e) {
    if (!e->subgraph || (e->subgraph->vertices && zc_has_edge_conditions(e->subgraph)))
        return e->sums.others.count > 0;
    for (size_t i = 0; i < e->sums.others.count; i++) {
        const zc_formula conjunct = e->sums.others.data[i];
        const zc_formula_node *node = zc_node_of(e->instance->model.formulas, conjunct);
        if (node->kind != ZC_CONNECTED || zc_is_negated(conjunct) || node->subgraph != e->subgraph)
            return true;
    }
    return false;
}

static double steps_per_candidate(const enumeration *e) {
    const double changes = (double)e->sums.changes.count / e->instance->model.universe.item_count;
    return ZC_SMALL_SET_STEPS_TO_KEEP + 2 * changes +
           (e->needs_check ? steps_per_check(e->instance) : 0);
}

zc_diagram *zc_enumerate_small_sets(zc_context *ctx, const zc_model *model, double most_steps) {
    const uint32_t item_count = model->universe.item_count;
    zc_model plain = *model;
    plain.keeping = ZC_KEEP_ALL;
    enumeration e = {ctx, zc_instance_new(ctx, &plain, NULL, ZC_NO_GOAL),
                     (uint32_t)greatest_size(model), .is_reachable = ZC_NEW(ctx, bool, item_count)};
    e.sums = zc_running_sums_new(ctx, &e.instance->model);
    for (uint32_t item = 0; item < item_count; item++)
        ZC_PUSH(ctx, e.reachable, item);
    zc_diagram *diagram = NULL;
    const bool applies =
        e.instance->is_checkable && e.instance->model.universe.item_count == item_count;
    if (applies) {
        find_connection(&e);
        e.needs_check = needs_check(&e);
        e.most_candidates = most_steps / steps_per_candidate(&e);
        grow(&e, 0, 0);
    }
    if (applies && e.candidates <= e.most_candidates) {
        zc_begin_stage(ctx, "enumeration", 0);
        zc_set_trie found = {0};
        e.found = &found;
        e.candidates = 0;
        grow(&e, 0, 0);
        diagram = zc_set_trie_diagram(ctx, &found, item_count);
    }
    zc_running_sums_free(ctx, &e.sums);
    zc_free(ctx, e.place_of);
    zc_free(ctx, e.reachable.data);
    zc_free(ctx, e.is_reachable);
    zc_instance_free(ctx, e.instance);
    return diagram;
}
