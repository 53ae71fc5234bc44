// Under the floor every solution is known, and they are given out as the floor
// passes them. A round raises the floor past a threshold: prices rule out the items that no
// solution so cheap can have, and what is left is compiled or searched. Nothing tells in advance
// which method is quickest, so they take turns, with a growing allowance.
#include "runtime/bounds/rounds.h"

#include "runtime/bounds/direct/direct.h"
#include "runtime/bounds/linear/search.h"
#include "runtime/bounds/methods/attempt.h"
#include "runtime/bounds/methods/by_sat.h"
#include "runtime/bounds/methods/guided.h"
#include "runtime/tuning.h"

#include <math.h>
#include <string.h>

typedef enum method { GUIDING, COMPILING, BRANCHING, SOLVING, METHOD_COUNT } method;

typedef struct round_at_hand {
    zc_domain *domains; // NULL between rounds
    zc_branching *search;
    zc_guided *guided;
    zc_diagram *diagram; // once it is built, its sets are given out up to the threshold
    zc_ranking *ranking;
    double work;
    bool is_last; // no higher threshold would be of use
} round_at_hand;

struct zc_rounds {
    zc_model model;
    zc_listing_options options;
    zc_narration narration;
    zc_weights compactness; // stands in for the objective, if its `constant` is set
    uint64_t given;

    zc_instance *instance;
    zc_pool pool;
    zc_prices direct, linear;
    zc_branching *root; // for the whole model, while its relaxation is solved; perhaps longer
    bool wants_relaxation, has_relaxation;

    round_at_hand round;
    mpz_ptr threshold, rise; // the latter from one round to the next; 0 before the first
    double allowance, spent, last_work;
    method favourite;         // that settled the last round
    bool thins;               // a pass for the cheapest set has settled a round,
    bool has_sought_cheapest; // and found all that scaled costs can tell
};

static bool is_ordered(const zc_rounds *r) {
    return r->options.objective && r->options.objective != &r->compactness;
}

const zc_pool *zc_pool_of(const zc_rounds *rounds) {
    return &rounds->pool;
}

static void end_round(zc_context *ctx, zc_rounds *r) {
    if (r->round.diagram) {
        zc_ranking_free(ctx, r->round.ranking);
        zc_diagram_free(ctx, r->round.diagram);
    }
    zc_branching_free(ctx, r->round.search);
    zc_guided_free(ctx, r->round.guided);
    zc_free(ctx, r->round.domains);
    r->round = (round_at_hand){0};
}

void zc_rounds_free(zc_context *ctx, zc_rounds *r) {
    end_round(ctx, r);
    zc_branching_free(ctx, r->root);
    zc_free(ctx, r->direct.of_column);
    zc_free(ctx, r->linear.of_column);
    zc_pool_free(ctx, &r->pool);
    zc_instance_free(ctx, r->instance);
    zc_free(ctx, r->compactness.constant);
    zc_free(ctx, r->threshold);
    zc_free(ctx, r->rise);
    zc_free(ctx, r);
}

// ---- Narration

static void tell(zc_context *ctx, const zc_rounds *r, char *line) {
    if (r->narration.narrator)
        r->narration.narrator(r->narration.listener, line);
    zc_free(ctx, line);
}

static bool is_exhausted(const zc_rounds *r) {
    return mpz_cmp(r->pool.floor, r->instance->objective.most) > 0;
}

static void tell_bound(zc_context *ctx, const zc_rounds *r, const char *source) {
    zc_pool_report(ctx, &r->pool);
    const zc_standing standing = zc_pool_standing(&r->pool);
    if (is_exhausted(r) && !standing.best) {
        tell(ctx, r, zc_format(ctx, "by %s, no further solution exists", source));
    } else if (is_ordered(r)) {
        const zc_objective *objective = &r->instance->objective;
        char *bound = zc_value_text(ctx, objective, standing.bound);
        char *best = standing.best ? zc_value_text(ctx, objective, standing.best) : NULL;
        tell(ctx, r,
             zc_format(ctx, "bound %s, by %s%s%s", bound, source, best ? "; best found " : "",
                       best ? best : ""));
        zc_free(ctx, bound);
        zc_free(ctx, best);
    }
}

static void tell_round(zc_context *ctx, const zc_rounds *r, const char *means) {
    uint32_t counts[ZC_FREE + 1] = {0};
    for (uint32_t item = 0; item < r->model.universe.named_count; item++)
        counts[r->round.domains[item]]++;
    char *value = zc_value_text(ctx, &r->instance->objective, r->threshold);
    const char *scope = is_ordered(r)          ? "as far as "
                        : r->options.objective ? "edges in the subgraph, down to "
                                               : "all";
    tell(ctx, r,
         zc_format(ctx, "%s%s: %u item%s ruled out, %u in, %u left to %s", scope,
                   r->options.objective ? value : "", counts[ZC_MAY_SKIP],
                   zc_plural(counts[ZC_MAY_SKIP]), counts[ZC_MAY_TAKE], counts[ZC_FREE], means));
    zc_free(ctx, value);
}

// ---- The start

static void exhaust(zc_rounds *r) {
    mpz_add_ui(r->pool.floor, r->instance->objective.most, 1);
}

static bool take_from_sat(zc_context *ctx, void *argument, const bool *chosen) {
    zc_rounds *r = argument;
    memcpy(r->instance->chosen, chosen, r->instance->model.universe.item_count * sizeof *chosen);
    zc_pool_offer(ctx, &r->pool);
    return r->pool.waiting.count < r->pool.wanted;
}

static void search_by_sat(zc_context *ctx, zc_rounds *r, uint64_t effort) {
    if (!r->instance->is_checkable)
        return;
    const zc_outcome outcome = zc_find_some(ctx, &r->instance->model, effort, take_from_sat, r);
    const size_t found = r->pool.waiting.count;
    tell(ctx, r, zc_format(ctx, "SAT search finds %zu solution%s", found, zc_plural(found)));
    if (outcome == ZC_NO_SOLUTION)
        exhaust(r);
}

static void start(zc_context *ctx, zc_rounds *r, const zc_standing *rivals) {
    r->instance = zc_instance_new(ctx, &r->model, r->options.objective, r->model.goal);
    r->pool = zc_pool_new(ctx, r->instance);
    r->pool.rivals = rivals;
    r->pool.is_reported = is_ordered(r);
    r->pool.wanted = ZC_MIN(ZC_MAX(r->options.wanted, 1), ZC_BOUNDS_MOST_POOLED);
    if (r->instance->impossible) {
        exhaust(r);
        tell_bound(ctx, r, "lookahead");
        return;
    }
    if (!is_ordered(r))
        search_by_sat(ctx, r, ZC_SOLVE_EFFORT + ZC_LIST_EFFORT_EACH * r->pool.wanted);
    if (r->options.objective) {
        bool is_direct = false;
        r->direct = zc_price_directly(ctx, &r->pool, &is_direct);
        r->wants_relaxation = !is_direct;
        tell_bound(ctx, r, r->direct.source);
    }
}

zc_rounds *zc_rounds_new(zc_context *ctx, const zc_model *model, const zc_listing_options *options,
                         zc_narration narration, const zc_standing *rivals) {
    zc_rounds *r = ZC_NEW(ctx, zc_rounds, 1);
    *r = (zc_rounds){*model,
                     *options,
                     narration,
                     .threshold = zc_integers(ctx, 1),
                     .rise = zc_integers(ctx, 1),
                     .allowance = ZC_BOUNDS_FIRST_ALLOWANCE,
                     .favourite = options->prefers_sat ? SOLVING : GUIDING};
    const zc_subgraph *divided =
        options->objective ? NULL : zc_subgraph_with_large_sums(ctx, model);
    if (divided) {
        r->compactness = zc_compactness(ctx, model, divided);
        r->options.objective = &r->compactness;
        r->model.goal = ZC_MAXIMIZE;
    }
    start(ctx, r, rivals);
    return r;
}

static bool may_search(const zc_rounds *r) {
    return r->instance->is_checkable && r->options.objective;
}

static bool may_branch(const zc_rounds *r) {
    return may_search(r) && !r->options.no_branching;
}

static const zc_prices *best_prices(const zc_rounds *r) {
    return r->linear.of_column && r->linear.bound > r->direct.bound ? &r->linear : &r->direct;
}

static bool seeks_cheapest(const zc_rounds *r) {
    return r->options.objective && r->pool.wanted == 1 && r->given == 0 && !r->has_sought_cheapest;
}

static zc_set solution_of(const zc_answer *answer) {
    return (zc_set){answer->solution.data, (uint32_t)answer->solution.count};
}

// The items that the relaxation uses are few, and often hold a solution that is hard to beat.
static void search_support(zc_context *ctx, zc_rounds *r) {
    const zc_instance *instance = r->instance;
    zc_domain *domains =
        zc_copy(ctx, instance->domains, instance->model.universe.item_count, sizeof *domains);
    zc_narrow_to_support(r->root, domains);
    const zc_attempt_options attempt = {ZC_AIM_CHEAPEST, domains, &(zc_prices){0},
                                        .allowance = r->allowance / ZC_BOUNDS_SUPPORT_DIVISOR};
    zc_answer answer = zc_make_attempt(ctx, instance, &attempt, &r->spent);
    if (answer.outcome == ZC_FOUND)
        zc_pool_add(ctx, &r->pool, solution_of(&answer));
    zc_answer_free(ctx, &answer);
    zc_free(ctx, domains);
}

static void drop_root(zc_context *ctx, zc_rounds *r) {
    zc_branching_free(ctx, r->root);
    r->root = NULL;
}

// One turn. Once the cuts are in, a short search below the root may find good solutions, or all.
static void relax(zc_context *ctx, zc_rounds *r) {
    if (!r->root)
        r->root =
            zc_branching_new(ctx, &r->pool, r->instance->domains, r->instance->objective.most);
    const bool is_tight =
        zc_tighten_root(ctx, r->root, &r->linear, &r->spent, r->spent + r->allowance);
    if (r->thins && seeks_cheapest(r) && !zc_pool_has_optimum(&r->pool))
        search_support(ctx, r);
    if (!is_tight)
        return;
    tell_bound(ctx, r, "the linear relaxation");
    // Cuts that were so dear to find are kept for the turns to come.
    bool keeps_root = may_branch(r) && zc_root_is_approximate(r->root);
    if (may_branch(r)) {
        const double dive = fmax(keeps_root ? r->spent / 2 : r->spent, ZC_BOUNDS_DIVE_WORK);
        keeps_root &= !zc_branch_and_cut(ctx, r->root, &r->spent, r->spent + dive);
        tell_bound(ctx, r, "branch and cut");
    }
    if (!keeps_root)
        drop_root(ctx, r);
    r->has_relaxation = true;
    end_round(ctx, r);
    mpz_set_ui(r->rise, 0);
}

// ---- Rounds

// The next round should take a few times the work of the last.
static void adjust_rise(zc_context *ctx, zc_rounds *r) {
    const double overhead = ZC_BOUNDS_ROUND_WORK_PER_ITEM * (double)r->model.universe.item_count;
    const double growth = (r->round.work + overhead) / (r->last_work + overhead);
    r->last_work = r->round.work;
    if (mpz_sgn(r->rise) == 0 && r->options.objective)
        zc_unscale_cost(&r->instance->objective, zc_first_rise(ctx, best_prices(r)), r->rise);
    else if (growth < ZC_BOUNDS_NO_GROWTH)
        mpz_mul_2exp(r->rise, r->rise, 2);
    else if (growth < ZC_BOUNDS_SLOW_GROWTH)
        mpz_mul_2exp(r->rise, r->rise, 1);
    else if (growth > ZC_BOUNDS_FAST_GROWTH)
        mpz_fdiv_q_2exp(r->rise, r->rise, 1);
    if (mpz_sgn(r->rise) == 0)
        mpz_set_ui(r->rise, 1);
}

static bool has_outspent_family(const zc_rounds *r) {
    return r->spent * ZC_BOUNDS_FAMILY_FACTOR >= r->options.family_work;
}

static void begin_round(zc_context *ctx, zc_rounds *r) {
    const zc_instance *instance = r->instance;
    mpz_add(r->threshold, r->pool.floor, r->rise);
    if (mpz_sgn(r->rise))
        mpz_sub_ui(r->threshold, r->threshold, 1);
    r->round.is_last =
        mpz_cmp(r->threshold, instance->objective.most) > 0 || has_outspent_family(r);
    // Weak prices save representative sets little, so it is best to aim at the proof at once.
    const bool aims_at_proof =
        r->thins && seeks_cheapest(r) && !r->has_relaxation && zc_pool_best(&r->pool);
    if (r->round.is_last || aims_at_proof)
        mpz_set(r->threshold, instance->objective.most);
    zc_pool_cut_off(&r->pool, r->threshold);
    const int64_t limit = zc_scale_cost(ctx, &instance->objective, r->threshold);
    r->round.domains =
        zc_copy(ctx, instance->domains, instance->model.universe.item_count, sizeof(zc_domain));
    zc_fix_by_prices(instance, &r->direct, limit, r->round.domains);
    zc_fix_by_prices(instance, &r->linear, limit, r->round.domains);
}

static void finish_round(zc_context *ctx, zc_rounds *r) {
    adjust_rise(ctx, r);
    end_round(ctx, r);
}

static void pass_threshold(zc_context *ctx, zc_rounds *r) {
    zc_pool_pass(&r->pool, r->threshold);
    finish_round(ctx, r);
}

// ---- Methods. Each returns its name if it settled the round, and otherwise NULL.

static zc_attempt_options attempt_for(zc_context *ctx, const zc_rounds *r, zc_aim aim,
                                      double allowance) {
    return (zc_attempt_options){aim,
                                r->round.domains,
                                best_prices(r),
                                zc_scale_cost(ctx, &r->instance->objective, r->threshold),
                                r->options.no_subsetting,
                                r->options.objective ? allowance : INFINITY};
}

static void take_cheapest(zc_context *ctx, zc_rounds *r, const zc_answer *answer, int64_t limit) {
    const zc_set set = solution_of(answer);
    r->thins = true;
    int64_t least = ZC_SCALED_LIMIT;
    if (answer->outcome == ZC_FOUND) {
        zc_pool_add(ctx, &r->pool, set);
        least = zc_scaled_cost_of(&r->instance->objective, set);
    }
    r->has_sought_cheapest = least <= limit;
    if (r->has_sought_cheapest)
        zc_pool_raise_floor(&r->pool, least);
    else
        zc_pool_pass(&r->pool, r->threshold);
}

static const char *try_compiling(zc_context *ctx, zc_rounds *r, double *work, double allowance) {
    if (r->options.no_diagrams && may_search(r))
        return NULL;
    const zc_aim aim = seeks_cheapest(r) ? ZC_AIM_CHEAPEST : ZC_AIM_FAMILY;
    const zc_attempt_options attempt = attempt_for(ctx, r, aim, allowance);
    zc_answer answer = zc_make_attempt(ctx, r->instance, &attempt, work);
    if (!answer.diagram && answer.outcome == ZC_GAVE_UP)
        return NULL;
    r->round.work += *work;
    if (!answer.diagram) {
        take_cheapest(ctx, r, &answer, attempt.limit);
        zc_answer_free(ctx, &answer);
        return "a pass for the cheapest set";
    }
    r->round.diagram = answer.diagram;
    r->round.ranking =
        zc_ranking_new(ctx, answer.diagram, &r->instance->objective.costs, ZC_MINIMIZE);
    return "a diagram";
}

static const char *try_branching(zc_context *ctx, zc_rounds *r, double *work, double allowance) {
    if (!r->has_relaxation || !may_branch(r))
        return NULL;
    if (r->root) {
        if (zc_branch_and_cut(ctx, r->root, work, allowance))
            drop_root(ctx, r);
        return r->root ? NULL : "branch and cut";
    }
    if (!r->round.search)
        r->round.search = zc_branching_new(ctx, &r->pool, r->round.domains, r->threshold);
    const bool is_done = zc_branch_and_cut(ctx, r->round.search, work, allowance);
    r->round.work += *work;
    return is_done ? "branch and cut" : NULL;
}

static const char *try_solving(zc_context *ctx, zc_rounds *r, double *work, double allowance) {
    if (!may_search(r) || !zc_suits_sat(r->instance))
        return NULL;
    if (!zc_search_by_sat(ctx, &r->pool, r->round.domains, r->threshold, work, allowance))
        return NULL;
    r->round.work += *work;
    return "the SAT solver";
}

// The search deepens by itself, so a high threshold costs only a larger guide.
static const char *try_guiding(zc_context *ctx, zc_rounds *r, double *work, double allowance) {
    if (!may_search(r) || r->instance->sums == ZC_TRUE || r->options.no_guides)
        return NULL;
    if (!r->round.guided) {
        const zc_attempt_options attempt = attempt_for(ctx, r, ZC_AIM_GUIDE, allowance);
        zc_diagram *guide = zc_make_attempt(ctx, r->instance, &attempt, work).diagram;
        if (!guide)
            return NULL;
        r->round.work += *work;
        r->round.guided = zc_guided_new(ctx, &r->pool, guide, r->round.domains, r->threshold);
    }
    const bool is_done = zc_search_guided(ctx, r->round.guided, work, *work + allowance);
    return is_done ? "a search along a diagram without the sums" : NULL;
}

// Returns whether the method settled the round. One that is not the favourite gets less time.
static bool try_method(zc_context *ctx, zc_rounds *r, method which) {
    static const char *(*const METHODS[])(zc_context *, zc_rounds *, double *,
                                          double) = {[GUIDING] = try_guiding,
                                                     [COMPILING] = try_compiling,
                                                     [BRANCHING] = try_branching,
                                                     [SOLVING] = try_solving};
    const bool is_underdog =
        r->favourite == GUIDING && r->instance->sums != ZC_TRUE && which != GUIDING;
    double work = 0;
    const char *name = METHODS[which](
        ctx, r, &work, r->allowance / (is_underdog ? ZC_BOUNDS_UNDERDOG_DIVISOR : 1));
    r->spent += work;
    if (!name)
        return false;
    tell_round(ctx, r, name);
    r->favourite = which;
    r->allowance = fmax(r->allowance, ZC_BOUNDS_FAST_GROWTH * work);
    if (!r->round.diagram)
        finish_round(ctx, r);
    return true;
}

// However poor it is, a run that a limit ends should have one to report.
static void seek_any_solution(zc_context *ctx, zc_rounds *r) {
    if (!is_ordered(r) || r->given || zc_pool_best(&r->pool) ||
        r->allowance < ZC_BOUNDS_ANY_SOLUTION_WORK)
        return;
    search_by_sat(ctx, r, (uint64_t)(r->allowance / ZC_BOUNDS_WORK_PER_CONFLICT_FOR_ANY));
}

static void advance(zc_context *ctx, zc_rounds *r) {
    r->wants_relaxation |= r->options.objective && r->spent > ZC_BOUNDS_DIRECT_WORK;
    if (r->wants_relaxation && !r->has_relaxation) {
        relax(ctx, r);
        if (r->has_relaxation || zc_pool_has_optimum(&r->pool))
            return;
    }
    if (!r->round.domains)
        begin_round(ctx, r);
    if (memchr(r->round.domains, 0, r->instance->model.universe.item_count)) {
        pass_threshold(ctx, r);
        return;
    }
    for (method turn = 0; turn < METHOD_COUNT; turn++)
        if (try_method(ctx, r, (r->favourite + turn) % METHOD_COUNT))
            return;
    seek_any_solution(ctx, r);
    r->wants_relaxation = true;
    r->allowance *= 2;
    // Without a search to resume, nothing is lost by aiming lower, or at the whole family.
    if (!r->round.search && !r->round.guided) {
        mpz_cdiv_q_2exp(r->rise, r->rise, 1);
        end_round(ctx, r);
    } else if (has_outspent_family(r) && !r->round.is_last) {
        end_round(ctx, r);
    }
}

// The diagram's next set within the threshold. The first few beyond it are kept as solutions.
static bool read_diagram(zc_context *ctx, zc_rounds *r, zc_set *set) {
    zc_pool *pool = &r->pool;
    for (uint64_t beyond = 0;
         beyond < pool->wanted && zc_ranking_next(ctx, r->round.ranking, set, NULL);) {
        zc_poll(ctx);
        const zc_set shown = zc_pool_show(ctx, pool, *set);
        if (mpz_cmp(pool->cost, r->threshold) > 0) {
            zc_pool_add(ctx, pool, *set);
            beyond++;
        } else if (mpz_cmp(pool->cost, pool->floor) >= 0 && zc_pool_claim(ctx, pool, shown)) {
            mpz_set(pool->floor, pool->cost);
            *set = shown;
            return true;
        }
    }
    pass_threshold(ctx, r);
    return false;
}

static bool has_next(zc_context *ctx, zc_rounds *r, zc_set *set) {
    if (r->round.ranking && read_diagram(ctx, r, set))
        return true;
    if (!zc_pool_has_optimum(&r->pool) && (is_ordered(r) || !zc_pool_best(&r->pool)))
        return false;
    *set = zc_pool_take(ctx, &r->pool);
    return true;
}

zc_turn zc_take_turn(zc_context *ctx, zc_rounds *r, zc_set *set) {
    const uint64_t left = r->options.wanted > r->given ? r->options.wanted - r->given : r->given;
    r->pool.wanted = ZC_MIN(ZC_MAX(left, 1), ZC_BOUNDS_MOST_POOLED);
    if (has_next(ctx, r, set)) {
        r->given++;
        return ZC_TURN_GIVES_SET;
    }
    if (is_exhausted(r))
        return ZC_TURN_FINDS_NO_MORE;
    zc_pool_report(ctx, &r->pool);
    advance(ctx, r);
    return ZC_TURN_GOES_ON;
}
