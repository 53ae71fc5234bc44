// Cuts alone would refute the wrong shapes of a component one at a time. An anchor is a vertex that
// is always present, and whose component a required test keeps small. Each vertex near enough gets
// a literal for being in that component. The test is put to those literals, and each member must be
// reached from the anchor by a walk through members.
#include "runtime/atoms/component_test.h"
#include "runtime/presolve/sat/lazy_search.h"
#include "runtime/presolve/sat/sums.h"
#include "runtime/tuning.h"

typedef struct membership {
    uint32_t anchor;
    zc_lit literal;
} membership;

typedef struct encoder {
    zc_context *ctx;
    zc_sat *sat;
    const zc_subgraph *subgraph;
    const zc_graph *graph;
    const zc_component_test *test; // passed by the components that are forbidden
    zc_interval *sums;
    uint8_t *truths;

    // For the anchor at hand.
    bool *may_join;   // by vertex
    zc_indexes ball;  // the vertices that its component can reach, nearest first
    uint32_t *depths; // by vertex in the ball
    zc_lit *members;  // by vertex; ZC_NEVER outside the ball

    bool *is_anchor;
    ZC_ARRAY(membership) memberships;
    zc_pairs owners; // a vertex, and one of its memberships
} encoder;

static zc_lit presence_of(const encoder *e, uint32_t vertex) {
    return zc_sat_literal(e->sat, zc_vertex_present(e->subgraph, vertex));
}

static bool is_surely_forbidden(const encoder *e) {
    return zc_test_truth(e->test, e->sums, e->truths) == ZC_HOLDS;
}

static bool may_share_component(const encoder *e, uint32_t u, uint32_t v) {
    for (uint32_t s = 0; s < e->test->sum_count; s++) {
        const zc_vertex_sum *sum = &e->test->sums[s];
        e->sums[s] = zc_sum_ahead(sum, sum->weights[u] + sum->weights[v]);
    }
    return !is_surely_forbidden(e);
}

static bool may_be_alone(const encoder *e, uint32_t vertex) {
    for (uint32_t s = 0; s < e->test->sum_count; s++) {
        const int64_t weight = e->test->sums[s].weights[vertex];
        e->sums[s] = (zc_interval){weight, weight};
    }
    return !is_surely_forbidden(e);
}

// What the test says of one vertex, or of two neighbours, needs no anchor.
static void forbid_smallest_components(const encoder *e) {
    zc_solver *solver = e->sat->solver;
    for (uint32_t v = 0; v < e->graph->vertex_count; v++) {
        if (may_be_alone(e, v))
            continue;
        for (uint32_t i = 0; i < zc_list_length(&e->graph->incident, v); i++) {
            const uint32_t edge = zc_list(&e->graph->incident, v)[i];
            zc_solver_add(solver, presence_of(e, zc_other_end(e->graph, edge, v)));
        }
        zc_solver_add(solver, -presence_of(e, v));
        zc_solver_end_clause(solver);
    }
    for (uint32_t edge = 0; edge < e->graph->edge_count; edge++) {
        const zc_edge ends = e->graph->edges[edge];
        if (ends.u != ends.v && !may_share_component(e, ends.u, ends.v))
            zc_solver_clause(solver, -zc_sat_literal(e->sat, e->subgraph->edges[edge]),
                             -presence_of(e, ends.u), -presence_of(e, ends.v));
    }
}

static void find_who_may_join(const encoder *e, uint32_t anchor) {
    for (uint32_t v = 0; v < e->graph->vertex_count; v++)
        e->may_join[v] =
            v != anchor && presence_of(e, v) != ZC_NEVER && may_share_component(e, anchor, v);
}

// Of the weights of those who may join: the range of their sums, and that of each one.
typedef struct spread {
    zc_interval sums, each;
} spread;

static spread spread_of(const encoder *e, const zc_vertex_sum *sum) {
    spread s = {.each = {ZC_WEIGHT_LIMIT, -ZC_WEIGHT_LIMIT}};
    for (uint32_t v = 0; v < e->graph->vertex_count; v++) {
        if (!e->may_join[v])
            continue;
        const int64_t weight = sum->weights[v];
        *(weight < 0 ? &s.sums.low : &s.sums.high) += weight;
        s.each = (zc_interval){ZC_MIN(s.each.low, weight), ZC_MAX(s.each.high, weight)};
    }
    return s;
}

// The sum's range once at least `count` vertices have joined.
static zc_interval after_joining(spread s, int64_t start, uint32_t count) {
    return (zc_interval){start + (s.each.low > 0 ? count * s.each.low : s.sums.low),
                         start + (s.each.high < 0 ? count * s.each.high : s.sums.high)};
}

// How many vertices can join the anchor; ZC_NONE if the test sets no bound.
static uint32_t most_joining(const encoder *e, uint32_t anchor) {
    uint32_t candidates = 0;
    for (uint32_t v = 0; v < e->graph->vertex_count; v++)
        candidates += e->may_join[v];
    spread *spreads = ZC_NEW(e->ctx, spread, e->test->sum_count);
    for (uint32_t s = 0; s < e->test->sum_count; s++)
        spreads[s] = spread_of(e, &e->test->sums[s]);
    uint32_t most = candidates;
    for (uint32_t low = 0; low < most;) {
        const uint32_t middle = low + (most - low) / 2;
        for (uint32_t s = 0; s < e->test->sum_count; s++)
            e->sums[s] = after_joining(spreads[s], e->test->sums[s].weights[anchor], middle + 1);
        if (is_surely_forbidden(e))
            most = middle;
        else
            low = middle + 1;
    }
    zc_free(e->ctx, spreads);
    return candidates && most == candidates ? ZC_NONE : most;
}

static void find_ball(encoder *e, uint32_t anchor, uint32_t radius) {
    e->ball.count = 0;
    ZC_PUSH(e->ctx, e->ball, anchor);
    e->depths[anchor] = 0;
    for (size_t next = 0; next < e->ball.count && e->depths[e->ball.data[next]] < radius; next++) {
        const uint32_t u = e->ball.data[next];
        for (uint32_t i = 0; i < zc_list_length(&e->graph->incident, u); i++) {
            const uint32_t v = zc_other_end(e->graph, zc_list(&e->graph->incident, u)[i], u);
            if (!e->may_join[v])
                continue;
            e->may_join[v] = false;
            e->depths[v] = e->depths[u] + 1;
            ZC_PUSH(e->ctx, e->ball, v);
        }
    }
}

// Members are present, and a member's neighbours in the subgraph are members too.
static void make_members(encoder *e) {
    zc_solver *solver = e->sat->solver;
    for (size_t i = 0; i < e->ball.count; i++) {
        const uint32_t v = e->ball.data[i];
        e->members[v] = i == 0 ? ZC_ALWAYS : zc_solver_variable(solver);
        zc_solver_clause(solver, -e->members[v], presence_of(e, v), ZC_NEVER);
        ZC_PUSH(e->ctx, e->owners, (zc_pair){v, (uint32_t)e->memberships.count});
        ZC_PUSH(e->ctx, e->memberships, (membership){e->ball.data[0], e->members[v]});
    }
    for (size_t i = 0; i < e->ball.count; i++) {
        const uint32_t u = e->ball.data[i];
        for (uint32_t k = 0; k < zc_list_length(&e->graph->incident, u); k++) {
            const uint32_t edge = zc_list(&e->graph->incident, u)[k];
            const uint32_t v = zc_other_end(e->graph, edge, u);
            zc_solver_add(solver, -zc_sat_literal(e->sat, e->subgraph->edges[edge]));
            zc_solver_clause(solver, -e->members[u], -presence_of(e, v), e->members[v]);
        }
    }
}

// Whether a walk that is one step longer than those of `before` ends at the vertex. The step's
// edge need not be present: that is left to the cuts.
static zc_lit step_to(const encoder *e, uint32_t vertex, const zc_lit *before) {
    zc_solver *solver = e->sat->solver;
    const uint32_t *edges = zc_list(&e->graph->incident, vertex);
    const uint32_t degree = zc_list_length(&e->graph->incident, vertex);
    bool is_possible = false;
    for (uint32_t i = 0; i < degree; i++)
        is_possible |= before[zc_other_end(e->graph, edges[i], vertex)] != ZC_NEVER;
    if (!is_possible)
        return ZC_NEVER;
    const zc_lit reached = zc_solver_variable(solver);
    zc_solver_clause(solver, -reached, e->members[vertex], ZC_NEVER);
    for (uint32_t i = 0; i < degree; i++)
        zc_solver_add(solver, before[zc_other_end(e->graph, edges[i], vertex)]);
    zc_solver_add(solver, -reached);
    zc_solver_end_clause(solver);
    return reached;
}

// A walk may wait at the anchor for two steps at a time, so one of the two greatest lengths will
// do. In a bipartite graph, that halves the literals.
static void require_walks(const encoder *e, uint32_t radius) {
    const uint32_t vertex_count = e->graph->vertex_count;
    zc_lit *layers[] = {ZC_NEW(e->ctx, zc_lit, vertex_count), ZC_NEW(e->ctx, zc_lit, vertex_count)};
    for (uint32_t v = 0; v < vertex_count; v++)
        layers[0][v] = layers[1][v] = ZC_NEVER;
    layers[0][e->ball.data[0]] = ZC_ALWAYS;
    for (uint32_t length = 1; length <= radius; length++) {
        for (size_t i = 1; i < e->ball.count; i++) {
            const uint32_t v = e->ball.data[i];
            const zc_lit shorter = layers[length % 2][v];
            layers[length % 2][v] = step_to(e, v, layers[1 - length % 2]);
            zc_solver_clause(e->sat->solver, -shorter, layers[length % 2][v], ZC_NEVER);
        }
    }
    for (size_t i = 1; i < e->ball.count; i++) {
        const uint32_t v = e->ball.data[i];
        zc_solver_clause(e->sat->solver, -e->members[v], layers[0][v], layers[1][v]);
    }
    zc_free(e->ctx, layers[0]);
    zc_free(e->ctx, layers[1]);
}

// A gate that is too large is left free.
static zc_lit encode_gate(const encoder *e, const zc_test_gate *gate, const zc_lit *earlier) {
    zc_sum sum = {.constant = gate->offset};
    for (size_t i = 0; gate->sum != ZC_NONE && i < e->ball.count; i++) {
        const uint32_t v = e->ball.data[i];
        zc_add_to_sum(e->ctx, &sum, e->members[v],
                      gate->sign * e->test->sums[gate->sum].weights[v]);
    }
    for (uint32_t i = 0; i < gate->operand_count; i++) {
        const zc_lit operand = earlier[zc_node_index(gate->operands[i])];
        zc_add_to_sum(e->ctx, &sum, zc_is_negated(gate->operands[i]) ? -operand : operand,
                      gate->weights[i]);
    }
    const zc_lit value = zc_encode_sum(e->ctx, e->sat->solver, &sum, gate->allowed,
                                       gate->allowed_count, &e->sat->anchor_allowance);
    zc_free(e->ctx, sum.addends.data);
    return value ? value : zc_solver_variable(e->sat->solver);
}

static void require_test_to_fail(const encoder *e) {
    zc_lit *gates = ZC_NEW(e->ctx, zc_lit, e->test->gate_count);
    for (uint32_t g = 0; g < e->test->gate_count; g++)
        gates[g] = encode_gate(e, &e->test->gates[g], gates);
    const zc_lit last = gates[e->test->gate_count - 1];
    zc_solver_clause(e->sat->solver, e->test->negated ? last : -last, ZC_NEVER, ZC_NEVER);
    zc_free(e->ctx, gates);
}

static bool take_allowance(const encoder *e, uint64_t literals) {
    const bool fits = literals <= (uint64_t)e->sat->anchor_allowance;
    e->sat->anchor_allowance -= fits ? (int64_t)literals : 0;
    return fits;
}

// Returns whether the vertex serves as an anchor.
static bool encode_anchor(encoder *e, uint32_t anchor) {
    zc_poll(e->ctx);
    find_who_may_join(e, anchor);
    const uint32_t most = most_joining(e, anchor);
    if (most == ZC_NONE)
        return false;
    find_ball(e, anchor, most);
    if (!take_allowance(e, e->ball.count))
        return false;
    make_members(e);
    const uint64_t literals = (uint64_t)e->ball.count * most;
    if (literals <= ZC_SAT_MOST_FOR_ONE_ANCHOR) {
        require_test_to_fail(e);
        if (take_allowance(e, literals / 2))
            require_walks(e, most);
    }
    for (size_t i = 0; i < e->ball.count; i++)
        e->members[e->ball.data[i]] = ZC_NEVER;
    return true;
}

static bool needs_an_anchor(const encoder *e) {
    for (uint32_t v = 0; v < e->graph->vertex_count; v++)
        e->may_join[v] = !e->is_anchor[v] && presence_of(e, v) != ZC_NEVER;
    for (uint32_t s = 0; s < e->test->sum_count; s++)
        e->sums[s] = spread_of(e, &e->test->sums[s]).sums;
    return is_surely_forbidden(e);
}

static bool may_own(const encoder *e, const zc_lists *owners, uint32_t anchor, uint32_t vertex) {
    for (uint32_t i = 0; i < zc_list_length(owners, vertex); i++)
        if (e->memberships.data[zc_list(owners, vertex)[i]].anchor == anchor)
            return true;
    return false;
}

// Two anchors that cannot share a component share no member.
static void keep_owners_apart(const encoder *e, const zc_lists *owners, uint32_t vertex) {
    const uint32_t count = zc_list_length(owners, vertex);
    for (uint32_t i = 0; count <= ZC_SAT_MOST_OWNERS_APART && i < count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            const membership a = e->memberships.data[zc_list(owners, vertex)[i]];
            const membership b = e->memberships.data[zc_list(owners, vertex)[j]];
            if (!may_own(e, owners, a.anchor, b.anchor))
                zc_solver_clause(e->sat->solver, -a.literal, -b.literal, ZC_NEVER);
        }
    }
}

static void share_out_vertices(const encoder *e) {
    zc_lists owners =
        zc_lists_group(e->ctx, e->graph->vertex_count, e->owners.data, e->owners.count);
    const bool all_are_owned = needs_an_anchor(e);
    for (uint32_t v = 0; v < e->graph->vertex_count; v++) {
        keep_owners_apart(e, &owners, v);
        if (!all_are_owned)
            continue;
        for (uint32_t i = 0; i < zc_list_length(&owners, v); i++)
            zc_solver_add(e->sat->solver, e->memberships.data[zc_list(&owners, v)[i]].literal);
        zc_solver_add(e->sat->solver, -presence_of(e, v));
        zc_solver_end_clause(e->sat->solver);
    }
    zc_lists_free(e->ctx, &owners);
}

void zc_encode_anchored_components(zc_sat *sat, const zc_formula_node *atom) {
    zc_context *ctx = sat->ctx;
    zc_arena arena = {0};
    const uint32_t vertex_count = atom->subgraph->graph->vertex_count;
    const zc_component_test *test = zc_component_test_of(ctx, &arena, sat->model->formulas, atom);
    encoder e = {
        .ctx = ctx,
        .sat = sat,
        .subgraph = atom->subgraph,
        .graph = atom->subgraph->graph,
        .test = test,
        .sums = ZC_ARENA_NEW(ctx, &arena, zc_interval, test->sum_count),
        .truths = ZC_ARENA_NEW(ctx, &arena, uint8_t, test->gate_count),
        .may_join = ZC_ARENA_NEW(ctx, &arena, bool, vertex_count),
        .depths = ZC_ARENA_NEW(ctx, &arena, uint32_t, vertex_count),
        .members = ZC_ARENA_NEW(ctx, &arena, zc_lit, vertex_count),
        .is_anchor = ZC_ARENA_NEW(ctx, &arena, bool, vertex_count),
    };
    for (uint32_t v = 0; v < vertex_count; v++)
        e.members[v] = ZC_NEVER;
    for (uint32_t v = 0; v < vertex_count; v++)
        e.is_anchor[v] = presence_of(&e, v) == ZC_ALWAYS && encode_anchor(&e, v);
    share_out_vertices(&e);
    forbid_smallest_components(&e);
    zc_free(ctx, e.ball.data);
    zc_free(ctx, e.memberships.data);
    zc_free(ctx, e.owners.data);
    zc_arena_free(ctx, &arena);
}
