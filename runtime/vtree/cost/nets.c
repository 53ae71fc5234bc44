// A primitive gives a net for each vertex, each gate of the conjuncts gives one, and so does the
// budget. Nets with the same pins become one, since they mostly count the same thing.
#include "runtime/vtree/cost/nets.h"

#include "runtime/model/cone.h"
#include "runtime/tuning.h"
#include "runtime/vtree/cost/primal_graph.h"

#include <math.h>

typedef struct collector {
    zc_context *ctx;
    const zc_spec *spec;
    const uint32_t *unit_of;
    bool by_vertices;   // the search will see a primal graph
    zc_interner scopes; // numbered as the nets
    ZC_ARRAY(zc_net) nets;
    zc_indexes pins; // of the net in hand
} collector;

static bool is_of_graph(zc_net net) {
    return net.kind == ZC_NET_MATE || net.kind == ZC_NET_PARTITION;
}

static zc_net_kind combined_kind(zc_net_kind a, zc_net_kind b) {
    if (a == ZC_NET_MATE || b == ZC_NET_MATE)
        return ZC_NET_MATE;
    return a == ZC_NET_PARTITION || b == ZC_NET_PARTITION ? ZC_NET_PARTITION : ZC_MAX(a, b);
}

// A mate already tells the degree. Two counters over the same items move together, and so do two
// primitives, since both follow from how the chosen edges connect the frontier.
static zc_net combine(zc_net a, zc_net b) {
    zc_net both = {combined_kind(a.kind, b.kind), 0};
    bool independent = both.kind == ZC_NET_PARTITION && is_of_graph(a) != is_of_graph(b);
    double most = fmax(a.states, b.states);
    both.states = independent ? most * pow(fmin(a.states, b.states), ZC_NET_INDEPENDENCE) : most;
    return both;
}

// Makes a net of the pins in hand, and returns its number, or ZC_NONE if they are too few.
static uint32_t add_net(collector *c, zc_net net) {
    size_t count = zc_sort_distinct(c->pins.data, c->pins.count);
    c->pins.count = 0;
    if (count < 2)
        return ZC_NONE;
    uint32_t number = zc_intern(c->ctx, &c->scopes, c->pins.data, count * sizeof(uint32_t));
    if (number == c->nets.count)
        ZC_PUSH(c->ctx, c->nets, net);
    else
        c->nets.data[number] = combine(c->nets.data[number], net);
    zc_poll_at(c->ctx, number);
    return number;
}

static uint32_t unit_of(const collector *c, uint32_t item) {
    return c->unit_of ? c->unit_of[item] : item;
}

static void pin_item(collector *c, uint32_t item) {
    ZC_PUSH(c->ctx, c->pins, unit_of(c, item));
}

static void pin_condition(collector *c, zc_formula condition) {
    const uint32_t item = zc_item_of(c->spec->formulas, condition);
    if (item != ZC_NONE)
        pin_item(c, item);
}

// An edge with no condition of its own takes effect with one of its ends. `subgraph` may be NULL.
static void pin_edges_at(collector *c, const zc_subgraph *subgraph, uint32_t vertex) {
    if (!subgraph)
        return;
    const zc_graph *graph = subgraph->graph;
    pin_condition(c, zc_vertex_present(subgraph, vertex));
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, vertex); i++) {
        const uint32_t edge = zc_list(&graph->incident, vertex)[i];
        const zc_formula other = zc_vertex_present(subgraph, zc_other_end(graph, edge, vertex));
        pin_condition(c, subgraph->edges[edge] == ZC_TRUE ? other : subgraph->edges[edge]);
    }
}

// Mates that need not hold rule out no pair of summaries, so they merge as partitions do.
static void add_mates(collector *c, const zc_primitive *primitive) {
    const zc_mate_rule *rule = &primitive->mates;
    const zc_subgraph *subgraph = primitive->subgraph;
    bool *is_terminal = ZC_NEW(c->ctx, bool, subgraph->graph->vertex_count);
    for (uint32_t i = 0; i < rule->terminal_count; i++)
        is_terminal[rule->terminals[i]] = true;
    for (uint32_t v = 0; v < subgraph->graph->vertex_count; v++) {
        double states = ZC_NET_MATE_STATES;
        if (is_terminal[v] || !(rule->degrees[v] & ZC_DEGREE_2))
            states = ZC_NET_MATE_END_STATES;
        else if (!(rule->degrees[v] & ZC_DEGREE_0) && zc_vertex_present(subgraph, v) == ZC_TRUE)
            states = ZC_NET_MATE_PASSED_STATES;
        pin_edges_at(c, subgraph, v);
        add_net(c, (zc_net){primitive->required ? ZC_NET_MATE : ZC_NET_PARTITION, states});
    }
    zc_free(c->ctx, is_terminal);
    if (!primitive->required)
        return;
    // A cut between the ends of a path must also remember where the path crosses it.
    const uint32_t step = rule->shape == ZC_SHAPE_WAYPOINTS ? 1 : 2;
    for (uint32_t i = 0; i + 1 < rule->terminal_count; i += step) {
        pin_edges_at(c, subgraph, rule->terminals[i]);
        pin_edges_at(c, subgraph, rule->terminals[i + 1]);
        add_net(c, (zc_net){ZC_NET_ENDS, ZC_NET_ENDS_APART_STATES});
    }
}

static void add_partition(collector *c, const zc_primitive *primitive) {
    const zc_partition_rule *rule = &primitive->partition;
    const uint32_t vertex_count = primitive->subgraph->graph->vertex_count;
    const bool spans = rule->joined_count == vertex_count;
    const bool marks_blocks = !spans && (rule->joins_touched || rule->joined_count > 0);
    const double states = ZC_NET_PARTITION_STATES * (marks_blocks ? ZC_NET_UNTOUCHED_STATES : 1) *
                          (zc_annotates_blocks(rule) ? ZC_NET_NOTE_STATES : 1);
    const bool is_thinned = c->spec->is_thinned && zc_has_representatives(primitive);
    bool *is_joined = ZC_NEW(c->ctx, bool, vertex_count);
    for (uint32_t i = 0; i < rule->joined_count; i++)
        is_joined[rule->joined[i]] = true;
    for (uint32_t v = 0; v < vertex_count; v++) {
        pin_edges_at(c, primitive->subgraph, v);
        pin_edges_at(c, rule->joined_pairs, v);
        pin_edges_at(c, rule->apart_pairs, v);
        // A vertex is on either side of a cut, or perhaps untouched.
        add_net(c, (zc_net){ZC_NET_PARTITION, is_thinned ? 3 - is_joined[v] : states});
    }
    zc_free(c->ctx, is_joined);
}

static void add_closure(collector *c, const zc_primitive *primitive) {
    for (uint32_t v = 0; v < primitive->subgraph->graph->vertex_count; v++) {
        pin_edges_at(c, primitive->subgraph, v);
        add_net(c, (zc_net){ZC_NET_PARTITION, ZC_NET_CLOSURE_STATES});
    }
}

// Where only vertices are items, each edge is an edge of the primal graph. A vertex that is always
// present has no item, and is remembered from its first neighbour to its last.
static void add_induced(collector *c, const zc_subgraph *subgraph) {
    const zc_graph *graph = subgraph->graph;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        pin_condition(c, zc_vertex_present(subgraph, graph->edges[e].u));
        pin_condition(c, zc_vertex_present(subgraph, graph->edges[e].v));
        add_net(c, (zc_net){ZC_NET_PARTITION, 2});
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (zc_vertex_present(subgraph, v) == ZC_TRUE) {
            pin_edges_at(c, subgraph, v);
            add_net(c, (zc_net){ZC_NET_COUNTER, 2});
        }
    }
}

static void add_primitive(collector *c, const zc_primitive *primitive) {
    if (c->by_vertices) {
        add_induced(c, primitive->subgraph);
        return;
    }
    switch (primitive->kind) {
    case ZC_MATES:
        add_mates(c, primitive);
        break;
    case ZC_PARTITION:
        add_partition(c, primitive);
        break;
    case ZC_CLOSURE:
        add_closure(c, primitive);
        break;
    }
}

// How a gate is used.
enum { IS_REQUIRED = 1, IS_FORBIDDEN = 2, IS_OPERAND = 4 };

// The sums that a gate must tell apart. Past the last change of its verdict all are alike, and
// they are not kept at all if that verdict is fatal. The same holds for the weight left out.
static double gate_states(const zc_formula_node *gate, uint8_t use) {
    int64_t total = gate->kind == ZC_ALL ? gate->count : 0;
    for (uint32_t i = 0; gate->kind == ZC_COUNTER && i < gate->count; i++)
        total += gate->weights[i];
    zc_interval first = gate->kind == ZC_ALL ? (zc_interval){total, total} : gate->allowed[0];
    zc_interval last = gate->kind == ZC_ALL ? first : gate->allowed[gate->allowed_count - 1];
    bool may_hold = use != IS_FORBIDDEN;
    bool may_fail = use != IS_REQUIRED;
    int64_t taken = last.high == total ? last.low + may_hold : last.high + 1 + may_fail;
    int64_t left =
        first.low == 0 ? total - first.high + may_hold : total - first.low + 1 + may_fail;
    return fmin((double)ZC_MIN(taken, left), exp2(ZC_MIN(gate->count, 64)));
}

// A new array, by node: 0 for those that no conjunct depends on.
static uint8_t *find_uses(zc_context *ctx, const zc_spec *spec, const zc_ties *ties) {
    uint8_t *uses = ZC_NEW(ctx, uint8_t, spec->formulas->nodes.count);
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_formula conjunct = spec->conjuncts.data[i];
        if (!ties || !ties->is_tie[i])
            uses[zc_node_index(conjunct)] |= zc_is_negated(conjunct) ? IS_FORBIDDEN : IS_REQUIRED;
    }
    for (size_t n = spec->formulas->nodes.count; n-- > 0;) {
        const zc_formula_node *node = &spec->formulas->nodes.data[n];
        for (uint32_t i = 0; uses[n] && zc_is_gate(node) && i < node->count; i++)
            uses[zc_node_index(node->operands[i])] |= IS_OPERAND;
    }
    return uses;
}

static void pin_operand(collector *c, const zc_formula_node *operand, uint32_t its_net) {
    if (operand->kind == ZC_CHOSEN)
        pin_item(c, operand->item);
    if (!zc_is_gate(operand) || its_net == ZC_NONE)
        return;
    const uint32_t *pins = zc_interner_key(&c->scopes, its_net);
    size_t count = zc_interner_bytes(&c->scopes, its_net) / sizeof *pins;
    for (size_t i = count <= ZC_NET_INHERITED_PINS ? 0 : count - 1; i < count; i++)
        ZC_PUSH(c->ctx, c->pins, pins[i]);
}

static void add_gates(collector *c, const zc_ties *ties) {
    const zc_formulas *formulas = c->spec->formulas;
    uint8_t *uses = find_uses(c->ctx, c->spec, ties);
    uint32_t *net_of = ZC_NEW(c->ctx, uint32_t, formulas->nodes.count);
    for (size_t n = 0; n < formulas->nodes.count; n++) {
        const zc_formula_node *gate = &formulas->nodes.data[n];
        if (!uses[n] || !zc_is_gate(gate))
            continue;
        for (uint32_t i = 0; i < gate->count; i++)
            pin_operand(c, zc_node_of(formulas, gate->operands[i]),
                        net_of[zc_node_index(gate->operands[i])]);
        double states = gate_states(gate, uses[n]);
        net_of[n] = add_net(
            c, (zc_net){states <= ZC_NET_LOCAL_STATES ? ZC_NET_LOCAL : ZC_NET_COUNTER, states});
    }
    zc_free(c->ctx, uses);
    zc_free(c->ctx, net_of);
}

static void add_ties(collector *c, const zc_ties *ties) {
    for (uint32_t unit = 0, item = 0; unit < ties->edges.count; unit++) {
        uint32_t values = 0;
        for (; item < c->spec->item_count && unit_of(c, item) == unit; item++)
            values++;
        ZC_PUSH(c->ctx, c->pins, unit);
        for (uint32_t i = 0; i < zc_list_length(&ties->edges, unit); i++)
            pin_item(c, zc_list(&ties->edges, unit)[i]);
        add_net(c, (zc_net){ZC_NET_LOCAL, ZC_MAX(values, 2)});
    }
}

// The states carry only their least cost, so a budget is no factor of its range.
static void add_budget(collector *c, const zc_budget *budget) {
    for (uint32_t item = 0; item < c->spec->item_count; item++)
        if (budget->weights[item] != 0)
            pin_item(c, item);
    add_net(c, (zc_net){ZC_NET_COUNTER, ZC_NET_BUDGET_STATES});
}

static zc_lists list_pins(zc_context *ctx, const zc_interner *scopes) {
    zc_lists pins = {.count = (uint32_t)scopes->keys.count};
    pins.starts = ZC_NEW(ctx, size_t, (size_t)pins.count + 1);
    for (uint32_t net = 0; net < pins.count; net++)
        pins.starts[net + 1] = pins.starts[net] + zc_interner_bytes(scopes, net) / sizeof(uint32_t);
    pins.entries = ZC_NEW_UNSET(ctx, uint32_t, pins.starts[pins.count]);
    for (uint32_t net = 0; net < pins.count; net++) {
        const uint32_t *scope = zc_interner_key(scopes, net);
        for (uint32_t i = 0; i < zc_list_length(&pins, net); i++)
            pins.entries[pins.starts[net] + i] = scope[i];
    }
    return pins;
}

// The units that are next to each other: the chosen vertices of the program's graph, or else those
// that make up a net by themselves.
static zc_graph *graph_on_units(collector *c, const zc_hypergraph *hypergraph) {
    const zc_subgraph *subgraph = c->spec->subgraph;
    const bool is_induced = subgraph && subgraph->vertices;
    ZC_ARRAY(zc_edge) edges = {0};
    for (uint32_t e = 0; is_induced && e < subgraph->graph->edge_count; e++) {
        c->pins.count = 0;
        pin_condition(c, subgraph->vertices[subgraph->graph->edges[e].u]);
        pin_condition(c, subgraph->vertices[subgraph->graph->edges[e].v]);
        if (c->pins.count == 2)
            ZC_PUSH(c->ctx, edges, (zc_edge){c->pins.data[0], c->pins.data[1]});
    }
    for (uint32_t net = 0; !is_induced && net < hypergraph->pins.count; net++) {
        const uint32_t *pins = zc_list(&hypergraph->pins, net);
        if (zc_list_length(&hypergraph->pins, net) == 2)
            ZC_PUSH(c->ctx, edges, (zc_edge){pins[0], pins[1]});
    }
    zc_graph *graph =
        zc_graph_new(c->ctx, hypergraph->item_count, edges.data, (uint32_t)edges.count);
    zc_free(c->ctx, edges.data);
    return graph;
}

static void add_primal_graph(collector *c, zc_hypergraph *hypergraph) {
    zc_graph *graph = graph_on_units(c, hypergraph);
    zc_find_primal_graph(c->ctx, hypergraph, graph);
    zc_graph_free(c->ctx, graph);
    const double values = (double)c->spec->item_count / hypergraph->item_count;
    if (values > 1) {
        hypergraph->separator_states *= fmax(values / 2, 1);
        hypergraph->edges_exclude = false;
    }
}

zc_hypergraph *zc_spec_hypergraph(zc_context *ctx, const zc_spec *spec, const uint32_t *unit_of,
                                  const zc_ties *ties) {
    const bool chooses_vertices = spec->subgraph && spec->subgraph->vertices;
    collector c = {.ctx = ctx, .spec = spec, .unit_of = unit_of};
    c.by_vertices = !spec->has_edge_items &&
                    (chooses_vertices || spec->variables.count || spec->primitives.count);
    ZC_RESERVE(ctx, c.pins, 1);
    ZC_RESERVE(ctx, c.nets, 1);
    for (size_t i = 0; i < spec->primitives.count; i++)
        add_primitive(&c, &spec->primitives.data[i]);
    add_gates(&c, ties);
    if (ties)
        add_ties(&c, ties);
    if (spec->budgets.count)
        add_budget(&c, &spec->budgets.data[0]);

    zc_hypergraph *hypergraph = ZC_NEW(ctx, zc_hypergraph, 1);
    hypergraph->item_count = unit_of ? unit_of[spec->item_count - 1] + 1 : spec->item_count;
    hypergraph->pins = list_pins(ctx, &c.scopes);
    hypergraph->nets = c.nets.data;
    hypergraph->is_thinned = spec->is_thinned && !c.by_vertices;
    if (c.by_vertices)
        add_primal_graph(&c, hypergraph);
    zc_interner_free(ctx, &c.scopes);
    zc_free(ctx, c.pins.data);
    return hypergraph;
}

void zc_hypergraph_free(zc_context *ctx, zc_hypergraph *hypergraph) {
    if (!hypergraph)
        return;
    zc_lists_free(ctx, &hypergraph->pins);
    zc_free(ctx, hypergraph->nets);
    zc_free(ctx, hypergraph->primal_edges.data);
    zc_free(ctx, hypergraph);
}
