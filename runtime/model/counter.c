// Brings a counter into its normal form: one positive weight for each node, with no common
// factor. A counter that only asks for all or none of its operands becomes a conjunction.
#include "runtime/model/formula.h"

#include <stdlib.h>

typedef struct zc_addend {
    zc_formula operand;
    int64_t weight;
} zc_addend;

static int compare_addends(const void *a, const void *b) {
    zc_formula x = ((const zc_addend *)a)->operand;
    zc_formula y = ((const zc_addend *)b)->operand;
    return (x > y) - (x < y);
}

static int compare_intervals(const void *a, const void *b) {
    int64_t x = ((const zc_interval *)a)->low;
    int64_t y = ((const zc_interval *)b)->low;
    return (x > y) - (x < y);
}

size_t zc_merge_intervals(zc_interval *intervals, size_t count) {
    if (count > 1)
        qsort(intervals, count, sizeof *intervals, compare_intervals);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        zc_interval next = intervals[i];
        if (next.low > next.high)
            continue;
        zc_interval *last = kept ? &intervals[kept - 1] : NULL;
        if (last && (next.low <= last->high || next.low - 1 == last->high))
            last->high = ZC_MAX(last->high, next.high);
        else
            intervals[kept++] = next;
    }
    return kept;
}

// Lists the addends in ascending order, none complemented. Returns the constant that is left over.
static int64_t gather(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands,
                      const int64_t *weights, size_t count) {
    ZC_RESERVE(ctx, formulas->addends, count);
    zc_addend *addends = formulas->addends.data;
    int64_t constant = 0;
    bool ascending = true;
    for (size_t i = 0; i < count; i++) {
        addends[i] = (zc_addend){operands[i], weights ? weights[i] : 1};
        if (zc_is_negated(operands[i])) {
            constant += addends[i].weight;
            addends[i] = (zc_addend){zc_not(operands[i]), -addends[i].weight};
        }
        ascending = ascending && (i == 0 || addends[i - 1].operand <= addends[i].operand);
    }
    if (!ascending)
        qsort(addends, count, sizeof *addends, compare_addends);
    formulas->addends.count = count;
    return constant;
}

// Adds up the weights of each node, and complements it if they come out negative. Leaves the
// result in `operands` and `weights`, and returns the constant that is left over.
static int64_t combine(zc_context *ctx, zc_formulas *formulas) {
    const zc_addend *addends = formulas->addends.data;
    int64_t constant = 0;
    formulas->operands.count = formulas->weights.count = 0;
    for (size_t i = 0; i < formulas->addends.count;) {
        zc_formula operand = addends[i].operand;
        int64_t weight = 0;
        for (; i < formulas->addends.count && addends[i].operand == operand; i++)
            weight += addends[i].weight;
        if (operand == ZC_TRUE || weight < 0)
            constant += weight;
        if (operand == ZC_TRUE || weight == 0)
            continue;
        ZC_PUSH(ctx, formulas->operands, weight < 0 ? zc_not(operand) : operand);
        ZC_PUSH(ctx, formulas->weights, weight < 0 ? -weight : weight);
    }
    return constant;
}

static int64_t common_factor(const int64_t *weights, size_t count) {
    int64_t factor = 0;
    for (size_t i = 0; i < count && factor != 1; i++)
        for (int64_t rest = weights[i]; rest != 0;) {
            int64_t remainder = factor % rest;
            factor = rest;
            rest = remainder;
        }
    return factor ? factor : 1;
}

// What a counter's weights are like once their common factor is out.
typedef struct scale {
    int64_t constant, factor, least, total;
} scale;

// Lists the sums from 0 to the total for which `constant + factor * sum` is allowed.
static void translate(zc_context *ctx, zc_formulas *formulas, scale by, const zc_interval *allowed,
                      size_t count) {
    formulas->allowed.count = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t low = ZC_MAX(allowed[i].low, by.constant);
        int64_t high = ZC_MIN(allowed[i].high, by.constant + by.factor * by.total);
        if (low > high)
            continue;
        low = (low - by.constant + by.factor - 1) / by.factor;
        ZC_PUSH(ctx, formulas->allowed, (zc_interval){low, (high - by.constant) / by.factor});
    }
    formulas->allowed.count = zc_merge_intervals(formulas->allowed.data, formulas->allowed.count);
}

// Whether the sums of some but not all operands are allowed alike, and if so, how.
static bool is_uniform_between(const zc_formula_node *node, scale by, bool *allowed) {
    *allowed = false;
    for (uint32_t i = 0; i < node->allowed_count; i++)
        if (node->allowed[i].high >= by.least && node->allowed[i].low <= by.total - by.least) {
            *allowed = true;
            return node->allowed[i].low <= by.least && node->allowed[i].high >= by.total - by.least;
        }
    return true;
}

static zc_formula simplest_form(zc_context *ctx, zc_formulas *formulas, const zc_formula_node *node,
                                scale by) {
    bool none = zc_allows(node->allowed, node->allowed_count, 0);
    bool all = zc_allows(node->allowed, node->allowed_count, by.total);
    bool some = all;
    if (node->count > 1 && (!is_uniform_between(node, by, &some) || (some != none && some != all)))
        return zc_atom(ctx, formulas, node);
    if (none == all)
        return all ? ZC_TRUE : ZC_FALSE;
    // The constructors below reuse the room that the operands are in.
    zc_formula *operands = zc_copy(ctx, node->operands, node->count, sizeof *operands);
    zc_formula result = (some == all ? zc_any : zc_all)(ctx, formulas, operands, node->count);
    zc_free(ctx, operands);
    return all ? result : zc_not(result);
}

zc_formula zc_counter(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands,
                      const int64_t *weights, size_t count, const zc_interval *allowed,
                      size_t allowed_count) {
    scale by = {.constant = gather(ctx, formulas, operands, weights, count), .least = INT64_MAX};
    by.constant += combine(ctx, formulas);
    by.factor = common_factor(formulas->weights.data, formulas->weights.count);
    for (size_t i = 0; i < formulas->weights.count; i++) {
        if (by.factor > 1)
            formulas->weights.data[i] /= by.factor;
        by.least = ZC_MIN(by.least, formulas->weights.data[i]);
        by.total += formulas->weights.data[i];
    }
    translate(ctx, formulas, by, allowed, allowed_count);
    zc_formula_node node = {
        .kind = ZC_COUNTER,
        .count = (uint32_t)formulas->operands.count,
        .operands = formulas->operands.data,
        .weights = formulas->weights.data,
        .allowed_count = (uint32_t)formulas->allowed.count,
        .allowed = formulas->allowed.data,
    };
    return simplest_form(ctx, formulas, &node, by);
}
