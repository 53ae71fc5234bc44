#include "runtime/vtree/cost/ties.h"
#include "runtime/model/cone.h"
#include "runtime/tuning.h"

#include <string.h>

static void mark_edge_items(const zc_spec *spec, const zc_subgraph *subgraph, bool *is_edge) {
    for (uint32_t e = 0; subgraph && e < subgraph->graph->edge_count; e++) {
        const uint32_t item = zc_item_of(spec->formulas, subgraph->edges[e]);
        if (item != ZC_NONE)
            is_edge[item] = true;
    }
}

// A new array, or NULL unless the spec has items for edges, and others too.
static bool *find_edge_items(zc_context *ctx, const zc_spec *spec) {
    bool *is_edge = ZC_NEW(ctx, bool, spec->item_count);
    mark_edge_items(spec, spec->subgraph, is_edge);
    for (size_t i = 0; i < spec->primitives.count; i++)
        mark_edge_items(spec, spec->primitives.data[i].subgraph, is_edge);
    if (memchr(is_edge, true, spec->item_count) && memchr(is_edge, false, spec->item_count))
        return is_edge;
    zc_free(ctx, is_edge);
    return NULL;
}

typedef struct finder {
    const uint32_t *unit_of;
    bool *is_edge;
    zc_indexes edges, units;  // of the conjunct in hand
    ZC_ARRAY(uint64_t) found; // a unit in the high half, an edge's item in the low
} finder;

static bool take_if_tie(zc_context *ctx, finder *f, const zc_cone *cone) {
    f->edges.count = f->units.count = 0;
    for (size_t i = 0; i < cone->items.count; i++) {
        const uint32_t item = cone->items.data[i];
        if (f->is_edge[item])
            ZC_PUSH(ctx, f->edges, item);
        else
            ZC_PUSH(ctx, f->units, f->unit_of ? f->unit_of[item] : item);
    }
    if (cone->atoms || !f->edges.count || f->edges.count > ZC_TIE_MOST_EDGES || !f->units.count)
        return false;
    const size_t unit_count = zc_sort_distinct(f->units.data, f->units.count);
    if (unit_count > ZC_TIE_MOST_UNITS)
        return false;
    for (size_t i = 0; i < unit_count; i++)
        for (size_t k = 0; k < f->edges.count; k++)
            ZC_PUSH(ctx, f->found, (uint64_t)f->units.data[i] << 32 | f->edges.data[k]);
    return true;
}

// No lists, unless a unit has more edges than one tie could give it.
static zc_lists group_by_unit(zc_context *ctx, finder *f, uint32_t unit_count) {
    zc_sort_words(f->found.data, f->found.count);
    zc_pairs pairs = {0};
    for (size_t i = 0; i < f->found.count; i++)
        if (i == 0 || f->found.data[i] != f->found.data[i - 1])
            ZC_PUSH(ctx, pairs,
                    (zc_pair){(uint32_t)(f->found.data[i] >> 32), (uint32_t)f->found.data[i]});
    bool is_shared = false;
    for (size_t i = ZC_TIE_MOST_EDGES; i < pairs.count; i++)
        is_shared |= pairs.data[i].first == pairs.data[i - ZC_TIE_MOST_EDGES].first;
    const zc_lists lists =
        is_shared ? zc_lists_group(ctx, unit_count, pairs.data, pairs.count) : (zc_lists){0};
    zc_free(ctx, pairs.data);
    return lists;
}

zc_ties zc_find_ties(zc_context *ctx, const zc_spec *spec, const uint32_t *unit_of) {
    zc_ties ties = {.is_tie = ZC_NEW(ctx, bool, spec->conjuncts.count)};
    finder f = {.unit_of = unit_of, .is_edge = find_edge_items(ctx, spec)};
    if (!f.is_edge)
        return ties;
    zc_cone cone = {0};
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_find_cone(ctx, &cone, spec->formulas, &spec->conjuncts.data[i], 1);
        ties.is_tie[i] = take_if_tie(ctx, &f, &cone);
    }
    ties.edges =
        group_by_unit(ctx, &f, unit_of ? unit_of[spec->item_count - 1] + 1 : spec->item_count);
    if (!ties.edges.count)
        memset(ties.is_tie, false, spec->conjuncts.count);
    zc_cone_free(ctx, &cone);
    zc_free(ctx, f.is_edge);
    zc_free(ctx, f.edges.data);
    zc_free(ctx, f.units.data);
    zc_free(ctx, f.found.data);
    return ties;
}

void zc_ties_free(zc_context *ctx, zc_ties *ties) {
    zc_lists_free(ctx, &ties->edges);
    zc_free(ctx, ties->is_tie);
}
