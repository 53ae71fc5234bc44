// Gates that weigh the vertices alike, or just oppositely, share one sum.
#include "runtime/atoms/component_test.h"
#include "runtime/tuning.h"

#include <string.h>

typedef struct reader {
    zc_context *ctx;
    zc_arena *arena;
    const zc_formulas *formulas;
    uint32_t vertex_count;
    zc_cone cone;
    uint32_t *gate_of; // by place in the cone
    int64_t *weights;  // by vertex, for the gate at hand
    zc_interner sums;
    zc_component_test *test;
} reader;

static zc_vertex_sum new_sum(reader *r) {
    zc_vertex_sum sum = {.period = 1, .ceiling = INT64_MAX};
    sum.weights = zc_arena_copy(r->ctx, r->arena, r->weights, r->vertex_count, sizeof(int64_t));
    for (uint32_t v = 0; v < r->vertex_count; v++) {
        sum.range.low += ZC_MIN(r->weights[v], 0);
        sum.range.high += ZC_MAX(r->weights[v], 0);
    }
    sum.threshold = sum.range.high;
    return sum;
}

// Gives the gate the sum of the weights at hand, with the first of them made positive.
static void take_weights(reader *r, zc_test_gate *gate) {
    uint32_t first = 0;
    while (first < r->vertex_count && r->weights[first] == 0)
        first++;
    if (first == r->vertex_count)
        return;
    gate->sign = r->weights[first] > 0 ? 1 : -1;
    for (uint32_t v = first; v < r->vertex_count; v++)
        r->weights[v] *= gate->sign;
    const size_t bytes = r->vertex_count * sizeof *r->weights;
    gate->sum = zc_intern(r->ctx, &r->sums, r->weights, bytes);
    if (gate->sum == r->test->sum_count)
        r->test->sums[r->test->sum_count++] = new_sum(r);
    memset(r->weights, 0, bytes);
}

static zc_test_gate read_gate(reader *r, const zc_formula_node *node) {
    zc_test_gate gate = {.sum = ZC_NONE,
                         .operands = ZC_ARENA_NEW(r->ctx, r->arena, zc_formula, node->count),
                         .weights = ZC_ARENA_NEW(r->ctx, r->arena, int64_t, node->count),
                         .allowed = node->allowed,
                         .allowed_count = node->allowed_count};
    if (node->kind == ZC_ALL) {
        const zc_interval all = {node->count, node->count};
        gate.allowed = zc_arena_copy(r->ctx, r->arena, &all, 1, sizeof all);
        gate.allowed_count = 1;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        const zc_formula_node *operand = zc_node_of(r->formulas, node->operands[i]);
        const bool negated = zc_is_negated(node->operands[i]);
        const int64_t weight = zc_operand_weight(node, i);
        if (operand->kind == ZC_IN_COMPONENT) {
            r->weights[operand->item] = negated ? -weight : weight;
            gate.offset += negated ? weight : 0;
        } else {
            const uint32_t earlier = r->gate_of[zc_cone_place(&r->cone, node->operands[i])];
            gate.operands[gate.operand_count] = 2 * earlier + negated;
            gate.weights[gate.operand_count++] = weight;
        }
    }
    take_weights(r, &gate);
    return gate;
}

// The part of a gate's value that comes from its sum.
static zc_interval scaled(const zc_test_gate *gate, zc_interval sum) {
    if (gate->sign > 0)
        return (zc_interval){gate->offset + sum.low, gate->offset + sum.high};
    return (zc_interval){gate->offset - sum.high, gate->offset - sum.low};
}

// Whatever its other operands are.
static zc_truth truth_by_sum(const zc_test_gate *gate, zc_interval sum) {
    zc_interval value = scaled(gate, sum);
    for (uint32_t i = 0; i < gate->operand_count; i++)
        value.high += gate->weights[i];
    return zc_judge(gate->allowed, gate->allowed_count, value.low, value.high);
}

// Whether each gate on the sum has one known value throughout both ranges.
static bool are_alike(const zc_component_test *test, uint32_t sum, zc_interval a, zc_interval b) {
    for (const zc_test_gate *gate = test->gates; gate < test->gates + test->gate_count; gate++) {
        if (gate->sum != sum)
            continue;
        const zc_truth truth = truth_by_sum(gate, a);
        if (truth == ZC_UNKNOWN || truth != truth_by_sum(gate, b))
            return false;
    }
    return true;
}

static int64_t first_saturated(const zc_component_test *test, uint32_t sum) {
    const int64_t most = test->sums[sum].range.high;
    int64_t low = 0;
    for (int64_t high = most; low < high;) {
        const zc_interval rest = {low + (high - low) / 2, most};
        if (are_alike(test, sum, rest, rest))
            high = rest.low;
        else
            low = rest.low + 1;
    }
    return low;
}

static int64_t first_periodic(const zc_component_test *test, uint32_t sum, int64_t period) {
    int64_t first = test->sums[sum].range.high - period + 1;
    while (first > 0 && are_alike(test, sum, (zc_interval){first - 1, first - 1},
                                  (zc_interval){first - 1 + period, first - 1 + period}))
        first--;
    return first;
}

// A sum that can fall again must be kept as it is.
static void find_reduction(const zc_component_test *test, uint32_t number) {
    zc_vertex_sum *sum = &test->sums[number];
    if (sum->range.low < 0)
        return;
    sum->threshold = first_saturated(test, number);
    if (sum->range.high > ZC_PERIODIC_MOST_SUMS)
        return;
    for (int64_t period = 2; period <= ZC_MIN(ZC_PERIODIC_LONGEST, sum->range.high); period++) {
        const int64_t threshold = first_periodic(test, number, period);
        if (threshold + period < sum->threshold + sum->period) {
            sum->threshold = threshold;
            sum->period = period;
        }
    }
}

// `ranges` are those of all the sums.
static int64_t ceiling_of(const zc_component_test *test, uint32_t number, zc_interval *ranges,
                          uint8_t *truths) {
    const zc_interval whole = ranges[number];
    int64_t low = 1;
    for (int64_t high = whole.high + 1; low < high;) {
        ranges[number].low = low + (high - low) / 2;
        if (zc_test_truth(test, ranges, truths) == ZC_HOLDS)
            high = ranges[number].low;
        else
            low = ranges[number].low + 1;
    }
    ranges[number] = whole;
    return whole.low == 0 && low <= whole.high ? low - 1 : INT64_MAX;
}

void zc_find_reductions(zc_context *ctx, zc_component_test *test) {
    zc_interval *ranges = ZC_NEW(ctx, zc_interval, test->sum_count);
    uint8_t *truths = ZC_NEW(ctx, uint8_t, test->gate_count);
    for (uint32_t sum = 0; sum < test->sum_count; sum++)
        ranges[sum] = test->sums[sum].range;
    for (uint32_t sum = 0; sum < test->sum_count; sum++) {
        zc_poll(ctx);
        find_reduction(test, sum);
        test->sums[sum].ceiling = ceiling_of(test, sum, ranges, truths);
    }
    zc_free(ctx, ranges);
    zc_free(ctx, truths);
}

zc_component_test *zc_component_test_of(zc_context *ctx, zc_arena *arena,
                                        const zc_formulas *formulas, const zc_formula_node *atom) {
    reader r = {ctx, arena, formulas, .vertex_count = atom->subgraph->graph->vertex_count};
    zc_find_cone(ctx, &r.cone, formulas, &atom->test, 1);
    const size_t node_count = r.cone.nodes.count;
    r.gate_of = ZC_NEW(ctx, uint32_t, node_count);
    r.weights = ZC_NEW(ctx, int64_t, r.vertex_count);
    zc_component_test *test = r.test = ZC_ARENA_NEW(ctx, arena, zc_component_test, 1);
    test->sums = ZC_ARENA_NEW(ctx, arena, zc_vertex_sum, node_count);
    test->gates = ZC_ARENA_NEW(ctx, arena, zc_test_gate, node_count);
    test->negated = zc_is_negated(atom->test);

    for (size_t place = 0; place < node_count; place++) {
        const zc_formula_node *node = &formulas->nodes.data[r.cone.nodes.data[place]];
        r.gate_of[place] = test->gate_count;
        if (zc_is_gate(node))
            test->gates[test->gate_count++] = read_gate(&r, node);
    }
    if (test->gate_count == 0) { // it asks only for one vertex
        const zc_formula vertex = zc_positive(atom->test);
        const zc_formula_node lone = {.kind = ZC_ALL, .count = 1, .operands = &vertex};
        test->gates[test->gate_count++] = read_gate(&r, &lone);
    }

    zc_cone_free(ctx, &r.cone);
    zc_interner_free(ctx, &r.sums);
    zc_free(ctx, r.gate_of);
    zc_free(ctx, r.weights);
    return test;
}

zc_truth zc_test_truth(const zc_component_test *test, const zc_interval *sums, uint8_t *truths) {
    zc_truth truth = ZC_UNKNOWN;
    for (uint32_t g = 0; g < test->gate_count; g++) {
        const zc_test_gate *gate = &test->gates[g];
        zc_interval value = gate->sum == ZC_NONE ? (zc_interval){0} : scaled(gate, sums[gate->sum]);
        for (uint32_t i = 0; i < gate->operand_count; i++) {
            const zc_truth own = truths[zc_node_index(gate->operands[i])];
            const zc_truth wanted = zc_is_negated(gate->operands[i]) ? ZC_FAILS : ZC_HOLDS;
            value.low += own == wanted ? gate->weights[i] : 0;
            value.high += own == wanted || own == ZC_UNKNOWN ? gate->weights[i] : 0;
        }
        truths[g] = truth = zc_judge(gate->allowed, gate->allowed_count, value.low, value.high);
    }
    if (!test->negated || truth == ZC_UNKNOWN)
        return truth;
    return truth == ZC_HOLDS ? ZC_FAILS : ZC_HOLDS;
}
