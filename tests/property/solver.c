// The planner calls the SAT solver and bounds only on problems larger than these, so they are
// called directly.
#include "runtime/presolve/indicators.h"
#include "tests/property/round.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SOLVER_EFFORT = 300, MOST_BLOCKED = 300, MOST_LISTED = 6 };

static zc_answer ask_solver(trial *t, const zc_model *model) {
    return zc_ask(t->ctx, model, ZC_ASK_ONE_QUICKLY,
                  &(zc_compile_options){.sat_effort = SOLVER_EFFORT});
}

static void check_one_solution(trial *t, const truth *known) {
    const zc_answer found = ask_solver(t, expand_for(t, "solve"));
    const mask set = mask_of(t, (zc_set){found.solution.data, (uint32_t)found.solution.count});
    if (found.outcome == ZC_FOUND && !is_in_family(t, known, set))
        fail_on_set(t, "the SAT solver's set is not a solution", set);
    expect(t, found.outcome != ZC_NO_SOLUTION || mpz_sgn(known->count) == 0,
           "the SAT solver denies that there is a solution");
}

// The model has the hidden items last.
static uint32_t model_item(const world *w, uint32_t item) {
    const mask before = bit(item) - 1;
    return w->hidden & bit(item) ? w->item_count - size_of(w->hidden & ~before)
                                 : size_of(before & ~w->hidden);
}

static zc_formula is_not(trial *t, zc_formulas *formulas, mask set) {
    const world *w = t->problem.world;
    zc_formula literals[MASK_BITS];
    for (uint32_t item = 0; item < w->item_count; item++)
        literals[item] = zc_chosen(t->ctx, formulas, model_item(w, item)) ^ (set >> item & 1);
    return zc_any(t->ctx, formulas, literals, w->item_count);
}

// With all solutions but one ruled out, the solver learns many cuts, and none may lose that one.
static void check_cuts(trial *t, const truth *known) {
    const masks all = known->complete;
    if (all.count == 0 || all.count > MOST_BLOCKED)
        return;
    zc_model model = *expand_for(t, "solve");
    const size_t spared = choose(&t->record->tapes[OPTIONS_TAPE], (uint32_t)all.count);
    zc_formula *parts = ZC_NEW(t->ctx, zc_formula, all.count);
    for (size_t i = 0; i < all.count; i++)
        parts[i] = i == spared ? model.constraint : is_not(t, model.formulas, all.data[i]);
    model.constraint = zc_all(t->ctx, model.formulas, parts, all.count);
    model.keeping = ZC_KEEP_ALL;
    const zc_answer found = ask_solver(t, &model);
    if (found.outcome == ZC_NO_SOLUTION)
        fail_on_set(t, "the SAT solver cuts off a solution", all.data[spared]);
}

static void check_domains(trial *t, const truth *known, const zc_domain *domains) {
    const world *w = t->problem.world;
    for (size_t i = 0; i < known->complete.count; i++) {
        const mask set = known->complete.data[i];
        for (uint32_t item = 0; item < w->item_count; item++)
            if (!(domains[model_item(w, item)] & (set & bit(item) ? ZC_MAY_TAKE : ZC_MAY_SKIP)))
                fail_on_set(t, "the forced items rule out a solution", set);
    }
}

// Brute force knows nothing of indicators, but forcing one wrongly would lose solutions.
static void check_indicators(trial *t, zc_model model, const zc_domain *domains, uint64_t count) {
    for (uint32_t item = 0; item < model.universe.item_count; item++) {
        const zc_formula chosen = zc_chosen(t->ctx, model.formulas, item);
        if (domains[item] != ZC_FREE)
            model.constraint = zc_and(t->ctx, model.formulas, model.constraint,
                                      domains[item] == ZC_MAY_TAKE ? chosen : zc_not(chosen));
    }
    model.universe.named_count += model.hidden_count;
    model.hidden_count = 0;
    model.keeping = ZC_KEEP_ALL;
    mpz_ptr left = zc_integers(t->ctx, 1);
    zc_count_model(t->ctx, &model, &(zc_compile_options){.no_lookahead = true}, NULL, left);
    expect(t, mpz_cmp_ui(left, count) == 0, "the forced indicators rule out a solution");
}

static void check_backbone(trial *t, const truth *known) {
    tape *choices = &t->record->tapes[OPTIONS_TAPE];
    zc_model model = *expand_for(t, "count");
    uint64_t multiplicity = 1;
    zc_indicate_conditions(t->ctx, &model);
    if (!one_in(choices, 2))
        zc_colour_components(t->ctx, ZC_NEW(t->ctx, zc_arena, 1), &model, UINT32_MAX,
                             &multiplicity);
    if (!one_in(choices, 3))
        zc_share_pair_tests(t->ctx, &model);

    const uint32_t item_count = model.universe.item_count;
    zc_domain *domains = memset(ZC_NEW(t->ctx, zc_domain, item_count), ZC_FREE, item_count);
    if (!zc_find_backbone_with(t->ctx, &model, domains, SOLVER_EFFORT)) {
        expect(t, mpz_sgn(known->count) == 0, "lookahead denies that there is a solution");
        return;
    }
    check_domains(t, known, domains);
    if (!t->record->medium && item_count > t->problem.world->item_count && !t->problem.member_count)
        check_indicators(t, model, domains, known->complete.count * multiplicity);
}

static int compare_amounts(const void *a, const void *b) {
    return (*(const amount *)a > *(const amount *)b) - (*(const amount *)a < *(const amount *)b);
}

// The best few by bounds. The variants rank the whole family, with none.
static void check_listing(trial *t, const truth *known) {
    tape *choices = &t->record->tapes[OPTIONS_TAPE];
    const zc_goal goal = one_in(choices, 2) ? ZC_MAXIMIZE : ZC_MINIMIZE;
    const int sign = goal == ZC_MAXIMIZE ? -1 : 1;
    const masks all = known->solutions;
    amount *costs = ZC_NEW(t->ctx, amount, all.count);
    for (size_t i = 0; i < all.count; i++)
        costs[i] = sign * objective_at(t, all.data[i]);
    qsort(costs, all.count, sizeof *costs, compare_amounts);

    zc_model *model = expand_with_goal(t, goal);
    const zc_weights weights = zc_model_weigh(t->ctx, model, &model->objective);
    const bool no_diagrams = one_in(choices, 2);
    const bool prefers_sat = no_diagrams && one_in(choices, 2);
    const zc_listing_options options = {&weights,
                                        choose(choices, MOST_LISTED),
                                        INFINITY,
                                        .no_diagrams = no_diagrams,
                                        .no_guides = no_diagrams,
                                        .prefers_sat = prefers_sat};
    zc_listing *listing = zc_listing_new(t->ctx, model, &options);
    mask listed[MOST_LISTED];
    for (size_t rank = 0; rank < (options.wanted ? options.wanted : MOST_LISTED); rank++) {
        zc_set set;
        const bool found = zc_listing_next(t->ctx, listing, &set);
        expect(t, found == (rank < all.count), "a listing has another number of solutions");
        if (!found)
            break;
        listed[rank] = mask_of(t, set);
        bool is_new = is_in_family(t, known, listed[rank]);
        for (size_t earlier = 0; earlier < rank; earlier++)
            is_new &= listed[earlier] != listed[rank];
        if (!is_new || sign * objective_at(t, listed[rank]) != costs[rank])
            fail_on_set(t, "a listed set is wrong, repeated or out of order", listed[rank]);
    }
}

void check_solver(trial *t, const truth *known) {
    check_one_solution(t, known);
    if (known->has_solutions)
        check_cuts(t, known);
    check_backbone(t, known);
    if (!t->record->medium && !t->problem.objective.modulus)
        check_listing(t, known);
}
