// An approximate solver for a linear program, by primal-dual hybrid gradient steps. Where the
// simplex crawls between degenerate vertices, this needs no basis, and its points lie between the
// vertices, which gives deeper cuts. Nothing that it returns is trusted.
#ifndef ZC_LINEAR_FIRST_ORDER_H
#define ZC_LINEAR_FIRST_ORDER_H

#include "runtime/bounds/linear/program.h"

typedef struct zc_first_order {
    zc_linear_program *program;
    size_t first_cut;
    double *values;               // by column
    ZC_ARRAY(double) multipliers; // by row, for zc_fold_rows
    zc_indexes idle;              // by row: for so many runs it has had no multiplier
    double balance;               // of a step in the multipliers to one in the values
    double tolerance; // by which a cut should be violated, since the values are not exact
    uint32_t runs;
    double first, earlier, best; // bounds: of the first run, a window of runs ago, and so far
} zc_first_order;

// Starts from a solution of the program as it stands. The program must outlive it, and may gain
// rows. Those from `first_cut` on are dropped again once they have long been of no use.
zc_first_order *zc_first_order_new(zc_context *ctx, zc_linear_program *program, size_t first_cut,
                                   const double *values, const double *multipliers);

// `solver` may be NULL.
void zc_first_order_free(zc_context *ctx, zc_first_order *solver);

// What one run takes.
double zc_first_order_work(const zc_linear_program *program);

// Takes a fixed number of steps, and adds to `work`.
void zc_first_order_run(zc_context *ctx, zc_first_order *solver, double *work);

// Takes the bound that the last run proved, and whether it led to cuts. Lowers the tolerance if
// progress is slow. False once that is of no more use.
bool zc_first_order_pays(zc_first_order *solver, double bound, bool has_cuts);

#endif
