// The steps are scaled by the sums of rows and columns (diagonal preconditioning). Each is
// reflected, and pulled back a little to where the run began (Halpern's iteration).
#include "runtime/bounds/linear/first_order.h"

#include "runtime/tuning.h"

#include <math.h>
#include <stdlib.h>

// The values or the multipliers, during a run.
typedef struct side {
    size_t count;
    double *result; // of the last step, within its limits
    double *anchor, *current, *sums;
} side;

typedef struct stepper {
    const zc_linear_program *program;
    side columns, rows;
    double *reduced, *reflected; // by column
} stepper;

zc_first_order *zc_first_order_new(zc_context *ctx, zc_linear_program *program, size_t first_cut,
                                   const double *values, const double *multipliers) {
    zc_first_order *solver = ZC_NEW(ctx, zc_first_order, 1);
    *solver = (zc_first_order){program, first_cut,
                               .values = zc_copy(ctx, values, program->costs.count, sizeof *values),
                               .tolerance = ZC_FIRST_ORDER_VIOLATION};
    for (size_t r = 0; r < program->rows.count; r++) {
        ZC_PUSH(ctx, solver->multipliers, multipliers[r]);
        ZC_PUSH(ctx, solver->idle, 0);
    }
    // The median, since a few costs may dwarf all that is at stake.
    uint64_t *sizes = ZC_NEW(ctx, uint64_t, program->costs.count);
    size_t count = 0;
    for (size_t column = 0; column < program->costs.count; column++)
        if (program->costs.data[column])
            sizes[count++] = (uint64_t)llabs(program->costs.data[column]);
    zc_sort_words(sizes, count);
    const uint64_t median = count ? sizes[count / 2] : 1;
    solver->balance = (double)median;
    zc_free(ctx, sizes);
    return solver;
}

void zc_first_order_free(zc_context *ctx, zc_first_order *solver) {
    if (!solver)
        return;
    zc_free(ctx, solver->values);
    zc_free(ctx, solver->multipliers.data);
    zc_free(ctx, solver->idle.data);
    zc_free(ctx, solver);
}

static void renew_rows(zc_context *ctx, zc_first_order *solver) {
    zc_linear_program *program = solver->program;
    while (solver->idle.count < program->rows.count) {
        ZC_PUSH(ctx, solver->multipliers, 0);
        ZC_PUSH(ctx, solver->idle, 0);
    }
    size_t kept = solver->first_cut;
    for (size_t r = kept; r < program->rows.count; r++) {
        const uint32_t idle = solver->multipliers.data[r] == 0 ? solver->idle.data[r] + 1 : 0;
        if (idle > ZC_FIRST_ORDER_IDLE_RUNS)
            continue;
        zc_move_row(program, r, kept);
        solver->multipliers.data[kept] = solver->multipliers.data[r];
        solver->idle.data[kept++] = idle;
    }
    zc_keep_first_rows(program, kept);
    solver->multipliers.count = solver->idle.count = kept;
}

static side side_of(zc_context *ctx, double *result, size_t count) {
    double *room = ZC_NEW(ctx, double, 3 * count);
    for (size_t i = 0; i < count; i++)
        room[i] = room[count + i] = result[i];
    return (side){count, result, room, room + count, room + 2 * count};
}

// How far it has come in this run.
static double distance(const side *s) {
    double square = 0;
    for (size_t i = 0; i < s->count; i++)
        square += s->sums[i] * (s->result[i] - s->anchor[i]) * (s->result[i] - s->anchor[i]);
    return sqrt(square);
}

// Leaves in `reduced` the costs, for step_rows to take the rows from.
static void step_columns(const stepper *s, double balance, double pull) {
    const side *x = &s->columns;
    for (size_t j = 0; j < x->count; j++) {
        const double moved = x->current[j] - s->reduced[j] / (balance * x->sums[j]);
        x->result[j] = ZC_MIN(ZC_MAX(moved, 0), 1);
        s->reflected[j] = 2 * x->result[j] - x->current[j];
        x->current[j] = s->reflected[j] + pull * (x->anchor[j] - s->reflected[j]);
        s->reduced[j] = (double)s->program->costs.data[j];
    }
}

static void fold_row(const stepper *s, size_t r) {
    const zc_linear_row *row = &s->program->rows.data[r];
    const zc_coefficient *terms = s->program->coefficients.data;
    const double multiplier = s->rows.current[r];
    for (size_t i = row->start; multiplier != 0 && i < row->end; i++)
        s->reduced[terms[i].column] -= multiplier * terms[i].factor;
}

static void step_rows(const stepper *s, double balance, double pull) {
    const side *y = &s->rows;
    const zc_coefficient *terms = s->program->coefficients.data;
    for (size_t r = 0; r < y->count; r++) {
        const zc_linear_row *row = &s->program->rows.data[r];
        double sum = 0;
        for (size_t i = row->start; i < row->end; i++)
            sum += s->reflected[terms[i].column] * terms[i].factor;
        const double length = balance / y->sums[r];
        const double up = y->current[r] + length * ((double)row->low - sum);
        const double down = y->current[r] + length * ((double)row->high - sum);
        y->result[r] = ZC_MAX(up, 0) + ZC_MIN(down, 0);
        const double reflected = 2 * y->result[r] - y->current[r];
        y->current[r] = reflected + pull * (y->anchor[r] - reflected);
        fold_row(s, r);
    }
}

static void take_steps(zc_context *ctx, zc_first_order *solver, const stepper *s) {
    for (size_t j = 0; j < s->columns.count; j++)
        s->reduced[j] = (double)s->program->costs.data[j];
    for (size_t r = 0; r < s->rows.count; r++)
        fold_row(s, r);
    for (size_t step = 0; step < ZC_FIRST_ORDER_STEPS; step++) {
        zc_poll_at(ctx, step);
        const double pull = 1 / ((double)step + 2);
        step_columns(s, solver->balance, pull);
        step_rows(s, solver->balance, pull);
    }
    const double ratio = distance(&s->rows) / distance(&s->columns);
    if (isnormal(ratio))
        solver->balance *= pow(ratio / solver->balance, ZC_FIRST_ORDER_ADAPTATION);
}

double zc_first_order_work(const zc_linear_program *program) {
    const size_t lines = program->rows.count + program->costs.count;
    return ZC_FIRST_ORDER_WORK_PER_ENTRY * (double)(program->coefficients.count + 2 * lines);
}

void zc_first_order_run(zc_context *ctx, zc_first_order *solver, double *work) {
    renew_rows(ctx, solver);
    const zc_linear_program *program = solver->program;
    const size_t column_count = program->costs.count;
    const stepper s = {program, side_of(ctx, solver->values, column_count),
                       side_of(ctx, solver->multipliers.data, program->rows.count),
                       ZC_NEW(ctx, double, column_count), ZC_NEW(ctx, double, column_count)};
    for (size_t r = 0; r < s.rows.count; r++) {
        for (size_t i = program->rows.data[r].start; i < program->rows.data[r].end; i++) {
            const zc_coefficient term = program->coefficients.data[i];
            s.rows.sums[r] += abs(term.factor);
            s.columns.sums[term.column] += abs(term.factor);
        }
    }
    for (size_t j = 0; j < column_count; j++)
        s.columns.sums[j] = fmax(s.columns.sums[j], 1);
    take_steps(ctx, solver, &s);
    *work += zc_first_order_work(program);
    zc_free(ctx, s.columns.anchor);
    zc_free(ctx, s.rows.anchor);
    zc_free(ctx, s.reduced);
    zc_free(ctx, s.reflected);
}

bool zc_first_order_pays(zc_first_order *solver, double bound, bool has_cuts) {
    if (solver->runs++ == 0)
        solver->first = solver->earlier = solver->best = bound;
    const double change = fabs(bound - solver->best);
    solver->best = fmax(solver->best, bound);
    const double rise = solver->best - solver->first;
    bool has_stalled = !has_cuts && change <= ZC_FIRST_ORDER_STILL * rise;
    if (solver->runs % ZC_FIRST_ORDER_WINDOW == 0) {
        has_stalled |= solver->best - solver->earlier <= ZC_FIRST_ORDER_LEAST_RISE * rise;
        solver->earlier = solver->best;
    }
    solver->tolerance /= has_stalled ? 4 : 1;
    return solver->tolerance >= ZC_LP_LEAST_VIOLATION;
}
