// A primitive gives a net for each vertex, each gate of the conjuncts gives one, and so does the
// budget. Nets with the same pins become one, since they mostly count the same thing.
#include "runtime/vtree/cost/nets.h"

#include "runtime/vtree/cost/primal_graph.h"

#include <math.h>

// A gate's net takes in all the pins of an operand with up to so many, and else only one, so
// that deep formulas give nets of linear size.
enum { INHERITED_PINS = 8, LOCAL_STATES = 8 };

// The factor by which one more frontier vertex multiplies the states.
static const double MATE_STATES = 4.5, MATE_PASSED_STATES = 3.8, MATE_END_STATES = 2.6;
static const double ENDS_APART_STATES = 2.2;
static const double PARTITION_STATES = 3.6, UNTOUCHED_STATES = 1.3;

typedef struct collector {
    zc_context *ctx;
    const zc_spec *spec;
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
    both.states = independent ? most * pow(fmin(a.states, b.states), 0.75) : most;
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
    if (number % 4096 == 0)
        zc_poll(c->ctx);
    return number;
}

static void pin_edges_at(collector *c, uint32_t vertex) {
    const zc_lists *incident = &c->spec->graph->incident;
    for (uint32_t i = 0; i < zc_list_length(incident, vertex); i++)
        ZC_PUSH(c->ctx, c->pins, zc_list(incident, vertex)[i]);
}

// Mates that need not hold rule out no pair of summaries, so they merge as partitions do.
static void add_mates(collector *c, const zc_mate_rule *rule, bool required) {
    uint32_t vertex_count = c->spec->graph->vertex_count;
    bool *is_terminal = ZC_NEW(c->ctx, bool, vertex_count);
    for (uint32_t i = 0; i < 2 * rule->pair_count; i++)
        is_terminal[rule->terminals[i]] = true;
    for (uint32_t v = 0; v < vertex_count; v++) {
        double states = MATE_STATES;
        if (is_terminal[v] || !(rule->degrees[v] & ZC_DEGREE_2))
            states = MATE_END_STATES;
        else if (!(rule->degrees[v] & ZC_DEGREE_0))
            states = MATE_PASSED_STATES;
        pin_edges_at(c, v);
        add_net(c, (zc_net){required ? ZC_NET_MATE : ZC_NET_PARTITION, states});
    }
    // A cut between the ends of a path must also remember where the path crosses it.
    for (uint32_t i = 0; required && i < 2 * rule->pair_count; i += 2) {
        pin_edges_at(c, rule->terminals[i]);
        pin_edges_at(c, rule->terminals[i + 1]);
        add_net(c, (zc_net){ZC_NET_ENDS, ENDS_APART_STATES});
    }
    zc_free(c->ctx, is_terminal);
}

static void add_partition(collector *c, const zc_partition_rule *rule) {
    const zc_graph *graph = c->spec->graph;
    if (c->spec->item_kind == ZC_ITEMS_VERTICES) {
        for (uint32_t e = 0; e < graph->edge_count; e++) {
            ZC_PUSH(c->ctx, c->pins, graph->edges[e].u);
            ZC_PUSH(c->ctx, c->pins, graph->edges[e].v);
            add_net(c, (zc_net){ZC_NET_PARTITION, 2});
        }
        return;
    }
    bool spans = rule->joined_count == graph->vertex_count;
    bool marks_blocks = !spans && (rule->joins_touched || rule->joined_count > 0);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        pin_edges_at(c, v);
        add_net(c, (zc_net){ZC_NET_PARTITION,
                            PARTITION_STATES * (marks_blocks ? UNTOUCHED_STATES : 1)});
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

static bool has_operands(const zc_formula_node *node) {
    return node->kind == ZC_ALL || node->kind == ZC_COUNTER;
}

// A new array, by node: 0 for those that no conjunct depends on.
static uint8_t *find_uses(zc_context *ctx, const zc_spec *spec) {
    uint8_t *uses = ZC_NEW(ctx, uint8_t, spec->formulas->nodes.count);
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_formula conjunct = spec->conjuncts.data[i];
        uses[zc_node_index(conjunct)] |= zc_is_negated(conjunct) ? IS_FORBIDDEN : IS_REQUIRED;
    }
    for (size_t n = spec->formulas->nodes.count; n-- > 0;) {
        const zc_formula_node *node = &spec->formulas->nodes.data[n];
        for (uint32_t i = 0; uses[n] && has_operands(node) && i < node->count; i++)
            uses[zc_node_index(node->operands[i])] |= IS_OPERAND;
    }
    return uses;
}

static void pin_operand(collector *c, const zc_formula_node *operand, uint32_t its_net) {
    if (operand->kind == ZC_CHOSEN)
        ZC_PUSH(c->ctx, c->pins, operand->item);
    if (!has_operands(operand) || its_net == ZC_NONE)
        return;
    const uint32_t *pins = zc_interner_key(&c->scopes, its_net);
    size_t count = zc_interner_bytes(&c->scopes, its_net) / sizeof *pins;
    for (size_t i = count <= INHERITED_PINS ? 0 : count - 1; i < count; i++)
        ZC_PUSH(c->ctx, c->pins, pins[i]);
}

static void add_gates(collector *c) {
    const zc_formulas *formulas = c->spec->formulas;
    uint8_t *uses = find_uses(c->ctx, c->spec);
    uint32_t *net_of = ZC_NEW(c->ctx, uint32_t, formulas->nodes.count);
    for (size_t n = 0; n < formulas->nodes.count; n++) {
        const zc_formula_node *gate = &formulas->nodes.data[n];
        if (!uses[n] || !has_operands(gate))
            continue;
        for (uint32_t i = 0; i < gate->count; i++)
            pin_operand(c, zc_node_of(formulas, gate->operands[i]),
                        net_of[zc_node_index(gate->operands[i])]);
        double states = gate_states(gate, uses[n]);
        net_of[n] =
            add_net(c, (zc_net){states <= LOCAL_STATES ? ZC_NET_LOCAL : ZC_NET_COUNTER, states});
    }
    zc_free(c->ctx, uses);
    zc_free(c->ctx, net_of);
}

// The budget rides beside the states, so it costs a vector's work and not a factor of its range.
static void add_budget(collector *c) {
    enum { COST_BOUND_STATES = 2 };
    for (uint32_t item = 0; item < c->spec->item_count; item++)
        if (c->spec->budget.weights[item] != 0)
            ZC_PUSH(c->ctx, c->pins, item);
    add_net(c, (zc_net){ZC_NET_COUNTER, COST_BOUND_STATES});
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

zc_hypergraph *zc_spec_hypergraph(zc_context *ctx, const zc_spec *spec) {
    collector c = {.ctx = ctx, .spec = spec};
    ZC_RESERVE(ctx, c.pins, 1);
    ZC_RESERVE(ctx, c.nets, 1);
    for (size_t i = 0; i < spec->primitives.count; i++) {
        const zc_primitive *primitive = &spec->primitives.data[i];
        if (primitive->kind == ZC_MATES)
            add_mates(&c, &primitive->mates, primitive->required);
        else
            add_partition(&c, &primitive->partition);
    }
    add_gates(&c);
    if (spec->budget.counter != ZC_TRUE)
        add_budget(&c);

    zc_hypergraph *hypergraph = ZC_NEW(ctx, zc_hypergraph, 1);
    hypergraph->item_count = spec->item_count;
    hypergraph->pins = list_pins(ctx, &c.scopes);
    hypergraph->nets = c.nets.data;
    if (spec->item_kind == ZC_ITEMS_VERTICES)
        zc_find_primal_graph(ctx, hypergraph, spec->graph);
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
