// zc apply: an operation on one or two saved diagrams.
#include "runtime/diagram/apply/apply.h"
#include "cli/problem.h"

#include <string.h>

static const char *const operations[] = {
    [ZC_UNION] = "union",
    [ZC_INTERSECTION] = "intersection",
    [ZC_DIFFERENCE] = "difference",
    [ZC_SYMMETRIC_DIFFERENCE] = "symmetric-difference",
    [ZC_JOIN] = "join",
    [ZC_MEET] = "meet",
    [ZC_SUBSETS] = "subsets",
    [ZC_SUPERSETS] = "supersets",
    [ZC_MINIMAL] = "minimal",
    [ZC_MAXIMAL] = "maximal",
    [ZC_HITTING] = "hitting",
    NULL,
};

static zc_saved *load_operand(zc_context *ctx, const char *path) {
    zc_saved *saved = zc_zcd_load(ctx, path);
    zc_set_width(ctx, saved->width);
    zc_goal goal = saved->goal;
    zc_drop_indicators(ctx, saved);
    if (goal != saved->goal)
        zc_warn(ctx, "the objective of %s counts constraints, so the result cannot keep it", path);
    return saved;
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
static void align(zc_context *ctx, const zc_saved *a, const char *a_path, zc_saved *b,
                  const char *b_path) {
    const uint32_t count = b->universe.named_count;
    uint32_t *item_for = ZC_NEW(ctx, uint32_t, count);
    char *mismatch = zc_match_items(ctx, &a->universe, a_path, &b->universe, b_path, item_for);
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

static zc_exit_status apply(zc_context *ctx, const zc_request *request) {
    const char *const *words = request->operands.data;
    zc_operation operation = zc_choose(ctx, "the operation", words[0], operations);
    bool is_unary = zc_is_unary(operation);
    if (request->operands.count != (is_unary ? 2 : 3))
        zc_fail(ctx, ZC_BAD_INPUT, "apply %s\nusage: zc apply %s A.zcd%s -o C.zcd",
                is_unary ? zc_format(ctx, "has no use for '%s'", words[2]) : "needs more arguments",
                words[0], is_unary ? "" : " B.zcd");
    zc_saved *a = load_operand(ctx, words[1]);
    zc_saved *b = is_unary ? NULL : load_operand(ctx, words[2]);
    zc_output output = zc_open_saved_output(ctx, request->output_path);
    zc_saved result = *a;
    if (b) {
        align(ctx, a, words[1], b, words[2]);
        if (a->goal && b->goal && !same_objective(a, b))
            zc_warn(ctx, "the objectives differ; the result keeps that of %s", words[1]);
        inherit(&result, b);
    }
    if (!keeps_variables(operation, a, b))
        result.universe.variable_count = 0;
    zc_set_width(ctx, result.width);
    result.diagram = zc_apply(ctx, operation, a->diagram, b ? b->diagram : NULL);
    zc_zcd_write(ctx, &result, output.stream, request->output_path);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

const zc_command zc_apply_command = {
    .name = "apply",
    .usage = "OPERATION A.zcd [B.zcd] -o C.zcd",
    .summary = "make a family from saved diagrams",
    .description = "Saves the result of an operation on one or two saved diagrams. Two need the\n"
                   "same items, in any order and on any vtrees. The result has the order and the\n"
                   "vtree of A, and the objective of A, or else that of B.\n"
                   "\n"
                   "  union A B                 the sets in either\n"
                   "  intersection A B          the sets in both\n"
                   "  difference A B            the sets in A but not in B\n"
                   "  symmetric-difference A B  the sets in exactly one\n"
                   "  join A B                  the union of each set of A with each set of B\n"
                   "  meet A B                  the intersection of each set of A with each of B\n"
                   "  subsets A B               the sets of A that lie within some set of B\n"
                   "  supersets A B             the sets of A that contain some set of B\n"
                   "  minimal A                 the sets of A that contain no other\n"
                   "  maximal A                 the sets of A that lie within no other\n"
                   "  hitting A                 every set that shares an item with each set of A\n",
    .example = "zc compile -o a.zcd -e 'graph grid(3, 4); require acyclic()'\n"
               "zc compile -o b.zcd -e 'graph grid(3, 4); require connected()'\n"
               "zc apply intersection a.zcd b.zcd -o trees.zcd\n"
               "zc apply maximal a.zcd -o spanning.zcd",
    .options = ZC_OPTION(OUTPUT),
    .required = ZC_OPTION(OUTPUT),
    .min_operands = 2,
    .max_operands = 3,
    .saves_diagram = true,
    .run = apply,
};
