// What each named constraint means, straight from the language's manual, one set at a time.
#include "tests/property/problem.h"

#include <string.h>

static mask all_vertices(const world *w) {
    return bit(w->vertex_count) - 1;
}

static uint32_t degree(const world *w, mask set, uint32_t v) {
    return size_of(set & w->incident[v]);
}

static mask touched(const world *w, mask set) {
    mask vertices = 0;
    for (; set; set &= set - 1)
        vertices |= w->ends[lowest(set)];
    return vertices;
}

static mask listed(const constraint *c) {
    mask vertices = 0;
    for (uint32_t i = 0; i < c->count; i++)
        vertices |= bit(c->vertices[i]);
    return vertices;
}

static mask component_of(const world *w, mask set, uint32_t start) {
    mask reached = bit(start);
    for (mask done = 0; done != reached;) {
        uint32_t v = lowest(reached & ~done);
        done |= bit(v);
        reached |=
            w->kind == ZC_ITEMS_EDGES ? touched(w, set & w->incident[v]) : set & w->neighbors[v];
    }
    return reached;
}

uint32_t component_count(const world *w, mask set) {
    uint32_t count = 0;
    for (mask rest = all_vertices(w); rest; count++)
        rest &= ~component_of(w, set, lowest(rest));
    return count;
}

static bool are_joined(const world *w, mask set, mask vertices) {
    return !vertices || !(vertices & ~component_of(w, set, lowest(vertices)));
}

// Whether each of `vertices` can have one of the `degrees`, given as bits.
static bool degrees_fit(const world *w, mask least, mask most, mask vertices, mask degrees) {
    for (; vertices; vertices &= vertices - 1) {
        uint32_t v = lowest(vertices);
        if (!(degrees & (2 * bit(degree(w, most, v)) - bit(degree(w, least, v)))))
            return false;
    }
    return true;
}

// The rules share two signatures, and few need all the arguments.
#define HOLDS(name)                                                                                \
    static bool name(const world *w, __attribute__((unused)) const constraint *c, mask set)
#define MAY_HOLD(name)                                                                             \
    static bool name(const world *w, __attribute__((unused)) const constraint *c, mask least,      \
                     __attribute__((unused)) mask most)

MAY_HOLD(may_be_paths) {
    return degrees_fit(w, least, most, listed(c), bit(1)) &&
           degrees_fit(w, least, most, all_vertices(w) & ~listed(c), bit(0) | bit(2));
}

MAY_HOLD(may_be_matching) {
    return degrees_fit(w, least, most, all_vertices(w), bit(0) | bit(1));
}

MAY_HOLD(may_be_perfect) {
    return degrees_fit(w, least, most, all_vertices(w), bit(1));
}

MAY_HOLD(may_be_regular) {
    return degrees_fit(w, least, most, all_vertices(w), bit(c->number));
}

MAY_HOLD(may_have_degrees) {
    return degrees_fit(w, least, most, all_vertices(w), c->number);
}

MAY_HOLD(may_be_any_path) {
    uint32_t ends = 0;
    for (uint32_t v = 0; v < w->vertex_count; v++)
        ends += degree(w, least, v) == 1 && degree(w, most, v) == 1;
    return ends <= 2 && degrees_fit(w, least, most, all_vertices(w), bit(3) - 1);
}

HOLDS(connected) {
    return are_joined(w, set, w->kind == ZC_ITEMS_EDGES ? touched(w, set) : set);
}

HOLDS(joined) {
    return are_joined(w, set, listed(c));
}

HOLDS(separated) {
    for (uint32_t i = 0; i < c->count; i++)
        if (size_of(component_of(w, set, c->vertices[i]) & listed(c)) > 1)
            return false;
    return true;
}

HOLDS(acyclic) {
    return size_of(set) + component_count(w, set) == w->vertex_count;
}

HOLDS(tree) {
    return connected(w, c, set) && acyclic(w, c, set);
}

HOLDS(paths) {
    if (!may_be_paths(w, c, set, set) || !acyclic(w, c, set))
        return false;
    for (uint32_t i = 0; i < c->count; i += 2)
        if (!are_joined(w, set, bit(c->vertices[i]) | bit(c->vertices[i + 1])))
            return false;
    return true;
}

HOLDS(any_path) {
    return set && may_be_any_path(w, c, set, set) && tree(w, c, set);
}

HOLDS(cycle) {
    return set && degrees_fit(w, set, set, touched(w, set), bit(2)) && connected(w, c, set);
}

HOLDS(cycle_or_nothing) {
    return !set || cycle(w, c, set);
}

HOLDS(spanning_tree) {
    return size_of(set) + 1 == w->vertex_count && component_count(w, set) == 1;
}

HOLDS(steiner_tree) {
    return acyclic(w, c, set) && are_joined(w, set, listed(c) | touched(w, set));
}

HOLDS(rooted_forest) {
    mask reached = 0;
    for (uint32_t i = 0; i < c->count; i++)
        reached |= component_of(w, set, c->vertices[i]);
    return reached == all_vertices(w) && separated(w, c, set) && acyclic(w, c, set);
}

HOLDS(hamiltonian_cycle) {
    return size_of(set) == w->vertex_count && cycle(w, c, set);
}

HOLDS(hamiltonian_path) {
    return may_be_any_path(w, c, set, set) && spanning_tree(w, c, set);
}

HOLDS(hamiltonian_path_between) {
    return paths(w, c, set) && spanning_tree(w, c, set);
}

static mask around(const world *w, mask set) {
    mask vertices = 0;
    for (; set; set &= set - 1)
        vertices |= w->neighbors[lowest(set)];
    return vertices;
}

MAY_HOLD(may_be_independent) {
    return !(around(w, least) & least);
}

MAY_HOLD(may_cover) {
    return may_be_independent(w, c, all_vertices(w) & ~most, ~least);
}

MAY_HOLD(may_dominate) {
    (void)least;
    return (most | around(w, most)) == all_vertices(w);
}

MAY_HOLD(may_be_maximal) {
    return may_be_independent(w, c, least, most) && may_dominate(w, c, least, most);
}

MAY_HOLD(may_be_clique) {
    for (mask rest = least; rest; rest &= rest - 1)
        if (least & ~w->neighbors[lowest(rest)] & ~bit(lowest(rest)))
            return false;
    return true;
}

HOLDS(counts_neighbors) {
    for (uint32_t v = 0; v < w->vertex_count; v++)
        if (!(set & bit(v)) && !(c->number & bit(size_of(set & w->neighbors[v]))))
            return false;
    return true;
}

HOLDS(has_few_neighbors) {
    for (mask rest = set; rest; rest &= rest - 1)
        if (size_of(set & w->neighbors[lowest(rest)]) > c->number)
            return false;
    return true;
}

MAY_HOLD(may_be_cycles) {
    return degrees_fit(w, least, most, all_vertices(w), bit(0) | bit(2));
}

const rule *rules_for(zc_item_kind kind, uint32_t *count) {
    static const rule for_edges[] = {
        {"acyclic(", ")", NOTHING, acyclic, NULL},
        {"connected(", ")", NOTHING, connected, NULL},
        {"connected(", ")", VERTICES, joined, NULL},
        {"separated(", ")", VERTICES, separated, NULL},
        {"path(", ")", ENDS, paths, may_be_paths},
        {"paths(", ")", PAIRS, paths, may_be_paths},
        {"path(", ")", NOTHING, any_path, may_be_any_path},
        {"cycle(", ")", NOTHING, cycle, may_be_cycles},
        {"(cycle() or count(edges) == 0", ")", NOTHING, cycle_or_nothing, may_be_cycles},
        {"matching(", ")", NOTHING, NULL, may_be_matching},
        {"perfect_matching(", ")", NOTHING, NULL, may_be_perfect},
        {"regular(", ")", NUMBER, NULL, may_be_regular},
        {"all(degree(v) in ", " for v in vertices)", NUMBERS, NULL, may_have_degrees},
        {"tree(", ")", NOTHING, tree, NULL},
        {"spanning_tree(", ")", NOTHING, spanning_tree, NULL},
        {"steiner_tree(", ")", VERTICES, steiner_tree, NULL},
        {"rooted_forest(", ")", VERTICES, rooted_forest, NULL},
        {"hamiltonian_cycle(", ")", NOTHING, hamiltonian_cycle, may_be_cycles},
        {"hamiltonian_path(", ")", NOTHING, hamiltonian_path, may_be_any_path},
        {"hamiltonian_path(", ")", ENDS, hamiltonian_path_between, may_be_paths},
    };
    static const rule for_vertices[] = {
        {"independent_set(", ")", NOTHING, NULL, may_be_independent},
        {"connected(", ")", NOTHING, connected, NULL},
        {"vertex_cover(", ")", NOTHING, NULL, may_cover},
        {"dominating_set(", ")", NOTHING, NULL, may_dominate},
        {"maximal_independent_set(", ")", NOTHING, NULL, may_be_maximal},
        {"clique(", ")", NOTHING, NULL, may_be_clique},
        {"all(chosen(v) or count(neighbors(v)) in ", " for v in vertices)", NUMBERS,
         counts_neighbors, NULL},
        {"all(chosen(v) implies count(neighbors(v)) <= ", " for v in vertices)", NUMBER,
         has_few_neighbors, NULL},
    };
    *count = kind == ZC_ITEMS_EDGES      ? ZC_LENGTH(for_edges)
             : kind == ZC_ITEMS_VERTICES ? ZC_LENGTH(for_vertices)
                                         : 0;
    return kind == ZC_ITEMS_EDGES ? for_edges : for_vertices;
}

const rule *edge_rule(const char *before, arguments shape) {
    uint32_t count = 0;
    const rule *rules = rules_for(ZC_ITEMS_EDGES, &count);
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(rules[i].before, before) == 0 && rules[i].arguments == shape)
            return &rules[i];
    return NULL;
}
