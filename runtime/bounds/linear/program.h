// A linear program in integers that every solution within some domains satisfies. Each column lies
// between 0 and 1. The first columns are the free items; the others stand for gates, or belong to
// the rows of a graph constraint.
#ifndef ZC_LINEAR_PROGRAM_H
#define ZC_LINEAR_PROGRAM_H

#include "runtime/bounds/instance.h"

__extension__ typedef __int128 zc_wide;

static inline int64_t zc_narrow(zc_wide value) {
    return (int64_t)ZC_MAX(ZC_MIN(value, ZC_SCALED_LIMIT), -ZC_SCALED_LIMIT);
}

// A column, its complement or a constant, numbered as formulas are: column c is node c + 1.
typedef uint32_t zc_unknown;

static inline bool zc_is_constant(zc_unknown unknown) {
    return unknown <= ZC_FALSE;
}

static inline uint32_t zc_column_of(zc_unknown unknown) {
    return zc_node_index(unknown) - 1;
}

typedef struct zc_coefficient {
    uint32_t column;
    int32_t factor;
} zc_coefficient;

// Minus this, or this, for a side on which a row has no limit.
#define ZC_NO_SIDE INT64_MAX

typedef struct zc_linear_row {
    size_t start, end; // of its coefficients
    int64_t low, high;
    zc_unknown basic; // a column to start in the basis in its place, or a constant
} zc_linear_row;

typedef struct zc_linear_program {
    zc_instance *instance;
    const zc_domain *domains; // by item
    zc_indexes items;         // of the first columns
    ZC_ARRAY(int64_t) costs;  // by column, scaled
    int64_t constant;         // the scaled cost of the items that are forced in
    ZC_ARRAY(zc_linear_row) rows;
    ZC_ARRAY(zc_coefficient) coefficients;
    bool impossible;

    zc_unknown *of_item;
    int64_t offset; // of the row at hand
} zc_linear_program;

// ---- linearize.c

// The rows of the instance's gates; graph constraints have none yet. `domains` must outlive it.
zc_linear_program *zc_linearize(zc_context *ctx, zc_instance *instance, const zc_domain *domains);

// For a condition of a subgraph.
zc_unknown zc_condition_unknown(const zc_linear_program *program, zc_formula condition);

// An unknown that holds exactly if all of these do.
zc_unknown zc_conjunction(zc_context *ctx, zc_linear_program *program, const zc_unknown *operands,
                          uint32_t count);

// ---- program.c

void zc_linear_program_free(zc_context *ctx, zc_linear_program *program);

// It costs nothing.
zc_unknown zc_new_column(zc_context *ctx, zc_linear_program *program);

// A row is built term by term. The magnitudes of its factors must add up to less than 2^31.
void zc_add_term(zc_context *ctx, zc_linear_program *program, zc_unknown unknown, int64_t factor);
void zc_end_row(zc_context *ctx, zc_linear_program *program, int64_t low, int64_t high);

// Ends a row that says that its terms add up to `total`, or if not `exactly` to no more.
void zc_end_row_with_total(zc_context *ctx, zc_linear_program *program, zc_unknown total,
                           bool exactly);

// The row `a` <= `b`.
void zc_add_implication(zc_context *ctx, zc_linear_program *program, zc_unknown a, zc_unknown b);

// To drop rows: move each that stays to the next place from the first gap on, then keep so many.
void zc_move_row(zc_linear_program *program, size_t from, size_t to);
void zc_keep_first_rows(zc_linear_program *program, size_t count);

// Takes any number for each row, rounds it, and subtracts that multiple of the row from the costs,
// or from zero. Every point that satisfies the rows then costs at least the result, plus the
// reduced costs of its columns. So floating point proposes a bound, and integers prove it.
zc_wide zc_fold_rows(const zc_linear_program *program, const double *multipliers, bool with_costs,
                     zc_wide *reduced);

// After zc_fold_rows with these multipliers. Moves what all the terms of a row with a total cost on
// to that total, which is usually an item. The bound does not fall.
void zc_charge_totals(const zc_linear_program *program, const double *multipliers,
                      zc_wide *reduced);

// Makes the instance's chosen set the one that has these columns.
void zc_choose_columns(const zc_linear_program *program, const bool *taken);

#endif
