// CLP and the libraries that it needs take longer to load than a small program takes to run, so
// they are loaded on first use. CLP allocates for itself, so an untouched block of about its size
// stands in for it in the counted allocator.
#include "runtime/bounds/linear/simplex.h"

#include "runtime/tuning.h"

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstrict-prototypes"
#include <coin/Clp_C_Interface.h>
#pragma GCC diagnostic pop

#define CLP_LIBRARY "libClp.so.1"

// clang-format off
#define CLP_FUNCTIONS(F) \
    F(newModel) F(deleteModel) F(setLogLevel) F(scaling) F(setPerturbation) F(loadProblem) \
    F(addRows) F(deleteRows) F(columnLower) F(columnUpper) F(setMaximumIterations) F(dual) \
    F(status) F(numberIterations) F(getColSolution) F(getRowPrice) F(getRowStatus) \
    F(infeasibilityRay) F(freeRay) F(getColumnStatus) F(setColumnStatus) F(setRowStatus)
// clang-format on

enum {
    CLP_INFEASIBLE = 1,
    CLP_STOPPED = 3,
    CLP_BASIC = 1,
    CLP_AT_UPPER = 2,
    CLP_ALWAYS_PERTURB = 50
};
enum { LINE_BYTES = 400, COEFFICIENT_BYTES = 60 };

// A run cannot be interrupted, and so is cut short; but each new start loses some ground.
enum { LEAST_ITERATIONS = 500, LINES_PER_RUN = 40000000 };

// CLP's tolerances are absolute, so it sees costs of about this size, and factors of at most 1.
static const double USUAL_COST = 1000;

typedef struct loaded_row {
    double largest; // of its factors
    uint32_t idle;  // for so many runs
} loaded_row;

struct zc_simplex {
#define DECLARE(name) __typeof__(Clp_##name) *name; // NOLINT(bugprone-macro-parentheses)
    CLP_FUNCTIONS(DECLARE)
    Clp_Simplex *model;
    zc_linear_program *program;
    double cost_unit;
    size_t first_cut;
    ZC_ARRAY(loaded_row) rows;
    ZC_ARRAY(double) multipliers;
    ZC_ARRAY(char) stand_in;
};

static void *find_function(zc_context *ctx, void *library, const char *name) {
    void *function = library ? dlsym(library, name) : NULL;
    if (!function)
        zc_fail(ctx, ZC_BAD_INPUT,
                "bounds need " CLP_LIBRARY ", which cannot be loaded: install CLP (on Debian, "
                "coinor-libclp1), or give --no-lookahead");
    return function;
}

static void release(void *block, size_t bytes) {
    (void)bytes;
    const zc_simplex *simplex = block;
    simplex->deleteModel(simplex->model);
}

static void load_columns(zc_context *ctx, zc_simplex *simplex) {
    const zc_linear_program *program = simplex->program;
    const size_t count = program->costs.count;
    double total = 0, priced = 0;
    for (size_t column = 0; column < count; column++) {
        total += fabs((double)program->costs.data[column]);
        priced += program->costs.data[column] != 0;
    }
    simplex->cost_unit = total > 0 ? total / priced / USUAL_COST : 1;
    double *costs = ZC_NEW(ctx, double, count);
    CoinBigIndex *starts = ZC_NEW(ctx, CoinBigIndex, count + 1);
    for (size_t column = 0; column < count; column++)
        costs[column] = (double)program->costs.data[column] / simplex->cost_unit;
    simplex->loadProblem(simplex->model, (int)count, 0, starts, NULL, NULL, NULL, NULL, costs, NULL,
                         NULL);
    zc_free(ctx, costs);
    zc_free(ctx, starts);
}

zc_simplex *zc_simplex_new(zc_context *ctx, zc_linear_program *program, size_t first_cut) {
    zc_simplex *simplex = ZC_NEW(ctx, zc_simplex, 1);
    void *library = dlopen(CLP_LIBRARY, RTLD_LAZY);
#define FIND(name) simplex->name = find_function(ctx, library, "Clp_" #name);
    CLP_FUNCTIONS(FIND)
    simplex->program = program;
    simplex->first_cut = first_cut;
    simplex->model = simplex->newModel();
    zc_on_free(simplex, release);
    simplex->setLogLevel(simplex->model, 0);
    simplex->scaling(simplex->model, 0);
    simplex->setPerturbation(simplex->model, CLP_ALWAYS_PERTURB);
    load_columns(ctx, simplex);
    return simplex;
}

void zc_simplex_free(zc_context *ctx, zc_simplex *simplex) {
    if (!simplex)
        return;
    zc_free(ctx, simplex->rows.data);
    zc_free(ctx, simplex->multipliers.data);
    zc_free(ctx, simplex->stand_in.data);
    zc_free(ctx, simplex);
}

static double side_for_clp(int64_t side, double largest) {
    return llabs(side) == ZC_NO_SIDE ? copysign(1e30, (double)side) : (double)side / largest;
}

static void start_basis(zc_simplex *simplex, size_t first_row) {
    for (size_t r = first_row; r < simplex->rows.count; r++) {
        const zc_unknown basic = simplex->program->rows.data[r].basic;
        if (zc_is_constant(basic) ||
            simplex->getColumnStatus(simplex->model, (int)zc_column_of(basic)) == CLP_BASIC)
            continue;
        simplex->setColumnStatus(simplex->model, (int)zc_column_of(basic), CLP_BASIC);
        simplex->setRowStatus(simplex->model, (int)r, CLP_AT_UPPER);
    }
}

static void load_new_rows(zc_context *ctx, zc_simplex *simplex) {
    const zc_linear_program *program = simplex->program;
    const size_t count = program->rows.count - simplex->rows.count;
    if (count == 0)
        return;
    if (program->coefficients.count > INT32_MAX)
        zc_fail(ctx, ZC_OVER_LIMIT, "the linear relaxation passed the limit of 2^31 coefficients");
    ZC_RESERVE(ctx, simplex->multipliers, program->rows.count);
    ZC_RESERVE(ctx, simplex->stand_in,
               (program->rows.count + program->costs.count) * LINE_BYTES +
                   program->coefficients.count * COEFFICIENT_BYTES);
    const zc_linear_row *rows = program->rows.data + simplex->rows.count;
    const zc_coefficient *terms = program->coefficients.data + rows[0].start;
    const size_t term_count = rows[count - 1].end - rows[0].start;
    double *sides = ZC_NEW(ctx, double, 2 * count);
    double *factors = ZC_NEW(ctx, double, term_count);
    int *columns = ZC_NEW(ctx, int, term_count);
    CoinBigIndex *starts = ZC_NEW(ctx, CoinBigIndex, count + 1);
    for (size_t r = 0; r < count; r++) {
        starts[r + 1] = (CoinBigIndex)(rows[r].end - rows[0].start);
        double largest = 1;
        for (CoinBigIndex i = starts[r]; i < starts[r + 1]; i++)
            largest = fmax(largest, abs(terms[i].factor));
        for (CoinBigIndex i = starts[r]; i < starts[r + 1]; i++) {
            columns[i] = (int)terms[i].column;
            factors[i] = terms[i].factor / largest;
        }
        sides[r] = side_for_clp(rows[r].low, largest);
        sides[count + r] = side_for_clp(rows[r].high, largest);
        ZC_PUSH(ctx, simplex->rows, (loaded_row){largest, 0});
    }
    simplex->addRows(simplex->model, (int)count, sides, sides + count, starts, columns, factors);
    start_basis(simplex, simplex->rows.count - count);
    zc_free(ctx, sides);
    zc_free(ctx, factors);
    zc_free(ctx, columns);
    zc_free(ctx, starts);
}

static void drop_idle_cuts(zc_context *ctx, zc_simplex *simplex) {
    zc_linear_program *program = simplex->program;
    ZC_ARRAY(int) dropped = {0};
    size_t kept = simplex->first_cut;
    for (size_t r = simplex->first_cut; r < simplex->rows.count; r++) {
        if (simplex->rows.data[r].idle > ZC_LP_IDLE_RUNS) {
            ZC_PUSH(ctx, dropped, (int)r);
            continue;
        }
        zc_move_row(program, r, kept);
        simplex->rows.data[kept++] = simplex->rows.data[r];
    }
    simplex->rows.count = kept;
    zc_keep_first_rows(program, kept);
    simplex->deleteRows(simplex->model, (int)dropped.count, dropped.data);
    zc_free(ctx, dropped.data);
}

static size_t count_idle_cuts(const zc_simplex *simplex) {
    size_t count = 0;
    for (size_t r = simplex->first_cut; r < simplex->rows.count; r++)
        count += simplex->rows.data[r].idle > ZC_LP_IDLE_RUNS;
    return count;
}

zc_simplex_status zc_simplex_run(zc_context *ctx, zc_simplex *simplex, const zc_domain *domains,
                                 double *work) {
    const zc_linear_program *program = simplex->program;
    load_new_rows(ctx, simplex);
    if (count_idle_cuts(simplex) > ZC_LP_IDLE_CUTS + simplex->rows.count / ZC_LP_IDLE_DIVISOR)
        drop_idle_cuts(ctx, simplex);
    double *lower = simplex->columnLower(simplex->model);
    double *upper = simplex->columnUpper(simplex->model);
    for (size_t column = 0; column < program->costs.count; column++) {
        lower[column] = domains[column] == ZC_MAY_TAKE;
        upper[column] = domains[column] != ZC_MAY_SKIP;
    }
    const double size = (double)(program->rows.count + program->costs.count) +
                        (double)program->coefficients.count / ZC_LP_COEFFICIENTS_PER_LINE;
    simplex->setMaximumIterations(simplex->model, (int)(LEAST_ITERATIONS + LINES_PER_RUN / size));
    simplex->dual(simplex->model, 0);
    const int status = simplex->status(simplex->model);
    for (size_t r = simplex->first_cut; r < simplex->rows.count; r++) {
        const bool is_slack = simplex->getRowStatus(simplex->model, (int)r) == CLP_BASIC;
        simplex->rows.data[r].idle = is_slack ? simplex->rows.data[r].idle + (status == 0) : 0;
    }
    const int iterations = simplex->numberIterations(simplex->model);
    *work += ZC_LP_RUN_WORK + size * (ZC_LP_START_WORK + ZC_LP_ITERATION_WORK * iterations);
    if (status == CLP_STOPPED)
        return ZC_SIMPLEX_UNFINISHED;
    return status == CLP_INFEASIBLE ? ZC_SIMPLEX_INFEASIBLE : ZC_SIMPLEX_DONE;
}

const double *zc_simplex_values(const zc_simplex *simplex) {
    return simplex->getColSolution(simplex->model);
}

static const double *scale_by_row(zc_simplex *simplex, const double *numbers, double factor) {
    for (size_t r = 0; r < simplex->rows.count; r++)
        simplex->multipliers.data[r] = numbers[r] * factor / simplex->rows.data[r].largest;
    return simplex->multipliers.data;
}

const double *zc_simplex_multipliers(zc_simplex *simplex) {
    return scale_by_row(simplex, simplex->getRowPrice(simplex->model), simplex->cost_unit);
}

const double *zc_simplex_ray(zc_simplex *simplex, int sign) {
    double *ray = simplex->infeasibilityRay(simplex->model);
    if (!ray)
        return NULL;
    double largest = 0;
    for (size_t r = 0; r < simplex->rows.count; r++)
        largest = fmax(largest, fabs(ray[r]));
    const double *multipliers = scale_by_row(simplex, ray, sign * 0x1p58 / largest);
    simplex->freeRay(simplex->model, ray);
    return multipliers;
}
