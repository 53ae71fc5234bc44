// A sequential counter: after each addend, a literal for each sum says whether it has been reached.
#include "runtime/presolve/sat/sums.h"

#include "runtime/tuning.h"

// A literal for "a, or both b and c".
static zc_lit either_or_both(zc_solver *solver, zc_lit a, zc_lit b, zc_lit c) {
    if (a == ZC_ALWAYS || b == ZC_NEVER || c == ZC_NEVER)
        return a;
    if (a == ZC_NEVER && (b == ZC_ALWAYS || c == ZC_ALWAYS))
        return b == ZC_ALWAYS ? c : b;
    zc_lit result = zc_solver_variable(solver);
    zc_solver_clause(solver, -a, result, ZC_NEVER);
    zc_solver_clause(solver, -b, -c, result);
    zc_solver_clause(solver, -result, a, b);
    zc_solver_clause(solver, -result, a, c);
    return result;
}

void zc_add_to_sum(zc_context *ctx, zc_sum *sum, zc_lit literal, int64_t weight) {
    if (weight < 0) {
        sum->constant += weight;
        literal = -literal;
        weight = -weight;
    }
    if (literal == ZC_ALWAYS)
        sum->constant += weight;
    else if (literal != ZC_NEVER && weight)
        ZC_PUSH(ctx, sum->addends, (zc_weighted_lit){literal, weight});
}

static void include_threshold(zc_interval *range, int64_t value, int64_t total) {
    if (value > 0 && value <= total)
        *range = (zc_interval){ZC_MIN(range->low, value), ZC_MAX(range->high, value)};
}

static zc_lit reaches_value(const zc_lit *reaches, int64_t value, int64_t total) {
    return value > total ? ZC_NEVER : reaches[ZC_MAX(value, 0)];
}

zc_lit zc_encode_sum(zc_context *ctx, zc_solver *solver, const zc_sum *sum,
                     const zc_interval *allowed, size_t allowed_count, int64_t *allowance) {
    const zc_weighted_lit *addends = sum->addends.data;
    const size_t count = sum->addends.count;
    int64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += addends[i].weight;
    zc_interval range = {total + 1, 0}; // of the values at which the answer changes
    for (size_t i = 0; i < allowed_count; i++) {
        include_threshold(&range, allowed[i].low - sum->constant, total);
        include_threshold(&range, allowed[i].high + 1 - sum->constant, total);
    }
    const int64_t sums_per_addend = ZC_MIN(range.high, total - range.low + 1);
    if (range.high > ZC_SAT_UNARY_SUMS || sums_per_addend * (int64_t)count > *allowance)
        return 0;
    *allowance -= sums_per_addend * (int64_t)count;

    // Sums that can reach no threshold go stale.
    zc_lit *reaches = ZC_NEW(ctx, zc_lit, (size_t)range.high + 1);
    for (int64_t value = 0; value <= range.high; value++)
        reaches[value] = value == 0 ? ZC_ALWAYS : ZC_NEVER;
    int64_t seen = 0;
    for (size_t i = 0; i < count; i++) {
        seen += addends[i].weight;
        const int64_t least = ZC_MAX(1, range.low - (total - seen));
        for (int64_t value = ZC_MIN(seen, range.high); value >= least; value--)
            reaches[value] = either_or_both(solver, reaches[value], addends[i].literal,
                                            reaches[ZC_MAX(0, value - addends[i].weight)]);
    }
    zc_lit result = ZC_NEVER;
    for (size_t i = 0; i < allowed_count; i++) {
        const zc_lit enters = reaches_value(reaches, allowed[i].low - sum->constant, total);
        const zc_lit passes = reaches_value(reaches, allowed[i].high + 1 - sum->constant, total);
        result = either_or_both(solver, result, enters, -passes);
    }
    zc_free(ctx, reaches);
    return result;
}
