#include "driver/algebra.h"

#include "driver/problem.h"

#include <string.h>

static void prepare_operand(zc_context *ctx, zc_saved *operand, const char *name) {
    zc_set_width(ctx, operand->width);
    zc_goal goal = operand->goal;
    zc_drop_indicators(ctx, operand);
    if (goal != operand->goal)
        zc_warn(ctx, "the objective of %s counts constraints, so the result cannot keep it", name);
}

static bool same_objective(const zc_saved *a, const zc_saved *b) {
    const zc_weights *x = &a->objective, *y = &b->objective;
    bool same = a->goal == b->goal && x->count == y->count &&
                mpz_cmp(x->constant, y->constant) == 0 &&
                mpz_cmp(x->denominator, y->denominator) == 0;
    for (uint32_t item = 0; same && item < x->count; item++)
        same = mpz_cmp(x->of_item + item, y->of_item + item) == 0;
    return same;
}

// A shallow copy of an array by item, with entry i at `item_for[i]`; or NULL for NULL.
static void *reordered(zc_context *ctx, const void *entries, size_t size, const uint32_t *item_for,
                       uint32_t count) {
    if (!entries)
        return NULL;
    char *copy = zc_alloc(ctx, count, size);
    for (uint32_t item = 0; item < count; item++)
        memcpy(copy + item_for[item] * size, (const char *)entries + item * size, size);
    return copy;
}

// Numbers the items of `b` as `a` does, in its diagram and in all that the result may inherit.
static void align(zc_context *ctx, const zc_saved *a, const char *a_name, zc_saved *b,
                  const char *b_name) {
    const uint32_t count = b->universe.named_count;
    uint32_t *item_for = ZC_NEW(ctx, uint32_t, count);
    char *mismatch = zc_match_items(ctx, &a->universe, a_name, &b->universe, b_name, item_for);
    if (mismatch)
        zc_fail(ctx, ZC_BAD_INPUT, "%s", mismatch);
    zc_diagram_rename(b->diagram, item_for);
    b->universe.chances = reordered(ctx, b->universe.chances, sizeof(mpq_t), item_for, count);
    b->universe.weights = reordered(ctx, b->universe.weights, sizeof(mpq_srcptr), item_for, count);
    if (b->goal)
        b->objective.of_item = reordered(ctx, b->objective.of_item, sizeof(mpz_t), item_for, count);
}

// What the result lacks, it takes from `b`.
static void inherit(zc_saved *result, const zc_saved *b) {
    if (!result->goal) {
        result->goal = b->goal;
        result->objective = b->objective;
    }
    if (!result->universe.chances)
        result->universe.chances = b->universe.chances;
    if (!result->universe.weights)
        result->universe.weights = b->universe.weights;
    result->width = ZC_MAX(result->width, b->width);
}

// Whether each set of the result still has exactly one value of each variable.
static bool keeps_variables(zc_operation operation, const zc_saved *a, const zc_saved *b) {
    return operation != ZC_JOIN && operation != ZC_MEET && operation != ZC_HITTING &&
           (!b || b->universe.variable_count == a->universe.variable_count);
}

zc_saved zc_apply_to_families(zc_context *ctx, zc_operation operation, zc_saved *a,
                              const char *a_name, zc_saved *b, const char *b_name) {
    prepare_operand(ctx, a, a_name);
    zc_saved result = *a;
    if (b) {
        prepare_operand(ctx, b, b_name);
        align(ctx, a, a_name, b, b_name);
        if (a->goal && b->goal && !same_objective(a, b))
            zc_warn(ctx, "the objectives differ; the result keeps that of %s", a_name);
        inherit(&result, b);
    }
    if (!keeps_variables(operation, a, b))
        result.universe.variable_count = 0;
    zc_set_width(ctx, result.width);
    result.diagram = zc_apply(ctx, operation, a->diagram, b ? b->diagram : NULL);
    return result;
}
