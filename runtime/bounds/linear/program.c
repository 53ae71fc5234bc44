#include "runtime/bounds/linear/program.h"

#include <math.h>
#include <stdlib.h>

void zc_linear_program_free(zc_context *ctx, zc_linear_program *program) {
    zc_free(ctx, program->items.data);
    zc_free(ctx, program->costs.data);
    zc_free(ctx, program->rows.data);
    zc_free(ctx, program->coefficients.data);
    zc_free(ctx, program->of_item);
    zc_free(ctx, program);
}

zc_unknown zc_new_column(zc_context *ctx, zc_linear_program *program) {
    ZC_PUSH(ctx, program->costs, 0);
    return 2 * (zc_unknown)program->costs.count;
}

void zc_add_term(zc_context *ctx, zc_linear_program *program, zc_unknown unknown, int64_t factor) {
    if (zc_is_negated(unknown)) {
        program->offset += factor;
        factor = -factor;
    }
    if (zc_is_constant(unknown))
        program->offset += factor;
    else
        ZC_PUSH(ctx, program->coefficients,
                (zc_coefficient){zc_column_of(unknown), (int32_t)factor});
}

static int compare_columns(const void *first, const void *second) {
    const uint32_t a = ((const zc_coefficient *)first)->column;
    const uint32_t b = ((const zc_coefficient *)second)->column;
    return (a > b) - (a < b);
}

// Leaves each column once at most, and returns the new end.
static size_t gather_terms(zc_coefficient *terms, size_t start, size_t end) {
    if (end - start > 1)
        qsort(terms + start, end - start, sizeof *terms, compare_columns);
    size_t kept = start;
    for (size_t i = start; i < end;) {
        zc_coefficient sum = {terms[i].column, 0};
        for (; i < end && terms[i].column == sum.column; i++)
            sum.factor += terms[i].factor;
        if (sum.factor)
            terms[kept++] = sum;
    }
    return kept;
}

void zc_end_row(zc_context *ctx, zc_linear_program *program, int64_t low, int64_t high) {
    const size_t count = program->rows.count;
    zc_linear_row row = {.start = count ? program->rows.data[count - 1].end : 0};
    row.end = gather_terms(program->coefficients.data, row.start, program->coefficients.count);
    zc_interval reach = {program->offset, program->offset};
    for (size_t i = row.start; i < row.end; i++) {
        const int32_t factor = program->coefficients.data[i].factor;
        *(factor < 0 ? &reach.low : &reach.high) += factor;
    }
    row.low = low > reach.low ? low - program->offset : -ZC_NO_SIDE;
    row.high = high < reach.high ? high - program->offset : ZC_NO_SIDE;
    program->offset = 0;
    program->impossible |= low > reach.high || high < reach.low || low > high;
    const bool binds = row.start < row.end && (low > reach.low || high < reach.high);
    program->coefficients.count = binds ? row.end : row.start;
    if (binds)
        ZC_PUSH(ctx, program->rows, row);
}

// With the total in the basis, the terms bear its cost from the start, which saves many pivots.
void zc_end_row_with_total(zc_context *ctx, zc_linear_program *program, zc_unknown total,
                           bool exactly) {
    const size_t row = program->rows.count;
    zc_add_term(ctx, program, total, -1);
    zc_end_row(ctx, program, exactly ? 0 : -ZC_NO_SIDE, 0);
    if (program->rows.count > row && !zc_is_constant(total) && !zc_is_negated(total) &&
        (exactly || program->costs.data[zc_column_of(total)] > 0))
        program->rows.data[row].basic = total;
}

void zc_add_implication(zc_context *ctx, zc_linear_program *program, zc_unknown a, zc_unknown b) {
    zc_add_term(ctx, program, a, 1);
    zc_add_term(ctx, program, b, -1);
    zc_end_row(ctx, program, -ZC_NO_SIDE, 0);
}

void zc_move_row(zc_linear_program *program, size_t from, size_t to) {
    const zc_linear_row row = program->rows.data[from];
    const size_t start = to ? program->rows.data[to - 1].end : 0;
    size_t end = start;
    for (size_t i = row.start; i < row.end; i++)
        program->coefficients.data[end++] = program->coefficients.data[i];
    program->rows.data[to] = (zc_linear_row){start, end, row.low, row.high, row.basic};
}

void zc_keep_first_rows(zc_linear_program *program, size_t count) {
    program->rows.count = count;
    program->coefficients.count = count ? program->rows.data[count - 1].end : 0;
}

static int64_t rounded(double multiplier) {
    return fabs(multiplier) < (double)ZC_SCALED_LIMIT ? llrint(multiplier) : 0;
}

zc_wide zc_fold_rows(const zc_linear_program *program, const double *multipliers, bool with_costs,
                     zc_wide *reduced) {
    zc_wide constant = with_costs ? program->constant : 0;
    for (size_t column = 0; column < program->costs.count; column++)
        reduced[column] = with_costs ? program->costs.data[column] : 0;
    for (size_t r = 0; r < program->rows.count; r++) {
        const zc_linear_row *row = &program->rows.data[r];
        const int64_t multiplier = rounded(multipliers[r]);
        const int64_t side = multiplier > 0 ? row->low : row->high;
        if (multiplier == 0 || llabs(side) == ZC_NO_SIDE)
            continue;
        constant += (zc_wide)multiplier * side;
        for (size_t i = row->start; i < row->end; i++) {
            const zc_coefficient term = program->coefficients.data[i];
            reduced[term.column] -= (zc_wide)multiplier * term.factor;
        }
    }
    return constant;
}

// This raises the row's multiplier, which must stay at or below 0 unless the row is an equation.
void zc_charge_totals(const zc_linear_program *program, const double *multipliers,
                      zc_wide *reduced) {
    for (size_t r = 0; r < program->rows.count; r++) {
        const zc_linear_row *row = &program->rows.data[r];
        if (zc_is_constant(row->basic) || row->high != 0)
            continue;
        const zc_coefficient *terms = program->coefficients.data;
        zc_wide charge = row->low == 0 ? ZC_SCALED_LIMIT : -rounded(multipliers[r]);
        bool has_terms = false;
        for (size_t i = row->start; i < row->end; i++) {
            has_terms |= terms[i].factor > 0;
            if (terms[i].factor > 0)
                charge = ZC_MIN(charge, reduced[terms[i].column] / terms[i].factor);
        }
        for (size_t i = row->start; has_terms && charge > 0 && i < row->end; i++)
            reduced[terms[i].column] -= charge * terms[i].factor;
    }
}

void zc_choose_columns(const zc_linear_program *program, const bool *taken) {
    bool *chosen = program->instance->chosen;
    for (uint32_t item = 0; item < program->instance->model.universe.item_count; item++)
        chosen[item] = program->domains[item] == ZC_MAY_TAKE;
    for (size_t column = 0; column < program->items.count; column++)
        chosen[program->items.data[column]] = taken[column];
}
