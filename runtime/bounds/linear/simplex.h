// CLP's dual simplex on a linear program. Nothing that it returns is trusted.
#ifndef ZC_LINEAR_SIMPLEX_H
#define ZC_LINEAR_SIMPLEX_H

#include "runtime/bounds/linear/program.h"

typedef struct zc_simplex zc_simplex;

typedef enum zc_simplex_status {
    ZC_SIMPLEX_DONE, // or stuck
    ZC_SIMPLEX_INFEASIBLE,
    ZC_SIMPLEX_UNFINISHED,
} zc_simplex_status;

// The program must outlive it, and may gain rows but no columns. Those from `first_cut` on are
// dropped again once they have long been of no use.
zc_simplex *zc_simplex_new(zc_context *ctx, zc_linear_program *program, size_t first_cut);

// `simplex` may be NULL.
void zc_simplex_free(zc_context *ctx, zc_simplex *simplex);

// Goes on for a moment, with each column within its domain, and adds to `work`.
zc_simplex_status zc_simplex_run(zc_context *ctx, zc_simplex *simplex, const zc_domain *domains,
                                 double *work);

// By column, until the next run.
const double *zc_simplex_values(const zc_simplex *simplex);

// By row, for zc_fold_rows, until the next call.
const double *zc_simplex_multipliers(zc_simplex *simplex);

// The same with this sign, for the proof that the last run was infeasible; or NULL.
const double *zc_simplex_ray(zc_simplex *simplex, int sign);

#endif
