// A labelled model must have one solution for each of the original's.
#include "runtime/presolve/path_indicators.h"

#include "runtime/plan/compile.h"
#include "tests/runtime/presolve/random_model.h"

#include <criterion/criterion.h>

static zc_formula random_comparison(zc_context *ctx, zc_random *random, const zc_model *model) {
    uint32_t vertices[3];
    uint32_t count = 2 + zc_random_below(random, 2);
    do {
        for (uint32_t i = 0; i < count; i++)
            vertices[i] = zc_random_below(random, model->universe.graph->vertex_count);
    } while (zc_sort_distinct(vertices, count) < count);
    zc_formula_node atom = {.kind = zc_random_below(random, 2) ? ZC_JOINED : ZC_SEPARATED,
                            .count = count,
                            .vertices = vertices};
    return zc_atom(ctx, model->formulas, &atom);
}

// One or two paths, and an even number of eight comparisons.
static zc_formula random_constraint(zc_context *ctx, zc_random *random, const zc_model *model) {
    static const uint32_t ENDS[] = {0, 1, 2, 3};
    zc_formula_node paths = {
        .kind = ZC_PATHS, .count = 2 + 2 * zc_random_below(random, 2), .vertices = ENDS};
    zc_formula parts[] = {zc_atom(ctx, model->formulas, &paths), ZC_TRUE};
    for (int i = 0; i < 8; i++)
        parts[1] = zc_iff(ctx, model->formulas, parts[1], random_comparison(ctx, random, model));
    return zc_all(ctx, model->formulas, parts, ZC_LENGTH(parts));
}

Test(forced, labels_keep_the_count) {
    unsigned solved = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        zc_context *ctx = zc_context_new(NULL);
        zc_random random = {seed};
        zc_model model = random_model(ctx, &random);
        if (model.universe.kind == ZC_ITEMS_EDGES) {
            model.constraint = random_constraint(ctx, &random, &model);
            unsigned expected = 0;
            for (unsigned set = 0; set < 1U << model.universe.item_count; set++)
                expected += model_admits(&model, set);
            solved += zc_add_path_indicators(ctx, &model) && expected > 0;
            mpz_ptr count = zc_integers(ctx, 1);
            zc_count_model(ctx, &model, &(zc_compile_options){0}, NULL, count);
            cr_assert_eq(mpz_get_ui(count), expected, "seed %u", (unsigned)seed);
        }
        zc_context_free(ctx);
    }
    cr_assert_gt(solved, 20);
}
