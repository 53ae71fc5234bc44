// A node is dropped only for a reason that holds in integers: its bound is too high, a ray shows
// that it is empty, or all its items are decided. If the simplex errs, the node is just split.
#include "runtime/bounds/linear/search.h"

#include "runtime/bounds/linear/first_order.h"
#include "runtime/bounds/linear/network.h"
#include "runtime/bounds/linear/simplex.h"
#include "runtime/tuning.h"

#include <math.h>
#include <string.h>

static const double NEARLY_WHOLE = 1e-5;

typedef struct decision {
    uint32_t column;
    bool taken, is_second; // the side that is being searched
    size_t fixed_before;
    double value;  // of the column,
    int64_t bound; // and the bound, at the node that was split
} decision;

// How much the bound has risen, for each unit by which a column was moved.
typedef struct pseudo_cost {
    double sum, count;
} pseudo_cost;

struct zc_branching {
    zc_pool *pool;
    zc_domain *item_domains;
    zc_linear_program *program;
    ZC_ARRAY(zc_cut_network) networks;
    size_t first_cut;
    zc_simplex *simplex;
    zc_first_order *first_order; // in its place, while the root is approximated
    bool has_approximated;       // as far as that goes
    mpz_ptr cutoff;              // no solution up to this cost has been passed over
    int64_t limit;               // the same, scaled

    zc_domain *domains; // by column
    zc_indexes fixed;   // columns, in order
    ZC_ARRAY(decision) path;
    pseudo_cost *gains; // two for each column, and then two for all
    bool is_over;

    // The node at hand.
    zc_wide *reduced;
    zc_wide constant, bound;
    bool *rounded;
    bool is_whole;
    uint32_t rounds, stalls; // of cuts; and those since the bound last rose
    zc_wide stalled_bound;
};

typedef enum verdict { DROPPED, UNSETTLED, TO_SPLIT } verdict;

zc_branching *zc_branching_new(zc_context *ctx, zc_pool *pool, const zc_domain *domains,
                               mpz_srcptr threshold) {
    zc_instance *instance = pool->instance;
    zc_branching *s = ZC_NEW(ctx, zc_branching, 1);
    s->pool = pool;
    s->item_domains = zc_copy(ctx, domains, instance->model.universe.item_count, sizeof *domains);
    s->program = zc_linearize(ctx, instance, s->item_domains);
    for (size_t i = 0; i < instance->demands.count; i++)
        ZC_PUSH(ctx, s->networks, zc_cut_network_new(ctx, s->program, &instance->demands.data[i]));
    zc_new_column(ctx, s->program); // so that CLP never lacks one
    s->first_cut = s->program->rows.count;
    s->simplex = zc_simplex_new(ctx, s->program, s->first_cut);
    for (size_t i = 0; i < instance->demands.count; i++)
        if (s->networks.data[i].graph)
            zc_seed_cuts(ctx, s->program, &s->networks.data[i], &instance->demands.data[i]);
    const size_t count = s->program->costs.count;
    s->cutoff = zc_integers(ctx, 1);
    mpz_set(s->cutoff, threshold);
    s->domains = memset(ZC_NEW_UNSET(ctx, zc_domain, count), ZC_FREE, count);
    s->gains = ZC_NEW(ctx, pseudo_cost, 2 * count + 2);
    s->reduced = ZC_NEW(ctx, zc_wide, count);
    s->rounded = ZC_NEW(ctx, bool, count);
    s->stalled_bound = -ZC_SCALED_LIMIT;
    return s;
}

void zc_branching_free(zc_context *ctx, zc_branching *s) {
    if (!s)
        return;
    zc_simplex_free(ctx, s->simplex);
    zc_first_order_free(ctx, s->first_order);
    for (size_t i = 0; i < s->networks.count; i++)
        if (s->networks.data[i].graph)
            zc_cut_network_free(ctx, &s->networks.data[i]);
    zc_linear_program_free(ctx, s->program);
    const void *blocks[] = {
        s->networks.data, s->item_domains, s->cutoff,  s->domains, s->fixed.data,
        s->path.data,     s->gains,        s->reduced, s->rounded, s};
    for (size_t i = 0; i < ZC_LENGTH(blocks); i++)
        zc_free(ctx, blocks[i]);
}

static void heed_pool(zc_context *ctx, zc_branching *s) {
    zc_pool_cut_off(s->pool, s->cutoff);
    s->limit = zc_scale_cost(ctx, &s->pool->instance->objective, s->cutoff);
    s->is_over |= mpz_cmp(s->cutoff, s->pool->floor) < 0;
}

static void price_node(zc_branching *s, const double *multipliers, bool with_costs) {
    s->bound = s->constant = zc_fold_rows(s->program, multipliers, with_costs, s->reduced);
    if (with_costs && s->path.count == 0)
        zc_charge_totals(s->program, multipliers, s->reduced);
    for (size_t column = 0; column < s->program->costs.count; column++)
        if (s->domains[column] == ZC_FREE ? s->reduced[column] < 0
                                          : s->domains[column] == ZC_MAY_TAKE)
            s->bound += s->reduced[column];
}

static bool is_proved_empty(zc_branching *s) {
    for (int sign = -1; sign <= 1; sign += 2) {
        const double *ray = zc_simplex_ray(s->simplex, sign);
        if (!ray)
            return false;
        price_node(s, ray, false);
        if (s->bound > 0)
            return true;
    }
    return false;
}

static double fraction_of(double value) {
    return fmin(value, 1 - value);
}

static const double *values_of(const zc_branching *s) {
    return s->simplex ? zc_simplex_values(s->simplex) : s->first_order->values;
}

static void offer_rounded(zc_context *ctx, zc_branching *s) {
    const double *values = values_of(s);
    s->is_whole = true;
    for (size_t column = 0; column < s->program->items.count; column++) {
        const bool is_free = s->domains[column] == ZC_FREE;
        s->rounded[column] = is_free ? values[column] > 0.5 : s->domains[column] == ZC_MAY_TAKE;
        s->is_whole &= !is_free || !(fraction_of(values[column]) > NEARLY_WHOLE);
    }
    if (!s->is_whole && s->simplex)
        return;
    zc_choose_columns(s->program, s->rounded);
    zc_pool_offer(ctx, s->pool);
    heed_pool(ctx, s);
}

static bool deserves_cuts(zc_branching *s) {
    const bool has_risen =
        (double)(s->bound - s->stalled_bound) > ZC_LP_LEAST_RISE * fabs((double)s->bound);
    s->stalls = has_risen ? 0 : s->stalls + 1;
    s->stalled_bound = has_risen ? s->bound : s->stalled_bound;
    s->rounds++;
    if (s->path.count == 0 || s->is_whole)
        return s->stalls < ZC_LP_MOST_STALLS;
    return s->rounds <= ZC_LP_NODE_ROUNDS;
}

// Returns whether there were any.
static bool add_cuts(zc_context *ctx, zc_branching *s, double tolerance, double *work) {
    const size_t before = s->program->rows.count;
    for (size_t i = 0; i < s->networks.count; i++)
        if (s->networks.data[i].graph)
            zc_separate(ctx, s->program, &s->networks.data[i], values_of(s), tolerance, work);
    return s->program->rows.count > before || s->program->impossible;
}

static void begin_approximation(zc_context *ctx, zc_branching *s) {
    s->first_order =
        zc_first_order_new(ctx, s->program, s->first_cut, zc_simplex_values(s->simplex),
                           zc_simplex_multipliers(s->simplex));
    zc_simplex_free(ctx, s->simplex);
    s->simplex = NULL;
}

// The simplex starts afresh, but has the cuts.
static void end_approximation(zc_context *ctx, zc_branching *s) {
    zc_first_order_free(ctx, s->first_order);
    s->first_order = NULL;
    s->simplex = zc_simplex_new(ctx, s->program, s->first_cut);
}

// One run of first-order steps, and one round of cuts.
static verdict approximate(zc_context *ctx, zc_branching *s, double *work) {
    zc_first_order_run(ctx, s->first_order, work);
    price_node(s, s->first_order->multipliers.data, true);
    if (s->bound <= s->limit)
        offer_rounded(ctx, s);
    if (s->bound > s->limit)
        return DROPPED;
    const bool has_cuts = add_cuts(ctx, s, s->first_order->tolerance, work);
    s->has_approximated = !zc_first_order_pays(s->first_order, (double)s->bound, has_cuts);
    return UNSETTLED;
}

// The first solution is dear by any method, so only the rounds after it count.
static bool is_simplex_slow(const zc_branching *s, double work) {
    return s->path.count == 0 && s->rounds > 1 && !s->has_approximated &&
           work > ZC_FIRST_ORDER_TAKEOVER_RUNS * zc_first_order_work(s->program);
}

// One run of the simplex, and one round of cuts.
static verdict examine(zc_context *ctx, zc_branching *s, double *work) {
    zc_advance(ctx, 0, 0);
    if (s->program->impossible)
        return DROPPED;
    if (!s->simplex && !s->has_approximated)
        return approximate(ctx, s, work);
    if (!s->simplex)
        end_approximation(ctx, s);
    const double work_before = *work;
    const zc_simplex_status status = zc_simplex_run(ctx, s->simplex, s->domains, work);
    if (status == ZC_SIMPLEX_INFEASIBLE && is_proved_empty(s))
        return DROPPED;
    price_node(s, zc_simplex_multipliers(s->simplex), true);
    if (s->bound <= s->limit && status != ZC_SIMPLEX_UNFINISHED)
        offer_rounded(ctx, s);
    if (s->bound > s->limit)
        return DROPPED;
    if (status == ZC_SIMPLEX_UNFINISHED)
        return UNSETTLED;
    if (status == ZC_SIMPLEX_INFEASIBLE || !deserves_cuts(s))
        return TO_SPLIT;
    if (is_simplex_slow(s, *work - work_before)) {
        begin_approximation(ctx, s);
        add_cuts(ctx, s, s->first_order->tolerance, work);
        return UNSETTLED;
    }
    return add_cuts(ctx, s, ZC_LP_LEAST_VIOLATION, work) ? UNSETTLED : TO_SPLIT;
}

static void keep_better_prices(zc_context *ctx, const zc_branching *s, zc_prices *prices) {
    if (prices->of_column && s->bound < prices->bound)
        return;
    prices->source = "the linear relaxation";
    prices->of_column =
        zc_resize(ctx, prices->of_column, s->program->costs.count, sizeof(zc_price));
    zc_price_columns(prices, s->program, s->constant, s->reduced);
    zc_pool_raise_floor(s->pool, prices->bound);
    zc_pool_report(ctx, s->pool);
}

bool zc_tighten_root(zc_context *ctx, zc_branching *s, zc_prices *prices, double *work,
                     double most_work) {
    zc_begin_stage(ctx, "linear relaxation", 0);
    heed_pool(ctx, s);
    verdict outcome = UNSETTLED;
    while (outcome == UNSETTLED && !s->is_over && !s->has_approximated && *work < most_work) {
        outcome = examine(ctx, s, work);
        if (outcome != DROPPED)
            keep_better_prices(ctx, s, prices);
        heed_pool(ctx, s);
    }
    s->is_over |= outcome == DROPPED;
    return s->is_over || outcome == TO_SPLIT || s->has_approximated;
}

bool zc_root_is_approximate(const zc_branching *s) {
    return !s->simplex;
}

void zc_narrow_to_support(const zc_branching *s, zc_domain *domains) {
    const double *values = values_of(s);
    for (size_t column = 0; column < s->program->items.count; column++)
        if (values[column] < (s->simplex ? NEARLY_WHOLE : ZC_FIRST_ORDER_SUPPORT))
            domains[s->program->items.data[column]] = ZC_MAY_SKIP;
}

static void fix(zc_context *ctx, zc_branching *s, uint32_t column, bool taken) {
    s->domains[column] = taken ? ZC_MAY_TAKE : ZC_MAY_SKIP;
    ZC_PUSH(ctx, s->fixed, column);
}

static void fix_by_reduced_costs(zc_context *ctx, zc_branching *s) {
    const zc_wide slack = s->limit - s->bound;
    for (uint32_t column = 0; column < s->program->costs.count; column++)
        if (s->domains[column] == ZC_FREE &&
            (s->reduced[column] > slack || s->reduced[column] < -slack))
            fix(ctx, s, column, s->reduced[column] < 0);
}

static pseudo_cost *gain_of(const zc_branching *s, size_t column, bool taken) {
    return &s->gains[2 * column + taken];
}

static void learn_gain(zc_branching *s) {
    const decision *last = &s->path.data[s->path.count - 1];
    const double moved = last->taken ? 1 - last->value : last->value;
    if (!(fraction_of(moved) > NEARLY_WHOLE))
        return;
    const double gain = fmax((double)(ZC_MIN(s->bound, s->limit) - last->bound), 0) / moved;
    const size_t columns[] = {last->column, s->program->costs.count};
    for (size_t i = 0; i < ZC_LENGTH(columns); i++) {
        gain_of(s, columns[i], last->taken)->sum += gain;
        gain_of(s, columns[i], last->taken)->count++;
    }
}

static double expected_gain(const zc_branching *s, uint32_t column, bool taken) {
    const pseudo_cost *all = gain_of(s, s->program->costs.count, taken);
    const pseudo_cost *own = gain_of(s, column, taken);
    const double usual = 1 + all->sum / fmax(all->count, 1);
    return own->count > 0 ? own->sum / own->count + usual / ZC_LP_GAIN_FLOOR_DIVISOR : usual;
}

static bool is_fractional(const zc_branching *s, const double *values, uint32_t column) {
    return s->domains[column] == ZC_FREE && fraction_of(values[column]) > NEARLY_WHOLE;
}

typedef struct choice {
    uint32_t column;
    double score;
} choice;

// A column that is whole comes last, and one that is taken before the others.
static void consider(const zc_branching *s, const double *values, uint32_t column, choice *best) {
    const double value = values[column];
    double score = value > 0.5 ? -1 : -2;
    if (is_fractional(s, values, column))
        score =
            value * expected_gain(s, column, false) * (1 - value) * expected_gain(s, column, true);
    if (s->domains[column] == ZC_FREE && score > best->score)
        *best = (choice){column, score};
}

// Whether to visit a vertex settles more than any one edge does.
static uint32_t choose_column(const zc_branching *s, const double *values) {
    choice best = {ZC_NONE, -INFINITY};
    for (size_t i = 0; i < s->networks.count && !s->is_whole; i++) {
        const zc_cut_network *network = &s->networks.data[i];
        for (uint32_t v = 0; network->graph && v < network->graph->vertex_count; v++) {
            const zc_unknown visit = network->visits[v];
            if (!zc_is_constant(visit) && is_fractional(s, values, zc_column_of(visit)))
                consider(s, values, zc_column_of(visit), &best);
        }
    }
    if (best.column != ZC_NONE)
        return best.column;
    for (uint32_t column = 0; column < s->program->items.count; column++)
        consider(s, values, column, &best);
    return best.column;
}

static void enter_side(zc_context *ctx, zc_branching *s) {
    const decision *last = &s->path.data[s->path.count - 1];
    fix(ctx, s, last->column, last->taken);
    s->rounds = s->stalls = 0;
    s->stalled_bound = last->bound;
}

// False if every item is decided.
static bool split(zc_context *ctx, zc_branching *s) {
    fix_by_reduced_costs(ctx, s);
    const double *values = zc_simplex_values(s->simplex);
    const uint32_t column = choose_column(s, values);
    if (column == ZC_NONE) {
        offer_rounded(ctx, s);
        return false;
    }
    // A whole point has been judged already, so the side without it comes first.
    const bool taken = fraction_of(values[column]) > NEARLY_WHOLE || values[column] < 0.5;
    ZC_PUSH(ctx, s->path,
            (decision){column, taken, false, s->fixed.count, values[column], zc_narrow(s->bound)});
    enter_side(ctx, s);
    return true;
}

static void backtrack(zc_context *ctx, zc_branching *s) {
    for (; s->path.count; s->path.count--) {
        decision *last = &s->path.data[s->path.count - 1];
        while (s->fixed.count > last->fixed_before)
            s->domains[s->fixed.data[--s->fixed.count]] = ZC_FREE;
        if (last->is_second || last->bound > s->limit)
            continue;
        last->is_second = true;
        last->taken = !last->taken;
        enter_side(ctx, s);
        return;
    }
    s->is_over = true;
}

bool zc_branch_and_cut(zc_context *ctx, zc_branching *s, double *work, double most_work) {
    zc_begin_stage(ctx, "branch and cut", 0);
    heed_pool(ctx, s);
    while (!s->is_over && *work < most_work) {
        const verdict outcome = examine(ctx, s, work);
        if (outcome == UNSETTLED)
            continue;
        if (outcome == DROPPED)
            s->bound = s->limit;
        if (s->path.count)
            learn_gain(s);
        if (outcome == DROPPED || !split(ctx, s))
            backtrack(ctx, s);
    }
    if (s->is_over)
        zc_pool_pass(s->pool, s->cutoff);
    return s->is_over;
}
