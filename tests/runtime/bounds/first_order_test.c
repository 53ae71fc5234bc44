#include "runtime/bounds/linear/first_order.h"
#include "tests/runtime/plan/compiling.h"

#include <math.h>

// Half of each vertex covers the edges of an odd cycle, and no less will do.
Test(first_order, approaches_the_bound_from_below) {
    enum { LENGTH = 31 };
    zc_context *ctx = zc_context_new(NULL);
    const zc_model *model = model_of(ctx, "graph [v -- v % 31 + 1 for v in 1..31]; choose vertices;"
                                          "require all(chosen(u) or chosen(v) for (u, v) in edges);"
                                          "minimize count(vertices)");
    zc_model weighed = *model;
    const zc_weights weights = zc_model_weigh(ctx, &weighed, &model->objective);
    zc_instance *instance = zc_instance_new(ctx, &weighed, &weights, ZC_MINIMIZE);
    zc_linear_program *program = zc_linearize(ctx, instance, instance->domains);
    cr_assert_eq(program->costs.count, LENGTH);
    const double *zeros = ZC_NEW(ctx, double, LENGTH + program->rows.count);
    zc_first_order *solver = zc_first_order_new(ctx, program, program->rows.count, zeros, zeros);
    double bound = 0, work = 0;
    do {
        zc_first_order_run(ctx, solver, &work);
        zc_wide reduced[LENGTH];
        zc_wide scaled = zc_fold_rows(program, solver->multipliers.data, true, reduced);
        for (size_t column = 0; column < LENGTH; column++)
            scaled += ZC_MIN(reduced[column], 0);
        bound = ldexp((double)scaled, -(int)instance->objective.shift);
        cr_assert_leq(bound, LENGTH / 2.0);
    } while (zc_first_order_pays(solver, bound, false));
    cr_expect_gt(bound, LENGTH / 2.0 - 1e-3);
    for (size_t column = 0; column < LENGTH; column++)
        cr_expect_float_eq(solver->values[column], 0.5, 1e-3);
    zc_context_free(ctx);
}
