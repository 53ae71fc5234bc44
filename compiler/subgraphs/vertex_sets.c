// The constraints on a set of vertices. The model's take known vertices, so a conditional list
// becomes implications: what holds of the set is what holds of its pairs.
#include "compiler/expand/expander.h"

typedef struct possible_vertex {
    uint32_t vertex;
    zc_formula condition;
} possible_vertex;

typedef struct vertex_set {
    uint32_t *certain;
    possible_vertex *possible;
    uint32_t certain_count, possible_count;
} vertex_set;

static vertex_set set_of(zc_expander *ex, const zc_subgraph_view *view, zc_value list) {
    uint32_t count = zc_possible_length(ex, list);
    zc_refuse_component(ex, list);
    vertex_set set = {ZC_MAKE(ex, uint32_t, count),
                      ZC_MAKE(ex, possible_vertex, zc_is_conditional(list) ? count : 0), 0, 0};
    for (uint32_t i = 0; i < count; i++) {
        zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        uint32_t vertex = zc_need_subgraph_vertex(ex, view, entry.value);
        if (entry.condition == ZC_TRUE)
            set.certain[set.certain_count++] = vertex;
        else if (entry.condition != ZC_FALSE)
            set.possible[set.possible_count++] = (possible_vertex){vertex, entry.condition};
    }
    return set;
}

static void push_implication(zc_expander *ex, zc_formula condition, zc_formula constraint) {
    zc_spend(ex, 1);
    zc_push_value(ex, zc_constraint_value(zc_not(zc_both(ex, condition, zc_not(constraint)))));
}

// Pushes that the constraint holds of each two possible vertices, and of each one with itself.
static void push_pairs(zc_expander *ex, zc_on_subgraph on, vertex_set set,
                       zc_formula (*constraint)(zc_on_subgraph, const uint32_t *, size_t)) {
    for (uint32_t i = 0; i < set.possible_count; i++)
        for (uint32_t k = 0; k <= i; k++) {
            const uint32_t pair[] = {set.possible[i].vertex, set.possible[k].vertex};
            push_implication(ex, zc_both(ex, set.possible[i].condition, set.possible[k].condition),
                             constraint(on, pair, 2));
        }
}

// Whether the set is always that of the vertices that are present.
static bool is_whole(zc_expander *ex, const zc_subgraph *subgraph, vertex_set set) {
    uint32_t count = subgraph->graph->vertex_count;
    if (!subgraph->vertices || set.possible_count == 0)
        return false;
    zc_spend(ex, count);
    bool *is_listed = ZC_MAKE(ex, bool, count);
    bool agrees = true;
    for (uint32_t i = 0; i < set.certain_count + set.possible_count; i++) {
        possible_vertex listed = i < set.certain_count ? (possible_vertex){set.certain[i], ZC_TRUE}
                                                       : set.possible[i - set.certain_count];
        agrees &= subgraph->vertices[listed.vertex] == listed.condition;
        is_listed[listed.vertex] = true;
    }
    for (uint32_t v = 0; v < count; v++)
        agrees &= is_listed[v] || subgraph->vertices[v] == ZC_FALSE;
    return agrees;
}

zc_value zc_all_joined(zc_expander *ex, const zc_subgraph_view *view, zc_value list) {
    zc_on_subgraph on = zc_on(ex, view);
    vertex_set set = set_of(ex, view, list);
    if (is_whole(ex, view->subgraph, set))
        return zc_constraint_value(zc_connected(on));
    size_t base = ex->stack.count;
    push_implication(ex, ZC_TRUE, zc_joined(on, set.certain, set.certain_count));
    if (set.certain_count == 0)
        push_pairs(ex, on, set, zc_joined);
    for (uint32_t i = 0; set.certain_count && i < set.possible_count; i++) {
        const uint32_t pair[] = {set.certain[0], set.possible[i].vertex};
        push_implication(ex, set.possible[i].condition, zc_joined(on, pair, 2));
    }
    return zc_pop_junction(ex, base, true);
}

zc_value zc_all_separated(zc_expander *ex, const zc_subgraph_view *view, zc_value list) {
    zc_on_subgraph on = zc_on(ex, view);
    vertex_set set = set_of(ex, view, list);
    size_t base = ex->stack.count;
    push_implication(ex, ZC_TRUE, zc_separated(on, set.certain, set.certain_count));
    push_pairs(ex, on, set, zc_separated);
    for (uint32_t i = 0; i < set.possible_count; i++)
        for (uint32_t k = 0; k < set.certain_count; k++) {
            const uint32_t pair[] = {set.certain[k], set.possible[i].vertex};
            push_implication(ex, set.possible[i].condition, zc_separated(on, pair, 2));
        }
    return zc_pop_junction(ex, base, true);
}

zc_value zc_all_reached(zc_expander *ex, const zc_subgraph_view *view, uint32_t source,
                        zc_value list) {
    zc_on_subgraph on = zc_on(ex, view);
    vertex_set set = set_of(ex, view, list);
    size_t base = ex->stack.count;
    push_implication(ex, ZC_TRUE, zc_reaches(on, source, set.certain, set.certain_count));
    for (uint32_t i = 0; i < set.possible_count; i++)
        push_implication(ex, set.possible[i].condition,
                         zc_reaches(on, source, &set.possible[i].vertex, 1));
    return zc_pop_junction(ex, base, true);
}
