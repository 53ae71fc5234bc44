// What each named constraint means, straight from the language's manual, one scene at a time.
#include "tests/property/problem.h"

#include <string.h>

static uint32_t degree(const scene *s, uint32_t v) {
    return size_of(s->edges & s->graph->incident[v]);
}

static mask ends_of(const graph *g, mask edges) {
    mask vertices = 0;
    for (; edges; edges &= edges - 1)
        vertices |= bit(g->edges[lowest(edges)].u) | bit(g->edges[lowest(edges)].v);
    return vertices;
}

// Where no vertex can be absent, connected(), paths and cycles overlook the untouched ones.
static mask in_play(const scene *s) {
    return s->lists_vertices ? s->vertices : ends_of(s->graph, s->edges);
}

// `ways` has the edges by which each vertex may be left.
static mask reach(const scene *s, const mask *ways, mask reached) {
    for (mask done = 0; done != reached;) {
        uint32_t v = lowest(reached & ~done);
        done |= bit(v);
        reached |= ends_of(s->graph, s->edges & ways[v]);
    }
    return reached;
}

mask component_of(const scene *s, uint32_t start) {
    return reach(s, s->graph->incident, bit(start));
}

static uint32_t count_components(const scene *s) {
    uint32_t count = 0;
    for (mask rest = s->vertices; rest; count++)
        rest &= ~component_of(s, lowest(rest));
    return count;
}

static bool are_joined(const scene *s, mask vertices) {
    return !vertices || !(vertices & ~(s->vertices & component_of(s, lowest(vertices))));
}

// Whether each of `vertices` can have one of the `degrees`, given as bits.
static bool degrees_fit(const scene *least, const scene *most, mask vertices, mask degrees) {
    for (; vertices; vertices &= vertices - 1) {
        uint32_t v = lowest(vertices);
        if (!(degrees & (2 * bit(degree(most, v)) - bit(degree(least, v)))))
            return false;
    }
    return true;
}

// Whether no two arcs start at one vertex, or end at one.
static bool follows_directions(const scene *s) {
    const graph *g = s->graph;
    for (uint32_t v = 0; g->directed && v < g->vertex_count; v++)
        if (size_of(s->edges & g->incoming[v]) > 1 || size_of(s->edges & g->outgoing[v]) > 1)
            return false;
    return true;
}

// The rules share two signatures, and few need all the arguments.
#define HOLDS(name) static bool name(const scene *s, __attribute__((unused)) const constraint *c)
#define MAY_HOLD(name)                                                                             \
    static bool name(__attribute__((unused)) const scene *least,                                   \
                     __attribute__((unused)) const scene *most,                                    \
                     __attribute__((unused)) const constraint *c)

MAY_HOLD(may_be_paths) {
    for (uint32_t i = 0; i < c->count; i++)
        if (!degrees_fit(least, most, bit(c->vertices[i]),
                         bit(c->vertices[i] != c->vertices[i ^ 1])))
            return false;
    return degrees_fit(least, most, least->vertices & ~least->listed, bit(0) | bit(2)) &&
           follows_directions(least);
}

MAY_HOLD(may_be_matching) {
    return degrees_fit(least, most, least->vertices, bit(0) | bit(1));
}

MAY_HOLD(may_be_perfect) {
    return degrees_fit(least, most, least->vertices, bit(1));
}

MAY_HOLD(may_be_regular) {
    return degrees_fit(least, most, least->vertices, bit(c->number));
}

MAY_HOLD(may_have_degrees) {
    return degrees_fit(least, most, least->vertices, c->number);
}

MAY_HOLD(may_be_untouched) {
    return degree(least, c->vertices[0]) == 0;
}

MAY_HOLD(may_be_any_path) {
    uint32_t ends = 0;
    for (uint32_t v = 0; v < least->graph->vertex_count; v++)
        ends += degree(least, v) == 1 && degree(most, v) == 1;
    return ends <= 2 && degrees_fit(least, most, least->vertices, bit(3) - 1) &&
           follows_directions(least);
}

MAY_HOLD(may_be_cycles) {
    return degrees_fit(least, most, least->vertices, bit(0) | bit(2)) && follows_directions(least);
}

HOLDS(connected) {
    return are_joined(s, in_play(s));
}

HOLDS(joined) {
    return are_joined(s, s->listed);
}

HOLDS(separated) {
    for (mask rest = s->listed; rest; rest &= rest - 1)
        if (size_of(component_of(s, lowest(rest)) & s->listed) > 1)
            return false;
    return true;
}

HOLDS(acyclic) {
    return size_of(s->edges) + count_components(s) == size_of(s->vertices);
}

HOLDS(tree) {
    return connected(s, c) && acyclic(s, c);
}

HOLDS(paths) {
    if (!may_be_paths(s, s, c) || !acyclic(s, c) || s->listed & ~s->vertices)
        return false;
    mask visited = 0;
    for (uint32_t i = 0; i < c->count; i += 2) {
        const mask reached = reach(s, s->graph->outgoing, bit(c->vertices[i]));
        if (!(reached & bit(c->vertices[i + 1])))
            return false;
        visited |= reached;
    }
    return !(in_play(s) & ~visited);
}

// Walks from the first vertex, which must use up all the edges.
HOLDS(path_in_order) {
    const graph *g = s->graph;
    uint32_t v = c->vertices[0];
    uint32_t passed = 1;
    mask visited = bit(v);
    for (mask rest = s->edges; rest;) {
        const mask ways = rest & g->outgoing[v];
        if (size_of(ways) != 1 || !(ends_of(g, ways) & ~visited))
            return false;
        rest &= ~ways;
        v = lowest(ends_of(g, ways) & ~visited);
        visited |= bit(v);
        passed += passed < c->count && v == c->vertices[passed];
    }
    return passed == c->count && v == c->vertices[c->count - 1] &&
           (!s->lists_vertices || visited == s->vertices);
}

HOLDS(any_path) {
    return s->edges && may_be_any_path(s, s, c) && tree(s, c);
}

HOLDS(cycle) {
    return s->edges && may_be_cycles(s, s, c) && connected(s, c);
}

HOLDS(cycle_or_nothing) {
    return !s->edges || cycle(s, c);
}

HOLDS(spanning_tree) {
    return are_joined(s, s->vertices) && acyclic(s, c);
}

HOLDS(steiner_tree) {
    return acyclic(s, c) && are_joined(s, s->listed | in_play(s));
}

HOLDS(rooted_forest) {
    return reach(s, s->graph->incident, s->listed) == s->vertices && separated(s, c) &&
           acyclic(s, c);
}

HOLDS(hamiltonian_cycle) {
    return size_of(s->edges) == size_of(s->vertices) && cycle(s, c);
}

HOLDS(hamiltonian_path) {
    return s->vertices && may_be_any_path(s, s, c) && spanning_tree(s, c);
}

HOLDS(hamiltonian_path_between) {
    return paths(s, c) && spanning_tree(s, c);
}

HOLDS(reaches) {
    return !(s->listed & ~(s->vertices & reach(s, s->graph->outgoing, bit(c->vertices[0]))));
}

HOLDS(strongly_connected) {
    for (mask rest = s->vertices; rest; rest &= rest - 1)
        if (reach(s, s->graph->outgoing, bit(lowest(rest))) != s->vertices)
            return false;
    return true;
}

HOLDS(dag) {
    for (mask rest = s->edges; rest; rest &= rest - 1) {
        const zc_edge arc = s->graph->edges[lowest(rest)];
        if (reach(s, s->graph->outgoing, bit(arc.v)) & bit(arc.u))
            return false;
    }
    return true;
}

HOLDS(arborescence) {
    return reach(s, s->graph->outgoing, s->listed) == s->vertices && acyclic(s, c);
}

HOLDS(partition) {
    for (uint32_t e = 0; e < s->graph->edge_count; e++)
        if (!(s->edges & bit(e)) && are_joined(s, ends_of(s->graph, bit(e))))
            return false;
    return true;
}

HOLDS(has_vertex) {
    return s->vertices & s->listed;
}

static mask all_vertices(const scene *s) {
    return bit(s->graph->vertex_count) - 1;
}

static mask around(const scene *s, mask set) {
    mask vertices = 0;
    for (; set; set &= set - 1)
        vertices |= s->graph->neighbors[lowest(set)];
    return vertices;
}

MAY_HOLD(may_be_independent) {
    return !least->edges;
}

MAY_HOLD(may_cover) {
    const mask absent = all_vertices(most) & ~most->vertices;
    return !(around(most, absent) & absent);
}

MAY_HOLD(may_dominate) {
    return (most->vertices | around(most, most->vertices)) == all_vertices(most);
}

MAY_HOLD(may_be_maximal) {
    return may_be_independent(least, most, c) && may_dominate(least, most, c);
}

MAY_HOLD(may_be_clique) {
    for (mask rest = least->vertices; rest; rest &= rest - 1)
        if (least->vertices & ~least->graph->neighbors[lowest(rest)] & ~bit(lowest(rest)))
            return false;
    return true;
}

HOLDS(counts_neighbors) {
    for (mask rest = all_vertices(s) & ~s->vertices; rest; rest &= rest - 1)
        if (!(c->number & bit(size_of(s->vertices & s->graph->neighbors[lowest(rest)]))))
            return false;
    return true;
}

HOLDS(has_few_neighbors) {
    for (mask rest = s->vertices; rest; rest &= rest - 1)
        if (size_of(s->vertices & s->graph->neighbors[lowest(rest)]) > c->number)
            return false;
    return true;
}

const rule *graph_rules(uint32_t *count) {
    static const rule rules[] = {
        {"acyclic(@)", NOTHING, acyclic, NULL},
        {"connected(@)", NOTHING, connected, NULL},
        {"connected(&$)", SOME_VERTICES, joined, NULL},
        {"separated(&$)", SOME_VERTICES, separated, NULL},
        {"path(&$)", ENDS, paths, may_be_paths},
        {"path(&$)", VERTICES, path_in_order, may_be_any_path},
        {"paths(&$)", PAIRS, paths, may_be_paths},
        {"path(@)", NOTHING, any_path, may_be_any_path},
        {"cycle(@)", NOTHING, cycle, may_be_cycles},
        {"(cycle(@) or len(@.edges) == 0)", NOTHING, cycle_or_nothing, may_be_cycles},
        {"reaches(&$)", SOURCE, reaches, NULL},
        {"strongly_connected(@)", NOTHING, strongly_connected, NULL},
        {"dag(@)", NOTHING, dag, NULL},
        {"arborescence(&$)", ROOT, arborescence, NULL},
        {"partition(@)", NOTHING, partition, NULL},
        {"($ in @.vertices)", ROOT, has_vertex, NULL},
        {"(degree(&$) == 0)", ROOT, NULL, may_be_untouched},
        {"matching(@)", NOTHING, NULL, may_be_matching},
        {"perfect_matching(@)", NOTHING, NULL, may_be_perfect},
        {"regular(&$)", NUMBER, NULL, may_be_regular},
        {"all(degree(&v) in $ for v in @.vertices)", NUMBERS, NULL, may_have_degrees},
        {"tree(@)", NOTHING, tree, NULL},
        {"spanning_tree(@)", NOTHING, spanning_tree, NULL},
        {"steiner_tree(&$)", VERTICES, steiner_tree, NULL},
        {"rooted_forest(&$)", VERTICES, rooted_forest, NULL},
        {"hamiltonian_cycle(@)", NOTHING, hamiltonian_cycle, may_be_cycles},
        {"hamiltonian_path(@)", NOTHING, hamiltonian_path, may_be_any_path},
        {"hamiltonian_path(&$)", ENDS, hamiltonian_path_between, may_be_paths},
    };
    *count = ZC_LENGTH(rules);
    return rules;
}

const rule *vertex_rules(uint32_t *count) {
    static const rule rules[] = {
        {"independent_set()", NOTHING, NULL, may_be_independent},
        {"connected()", NOTHING, connected, NULL},
        {"vertex_cover()", NOTHING, NULL, may_cover},
        {"dominating_set()", NOTHING, NULL, may_dominate},
        {"maximal_independent_set()", NOTHING, NULL, may_be_maximal},
        {"clique()", NOTHING, NULL, may_be_clique},
        {"all(chosen(v) or count(neighbors(v)) in $ for v in vertices)", NUMBERS, counts_neighbors,
         NULL},
        {"all(chosen(v) implies count(neighbors(v)) <= $ for v in vertices)", NUMBER,
         has_few_neighbors, NULL},
    };
    *count = ZC_LENGTH(rules);
    return rules;
}

const rule *rule_of(const char *text, arguments shape) {
    uint32_t count = 0;
    const rule *found = graph_rules(&count);
    while (strcmp(found->text, text) != 0 || found->arguments != shape)
        found++;
    return found;
}
