// The subgradient method, with Polyak's step towards a target a little above the best bound so far.
// The target is lowered whenever the steps stop paying.
#include "runtime/bounds/direct/direct.h"

#include "runtime/tuning.h"

#include <math.h>
#include <string.h>

typedef struct method {
    const char *source;
    bool (*applies)(const zc_demands *demands);
    zc_pricing *price;
    uint32_t most_rounds;
} method;

typedef struct folding {
    zc_context *ctx;
    zc_pool *pool;
    const zc_linear_program *program;
    const zc_demands *demands;
    method method;
    double *multipliers, *best_multipliers, *slopes; // by row
    zc_wide *reduced;
    bool *proposal;
    zc_prices prices;
} folding;

static bool has_fixed_points(const zc_demands *demands) {
    return demands->route.leg_count || demands->route.visit_count >= 2;
}

static bool joins_some(const zc_demands *demands) {
    const bool leaves_some = demands->terminal_count < demands->subgraph->graph->vertex_count;
    return !demands->route.kind && demands->terminal_count >= 2 &&
           (leaves_some || demands->along_arcs);
}

static bool joins_few(const zc_demands *demands) {
    const zc_graph *graph = demands->subgraph->graph;
    const double others = demands->terminal_count - 1.0;
    const double steps = pow(3, others) * graph->vertex_count +
                         pow(2, others) * graph->edge_count * ZC_FEW_TERMINALS_STEPS_PER_EDGE;
    return joins_some(demands) && steps <= ZC_FEW_TERMINALS_MOST_STEPS;
}

static bool limits_forest(const zc_demands *demands) {
    return !demands->route.kind &&
           (demands->acyclic || demands->components.high < demands->subgraph->graph->vertex_count);
}

// Of equal bounds, the later is kept.
static const method METHODS[] = {
    {"the greedy rule", limits_forest, zc_price_forest, ZC_FOLDING_ROUNDS},
    {"dual ascent", joins_some, zc_price_terminals, ZC_FOLDING_ASCENT_ROUNDS},
    {"shortest trees", joins_few, zc_price_few_terminals, ZC_FOLDING_TREE_ROUNDS},
    {"distances", has_fixed_points, zc_price_route, ZC_FOLDING_ROUNDS},
};

// False if the multipliers have grown too large.
static bool evaluate(folding *f, bool in_full) {
    const zc_wide constant = zc_fold_rows(f->program, f->multipliers, true, f->reduced);
    zc_wide size = constant < 0 ? -constant : constant;
    for (size_t column = 0; column < f->program->costs.count; column++)
        size += f->reduced[column] < 0 ? -f->reduced[column] : f->reduced[column];
    if (size > ZC_SCALED_LIMIT / 16)
        return false;
    zc_price_columns(&f->prices, f->program, constant, f->reduced);
    f->method.price(f->ctx, f->program, f->demands, in_full, &f->prices);
    for (size_t column = 0; column < f->program->costs.count; column++)
        f->proposal[column] = f->prices.of_column[column].proposed;
    zc_choose_columns(f->program, f->proposal);
    zc_pool_offer(f->ctx, f->pool);
    zc_pool_raise_floor(f->pool, f->prices.bound);
    return true;
}

// Sets the direction of the step, for rows scaled to length 1. Returns the bound's slope along it.
static double find_slopes(folding *f) {
    double steepness = 0;
    for (size_t r = 0; r < f->program->rows.count; r++) {
        const zc_linear_row *row = &f->program->rows.data[r];
        int64_t sum = 0;
        double square = 0;
        for (size_t i = row->start; i < row->end; i++) {
            const zc_coefficient term = f->program->coefficients.data[i];
            sum += f->proposal[term.column] ? term.factor : 0;
            square += (double)term.factor * term.factor;
        }
        int64_t side = ZC_MAX(row->low, ZC_MIN(sum, row->high));
        if (f->multipliers[r] != 0)
            side = f->multipliers[r] > 0 ? row->low : row->high;
        f->slopes[r] = (double)(side - sum) / square;
        steepness += f->slopes[r] * (double)(side - sum);
    }
    return steepness;
}

static void step(folding *f, double length) {
    for (size_t r = 0; r < f->program->rows.count; r++) {
        const zc_linear_row *row = &f->program->rows.data[r];
        const double moved = f->multipliers[r] + length * f->slopes[r];
        const bool has_side = moved > 0 ? row->low != -ZC_NO_SIDE : row->high != ZC_NO_SIDE;
        f->multipliers[r] = has_side ? moved : 0;
    }
}

static double first_margin(const folding *f) {
    double all = 0, proposed = 0;
    for (size_t column = 0; column < f->program->items.count; column++) {
        const double magnitude = fabs((double)f->program->costs.data[column]);
        all += magnitude;
        proposed += f->proposal[column] ? magnitude : 0;
    }
    return ZC_FOLDING_MARGIN * proposed + all / (double)(f->program->items.count + 1);
}

static void improve_multipliers(folding *f) {
    const size_t bytes = f->program->rows.count * sizeof(double);
    int64_t best = f->prices.bound;
    double margin = first_margin(f);
    const double least_margin = margin * ZC_FOLDING_PRECISION;
    for (uint32_t round = 0, failures = 0; round < f->method.most_rounds; round++) {
        zc_poll(f->ctx);
        const double steepness = find_slopes(f);
        if (steepness == 0 || margin < least_margin || best >= ZC_SCALED_LIMIT ||
            zc_pool_has_optimum(f->pool))
            break;
        step(f, ((double)(best - f->prices.bound) + margin) / steepness);
        if (!evaluate(f, false))
            break;
        if (f->prices.bound > best) {
            best = f->prices.bound;
            memcpy(f->best_multipliers, f->multipliers, bytes);
            failures = 0;
        } else if (++failures % ZC_FOLDING_PATIENCE == 0) {
            margin /= 2;
        }
    }
    memcpy(f->multipliers, f->best_multipliers, bytes);
}

zc_prices zc_price_directly(zc_context *ctx, zc_pool *pool, bool *is_direct) {
    zc_begin_stage(ctx, "pricing", 0);
    zc_instance *instance = pool->instance;
    zc_linear_program *program = zc_linearize(ctx, instance, instance->domains);
    const size_t rows = program->rows.count, columns = program->costs.count;
    folding f = {ctx,
                 pool,
                 program,
                 .multipliers = ZC_NEW(ctx, double, 3 * rows),
                 .reduced = ZC_NEW(ctx, zc_wide, columns),
                 .proposal = ZC_NEW(ctx, bool, columns),
                 .prices = {.of_column = ZC_NEW(ctx, zc_price, columns)}};
    f.best_multipliers = f.multipliers + rows;
    f.slopes = f.multipliers + 2 * rows;
    zc_prices best = {"the weights", .of_column = ZC_NEW(ctx, zc_price, columns)};
    zc_price_columns(&best, program, zc_fold_rows(program, f.multipliers, true, f.reduced),
                     f.reduced);
    *is_direct = false;
    for (size_t i = 0; i < instance->demands.count * ZC_LENGTH(METHODS); i++) {
        f.demands = &instance->demands.data[i / ZC_LENGTH(METHODS)];
        f.method = METHODS[i % ZC_LENGTH(METHODS)];
        if (!f.method.applies(f.demands) ||
            !zc_has_item_for_each_edge(ctx, instance->model.formulas, f.demands->subgraph))
            continue;
        memset(f.multipliers, 0, 2 * rows * sizeof(double));
        evaluate(&f, false);
        improve_multipliers(&f);
        evaluate(&f, true);
        if (f.prices.bound < best.bound)
            continue;
        const zc_prices worse = best;
        best = f.prices;
        best.source = f.method.source;
        f.prices = worse;
        *is_direct = true;
    }
    zc_pool_raise_floor(pool, program->impossible ? ZC_SCALED_LIMIT : best.bound);
    zc_free(ctx, f.multipliers);
    zc_free(ctx, f.reduced);
    zc_free(ctx, f.proposal);
    zc_free(ctx, f.prices.of_column);
    zc_linear_program_free(ctx, program);
    return best;
}
