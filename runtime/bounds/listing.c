// The listing keeps a floor, under which it knows every solution, and gives them out as the floor
// passes them. A round raises the floor past a threshold: prices rule out the items that no
// solution so cheap can have, and what is left is compiled or searched. Nothing tells in advance
// which method is quickest, so they take turns, with a growing allowance.
#include "runtime/bounds/listing.h"

#include "runtime/bounds/attempt.h"
#include "runtime/bounds/by_sat.h"
#include "runtime/bounds/direct/direct.h"
#include "runtime/bounds/guided.h"
#include "runtime/bounds/linear/search.h"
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

struct zc_listing {
    zc_model model;
    zc_listing_options options;
    zc_listing_narrator *narrator;
    void *listener;
    zc_weights compactness; // stands in for the objective, if its `constant` is set
    uint64_t given;
    bool is_working; // and so unsound, if that failed

    zc_instance *instance; // NULL until the first solution is asked for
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

zc_listing *zc_listing_new(zc_context *ctx, const zc_model *model,
                           const zc_listing_options *options) {
    zc_listing *l = ZC_NEW(ctx, zc_listing, 1);
    *l = (zc_listing){*model,
                      *options,
                      .threshold = zc_integers(ctx, 1),
                      .rise = zc_integers(ctx, 1),
                      .allowance = ZC_BOUNDS_FIRST_ALLOWANCE,
                      .favourite = options->prefers_sat ? SOLVING : GUIDING};
    const zc_subgraph *divided =
        options->objective ? NULL : zc_subgraph_with_large_sums(ctx, model);
    if (divided) {
        l->compactness = zc_compactness(ctx, model, divided);
        l->options.objective = &l->compactness;
        l->model.goal = ZC_MAXIMIZE;
    }
    return l;
}

static bool is_ordered(const zc_listing *l) {
    return l->options.objective && l->options.objective != &l->compactness;
}

void zc_listing_narrate(zc_listing *listing, zc_listing_narrator *narrator, void *listener) {
    listing->narrator = narrator;
    listing->listener = listener;
}

static void end_round(zc_context *ctx, zc_listing *l) {
    if (l->round.diagram) {
        zc_ranking_free(ctx, l->round.ranking);
        zc_diagram_free(ctx, l->round.diagram);
    }
    zc_branching_free(ctx, l->round.search);
    zc_guided_free(ctx, l->round.guided);
    zc_free(ctx, l->round.domains);
    l->round = (round_at_hand){0};
}

void zc_listing_free(zc_context *ctx, zc_listing *l) {
    if (!l)
        return;
    if (l->instance && !l->is_working) {
        end_round(ctx, l);
        zc_branching_free(ctx, l->root);
        zc_free(ctx, l->direct.of_column);
        zc_free(ctx, l->linear.of_column);
        zc_pool_free(ctx, &l->pool);
        zc_instance_free(ctx, l->instance);
    }
    zc_free(ctx, l->compactness.constant);
    zc_free(ctx, l->threshold);
    zc_free(ctx, l->rise);
    zc_free(ctx, l);
}

// ---- Narration

static void tell(zc_context *ctx, const zc_listing *l, char *line) {
    if (l->narrator)
        l->narrator(l->listener, line);
    zc_free(ctx, line);
}

static bool is_exhausted(const zc_listing *l) {
    return mpz_cmp(l->pool.floor, l->instance->objective.most) > 0;
}

static void tell_bound(zc_context *ctx, const zc_listing *l, const char *source) {
    zc_pool_report(ctx, &l->pool);
    const zc_progress *progress = zc_context_progress(ctx);
    if (is_exhausted(l) && !zc_pool_best(&l->pool))
        tell(ctx, l, zc_format(ctx, "by %s, no further solution exists", source));
    else if (is_ordered(l))
        tell(ctx, l,
             zc_format(ctx, "bound %s, by %s%s%s", progress->bound, source,
                       *progress->best ? "; best found " : "", progress->best));
}

static void tell_round(zc_context *ctx, const zc_listing *l, const char *means) {
    uint32_t counts[ZC_FREE + 1] = {0};
    for (uint32_t item = 0; item < l->model.universe.named_count; item++)
        counts[l->round.domains[item]]++;
    char *value = zc_value_text(ctx, &l->instance->objective, l->threshold);
    const char *scope = is_ordered(l)          ? "as far as "
                        : l->options.objective ? "edges in the subgraph, down to "
                                               : "all";
    tell(ctx, l,
         zc_format(ctx, "%s%s: %u item%s ruled out, %u in, %u left to %s", scope,
                   l->options.objective ? value : "", counts[ZC_MAY_SKIP],
                   zc_plural(counts[ZC_MAY_SKIP]), counts[ZC_MAY_TAKE], counts[ZC_FREE], means));
    zc_free(ctx, value);
}

// ---- The start

static void exhaust(zc_listing *l) {
    mpz_add_ui(l->pool.floor, l->instance->objective.most, 1);
}

static bool take_from_sat(zc_context *ctx, void *argument, const bool *chosen) {
    zc_listing *l = argument;
    memcpy(l->instance->chosen, chosen, l->instance->model.universe.item_count * sizeof *chosen);
    zc_pool_offer(ctx, &l->pool);
    return l->pool.waiting.count < l->pool.wanted;
}

static void search_by_sat(zc_context *ctx, zc_listing *l, uint64_t effort) {
    if (!l->instance->is_checkable)
        return;
    const zc_outcome outcome = zc_find_some(ctx, &l->instance->model, effort, take_from_sat, l);
    const size_t found = l->pool.waiting.count;
    tell(ctx, l, zc_format(ctx, "SAT search finds %zu solution%s", found, zc_plural(found)));
    if (outcome == ZC_NO_SOLUTION)
        exhaust(l);
}

static void start(zc_context *ctx, zc_listing *l) {
    l->instance = zc_instance_new(ctx, &l->model, l->options.objective, l->model.goal);
    l->pool = zc_pool_new(ctx, l->instance);
    l->pool.is_reported = is_ordered(l);
    l->pool.wanted = ZC_MIN(ZC_MAX(l->options.wanted, 1), ZC_BOUNDS_MOST_POOLED);
    if (l->instance->impossible) {
        exhaust(l);
        tell_bound(ctx, l, "lookahead");
        return;
    }
    if (!is_ordered(l))
        search_by_sat(ctx, l, ZC_SOLVE_EFFORT + ZC_LIST_EFFORT_EACH * l->pool.wanted);
    if (l->options.objective) {
        bool is_direct = false;
        l->direct = zc_price_directly(ctx, &l->pool, &is_direct);
        l->wants_relaxation = !is_direct;
        tell_bound(ctx, l, l->direct.source);
    }
}

static bool may_search(const zc_listing *l) {
    return l->instance->is_checkable && l->options.objective;
}

static bool may_branch(const zc_listing *l) {
    return may_search(l) && !l->options.no_branching;
}

static const zc_prices *best_prices(const zc_listing *l) {
    return l->linear.of_column && l->linear.bound > l->direct.bound ? &l->linear : &l->direct;
}

static bool seeks_cheapest(const zc_listing *l) {
    return l->options.objective && l->pool.wanted == 1 && l->given == 0 && !l->has_sought_cheapest;
}

static zc_set solution_of(const zc_answer *answer) {
    return (zc_set){answer->solution.data, (uint32_t)answer->solution.count};
}

// The items that the relaxation uses are few, and often hold a solution that is hard to beat.
static void search_support(zc_context *ctx, zc_listing *l) {
    const zc_instance *instance = l->instance;
    zc_domain *domains =
        zc_copy(ctx, instance->domains, instance->model.universe.item_count, sizeof *domains);
    zc_narrow_to_support(l->root, domains);
    const zc_attempt_options attempt = {ZC_AIM_CHEAPEST, domains, &(zc_prices){0},
                                        .allowance = l->allowance / ZC_BOUNDS_SUPPORT_DIVISOR};
    zc_answer answer = zc_make_attempt(ctx, instance, &attempt, &l->spent);
    if (answer.outcome == ZC_FOUND)
        zc_pool_add(ctx, &l->pool, solution_of(&answer));
    zc_answer_free(ctx, &answer);
    zc_free(ctx, domains);
}

static void drop_root(zc_context *ctx, zc_listing *l) {
    zc_branching_free(ctx, l->root);
    l->root = NULL;
}

// One turn. Once the cuts are in, a short search below the root may find good solutions, or all.
static void relax(zc_context *ctx, zc_listing *l) {
    if (!l->root)
        l->root =
            zc_branching_new(ctx, &l->pool, l->instance->domains, l->instance->objective.most);
    const bool is_tight =
        zc_tighten_root(ctx, l->root, &l->linear, &l->spent, l->spent + l->allowance);
    if (l->thins && seeks_cheapest(l) && !zc_pool_has_optimum(&l->pool))
        search_support(ctx, l);
    if (!is_tight)
        return;
    tell_bound(ctx, l, "the linear relaxation");
    // Cuts that were so dear to find are kept for the turns to come.
    bool keeps_root = may_branch(l) && zc_root_is_approximate(l->root);
    if (may_branch(l)) {
        const double dive = fmax(keeps_root ? l->spent / 2 : l->spent, ZC_BOUNDS_DIVE_WORK);
        keeps_root &= !zc_branch_and_cut(ctx, l->root, &l->spent, l->spent + dive);
        tell_bound(ctx, l, "branch and cut");
    }
    if (!keeps_root)
        drop_root(ctx, l);
    l->has_relaxation = true;
    end_round(ctx, l);
    mpz_set_ui(l->rise, 0);
}

// ---- Rounds

// The next round should take a few times the work of the last.
static void adjust_rise(zc_context *ctx, zc_listing *l) {
    const double overhead = ZC_BOUNDS_ROUND_WORK_PER_ITEM * (double)l->model.universe.item_count;
    const double growth = (l->round.work + overhead) / (l->last_work + overhead);
    l->last_work = l->round.work;
    if (mpz_sgn(l->rise) == 0 && l->options.objective)
        zc_unscale_cost(&l->instance->objective, zc_first_rise(ctx, best_prices(l)), l->rise);
    else if (growth < ZC_BOUNDS_NO_GROWTH)
        mpz_mul_2exp(l->rise, l->rise, 2);
    else if (growth < ZC_BOUNDS_SLOW_GROWTH)
        mpz_mul_2exp(l->rise, l->rise, 1);
    else if (growth > ZC_BOUNDS_FAST_GROWTH)
        mpz_fdiv_q_2exp(l->rise, l->rise, 1);
    if (mpz_sgn(l->rise) == 0)
        mpz_set_ui(l->rise, 1);
}

static bool has_outspent_family(const zc_listing *l) {
    return l->spent * ZC_BOUNDS_FAMILY_FACTOR >= l->options.family_work;
}

static void begin_round(zc_context *ctx, zc_listing *l) {
    const zc_instance *instance = l->instance;
    mpz_add(l->threshold, l->pool.floor, l->rise);
    if (mpz_sgn(l->rise))
        mpz_sub_ui(l->threshold, l->threshold, 1);
    l->round.is_last =
        mpz_cmp(l->threshold, instance->objective.most) > 0 || has_outspent_family(l);
    // Weak prices save representative sets little, so it is best to aim at the proof at once.
    const bool aims_at_proof =
        l->thins && seeks_cheapest(l) && !l->has_relaxation && zc_pool_best(&l->pool);
    if (l->round.is_last || aims_at_proof)
        mpz_set(l->threshold, instance->objective.most);
    zc_pool_cut_off(&l->pool, l->threshold);
    const int64_t limit = zc_scale_cost(ctx, &instance->objective, l->threshold);
    l->round.domains =
        zc_copy(ctx, instance->domains, instance->model.universe.item_count, sizeof(zc_domain));
    zc_fix_by_prices(instance, &l->direct, limit, l->round.domains);
    zc_fix_by_prices(instance, &l->linear, limit, l->round.domains);
}

static void finish_round(zc_context *ctx, zc_listing *l) {
    adjust_rise(ctx, l);
    end_round(ctx, l);
}

static void pass_threshold(zc_context *ctx, zc_listing *l) {
    zc_pool_pass(&l->pool, l->threshold);
    finish_round(ctx, l);
}

// ---- Methods. Each returns its name if it settled the round, and otherwise NULL.

static zc_attempt_options attempt_for(zc_context *ctx, const zc_listing *l, zc_aim aim,
                                      double allowance) {
    return (zc_attempt_options){aim,
                                l->round.domains,
                                best_prices(l),
                                zc_scale_cost(ctx, &l->instance->objective, l->threshold),
                                l->options.no_subsetting,
                                l->options.objective ? allowance : INFINITY};
}

static void take_cheapest(zc_context *ctx, zc_listing *l, const zc_answer *answer, int64_t limit) {
    const zc_set set = solution_of(answer);
    l->thins = true;
    int64_t least = ZC_SCALED_LIMIT;
    if (answer->outcome == ZC_FOUND) {
        zc_pool_add(ctx, &l->pool, set);
        least = zc_scaled_cost_of(&l->instance->objective, set);
    }
    l->has_sought_cheapest = least <= limit;
    if (l->has_sought_cheapest)
        zc_pool_raise_floor(&l->pool, least);
    else
        zc_pool_pass(&l->pool, l->threshold);
}

static const char *try_compiling(zc_context *ctx, zc_listing *l, double *work, double allowance) {
    if (l->options.no_diagrams && may_search(l))
        return NULL;
    const zc_aim aim = seeks_cheapest(l) ? ZC_AIM_CHEAPEST : ZC_AIM_FAMILY;
    const zc_attempt_options attempt = attempt_for(ctx, l, aim, allowance);
    zc_answer answer = zc_make_attempt(ctx, l->instance, &attempt, work);
    if (!answer.diagram && answer.outcome == ZC_GAVE_UP)
        return NULL;
    l->round.work += *work;
    if (!answer.diagram) {
        take_cheapest(ctx, l, &answer, attempt.limit);
        zc_answer_free(ctx, &answer);
        return "a pass for the cheapest set";
    }
    l->round.diagram = answer.diagram;
    l->round.ranking =
        zc_ranking_new(ctx, answer.diagram, &l->instance->objective.costs, ZC_MINIMIZE);
    return "a diagram";
}

static const char *try_branching(zc_context *ctx, zc_listing *l, double *work, double allowance) {
    if (!l->has_relaxation || !may_branch(l))
        return NULL;
    if (l->root) {
        if (zc_branch_and_cut(ctx, l->root, work, allowance))
            drop_root(ctx, l);
        return l->root ? NULL : "branch and cut";
    }
    if (!l->round.search)
        l->round.search = zc_branching_new(ctx, &l->pool, l->round.domains, l->threshold);
    const bool is_done = zc_branch_and_cut(ctx, l->round.search, work, allowance);
    l->round.work += *work;
    return is_done ? "branch and cut" : NULL;
}

static const char *try_solving(zc_context *ctx, zc_listing *l, double *work, double allowance) {
    if (!may_search(l) || !zc_suits_sat(l->instance))
        return NULL;
    if (!zc_search_by_sat(ctx, &l->pool, l->round.domains, l->threshold, work, allowance))
        return NULL;
    l->round.work += *work;
    return "the SAT solver";
}

// The search deepens by itself, so a high threshold costs only a larger guide.
static const char *try_guiding(zc_context *ctx, zc_listing *l, double *work, double allowance) {
    if (!may_search(l) || l->instance->sums == ZC_TRUE || l->options.no_guides)
        return NULL;
    if (!l->round.guided) {
        const zc_attempt_options attempt = attempt_for(ctx, l, ZC_AIM_GUIDE, allowance);
        zc_diagram *guide = zc_make_attempt(ctx, l->instance, &attempt, work).diagram;
        if (!guide)
            return NULL;
        l->round.work += *work;
        l->round.guided = zc_guided_new(ctx, &l->pool, guide, l->round.domains, l->threshold);
    }
    const bool is_done = zc_search_guided(ctx, l->round.guided, work, *work + allowance);
    return is_done ? "a search along a diagram without the sums" : NULL;
}

// Returns whether the method settled the round. One that is not the favourite gets less time.
static bool try_method(zc_context *ctx, zc_listing *l, method which) {
    static const char *(*const METHODS[])(zc_context *, zc_listing *, double *,
                                          double) = {[GUIDING] = try_guiding,
                                                     [COMPILING] = try_compiling,
                                                     [BRANCHING] = try_branching,
                                                     [SOLVING] = try_solving};
    const bool is_underdog =
        l->favourite == GUIDING && l->instance->sums != ZC_TRUE && which != GUIDING;
    double work = 0;
    const char *name = METHODS[which](
        ctx, l, &work, l->allowance / (is_underdog ? ZC_BOUNDS_UNDERDOG_DIVISOR : 1));
    l->spent += work;
    if (!name)
        return false;
    tell_round(ctx, l, name);
    l->favourite = which;
    l->allowance = fmax(l->allowance, ZC_BOUNDS_FAST_GROWTH * work);
    if (!l->round.diagram)
        finish_round(ctx, l);
    return true;
}

// However poor it is, a run that a limit ends should have one to report.
static void seek_any_solution(zc_context *ctx, zc_listing *l) {
    if (!is_ordered(l) || l->given || zc_pool_best(&l->pool) ||
        l->allowance < ZC_BOUNDS_ANY_SOLUTION_WORK)
        return;
    search_by_sat(ctx, l, (uint64_t)(l->allowance / ZC_BOUNDS_WORK_PER_CONFLICT_FOR_ANY));
}

static void take_turn(zc_context *ctx, zc_listing *l) {
    l->wants_relaxation |= l->options.objective && l->spent > ZC_BOUNDS_DIRECT_WORK;
    if (l->wants_relaxation && !l->has_relaxation) {
        relax(ctx, l);
        if (l->has_relaxation || zc_pool_has_optimum(&l->pool))
            return;
    }
    if (!l->round.domains)
        begin_round(ctx, l);
    if (memchr(l->round.domains, 0, l->instance->model.universe.item_count)) {
        pass_threshold(ctx, l);
        return;
    }
    for (method turn = 0; turn < METHOD_COUNT; turn++)
        if (try_method(ctx, l, (l->favourite + turn) % METHOD_COUNT))
            return;
    seek_any_solution(ctx, l);
    l->wants_relaxation = true;
    l->allowance *= 2;
    // Without a search to resume, nothing is lost by aiming lower, or at the whole family.
    if (!l->round.search && !l->round.guided) {
        mpz_cdiv_q_2exp(l->rise, l->rise, 1);
        end_round(ctx, l);
    } else if (has_outspent_family(l) && !l->round.is_last) {
        end_round(ctx, l);
    }
}

// The diagram's next set within the threshold. The first few beyond it are kept as solutions.
static bool read_diagram(zc_context *ctx, zc_listing *l, zc_set *set) {
    zc_pool *pool = &l->pool;
    for (uint64_t beyond = 0;
         beyond < pool->wanted && zc_ranking_next(ctx, l->round.ranking, set, NULL);) {
        zc_poll(ctx);
        const zc_set shown = zc_pool_show(ctx, pool, *set);
        if (mpz_cmp(pool->cost, l->threshold) > 0) {
            zc_pool_add(ctx, pool, *set);
            beyond++;
        } else if (mpz_cmp(pool->cost, pool->floor) >= 0 && zc_pool_claim(ctx, pool, shown)) {
            mpz_set(pool->floor, pool->cost);
            *set = shown;
            return true;
        }
    }
    pass_threshold(ctx, l);
    return false;
}

static bool find_next(zc_context *ctx, zc_listing *l, zc_set *set) {
    if (!l->instance)
        start(ctx, l);
    const uint64_t left = l->options.wanted > l->given ? l->options.wanted - l->given : l->given;
    l->pool.wanted = ZC_MIN(ZC_MAX(left, 1), ZC_BOUNDS_MOST_POOLED);
    for (;;) {
        if (l->round.ranking && read_diagram(ctx, l, set))
            return true;
        if (zc_pool_has_optimum(&l->pool) || (!is_ordered(l) && zc_pool_best(&l->pool))) {
            *set = zc_pool_take(ctx, &l->pool);
            return true;
        }
        if (is_exhausted(l))
            return false;
        zc_pool_report(ctx, &l->pool);
        take_turn(ctx, l);
    }
}

bool zc_listing_next(zc_context *ctx, zc_listing *listing, zc_set *set) {
    listing->is_working = true;
    const bool found = find_next(ctx, listing, set);
    zc_set_standing(ctx, NULL, NULL);
    listing->given += found;
    listing->is_working = false;
    return found;
}
