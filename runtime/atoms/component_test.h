// A test of a component, as a few sums over its vertices and the gates that compare them. The sums
// are all that needs to be remembered of a component that is still growing.
#ifndef ZC_ATOMS_COMPONENT_TEST_H
#define ZC_ATOMS_COMPONENT_TEST_H

#include "runtime/model/cone.h"

typedef struct zc_vertex_sum {
    const int64_t *weights; // by vertex
    zc_interval range;      // over all sets of vertices
    // From `threshold` on, the test cannot tell apart sums that differ by `period`.
    int64_t threshold, period;
    int64_t ceiling; // past which a component passes the test however it grows; or INT64_MAX
} zc_vertex_sum;

// A counter whose operands on vertices have become `offset + sign * sum`.
typedef struct zc_test_gate {
    uint32_t sum; // or ZC_NONE
    int64_t offset, sign;
    uint32_t operand_count, allowed_count;
    zc_formula *operands; // twice the number of an earlier gate, plus 1 for its complement
    int64_t *weights;
    const zc_interval *allowed;
} zc_test_gate;

typedef struct zc_component_test {
    uint32_t sum_count, gate_count;
    zc_vertex_sum *sums;
    zc_test_gate *gates;
    bool negated; // the test is the last gate, or its complement
} zc_component_test;

// Takes a ZC_COMPONENTS whose test is not constant. The arena owns the result. No sum is reduced.
zc_component_test *zc_component_test_of(zc_context *ctx, zc_arena *arena,
                                        const zc_formulas *formulas, const zc_formula_node *atom);

// Finds the least threshold, period and ceiling of each sum.
void zc_find_reductions(zc_context *ctx, zc_component_test *test);

// For a component whose sums lie in these ranges. `truths` is room for a zc_truth of each gate.
zc_truth zc_test_truth(const zc_component_test *test, const zc_interval *sums, uint8_t *truths);

// The values that a sum can reach from `value` as more vertices join.
static inline zc_interval zc_sum_ahead(const zc_vertex_sum *sum, int64_t value) {
    return (zc_interval){ZC_MAX(value + sum->range.low, sum->range.low),
                         ZC_MIN(value + sum->range.high, sum->range.high)};
}

// The least value that the test cannot tell from this one.
static inline int64_t zc_reduce_sum(const zc_vertex_sum *sum, int64_t value) {
    if (value < sum->threshold + sum->period)
        return value;
    return sum->period == 1 ? sum->threshold
                            : sum->threshold + (value - sum->threshold) % sum->period;
}

// How many values it takes once reduced.
static inline int64_t zc_sum_values(const zc_vertex_sum *sum) {
    return ZC_MIN(sum->range.high + 1, sum->threshold + sum->period) - sum->range.low;
}

#endif
